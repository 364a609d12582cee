# The toolchain for the page: Debian's Emscripten.
include(/usr/share/emscripten/cmake/Modules/Platform/Emscripten.cmake)

# emcc takes longer to start than most files take to compile, so its compiler is called with its flags.
if(NOT TM16_WASM_COMPILER)
    execute_process(COMMAND em-config CLANG_ADD_VERSION OUTPUT_VARIABLE version OUTPUT_STRIP_TRAILING_WHITESPACE)
    execute_process(COMMAND emcc --cflags OUTPUT_VARIABLE flags OUTPUT_STRIP_TRAILING_WHITESPACE)
    set(TM16_WASM_COMPILER "clang-${version} ${flags}" CACHE INTERNAL "")
endif()
set(CMAKE_C_COMPILE_OBJECT "${TM16_WASM_COMPILER} <DEFINES> <INCLUDES> <FLAGS> -o <OBJECT> -c <SOURCE>")
