tm16_embed(page page/report.html page/body.html page/report.css page/report.js page/waveform.js page/lists.js)
tm16_folder(reports USES base config session SOURCES
    words.c text.c text_frames.c text_panel.c text_grid.c text_firmware.c measures.c
    json.c junit.c svg.c html.c html_wiring.c waveform.c live.c live_screen.c so_far.c
    ${page})
