add_library(tm16 STATIC
    common/events.c common/text.c
    chip/pins.c chip/reset.c chip/shift_register.c chip/command_decoder.c chip/ram.c
    chip/multiplexer.c chip/pwm.c chip/key_scan.c chip/key_latch.c chip/keyint.c chip/dio_pad.c
    chip/input_pads.c chip/probe.c chip/listeners.c
    parts/part_table.c parts/part.c parts/other_names.c parts/readings.c
    checks/seam.c checks/findings.c checks/timing.c checks/protocol.c checks/keys.c checks/wording.c
    checks/supply.c checks/load.c checks/electrical_words.c
    board/estimate.c board/wiring.c board/key_matrix.c board/picture.c board/board_table.c
    board/digits.c board/seven_segment_font.c board/starburst_font.c
    hdl/port.c hdl/names.c hdl/words.c)
target_include_directories(tm16 PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> PRIVATE .)
# As one unit, a pin edge's way through the blocks is inlined.
set_target_properties(tm16 PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
if(CMAKE_EXECUTABLE_FORMAT STREQUAL ELF)
    target_compile_options(tm16 PRIVATE $<$<C_COMPILER_ID:GNU,Clang>:-fno-semantic-interposition>)
endif()
tm16_warnings(tm16)
tm16_publish(tm16 tm16 "Model of TM1668-family LED driver and key-scan chips")
tm16_ship(include ${CMAKE_INSTALL_INCLUDEDIR})
if(TM16_TESTS)
    add_subdirectory(tests)
endif()
