tm16_folder(config USES base SOURCES names.c part_list.c)
if(YAML_FOUND)
    target_sources(sim-config PRIVATE tree.c fields.c quantities.c board_file.c board_leds.c segment_map.c
        part_file.c part_blocks.c part_figures.c)
    target_link_libraries(sim-config PRIVATE PkgConfig::YAML)
else()
    target_sources(sim-config PRIVATE no_part_file.c)
endif()
