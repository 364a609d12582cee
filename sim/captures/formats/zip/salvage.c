/* Copies a cut ZIP file member by member, and writes it a new index. */
#include "captures/formats/zip/salvage.h"

#include <string.h>
#include <unistd.h>
#include <zlib.h>

#include "base/files.h"
#include "base/numbers.h"
#include "base/spool.h"

#define MEMBER_SIGNATURE "PK\3\4"
#define ENTRY_SIGNATURE "PK\1\2"
#define END_SIGNATURE "PK\5\6"

/* Offsets in a member's header. */
enum {
    VERSION = 4,
    FLAGS = 6,
    METHOD = 8,
    CRC = 14,
    PACKED = 18,
    SIZE = 22,
    NAME = 26,
    EXTRA = 28
};
/* Its entry in the index repeats the header from VERSION on, two bytes further in. */
enum { ENTRY_SHIFT = 2, ENTRY_OFFSET = 42 };
/* Offsets in the index's last record. */
enum { END_COUNT_HERE = 8, END_COUNT = 10, END_INDEX_SIZE = 12, END_INDEX_OFFSET = 16 };
enum { SIGNATURE_SIZE = 4, HEADER_SIZE = 30, ENTRY_SIZE = 46, END_SIZE = 22 };

enum { STORED = 0, SIZES_COME_LATER = 8 }; /* a method, and a flag */
enum { MOST_NAME = 255, MOST_MEMBERS = 0xFFFE, BLOCK = 16384 };
enum { MOST_RECOVERED = 256 << 20 }; /* of the cut member */

typedef struct rescue {
    int from, to;
    uint64_t size; /* of `from` */
    spool index;
    size_t count;
} rescue;

/* What has been written of one member. */
typedef struct copied {
    uLong crc;
    uint32_t size;
} copied;

static bool put_data(int to, const uint8_t *bytes, uInt size, copied *done) {
    done->crc = crc32(done->crc, bytes, size);
    done->size += size;
    return write_all(to, bytes, size);
}

static bool put_unpacked(int to, z_stream *state, copied *done) {
    uint8_t out[BLOCK];
    do {
        state->next_out = out;
        state->avail_out = BLOCK;
        int status = inflate(state, Z_NO_FLUSH);
        if (status != Z_OK && status != Z_BUF_ERROR) {
            return false;
        }
        if (!put_data(to, out, BLOCK - state->avail_out, done)) {
            return false;
        }
    } while (!state->avail_out);
    return true;
}

/* Copies a member's data, or all that is left of it. The cut member is unpacked, and stored. */
static bool copy_data(const rescue *job, uint64_t offset, uint8_t *header) {
    uint32_t left = read_little_endian(header + PACKED, 4);
    bool is_cut = offset + left > job->size;
    bool unpack = is_cut && read_little_endian(header + METHOD, 2) == Z_DEFLATED;
    z_stream state = {0};
    copied done = {0};
    bool ok = inflateInit2(&state, -MAX_WBITS) == Z_OK;
    while (ok && done.size < MOST_RECOVERED) {
        uint8_t in[BLOCK];
        int64_t got = read_at(job->from, in, (size_t)LESSER(left, BLOCK), offset);
        if (got <= 0) {
            break;
        }
        offset += (size_t)got;
        left -= (uint32_t)got;
        if (unpack) {
            state.next_in = in;
            state.avail_in = (uInt)got;
            ok = put_unpacked(job->to, &state, &done);
        } else {
            ok = put_data(job->to, in, (uInt)got, &done);
        }
    }
    inflateEnd(&state);
    if (left) {
        write_little_endian(header + METHOD, 2, STORED);
        write_little_endian(header + CRC, 4, done.crc);
        write_little_endian(header + PACKED, 4, done.size);
        write_little_endian(header + SIZE, 4, done.size);
    }
    return ok;
}

