/* Opening a ZIP file, telling whose session it is, and reading its settings. */
#include "captures/formats/zip/archive.h"

#include <string.h>
#include <zip.h>

#include "base/files.h"
#include "base/strings.h"
#include "captures/formats/zip/salvage.h"

/* Idle samples pack a thousand to one, so the limit is on size: 45 minutes at 24 MHz. */
enum { MOST_GIGABYTES = 64, MOST_SETTINGS = 65536, DEFLATE_BEST_RATIO = 1032 };

static bool zip_recognises(const char *head, size_t size) {
    return size >= 4 && memcmp(head, "PK\3\4", 4) == 0;
}

static bool could_fit(const zip_stat_t *status, uint64_t room) {
    return status->comp_size <= room && status->size / DEFLATE_BEST_RATIO <= status->comp_size;
}

static bool check_sizes(capture *file, sim_error *error) {
    archive *state = file->state;
    uint64_t packed = 0;
    for (zip_int64_t i = 0; i < zip_get_num_entries(state->zip, 0); i++) {
        zip_stat_t status;
        if (zip_stat_index(state->zip, (zip_uint64_t)i, 0, &status) != 0 ||
            !could_fit(&status, file->in.size - packed)) {
            return FAIL_AT(error, file->path, 0,
                           "its ZIP index claims more data than the file can hold" ARCHIVE_DAMAGED);
        }
        packed += status.comp_size;
        state->total += status.size;
        if (state->total >> 30 >= MOST_GIGABYTES) {
            return FAIL_AT(error, file->path, 0,
                           "it expands past the limit of %d GB" HELP
                           "save a shorter capture, or export it as VCD",
                           MOST_GIGABYTES);
        }
    }
    return true;
}

static zip_t *open_index(int fd) {
    int copy = copy_descriptor(fd);
    int reason = 0;
    zip_t *zip = zip_fdopen(copy, 0, &reason);
    if (!zip && copy >= 0) {
        close_file(copy);
    }
    return zip;
}

static zip_t *open_or_salvage(capture *file) {
    zip_t *zip = open_index(file->in.fd);
    if (zip) {
        return zip;
    }
    int salvaged = salvage_zip(file->in.fd);
    if (salvaged < 0) {
        return NULL;
    }
    stream_replace(&file->in, salvaged);
    file->truncated = true;
    return open_index(salvaged);
}

/* Null if it is nobody's. */
static const reader *find_session_format(const capture *file) {
    if (archive_has(file, "metadata")) {
        return &sigrok_reader;
    }
    if (archive_has(file, "header")) {
        return archive_has(file, "data") ? &dsview_v1_reader : &dsview_reader;
    }
    return archive_has(file, "meta.json") ? &saleae_reader : NULL;
}

static bool zip_open_capture(capture *file, sim_error *error) {
    archive *state = arena_allocate(&file->pool, sizeof *state);
    file->state = state;
    if (file->in.gzip) {
        return FAIL_AT(error, file->path, 0,
                       "this is a ZIP file inside a gzip one" HELP "gunzip it first");
    }
    if (!stream_complete(&file->in, error)) {
        return false;
    }
    state->zip = open_or_salvage(file);
    const reader *format = state->zip ? find_session_format(file) : NULL;
    if (!state->zip || (file->truncated && !format)) {
        return FAIL_AT(
            error, file->path, 0,
            "this ZIP file is truncated or damaged, and too little of it is left to read" HELP
            "save or copy it again");
    }
    if (!format) {
        return FAIL_AT(error, file->path, 0,
                       "this ZIP file is not a session of sigrok, DSView or Saleae Logic 2" HELP
                       "unzip it, and check the capture inside");
    }
    if (!check_sizes(file, error)) {
        return false;
    }
    file->format = format;
    return format->open(file, error);
}

void archive_close(capture *file) {
    const archive *state = file->state;
    if (state->zip) {
        zip_discard(state->zip);
    }
}

const reader zip_reader = {zip_recognises, zip_open_capture, NULL, archive_close};

bool archive_has(const capture *file, const char *name) {
    return zip_name_locate(archive_of(file)->zip, name, 0) >= 0;
}

uint64_t archive_size(const capture *file, const char *name) {
    zip_stat_t status;
    return zip_stat(archive_of(file)->zip, name, 0, &status) == 0 ? status.size : 0;
}

uint64_t archive_count(const capture *file, const char *prefix) {
    const archive *state = file->state;
    uint64_t count = 0;
    for (zip_int64_t i = 0; i < zip_get_num_entries(state->zip, 0); i++) {
        const char *name = zip_get_name(state->zip, (zip_uint64_t)i, 0);
        if (name && starts_with(name, prefix) && is_digit(name[strlen(prefix)])) {
            count++;
        }
    }
    return count;
}

bool archive_load_settings(capture *file, const char *name, sim_error *error) {
    archive *state = file->state;
    state->settings = arena_allocate(&file->pool, MOST_SETTINGS + 1);
    member *entry = member_open(file, name, error);
    size_t size = 0;
    bool ok = entry && member_read(entry, (uint8_t *)state->settings, MOST_SETTINGS, &size, error);
    member_close(entry);
    if (!ok) {
        return false;
    }
    if (size == MOST_SETTINGS) {
        return FAIL_AT(error, file->path, 0, "its part '%s' is over 64 KB" ARCHIVE_DAMAGED, name);
    }
    const char *rate = archive_setting(file, "samplerate");
    if (!rate || !parse_file_rate(rate, &state->rate)) {
        state->rate = file->options->sample_rate;
    }
    if (!state->rate) {
        return FAIL_AT(error, file->path, 0,
                       "the file gives no sample rate" HELP
                       "give it with --sample-rate, like 24MHz");
    }
    file->sample_period = TM16_S(1) / state->rate;
    return true;
}

const char *archive_setting(capture *file, const char *key) {
    const char *line = archive_of(file)->settings;
    while (*line) {
        if (starts_with(line, key)) {
            const char *value = line + strlen(key);
            value += strspn(value, " \t");
            if (skip_character(&value, '=')) {
                return trim(arena_string(&file->pool, value, strcspn(value, "\n")));
            }
        }
        line += strcspn(line, "\n");
        skip_character(&line, '\n');
    }
    return NULL;
}

bool archive_number(capture *file, const char *key, uint64_t *out) {
    const char *text = archive_setting(file, key);
    uint64_t value = 0;
    sim_error ignored;
    if (!text || !parse_count(text, UINT64_MAX, &value, &ignored)) {
        return false;
    }
    *out = value;
    return true;
}

bool archive_put(capture *file, sink *out, uint64_t index, uint64_t levels, sim_error *error) {
    tm16_time time = periods_to_time(index, archive_of(file)->rate);
    if (time == TM16_NEVER) {
        return FAIL_AT(error, file->path, 0,
                       "it is longer than the limit of 200 days" HELP "check its sample rate");
    }
    sink_put(out, time, levels);
    return true;
}
