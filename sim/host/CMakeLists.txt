# Users link these into their own tests. So each is one object, which holds what its sources need of
# the folders that it USES, top one first, and in which every symbol but the tm16_ ones is local.
function(add_sealed_library target)
    cmake_parse_arguments(ARG "" "" "USES;SOURCES" ${ARGN})
    list(TRANSFORM ARG_USES PREPEND sim-)
    set(own ${target}-objects)
    add_library(${own} OBJECT ${ARG_SOURCES})
    target_include_directories(${own} PRIVATE include)
    target_link_libraries(${own} PRIVATE ${ARG_USES})
    tm16_warnings(${own})

    set(sealed ${CMAKE_CURRENT_BINARY_DIR}/${target}.o)
    list(TRANSFORM ARG_USES REPLACE ".+" "$<TARGET_FILE:\\0>" OUTPUT_VARIABLE archives)
    if(WIN32) # its users have no package of it
        list(APPEND archives ${YAML_LINK_LIBRARIES})
    endif()
    separate_arguments(flags NATIVE_COMMAND "${CMAKE_C_FLAGS}")
    if(CMAKE_OBJCOPY)
        set(hide COMMAND ${CMAKE_OBJCOPY} --wildcard --keep-global-symbol=tm16_* ${sealed})
    endif()
    add_custom_command(OUTPUT ${sealed} VERBATIM COMMAND_EXPAND_LISTS
        DEPENDS ${own} $<TARGET_OBJECTS:${own}> ${ARG_USES}
        COMMAND ${CMAKE_C_COMPILER} ${flags} -fno-sanitize=all -w -r -nostdlib -o ${sealed} $<TARGET_OBJECTS:${own}> ${archives}
        ${hide})

    add_library(${target} STATIC ${sealed})
    set_target_properties(${target} PROPERTIES LINKER_LANGUAGE C)
    target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
    target_link_libraries(${target} PUBLIC tm16)
endfunction()

add_sealed_library(tm16-host USES firmware reports session config base SOURCES
    clock.c pins.c registers.c alarms.c counter.c spi.c tasks.c absent.c reset.c
    sockets.c socket_pins.c early_calls.c call_margin.c testing.c
    $<IF:$<BOOL:${TM16_STARTS_PROGRAMS}>,program.c,no_program.c>)
if(TM16_STARTS_PROGRAMS)
    target_sources(tm16-host PRIVATE sleep.c)
endif()
target_compile_definitions(tm16-host PRIVATE _GNU_SOURCE)
tm16_warnings(tm16-host)
tm16_publish(tm16-host host "GPIO pins on a virtual clock, wired to tm16 chips" REQUIRES tm16)
tm16_ship(include ${CMAKE_INSTALL_INCLUDEDIR})

if(YAML_FOUND)
    add_sealed_library(tm16-board USES config base SOURCES load_board.c)
    set(board_needs tm16)
    if(NOT WIN32)
        target_link_libraries(tm16-board PUBLIC ${YAML_LINK_LIBRARIES})
        string(APPEND board_needs " yaml-0.1")
    endif()
    tm16_publish(tm16-board board "Loads tm16sim board and part files" REQUIRES ${board_needs})
else()
    tm16_missing("loading board files from C" libyaml-dev)
endif()

# A shim is a folder's C files and its include/. Its names.cmake, if it has one, writes more headers
# into `generated`. Each of the ALIASES is a header that only includes the first of them.
function(add_shim name description)
    cmake_parse_arguments(ARG "" "DEFINE" "ALIASES" ${ARGN})
    set(generated ${CMAKE_CURRENT_BINARY_DIR}/generated/${name})
    file(MAKE_DIRECTORY ${generated})
    include(${name}/names.cmake OPTIONAL)
    list(POP_FRONT ARG_ALIASES original)
    foreach(alias IN LISTS ARG_ALIASES)
        file(CONFIGURE OUTPUT ${generated}/${alias}.h CONTENT "#include <${original}.h>\n")
    endforeach()

    file(GLOB sources CONFIGURE_DEPENDS ${name}/*.c)
    add_library(tm16-${name} STATIC ${sources})
    target_include_directories(tm16-${name} PUBLIC
        $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/${name}/include> $<BUILD_INTERFACE:${generated}>)
    target_link_libraries(tm16-${name} PUBLIC tm16-host)
    tm16_warnings(tm16-${name})
    tm16_publish(tm16-${name} ${name} ${description} REQUIRES tm16-host INCLUDE /tm16/${name} DEFINE ${ARG_DEFINE})
    tm16_ship(${name}/include ${CMAKE_INSTALL_INCLUDEDIR}/tm16/${name})
    tm16_ship(${generated} ${CMAKE_INSTALL_INCLUDEDIR}/tm16/${name})
endfunction()

# Libraries test ARDUINO before they include Arduino.h.
add_shim(arduino "The Arduino core on tm16's virtual pins" DEFINE ARDUINO=10819)
add_shim(esp-idf "The ESP-IDF's GPIO, SPI, delay and task calls on tm16's virtual pins")
add_shim(stm32 "The STM32 HAL, LL and SPL on tm16's virtual pins")
add_shim(stm8 "The STM8S standard peripheral library on tm16's virtual pins"
    ALIASES tm16_stm8 stm8s stm8s_conf stm8s_clk stm8s_gpio stm8s_spi stm8s_tim2 stm8s_tim4 stm8s_uart1 intrinsics
    iostm8 iostm8s003f3 iostm8s103f3 iostm8s105k4)
add_shim(pico "The Pico SDK's GPIO, SPI and time calls on tm16's virtual pins"
    ALIASES pico/stdlib pico/stdio pico/types pico/binary_info hardware/timer)
add_shim(pic "XC8's xc.h, with a PIC's ports and delays, on tm16's virtual pins" ALIASES xc pic htc)

if(TM16_TESTS)
    add_subdirectory(tests)
endif()
