/* Tells the format by content, and runs its reader. */
#include "captures/reader.h"

#include <stdlib.h>
#include <string.h>

#include "base/encoding.h"
#include "base/strings.h"
#include "base/system.h"
#include "captures/filter.h"
#include "captures/relay.h"

static const reader *const readers[] = {&zip_reader, &fst_reader, &vcd_reader, &csv_reader};

static bool choose_reader(capture *file, sim_error *error) {
    char head[4096];
    size_t size = 0;
    if (!stream_read(&file->in, head, sizeof head - 1, &size, error)) {
        return false;
    }
    head[size] = '\0';
    stream_rewind(&file->in);
    if (strspn(head, " \t\r\n") == size && size < sizeof head - 1) {
        return FAIL_AT(error, file->path, 0, "the file is empty" HELP "export the capture again");
    }
    if (starts_with(head, "<SALEAE>")) {
        return FAIL_AT(error, file->path, 0,
                       "this is a Saleae binary export" HELP
                       "in Logic 2, choose File > Export Data, with CSV as the format");
    }
    for (size_t i = 0; i < COUNT_OF(readers); i++) {
        if (readers[i]->recognises(head, size)) {
            file->format = readers[i];
            return true;
        }
    }
    return FAIL_AT(error, file->path, 0,
                   "this is not a capture format that tm16sim reads" HELP
                   "export it as VCD, FST, sigrok .sr, DSView .dsl, Saleae .sal or CSV");
}

static bool open_format(capture *file, const char *path, sim_error *error) {
    if (!stream_open(&file->in, path, file->path, error) || !choose_reader(file, error)) {
        return false;
    }
    return file->format->open(file, error);
}

capture *capture_open(const char *path, const capture_options *options, sim_error *error) {
    capture *file = allocate(sizeof *file);
    file->path = strcmp(path, "-") == 0 ? "standard input" : path;
    file->options = options;
    if (!open_format(file, path, error)) {
        capture_close(file);
        return NULL;
    }
    if (options->exact) {
        file->sample_period = 0;
    } else if (options->sample_rate) {
        file->sample_period = TM16_S(1) / options->sample_rate;
    }
    return file;
}

void capture_close(capture *file) {
    if (!file) {
        return;
    }
    if (file->state && file->format->close) {
        file->format->close(file);
    }
    stream_close(&file->in);
    arena_free(&file->pool);
    free(file->signals);
    free(file);
}

signal_info *capture_add_signal(capture *file, const char *name, sim_error *error) {
    file->name_bytes += strlen(name);
    if (file->signal_count == MOST_SIGNALS || file->name_bytes > MOST_NAME_BYTES) {
        error_set(error, file->path, 0,
                  "it has more than %d signals, or %d MB of names, that might be the pins" HELP
                  "dump only the scope that holds the chip's pins",
                  MOST_SIGNALS, MOST_NAME_BYTES >> 20);
        return NULL;
    }
    size_t length = 0;
    char *text = to_utf8(name, strlen(name), &length);
    file->signals = grow(file->signals, file->signal_count, sizeof *file->signals);
    signal_info *added = &file->signals[file->signal_count];
    *added = (signal_info){.scope = "",
                           .name = arena_string(&file->pool, text, length),
                           .width = 1,
                           .step = 1,
                           .net = (uint32_t)file->signal_count};
    file->signal_count++;
    free(text);
    return added;
}

channel_text channel_name(const capture *file, channel which) {
    const signal_info *signal = &file->signals[which.signal];
    channel_text out = {""};
    append(out.text, sizeof out.text, "%s%s", signal->scope, signal->name);
    if (signal->width > 1) {
        append(out.text, sizeof out.text, "[%lld]",
               signal->lowest + (long long)signal->step * which.bit);
    }
    return out;
}

void capture_show_progress(capture *file) {
    if (!file->options->show_progress) {
        return;
    }
    double now = wall_clock();
    if (file->next_progress_at == 0) {
        file->next_progress_at = now + 1;
    } else if (now >= file->next_progress_at) {
        double share = file->progress > 0 ? file->progress : stream_progress(&file->in);
        fprintf(stderr, "\rreading: %3.0f%%", 100 * share);
        fflush(stderr);
        file->next_progress_at = now + 0.2;
        file->progress_shown = true;
    }
}

/* Low and high differ in their low bit; z and x have the high bit set, and stay as they are. */
static void invert_batch(sink *out) {
    for (tm16_instant *each = out->batch; each < out->batch + out->count; each++) {
        each->levels ^= out->inverted & ~(each->levels >> 1);
    }
}

void sink_flush(sink *out) {
    if (out->inverted) {
        invert_batch(out);
    }
    if (out->count && !out->stopped) {
        out->stopped = !out->take(out->context, out->batch, out->count);
    }
    out->count = 0;
    capture_show_progress(out->file);
}

typedef struct pass {
    capture *file;
    const channel *channels;
    size_t count;
    struct meter *meters;
} pass;

static bool run_pass(void *wanted, instant_taker take, void *context, sim_error *error) {
    const pass *scan = wanted;
    capture *file = scan->file;
    sink out = {.take = take, .context = context, .file = file, .meters = scan->meters};
    pulse_filter filter = {file->options->filter, UINT32_MAX, take, context};
    if (filter.shortest) {
        out.take = filter_take;
        out.context = &filter;
    }
    for (size_t i = 0; i < scan->count; i++) {
        out.inverted |= level_at(i, scan->channels[i].inverted);
    }
    stream_rewind(&file->in);
    bool ok = file->format->scan(file, scan->channels, scan->count, &out, error);
    if (ok) {
        sink_flush(&out);
        filter_end(&filter);
    }
    if (file->in.cut_short) {
        file->truncated = true;
    }
    if (file->progress_shown) {
        fputs("\r             \r", stderr);
        fflush(stderr);
        file->progress_shown = false;
    }
    return ok;
}

bool capture_scan(capture *file, const channel *channels, size_t count, instant_taker take,
                  void *context, sim_error *error) {
    pass scan = {file, channels, count, NULL};
    return run_pass(&scan, take, context, error);
}

bool capture_scan_bus(const capture_bus *bus, struct meter *meters, instant_taker take,
                      void *context, sim_error *error) {
    pass scan = {bus->file, bus->pins, bus->count, meters};
    return relay_pass(bus->file, run_pass, &scan, take, context, error);
}

bool parse_inverted(const char *text, capture_options *options, sim_error *error) {
    for (char name[LIST_WORD_SIZE]; next_list_word(&text, name);) {
        size_t pin = 0;
        while (pin < MOST_BUS_PINS && !same_text(name, bus_pin_names[pin])) {
            pin++;
        }
        if (pin == MOST_BUS_PINS) {
            return FAIL(error,
                        "'%s' is not one of the chip's pins" HELP
                        "list any of stb, clk, dio and dout, with commas between",
                        name);
        }
        options->inverted |= 1U << pin;
    }
    return true;
}

bool parse_file_rate(const char *text, uint64_t *rate) {
    sim_error ignored;
    uint64_t hertz = 0;
    bool read = parse_hertz(text, 1, TM16_S(1), &hertz, &ignored) ||
                parse_count(text, TM16_S(1), &hertz, &ignored);
    if (!read || !hertz) {
        return false;
    }
    *rate = hertz;
    return true;
}

bool parse_sample_rate(const char *text, capture_options *options, sim_error *error) {
    options->exact = same_text(text, "exact");
    options->sample_rate = 0;
    if (options->exact) {
        return true;
    }
    return parse_hertz(text, 1, TM16_S(1), &options->sample_rate, error);
}
