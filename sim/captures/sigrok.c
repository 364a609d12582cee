/* sigrok's .sr: samples of `unitsize` bytes, in one member (version 1) or numbered ones. */
#include "captures/archive.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/strings.h"
#include "captures/samples.h"

enum { MOST_UNIT = 64, BLOCK = 1 << 17 };

typedef struct layout {
    const char *stem;
    size_t unit;
    uint64_t chunks; /* 0 for a lone member */
    uint16_t bit_of[8 * MOST_UNIT];
} layout;

typedef struct pass {
    capture *file;
    const channel *channels;
    size_t count;
    sink *out;
    uint8_t mask[MASK_SIZE];
    uint8_t *block; /* the sample before it lies just below */
    size_t held;
    uint64_t index, levels;
} pass;

static bool sigrok_open(capture *file, sim_error *error) {
    layout *shape = ((archive *)file->state)->format_state =
        arena_allocate(&file->pool, sizeof *shape);
    if (!archive_load_settings(file, "metadata", error)) {
        return false;
    }
    shape->stem = archive_setting(file, "capturefile");
    const char *unit = archive_setting(file, "unitsize");
    uint64_t size = 0;
    if (!shape->stem || !unit || !parse_count(unit, MOST_UNIT, &size, error) || !size) {
        return FAIL_AT(error, file->path, 0,
                       "it holds no logic channels" HELP
                       "capture with logic channels, or export the analog ones as CSV");
    }
    shape->unit = (size_t)size;
    char name[256] = "";
    append(name, sizeof name, "%s-", shape->stem);
    shape->chunks = archive_count(file, name);
    for (size_t bit = 0; bit < 8 * shape->unit; bit++) {
        snprintf(name, sizeof name, "probe%zu", bit + 1);
        const char *label = archive_setting(file, name);
        shape->bit_of[file->signal_count] = (uint16_t)bit;
        if (label && !capture_add_signal(file, label, error)) {
            return false;
        }
    }
    return true;
}

static bool take_samples(pass *scan, const layout *shape, sim_error *error) {
    size_t unit = shape->unit;
    size_t size = scan->held / unit * unit;
    for (size_t at = 0; !scan->out->stopped; at += unit) {
        if (scan->index || at) {
            at = next_difference(scan->block, at, size, unit, scan->mask) / unit * unit;
        }
        if (at >= size) {
            break;
        }
        uint64_t levels = 0;
        for (size_t i = 0; i < scan->count; i++) {
            unsigned bit = shape->bit_of[scan->channels[i].signal];
            levels |= (uint64_t)(scan->block[at + bit / 8] >> bit % 8 & 1) << 2 * i;
        }
        if (levels != scan->levels &&
            !archive_put(scan->file, scan->out, scan->index + at / unit, levels, error)) {
            return false;
        }
        scan->levels = levels;
    }
    scan->index += size / unit;
    scan->held -= size;
    memmove(scan->block - unit, scan->block + size - unit, unit + scan->held);
    return true;
}

static bool take_member(pass *scan, const layout *shape, const char *name, sim_error *error) {
    member *entry = member_open(scan->file, name, error);
    bool ok = entry;
    for (size_t got = BLOCK; ok && got == BLOCK && !scan->out->stopped;) {
        ok = member_read(entry, scan->block + scan->held, BLOCK, &got, error);
        scan->held += got;
        ok = ok && take_samples(scan, shape, error);
    }
    member_close(entry);
    sink_flush(scan->out);
    return ok;
}

static bool sigrok_scan(capture *file, const channel *channels, size_t count, sink *out,
                        sim_error *error) {
    archive *state = file->state;
    const layout *shape = state->format_state;
    uint8_t *memory = allocate(BLOCK + 2 * MOST_UNIT);
    pass scan = {file, channels, count, out, .block = memory + MOST_UNIT, .levels = UINT64_MAX};
    for (size_t i = 0; i < count; i++) {
        unsigned bit = shape->bit_of[channels[i].signal];
        for (size_t byte = 0; byte < MASK_SIZE; byte++) {
            bool may_hold = MASK_SIZE % shape->unit || byte % shape->unit == bit / 8;
            scan.mask[byte] |= (uint8_t)(may_hold << bit % 8);
        }
    }
    state->done = 0;
    bool ok = shape->chunks || take_member(&scan, shape, shape->stem, error);
    for (uint64_t chunk = 1; ok && chunk <= shape->chunks && !out->stopped; chunk++) {
        char name[300] = "";
        append(name, sizeof name, "%s-%" PRIu64, shape->stem, chunk);
        ok = take_member(&scan, shape, name, error);
    }
    free(memory);
    file->truncated |= scan.held && !out->stopped;
    return ok &&
           (scan.index ||
            FAIL_AT(error, file->path, 0, "it holds no samples" HELP "capture again")) &&
           archive_put(file, out, scan.index, scan.levels, error);
}

const reader sigrok_reader = {NULL, sigrok_open, sigrok_scan, archive_close};
