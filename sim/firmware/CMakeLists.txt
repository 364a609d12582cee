# Users' programs need this much for their end of the link.
tm16_folder(firmware USES base session SOURCES common/wires.c common/spi_master.c)
if(TM16_STARTS_PROGRAMS)
    target_sources(sim-firmware PRIVATE link/server.c)
endif()
if(NOT TM16_COMMAND)
    return()
endif()

target_sources(sim-firmware PRIVATE
    firmware.c choose_mcu.c pin_names.c find_pins.c verdict.c local_host.c
    image/image.c image/elf.c image/intel_hex.c image/inspect.c
    common/mcu_clock.c common/spin.c
    avr/family.c cortex_m/family.c cortex_m/families.c
    mcs51/machine.c mcs51/instructions.c mcs51/sfrs.c mcs51/ports.c mcs51/timers.c mcs51/serial.c
    mcs51/interrupts.c mcs51/cores.c mcs51/cycle_tables.c program/kinds.c)
if(NOT TM16_STARTS_PROGRAMS)
    target_sources(sim-firmware PRIVATE no_programs.c)
    return()
endif()

target_sources(sim-firmware PRIVATE link/remote.c link/helper_host.c link/serve.c
    program/launch.c program/program_host.c program/fate.c program/words.c
    program/sketch.c program/sketch_files.c program/prototypes.c)
file(RELATIVE_PATH prefix_from_command ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_PREFIX})
target_compile_definitions(sim-firmware PRIVATE KIT_PREFIX_FROM_COMMAND="${prefix_from_command}"
    KIT_HEADERS="${CMAKE_INSTALL_INCLUDEDIR}" KIT_LIBRARIES="${CMAKE_INSTALL_LIBDIR}")

# A program that holds a GPL emulator. It is left out if its first source does not compile.
function(add_helper name)
    cmake_parse_arguments(ARG "" "FEATURE;PACKAGE;INCLUDE;LIBRARY" "SOURCES" ${ARGN})
    list(GET ARG_SOURCES 0 first)
    string(MAKE_C_IDENTIFIER "${name}_compiles" compiles)
    if(ARG_INCLUDE AND ARG_LIBRARY)
        tm16_try_source(${compiles} ${first} ${ARG_INCLUDE})
    endif()
    if(NOT ${compiles})
        tm16_missing("${ARG_FEATURE}" ${ARG_PACKAGE})
        return()
    endif()
    add_executable(${name} ${ARG_SOURCES})
    target_include_directories(${name} SYSTEM PRIVATE ${ARG_INCLUDE})
    target_link_libraries(${name} PRIVATE sim-firmware ${ARG_LIBRARY})
    tm16_warnings(${name})
    if(TM16_INSTALL)
        install(TARGETS ${name} EXPORT tm16)
    endif()
endfunction()

find_path(SIMAVR_INCLUDE sim_avr.h PATH_SUFFIXES simavr)
find_library(SIMAVR_LIBRARY simavr)
add_helper(tm16sim-avr FEATURE "AVR firmware" PACKAGE libsimavr-dev
    INCLUDE ${SIMAVR_INCLUDE} LIBRARY ${SIMAVR_LIBRARY} SOURCES
    avr/main.c avr/ports.c avr/spi.c avr/watchdog.c avr/power.c avr/traits.c avr/registers.c)

find_path(UNICORN_INCLUDE unicorn/unicorn.h)
find_library(UNICORN_LIBRARY unicorn)
add_helper(tm16sim-arm FEATURE "STM32 firmware" PACKAGE libunicorn-dev
    INCLUDE ${UNICORN_INCLUDE} LIBRARY ${UNICORN_LIBRARY} SOURCES
    cortex_m/main.c cortex_m/weights.c cortex_m/idle.c cortex_m/bus.c cortex_m/exceptions.c cortex_m/system.c
    cortex_m/rcc.c cortex_m/gpio.c cortex_m/exti.c cortex_m/timer.c cortex_m/usart.c cortex_m/spi.c)

if(TM16_TESTS)
    add_subdirectory(tests)
endif()
