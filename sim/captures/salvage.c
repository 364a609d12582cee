#include "captures/salvage.h"

#include <string.h>
#include <unistd.h>
#include <zlib.h>

#include "base/files.h"
#include "base/spool.h"

/* A member's header, and its entry in the index, which repeats the header from VERSION on. */
enum {
    VERSION = 4,
    FLAGS = 6,
    METHOD = 8,
    CRC = 14,
    PACKED = 18,
    SIZE = 22,
    NAME = 26,
    EXTRA = 28,
    HEADER = 30
};
enum {
    ENTRY = 46,
    ENTRY_OFFSET = 42,
    END_SIZE = 22,
    SIZES_COME_LATER = 8,
    MOST_NAME = 255,
    MOST_MEMBERS = 0xFFFE,
    BLOCK = 16384
};
enum { MOST_RECOVERED = 256 << 20 }; /* of the cut member */

static uint32_t get_field(const uint8_t *bytes, size_t size) {
    return size ? *bytes | get_field(bytes + 1, size - 1) << 8 : 0;
}

static void set_field(uint8_t *bytes, size_t size, uint64_t value) {
    for (size_t i = 0; i < size; i++) {
        bytes[i] = (uint8_t)(value >> 8 * i);
    }
}

/* Copies `left` bytes or all that there are, unpacking them if `unpack`, and notes size and sum. */
static bool copy_data(int from, uint64_t offset, uint32_t left, bool unpack, int to,
                      uint8_t *header) {
    uint8_t in[BLOCK];
    uint8_t out[BLOCK];
    z_stream state = {0};
    uLong crc = 0;
    uint32_t size = 0;
    bool ok = inflateInit2(&state, -MAX_WBITS) == Z_OK;
    for (ssize_t got = 0;
         ok && size < MOST_RECOVERED &&
         (got = pread(from, in, left < BLOCK ? left : BLOCK, (off_t)offset)) > 0;) {
        offset += (size_t)got;
        left -= (uint32_t)got;
        state.next_in = in;
        state.avail_in = (uInt)got;
        do {
            state.next_out = out;
            state.avail_out = BLOCK;
            int status = unpack ? inflate(&state, Z_NO_FLUSH) : Z_OK;
            uInt made = unpack ? BLOCK - state.avail_out : (uInt)got;
            ok =
                (status == Z_OK || status == Z_BUF_ERROR) && write_all(to, unpack ? out : in, made);
            crc = crc32(crc, unpack ? out : in, made);
            size += made;
        } while (ok && !state.avail_out);
    }
    inflateEnd(&state);
    if (left) { /* the cut member is stored as it is */
        set_field(header + METHOD, 2, 0);
        set_field(header + CRC, 4, crc);
        set_field(header + PACKED, 4, size);
        set_field(header + SIZE, 4, size);
    }
    return ok;
}

static bool write_index(int to, const spool *index, size_t count) {
    uint8_t end[END_SIZE] = {'P', 'K', 5, 6};
    off_t start = lseek(to, 0, SEEK_END);
    set_field(end + 8, 2, count);
    set_field(end + 10, 2, count);
    set_field(end + 12, 4, spool_size(index));
    set_field(end + 16, 4, (uint64_t)start);
    spool_reader reader = {.log = index};
    bool ok = count && !index->failure && (uint64_t)start < UINT32_MAX;
    for (uint8_t entry[ENTRY + MOST_NAME]; ok && spool_read(&reader, entry, ENTRY);) {
        size_t name = get_field(entry + NAME + 2, 2);
        ok = spool_read(&reader, entry + ENTRY, name) && write_all(to, entry, ENTRY + name);
    }
    return ok && write_all(to, end, sizeof end);
}

/* A file that still has the index's last record is damaged, not cut. */
static bool has_its_end(int fd, uint64_t size) {
    char end[4];
    return size >= END_SIZE && pread(fd, end, 4, (off_t)(size - END_SIZE)) == 4 &&
           memcmp(end, "PK\5\6", 4) == 0;
}

int salvage_zip(int fd) {
    uint64_t size = (uint64_t)lseek(fd, 0, SEEK_END);
    int to = has_its_end(fd, size) ? -1 : open_scratch();
    spool index = {0};
    size_t count = 0;
    bool ok = to >= 0;
    for (uint64_t at = 0; ok && at + HEADER < size; count++) {
        uint8_t header[HEADER + MOST_NAME] = {0};
        uint8_t entry[ENTRY + MOST_NAME] = {'P', 'K', 1, 2};
        ok = pread(fd, header, sizeof header, (off_t)at) >= HEADER && count < MOST_MEMBERS;
        size_t name = get_field(header + NAME, 2);
        uint32_t packed = get_field(header + PACKED, 4);
        uint64_t data = at + HEADER + name + get_field(header + EXTRA, 2);
        if (memcmp(header, "PK\1\2", 4) == 0 || data >= size) {
            break;
        }
        off_t place = lseek(to, 0, SEEK_END);
        bool unpack = data + packed > size && get_field(header + METHOD, 2) == Z_DEFLATED;
        set_field(header + EXTRA, 2, 0);
        ok = ok && memcmp(header, "PK\3\4", 4) == 0 && name <= MOST_NAME &&
             !(header[FLAGS] & SIZES_COME_LATER) && write_all(to, header, HEADER + name) &&
             copy_data(fd, data, packed, unpack, to, header) &&
             pwrite(to, header, HEADER, place) == HEADER;
        if (ok) {
            memcpy(entry + VERSION + 2, header + VERSION, HEADER - VERSION);
            set_field(entry + ENTRY_OFFSET, 4, (uint64_t)place);
            memcpy(entry + ENTRY, header + HEADER, name);
            spool_write(&index, entry, ENTRY + name);
        }
        at = data + packed;
    }
    ok = ok && write_index(to, &index, count);
    spool_free(&index);
    if (!ok && to >= 0) {
        close(to);
    }
    return ok ? to : -1;
}
