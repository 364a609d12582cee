/* libFuzzer targets for every parser. FUZZ_TARGET, in the environment, chooses one. */
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>
#include <zip.h>

#include "base/files.h"
#include "captures/replay.h"
#include "config/part_file.h"
#include "firmware/image/image.h"
#include "vectors/vector.h"

static void fuzz_capture(const char *path, sim_error *error) {
    capture_options options = {0};
    capture *file = capture_open(path, &options, error);
    capture_bus bus;
    if (file && capture_find_bus(file, &bus, error)) {
        run_options settings = {
            .chip.part = tm16_part_at(0), .chip.supply_uv = 5000000, .trace_budget = 50};
        session *run = session_new("", "", &settings);
        if (check_capture(run, &bus, (window){0}, error)) {
            session_end(run, error);
        }
        session_free(run);
    }
    capture_close(file);
}

/* Long repeats are slow, not faults, and other files are not the fuzzer's to open. */
static bool is_playable(const step *each) {
    return !each || (each->kind != STEP_REPLAY && (each->kind != STEP_REPEAT || each->value < 4) &&
                     is_playable(each->inner) && is_playable(each->next));
}

static void fuzz_vectors(const loader *from) {
    vector *first = NULL;
    vector **tail = &first;
    if (vectors_load(from, false, &tail) && !first->firmware && is_playable(first->steps)) {
        tm16_config chip = {first->parts.count ? first->parts.items[0] : tm16_part_at(0),
                            first->board ? &first->board->board : NULL, first->osc_hz};
        session *run = session_new("", "", &(run_options){.chip = chip});
        vector_play(first, run, from->error);
        session_free(run);
    }
}

/* A ZIP's checksums would stop every change, so its members are made from the input: the settings
 * up to the first zero byte, and the samples after it. */
static bool write_zip(int fd, const uint8_t *data, size_t size, const char *const names[4]) {
    size_t settings = strnlen((const char *)data, size);
    zip_source_t *buffer = zip_source_buffer_create(NULL, 0, 0, NULL);
    zip_t *zip = zip_open_from_source(buffer, ZIP_TRUNCATE, NULL);
    zip_source_keep(buffer);
    for (size_t i = 0; i < 4; i++) {
        size_t from = i ? settings + (size - settings) * (i - 1) / 3 : 0;
        size_t to = settings + (size - settings) * i / 3;
        zip_file_add(zip, names[i], zip_source_buffer(zip, data + from, to - from, 0), 0);
    }
    char bytes[65536];
    bool ok = zip_close(zip) == 0 && zip_source_open(buffer) == 0 &&
              write_all(fd, bytes, (size_t)zip_source_read(buffer, bytes, sizeof bytes));
    zip_source_free(buffer);
    return ok;
}

static bool is_target(const char *name) {
    const char *chosen = getenv("FUZZ_TARGET");
    return chosen && strcmp(chosen, name) == 0;
}

static bool write_input(int fd, const uint8_t *data, size_t size) {
    if (is_target("sigrok")) {
        return write_zip(fd, data, size,
                         (const char *[]){"metadata", "logic-1-1", "logic-1-2", "logic-1-3"});
    }
    if (is_target("saleae")) {
        return write_zip(
            fd, data, size,
            (const char *[]){"meta.json", "digital-0.bin", "digital-1.bin", "digital-2.bin"});
    }
    if (is_target("dsview1")) {
        return write_zip(fd, data, size, (const char *[]){"header", "data", "spare", "decoders"});
    }
    if (is_target("dsview")) {
        return write_zip(fd, data, size, (const char *[]){"header", "L-0/0", "L-1/0", "L-2/0"});
    }
    return write_all(fd, data, size);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static int fd;
    static char path[32];
    if (!fd) {
        fd = memfd_create("input", 0);
        snprintf(path, sizeof path, "/dev/fd/%d", fd);
    }
    if (ftruncate(fd, 0) != 0 || lseek(fd, 0, SEEK_SET) != 0 || !write_input(fd, data, size)) {
        abort();
    }
    arena pool = {0};
    sim_error error;
    loader from = {path, &pool, &error};
    if (is_target("vector")) {
        fuzz_vectors(&from);
    } else if (is_target("board")) {
        board_load(&from);
    } else if (is_target("part")) {
        part_load(path, &error);
    } else if (is_target("firmware")) {
        image_free(image_load(path, &error));
    } else {
        fuzz_capture(path, &error);
    }
    arena_free(&pool);
    return 0;
}
