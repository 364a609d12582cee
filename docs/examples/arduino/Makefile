test:
	mkdir -p build
	$(CXX) -Wall counter_test.cpp $$(pkg-config --cflags --libs tm16-arduino) -o build/counter_test
	build/counter_test
.PHONY: test
