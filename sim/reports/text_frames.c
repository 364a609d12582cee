/* --frames: every frame, in bytes and in words. */
#include "reports/reports.h"

#include <inttypes.h>

#include "base/escape.h"
#include "base/strings.h"
#include "session/commands.h"

static void put_keys(FILE *out, const session *run, uint32_t keys) {
    const char *separator = ": ";
    fputs(keys ? "" : ": none down", out);
    for (; keys; keys &= keys - 1) {
        fputs(separator, out);
        put_terminal(out,
                     key_label(session_config(run)->board, (unsigned)__builtin_ctz(keys)).text);
        separator = ", ";
    }
}

static void put_frame(FILE *out, const session *run, const frame_record *frame,
                      spool_reader *bytes) {
    const tm16_part *part = session_config(run)->part;
    uint32_t keys = 0;
    int width = 0;
    fprintf(out, "%6" PRIu64, frame->number);
    put_padded(out, session_time_text(run, frame->start).text, 16);
    fputc(' ', out);
    for (uint64_t i = 0; i < frame->written + frame->read; i++) {
        uint8_t byte = 0;
        spool_read(bytes, &byte, 1);
        int used = fprintf(out, i == frame->written ? " <- %02X" : " %02X", byte);
        width += width < 100 ? used : 0;
        if (i >= frame->written && i <= TM16_MAX_KEY_BYTES && byte != 0xFF) {
            keys |= tm16_keys_in_byte(part, (unsigned)(i - frame->written), byte);
        }
    }
    fprintf(out, "%*s  %s", width < 21 ? 21 - width : 0, "",
            frame->written ? command_text(part, frame->command).text : "no command");
    if (frame->read) {
        put_keys(out, run, keys);
    } else if (frame->written > 1) {
        fprintf(out, ", then %" PRIu64 " data byte%s", frame->written - 1,
                plural(frame->written - 1));
        fprintf(out, frame->command < 0xC0 ? " at address %02X" : "", frame->address);
    }
    if (frame->stray_bits) {
        fprintf(out, "; %d bit%s left over", frame->stray_bits, plural(frame->stray_bits));
    }
    fputs(frame->unfinished ? "; STB still low at the end\n" : "\n", out);
}

void report_frames(FILE *out, const session *run) {
    spool_reader frames = {.log = &run->log.frames};
    spool_reader bytes = {.log = &run->log.frame_bytes};
    frame_record frame;
    fputs(run->log.frame_count ? "\n frame           start  bytes\n" : "", out);
    while (spool_read(&frames, &frame, sizeof frame)) {
        put_frame(out, run, &frame, &bytes);
    }
}
