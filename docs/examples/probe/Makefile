test:
	mkdir -p build
	$(CXX) -Wall probe_test.cpp $$(pkg-config --cflags --libs tm16-arduino) -o build/probe_test
	build/probe_test tm1668
.PHONY: test