static void add_entry(rescue *job, const uint8_t *header, size_t name_size, off_t place) {
    uint8_t entry[ENTRY_SIZE + MOST_NAME] = ENTRY_SIGNATURE;
    memcpy(entry + VERSION + ENTRY_SHIFT, header + VERSION, HEADER_SIZE - VERSION);
    write_little_endian(entry + ENTRY_OFFSET, 4, (uint64_t)place);
    memcpy(entry + ENTRY_SIZE, header + HEADER_SIZE, name_size);
    spool_write(&job->index, entry, ENTRY_SIZE + name_size);
    job->count++;
}

/* The header is written twice, since the data may change it. */
static bool copy_member(rescue *job, uint8_t *header, uint64_t data) {
    size_t name_size = read_little_endian(header + NAME, 2);
    if (memcmp(header, MEMBER_SIGNATURE, SIGNATURE_SIZE) != 0) {
        return false;
    }
    if (name_size > MOST_NAME || header[FLAGS] & SIZES_COME_LATER) {
        return false;
    }
    off_t place = lseek(job->to, 0, SEEK_END);
    write_little_endian(header + EXTRA, 2, 0);
    if (!write_all(job->to, header, HEADER_SIZE + name_size) || !copy_data(job, data, header)) {
        return false;
    }
    add_entry(job, header, name_size, place);
    return lseek(job->to, place, SEEK_SET) == place && write_all(job->to, header, HEADER_SIZE);
}

static bool copy_members(rescue *job) {
    uint64_t at = 0;
    while (at + HEADER_SIZE < job->size) {
        uint8_t header[HEADER_SIZE + MOST_NAME] = {0};
        if (read_at(job->from, header, sizeof header, at) < HEADER_SIZE ||
            job->count == MOST_MEMBERS) {
            return false;
        }
        uint64_t data = at + HEADER_SIZE + read_little_endian(header + NAME, 2) +
                        read_little_endian(header + EXTRA, 2);
        if (memcmp(header, ENTRY_SIGNATURE, SIGNATURE_SIZE) == 0 || data >= job->size) {
            return true;
        }
        at = data + read_little_endian(header + PACKED, 4);
        if (!copy_member(job, header, data)) {
            return false;
        }
    }
    return true;
}

static bool write_index(const rescue *job) {
    uint64_t start = (uint64_t)lseek(job->to, 0, SEEK_END);
    if (!job->count || job->index.failure || start >= UINT32_MAX) {
        return false;
    }
    spool_reader reader = {.log = &job->index};
    uint8_t entry[ENTRY_SIZE + MOST_NAME];
    while (spool_read(&reader, entry, ENTRY_SIZE)) {
        size_t name_size = read_little_endian(entry + NAME + ENTRY_SHIFT, 2);
        if (!spool_read(&reader, entry + ENTRY_SIZE, name_size)) {
            return false;
        }
        if (!write_all(job->to, entry, ENTRY_SIZE + name_size)) {
            return false;
        }
    }
    uint8_t end[END_SIZE] = END_SIGNATURE;
    write_little_endian(end + END_COUNT_HERE, 2, job->count);
    write_little_endian(end + END_COUNT, 2, job->count);
    write_little_endian(end + END_INDEX_SIZE, 4, spool_size(&job->index));
    write_little_endian(end + END_INDEX_OFFSET, 4, start);
    return write_all(job->to, end, sizeof end);
}

/* A file that still has the index's last record is damaged, not cut. */
static bool has_its_end(int fd, uint64_t size) {
    char end[SIGNATURE_SIZE];
    if (size < END_SIZE || read_at(fd, end, sizeof end, size - END_SIZE) != SIGNATURE_SIZE) {
        return false;
    }
    return memcmp(end, END_SIGNATURE, SIGNATURE_SIZE) == 0;
}

int salvage_zip(int fd) {
    rescue job = {.from = fd, .size = (uint64_t)lseek(fd, 0, SEEK_END)};
    if (has_its_end(fd, job.size)) {
        return -1;
    }
    job.to = open_scratch();
    if (job.to < 0) {
        return -1;
    }
    bool ok = copy_members(&job) && write_index(&job);
    spool_free(&job.index);
    if (!ok) {
        close(job.to);
        return -1;
    }
    return job.to;
}
