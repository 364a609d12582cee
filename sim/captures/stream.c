/* The layers between a file and its text: a pipe's copy, gzip, and UTF-16. */
#include "captures/stream.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#include "base/encoding.h"
#include "base/files.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "base/strings.h"

enum { BLOCK = 65536, GZIP_WRAPPER = 16 }; /* the second is added to zlib's window size */

#define GZIP_MAGIC "\x1F\x8B"

struct gunzip {
    z_stream state;
    bool in_member;
    uint64_t expanded;
    char packed[BLOCK];
};

struct recoder {
    text_encoding order;
    const char *at;
    size_t held;
    char wide[BLOCK];
};

#define MOST_PIPED_BYTES (4ULL << 30)

static bool cannot_copy(const stream *in, sim_error *error) {
    return FAIL_AT(error, in->name, 0,
                   "cannot copy it to a temporary file: %s" HELP
                   "set TMPDIR to a folder with free space",
                   strerror(errno));
}

/* Only what a reader asks for is copied, so junk is refused before it can fill a disk. */
static bool copy_from_pipe(stream *in, uint64_t wanted, sim_error *error) {
    char block[BLOCK];
    while (in->is_piped && in->size < wanted) {
        int64_t got = read_some(in->pipe, block, sizeof block);
        if (got < 0 || !write_all(in->fd, block, (size_t)got)) {
            return cannot_copy(in, error);
        }
        if (got == 0) {
            close_file(in->pipe);
            in->is_piped = false;
        }
        in->size += (size_t)got;
        if (in->size > in->most_size) {
            return FAIL_AT(error, in->name, 0,
                           "more than %" PRIu64
                           " MB came through the pipe, and the limit is 4 GB or "
                           "half of TMPDIR's free space" HELP "save it as a file, and name that",
                           in->most_size >> 20);
        }
    }
    return true;
}

bool stream_complete(stream *in, sim_error *error) { return copy_from_pipe(in, UINT64_MAX, error); }

static bool read_file(stream *in, char *buffer, size_t room, size_t *got, sim_error *error) {
    if (in->is_piped && !copy_from_pipe(in, in->offset + room, error)) {
        return false;
    }
    for (*got = 0; *got < room;) {
        int64_t step = read_at(in->fd, buffer + *got, room - *got, in->offset);
        if (step < 0) {
            return FAIL_AT(error, in->name, 0, "cannot read it: %s", strerror(errno));
        }
        if (step == 0) {
            break;
        }
        *got += (size_t)step;
        in->offset += (size_t)step;
    }
    return true;
}

static bool read_gzip(stream *in, char *buffer, size_t room, size_t *got, sim_error *error) {
    struct gunzip *gzip = in->gzip;
    z_stream *state = &gzip->state;
    state->next_out = (Bytef *)buffer;
    state->avail_out = (uInt)room;
    while (state->avail_out) {
        if (!state->avail_in) {
            size_t packed = 0;
            if (!read_file(in, gzip->packed, BLOCK, &packed, error)) {
                return false;
            }
            state->next_in = (Bytef *)gzip->packed;
            state->avail_in = (uInt)packed;
        }
        if (!state->avail_in && !gzip->in_member) {
            break;
        }
        int status = inflate(state, Z_NO_FLUSH);
        gzip->in_member = status != Z_STREAM_END;
        if (status == Z_STREAM_END) {
            inflateReset(state);
        } else if (status == Z_BUF_ERROR) {
            in->cut_short = true;
            break;
        } else if (status == Z_MEM_ERROR) {
            out_of_memory();
        } else if (status != Z_OK) {
            return FAIL_AT(error, in->name, 0,
                           "its gzip data is damaged" HELP "copy or compress the capture again");
        }
    }
    *got = room - state->avail_out;
    gzip->expanded += *got;
    if (gzip->expanded > EXPANSION_ALLOWANCE + MOST_EXPANSION * in->offset) {
        return FAIL_AT(error, in->name, 0,
                       "it expands more than %d times, which no real capture does" HELP
                       "if it is one, gunzip it first",
                       MOST_EXPANSION);
    }
    return true;
}

static bool read_bytes(stream *in, char *buffer, size_t room, size_t *got, sim_error *error) {
    if (in->gzip) {
        return read_gzip(in, buffer, room, got, error);
    }
    return read_file(in, buffer, room, got, error);
}

