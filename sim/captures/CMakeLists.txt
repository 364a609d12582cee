tm16_folder(captures USES base config session SOURCES
    capture.c stream.c filter.c relay.c volts/swing.c volts/meter.c
    formats/fst.c
    formats/vcd/vcd.c formats/vcd/header.c formats/vcd/tokens.c formats/vcd/plain.c
    formats/vcd/values.c
    formats/table/csv.c formats/table/cells.c formats/table/columns.c formats/table/dialects.c
    formats/table/grid.c formats/table/headings.c formats/table/preamble.c formats/table/rows.c
    formats/table/times.c formats/table/survey.c formats/table/plain.c formats/table/alike.c
    formats/table/packed.c
    pins/pins.c pins/by_name.c pins/by_behaviour.c pins/dout.c pins/unclear.c pins/survey.c
    playing/replay.c playing/player.c playing/first_frame.c playing/noise.c playing/fits.c
    playing/signal_quality.c scan/channels.c scan/timing.c scan/compare.c
    learn/learn.c learn/marks.c learn/doubts.c learn/board_text.c)
target_link_libraries(sim-captures PRIVATE ZLIB::ZLIB Threads::Threads m)

if(TM16_STARTS_PROGRAMS)
    target_sources(sim-captures PRIVATE formats/fst_to_vcd.c)
else()
    target_sources(sim-captures PRIVATE formats/no_fst.c)
endif()
if(ZIP_FOUND)
    target_sources(sim-captures PRIVATE formats/sigrok.c formats/dsview.c formats/dsview_v1.c
        formats/zip/interleaved.c
        formats/zip/archive.c formats/zip/member.c formats/zip/salvage.c formats/zip/samples.c)
    target_link_libraries(sim-captures PRIVATE PkgConfig::ZIP)
else()
    target_sources(sim-captures PRIVATE formats/zip/no_archive.c)
    tm16_missing("reading .sr, .dsl and .sal files" libzip-dev)
endif()
if(ZIP_FOUND AND JANSSON_FOUND)
    target_sources(sim-captures PRIVATE formats/saleae/saleae.c formats/saleae/runs.c)
    target_link_libraries(sim-captures PRIVATE PkgConfig::JANSSON)
elseif(ZIP_FOUND)
    target_sources(sim-captures PRIVATE formats/saleae/no_saleae.c)
    tm16_missing("reading .sal files" libjansson-dev)
endif()
if(ISAL_FOUND)
    target_compile_definitions(sim-captures PRIVATE HAVE_ISAL)
    target_link_libraries(sim-captures PRIVATE PkgConfig::ISAL)
elseif(NOT CMAKE_CROSSCOMPILING)
    tm16_missing("fast unpacking of .sr files" libisal-dev)
endif()
