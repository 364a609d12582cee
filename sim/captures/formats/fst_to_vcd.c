/* FST, by way of gtkwave's fst2vcd: its reader library exits on errors, so it gets a process. */
#include "captures/formats/fst.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "base/files.h"
#include "base/process.h"

/* FST packs far tighter than gzip does. */
enum { MOST_FST_EXPANSION = 20000 };
/* It unpacks a whole block before it writes any of it. */
enum { SILENT_SECONDS = 60 };

static bool collect(capture *file, int from, int to, sim_error *error) {
    char block[65536];
    uint64_t total = 0;
    for (;;) {
        if (!becomes_readable(from, SILENT_SECONDS)) {
            return FAIL_AT(error, file->path, 0,
                           "fst2vcd gave nothing for %d s" HELP "try it on this file by itself",
                           SILENT_SECONDS);
        }
        ssize_t got = read(from, block, sizeof block);
        if (got <= 0) {
            return true;
        }
        total += (size_t)got;
        if (total > EXPANSION_ALLOWANCE + MOST_FST_EXPANSION * file->in.size) {
            return FAIL_AT(error, file->path, 0,
                           "it expands more than %d times" HELP
                           "if it is a real capture, convert it with fst2vcd first",
                           MOST_FST_EXPANSION);
        }
        if (to < 0 || !write_all(to, block, (size_t)got)) {
            return FAIL_AT(error, file->path, 0,
                           "cannot convert it in a temporary file: %s" HELP
                           "set TMPDIR to a folder with free space",
                           strerror(errno));
        }
    }
}

bool fst_open(capture *file, sim_error *error) {
    if (!stream_complete(&file->in, error)) {
        return false;
    }
    int ends[2];
    if (!open_pipe(ends)) {
        return FAIL_AT(error, file->path, 0, "cannot make a pipe: %s", strerror(errno));
    }
    const char *arguments[] = {"fst2vcd", STANDARD_INPUT_PATH, NULL};
    int fds[] = {file->in.fd, ends[1], -1};
    pid_t child = process_start(arguments, fds, COUNT_OF(fds));
    close(ends[1]);
    if (child < 0) {
        close(ends[0]);
        return FAIL_AT(error, file->path, 0,
                       "reading FST needs the program fst2vcd" HELP "install the package gtkwave");
    }
    int converted = open_scratch();
    bool ok = collect(file, ends[0], converted, error);
    close(ends[0]);
    stream_replace(&file->in, converted);
    if (!ok) {
        process_stop(child);
        return false;
    }
    if (!process_succeeded(child) || !file->in.size) {
        return FAIL_AT(error, file->path, 0,
                       "fst2vcd cannot read it: it is damaged or truncated" HELP
                       "let the simulation end, so that the file is closed");
    }
    file->format = &vcd_reader;
    return vcd_reader.open(file, error);
}