static bool read_utf16(stream *in, char *buffer, size_t room, size_t *got, sim_error *error) {
    struct recoder *text = in->utf16;
    recoding work = {.room = room};
    work.out = buffer;
    for (size_t fresh = 1; fresh;) {
        work.in = text->at;
        work.left = text->held;
        decoding stop = decode_utf16(text->order, &work);
        text->at = work.in;
        text->held = work.left;
        if (stop == OUT_OF_ROOM) {
            break;
        }
        if (stop == DAMAGED) {
            return FAIL_AT(error, in->name, 0,
                           "its UTF-16 text is damaged" HELP "save it again, as UTF-8");
        }
        text->at = memmove(text->wide, text->at, text->held);
        if (!read_bytes(in, text->wide + text->held, BLOCK - text->held, &fresh, error)) {
            return false;
        }
        text->held += fresh;
    }
    *got = (size_t)(work.out - buffer);
    return true;
}

bool stream_read(stream *in, char *buffer, size_t room, size_t *got, sim_error *error) {
    if (in->utf16) {
        return read_utf16(in, buffer, room, got, error);
    }
    return read_bytes(in, buffer, room, got, error);
}

void stream_rewind(stream *in) {
    in->offset = 0;
    if (in->gzip) {
        inflateReset(&in->gzip->state);
        in->gzip->state.avail_in = 0;
        in->gzip->in_member = false;
        in->gzip->expanded = 0;
    }
    if (in->utf16) {
        in->utf16->held = 0;
        in->utf16->at = in->utf16->wide;
    }
    char bom[3];
    size_t got = 0;
    sim_error ignored; /* the next read meets it again */
    read_bytes(in, bom, in->bom_size, &got, &ignored);
}

static bool start_copy(stream *in, sim_error *error) {
    in->pipe = in->fd;
    in->is_piped = true;
    in->size = 0;
    in->fd = open_scratch();
    if (in->fd < 0) {
        return cannot_copy(in, error);
    }
    uint64_t half_the_room = free_space_beside(in->fd) / 2;
    in->most_size = LESSER(half_the_room, MOST_PIPED_BYTES);
    return true;
}

static bool find_layers(stream *in, sim_error *error) {
    char head[4] = {0};
    size_t got = 0;
    if (!read_file(in, head, sizeof head, &got, error)) {
        return false;
    }
    if (memcmp(head, GZIP_MAGIC, 2) == 0) {
        in->gzip = allocate(sizeof *in->gzip);
        if (inflateInit2(&in->gzip->state, MAX_WBITS + GZIP_WRAPPER) != Z_OK) {
            out_of_memory();
        }
        stream_rewind(in);
        if (!read_gzip(in, head, sizeof head, &got, error)) {
            return false;
        }
    }
    text_encoding order = utf16_kind(head, got);
    if (order) {
        in->utf16 = allocate(sizeof *in->utf16);
        in->utf16->order = order;
        in->bom_size = (unsigned char)head[0] >= 0xFE ? 2 : 0;
    } else if (memcmp(head, UTF8_BOM, 3) == 0) {
        in->bom_size = 3;
    }
    stream_rewind(in);
    return true;
}

bool stream_open(stream *in, const char *path, const char *name, sim_error *error) {
    *in = (stream){.name = name, .fd = -1};
    if (!open_input(path, &in->fd, error)) {
        return false;
    }
    file_facts facts = facts_of_open_file(in->fd);
    in->size = facts.size;
    if (facts.kind == A_DEVICE) {
        return FAIL_AT(error, name, 0,
                       "this is a device, not a capture" HELP "name a file, or pipe one in");
    }
    if (facts.kind != A_REGULAR_FILE && !start_copy(in, error)) {
        return false;
    }
    return find_layers(in, error);
}

void stream_replace(stream *in, int fd) {
    const char *name = in->name;
    stream_close(in);
    *in = (stream){.name = name, .fd = fd, .size = facts_of_open_file(fd).size};
}

uint64_t stream_line_at(stream *in, uint64_t offset) {
    char block[BLOCK];
    uint64_t line = 1;
    size_t got = 0;
    sim_error ignored;
    stream_rewind(in);
    while (offset && stream_read(in, block, sizeof block, &got, &ignored) && got) {
        size_t counted = (size_t)LESSER(got, offset);
        line += count_character(block, counted, '\n');
        offset -= counted;
    }
    return line;
}

double stream_progress(const stream *in) {
    return in->size ? (double)in->offset / (double)in->size : 0;
}

void stream_close(stream *in) {
    if (in->gzip) {
        inflateEnd(&in->gzip->state);
    }
    if (in->fd >= 0) {
        close_file(in->fd);
    }
    if (in->is_piped) {
        close_file(in->pipe);
    }
    free(in->gzip);
    free(in->utf16);
    *in = (stream){.fd = -1};
}
