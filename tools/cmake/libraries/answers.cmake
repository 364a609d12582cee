# Answers what the libraries' builds would find out by compiling a hundred small programs, which takes
# Emscripten minutes and gives it wrong type sizes. There are only two targets, and both are known.
set(CMAKE_MODULE_PATH "") # Emscripten's own modules would replace what follows
include(CheckCCompilerFlag)
include(CheckCSourceCompiles)
include(CheckFunctionExists)
include(CheckIncludeFiles)
include(CheckTypeSize)

set(present stdbool.h stdint.h inttypes.h strings.h unistd.h fcntl.h locale.h sys/types.h sys/stat.h sys/time.h
    fileno fseeko ftello snprintf strcasecmp strdup strtoll strtoull localeconv setlocale
    close open read getpid gettimeofday)
set(pointer_bytes 4)
if(WIN32)
    list(APPEND present _close _dup _fdopen _fileno _setmode _strdup _stricmp _strtoi64 _strtoui64 _unlink)
    set(pointer_bytes 8)
    add_compile_definitions(_FILE_OFFSET_BITS=64)
else()
    list(APPEND present localtime_r)
endif()
foreach(answer HAVE_INLINE HAVE___INLINE HAVE___INLINE__)
    set(${answer} ON CACHE INTERNAL "")
endforeach()
set(CMAKE_C_BYTE_ORDER LITTLE_ENDIAN)

function(check_function_exists name answer)
    if(name IN_LIST present)
        set(${answer} 1 CACHE INTERNAL "")
    endif()
endfunction()

function(check_include_files name answer)
    check_function_exists("${name}" ${answer})
endfunction()

# Each of these tests is for something optional.
function(check_c_source_compiles)
endfunction()
function(check_c_compiler_flag)
endfunction()

function(check_type_size type answer)
    if(type MATCHES "^u?int([0-9]+)_t$")
        math(EXPR bytes "${CMAKE_MATCH_1} / 8")
    elseif(type MATCHES "^s?size_t$")
        set(bytes ${pointer_bytes})
    elseif(type MATCHES "^(off_t|long long)$")
        set(bytes 8)
    else()
        return()
    endif()
    set(${answer} ${bytes} CACHE INTERNAL "")
    set(HAVE_${answer} 1 CACHE INTERNAL "")
endfunction()
