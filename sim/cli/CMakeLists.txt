tm16_folder(cli USES base config session reports captures vectors SOURCES
    options.c option_table.c help.c list_parts.c part_figures.c listings.c plan.c presses.c corners.c jobs.c deliver.c
    learn_command.c)
target_compile_definitions(sim-cli PUBLIC TM16SIM_VERSION="${PROJECT_VERSION}")
target_link_libraries(sim-cli PRIVATE Threads::Threads)

add_executable(tm16sim main.c)
target_link_libraries(tm16sim PRIVATE sim-cli)
tm16_warnings(tm16sim)
if(WIN32) # one file, with as much stack as Linux gives
    target_link_options(tm16sim PRIVATE -static -s LINKER:--stack,8388608)
endif()
foreach(helper tm16sim-avr tm16sim-arm tm16-arduino tm16-python)
    if(TARGET ${helper})
        add_dependencies(tm16sim ${helper})
    endif()
endforeach()

if(TM16_INSTALL)
    install(TARGETS tm16sim EXPORT tm16)
endif()
if(TM16_INSTALL AND NOT CMAKE_CROSSCOMPILING)
    add_custom_command(OUTPUT tm16sim.1 tm16sim.bash DEPENDS tm16sim
        COMMAND tm16sim manual > tm16sim.1 COMMAND tm16sim completion > tm16sim.bash)
    add_custom_target(manual ALL DEPENDS tm16sim.1 tm16sim.bash)
    install(FILES ${CMAKE_CURRENT_BINARY_DIR}/tm16sim.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
    install(FILES ${CMAKE_CURRENT_BINARY_DIR}/tm16sim.bash RENAME tm16sim
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
endif()
