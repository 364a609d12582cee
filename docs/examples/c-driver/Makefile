test:
	cmake -S . -B build $(OPTIONS)
	cmake --build build
	cd build && ctest --output-on-failure
.PHONY: test
