# zlib, libyaml, jansson and libzip as static libraries for a cross-build, from their sources in SOURCES.
cmake_minimum_required(VERSION 3.21)
project(libraries C)

set(BUILD_SHARED_LIBS OFF CACHE BOOL "")
add_compile_options(-w)
include(answers.cmake)

# Its own build wants files that Debian leaves out.
list(APPEND zlib_files adler32 crc32 deflate inffast inflate inftrees trees zutil)
list(TRANSFORM zlib_files REPLACE ".+" "${SOURCES}/zlib/\\0.c")
add_library(z STATIC ${zlib_files})
target_include_directories(z PUBLIC $<BUILD_INTERFACE:${SOURCES}/zlib>)
install(FILES ${SOURCES}/zlib/zlib.h ${SOURCES}/zlib/zconf.h TYPE INCLUDE)

add_subdirectory(${SOURCES}/libyaml yaml EXCLUDE_FROM_ALL)
install(FILES ${SOURCES}/libyaml/include/yaml.h TYPE INCLUDE)

foreach(option JANSSON_BUILD_DOCS JANSSON_EXAMPLES JANSSON_INSTALL USE_WINDOWS_CRYPTOAPI USE_URANDOM
        ENABLE_COMMONCRYPTO ENABLE_GNUTLS ENABLE_MBEDTLS ENABLE_OPENSSL ENABLE_WINDOWS_CRYPTO ENABLE_BZIP2
        ENABLE_LZMA ENABLE_ZSTD BUILD_TOOLS BUILD_REGRESS BUILD_EXAMPLES BUILD_DOC LIBZIP_DO_INSTALL)
    set(${option} OFF CACHE BOOL "")
endforeach()
set(JANSSON_WITHOUT_TESTS ON CACHE BOOL "")
add_subdirectory(${SOURCES}/jansson jansson EXCLUDE_FROM_ALL)
install(FILES ${SOURCES}/jansson/src/jansson.h ${CMAKE_BINARY_DIR}/jansson/include/jansson_config.h TYPE INCLUDE)

set(ZLIB_INCLUDE_DIR ${SOURCES}/zlib CACHE PATH "")
set(ZLIB_LIBRARY ${CMAKE_BINARY_DIR}/libz.a CACHE FILEPATH "")
add_subdirectory(${SOURCES}/libzip zip EXCLUDE_FROM_ALL)
install(FILES ${SOURCES}/libzip/lib/zip.h ${CMAKE_BINARY_DIR}/zip/zipconf.h TYPE INCLUDE)

# Installs a library with its licence, and a pkg-config file of this name.
function(offer target package name flags links)
    add_custom_target(${target}-wanted ALL DEPENDS ${target})
    install(FILES $<TARGET_FILE:${target}> DESTINATION lib RENAME lib${target}.a)
    install(FILES ${SOURCES}/${package}/debian/copyright DESTINATION licences RENAME ${package}.txt)
    file(WRITE ${CMAKE_BINARY_DIR}/${name}.pc "Name: ${name}\nDescription: ${package}\nVersion: 0\n"
        "Cflags: -I\${pcfiledir}/../../include ${flags}\nLibs: -L\${pcfiledir}/.. -l${target} ${links}\n")
    install(FILES ${CMAKE_BINARY_DIR}/${name}.pc DESTINATION lib/pkgconfig)
endfunction()

offer(z zlib zlib "" "")
offer(yaml libyaml yaml-0.1 -DYAML_DECLARE_STATIC "")
offer(jansson jansson jansson "" "")
offer(zip libzip libzip -DZIP_STATIC -lz)
