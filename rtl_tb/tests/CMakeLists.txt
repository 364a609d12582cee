# A second harness, whose RTL counts its lines, and which also has the chip with a fault planted in
# each block.
add_rtl_library(rtl_test_models "tm1668;sm1628c" COVERAGE)

# The model is called faulty-BLOCK, with any further argument after it.
function(plant_fault block part right wrong)
    set(original ${PROJECT_SOURCE_DIR}/rtl_tb/chip/tm16_${block}.v)
    set(faulty ${CMAKE_CURRENT_BINARY_DIR}/faults${ARGN}/tm16_${block}.v)
    file(READ ${original} text)
    string(REPLACE "${right}" "${wrong}" changed "${text}")
    if(changed STREQUAL text)
        message(FATAL_ERROR "tm16_${block}.v no longer has '${right}'")
    endif()
    file(CONFIGURE OUTPUT ${faulty} CONTENT "${changed}" @ONLY)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${original})
    list(REMOVE_ITEM rtl ${original})
    add_rtl_model(rtl_test_models faulty-${block}${ARGN} ${part} "${rtl};${faulty}" COVERAGE)
endfunction()

plant_fault(shift_register tm1668 "if (command_o) keys_q <= keys_i" "keys_q <= keys_i")
plant_fault(command_decoder tm1668 "is_mode && byte_i[1:0] != mode_o" "is_mode")
plant_fault(command_decoder tm1668 "<= !restart_ack_i" "<= !restart_req_o" -toggle)
plant_fault(ram tm1668 "address_q < BYTES" "address_q <= BYTES")
plant_fault(sequencer tm1668 "!restart_o && cycle_b_o != key_slot_o" "cycle_b_o != key_slot_o")
plant_fault(pwm tm1668 "step_i <= duty_q" "step_i < duty_q")
plant_fault(multiplexer tm1668 "word_i & shown_i :" "word_i & (shown_i | 14'h800) :")
plant_fault(key_scan hd1668 "(round_whole_o || !second_half)" "1'b1")
plant_fault(key_latch tm1668 "restart_i || round_ends_i" "round_ends_i")
plant_fault(keyint tm1627 "|strobes_i &&" "|strobes_i[8:0] &&")

add_executable(tm16-lockstep-test)
target_link_libraries(tm16-lockstep-test PRIVATE lockstep rtl_test_models)

tm16_python_tests(rtl LONG test_bfm test_examples test_proofs test_second_opinion)
