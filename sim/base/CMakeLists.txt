tm16_folder(base SOURCES
    cleanup.c encoding.c error.c escape.c files.c json.c memory.c output.c spool.c strings.c units.c unit_text.c)

if(WIN32)
    target_sources(sim-base PRIVATE no_screen.c
        windows/code_pages.c windows/coroutine.c windows/file_calls.c windows/system.c
        windows/text_buffer.c windows/wide.c)
elseif(EMSCRIPTEN)
    target_sources(sim-base PRIVATE no_screen.c browser/system.c posix/code_pages.c posix/file_calls.c posix/text_buffer.c)
else()
    target_sources(sim-base PRIVATE posix/code_pages.c posix/file_calls.c posix/text_buffer.c
        linux/coroutine.c linux/faults.c linux/process.c linux/signals.c linux/sockets.c linux/system.c linux/terminal.c)
endif()
