/* Intel HEX. A record is a count, an address, a type, the data, and a sum that brings all to 0. */
#include "firmware/image/image.h"

#include <stdlib.h>
#include <string.h>

#include "base/strings.h"

enum { COUNT_AT = 0, ADDRESS_AT = 1, TYPE_AT = 3, DATA_AT = 4 };
enum { RECORD_OVERHEAD = DATA_AT + 1, LONGEST_RECORD = RECORD_OVERHEAD + UINT8_MAX };
enum { DATA, END_OF_FILE, SEGMENT_BASE, SEGMENT_START, LINEAR_BASE, LINEAR_START };

static uint64_t big_endian(const uint8_t *pair) { return pair[0] * 256ULL + pair[1]; }

static bool decode_record(const char *line, uint8_t record[LONGEST_RECORD]) {
    if (!skip_character(&line, ':') || !consists_of(line, HEX_DIGITS)) {
        return false;
    }
    size_t size = strlen(line) / 2;
    if (strlen(line) % 2 || size < RECORD_OVERHEAD || size > LONGEST_RECORD) {
        return false;
    }
    unsigned sum = 0;
    for (size_t i = 0; i < size; i++) {
        char digits[] = {line[2 * i], line[2 * i + 1], '\0'};
        record[i] = (uint8_t)strtol(digits, NULL, 16);
        sum += record[i];
    }
    bool is_whole = size - RECORD_OVERHEAD == record[COUNT_AT] && sum % 256 == 0;
    return is_whole && record[TYPE_AT] <= LINEAR_START;
}

/* False if its data has no place. */
static bool take_record(image *program, const uint8_t *record, uint64_t *base) {
    switch (record[TYPE_AT]) {
    case DATA:
        return image_store(program, *base + big_endian(record + ADDRESS_AT), record + DATA_AT,
                           record[COUNT_AT]);
    case SEGMENT_BASE:
        *base = big_endian(record + DATA_AT) << 4;
        return true;
    case LINEAR_BASE:
        *base = big_endian(record + DATA_AT) << 16;
        return true;
    default:
        return true;
    }
}

bool load_hex(image *program, const char *path, char *text, sim_error *error) {
    if (text[strspn(text, " \t\r\n")] != ':') {
        return FAIL_AT(error, path, 0,
                       "this is neither an ELF nor an Intel HEX file" HELP
                       "give the .elf, .axf, .hex or .ihx file that the linker made; raw code must "
                       "be named .bin");
    }
    char line_end = strchr(text, '\n') ? '\n' : '\r';
    uint64_t base = 0;
    for (uint64_t number = 1; text; number++) {
        const char *line = trim(split_off(&text, line_end));
        uint8_t record[LONGEST_RECORD] = {0};
        if (!*line) {
            continue;
        }
        if (!decode_record(line, record)) {
            return FAIL_AT(error, path, number,
                           "this is not a valid Intel HEX record: its length, digits or checksum "
                           "are wrong" REBUILD);
        }
        if (record[TYPE_AT] == END_OF_FILE) {
            return true;
        }
        if (!take_record(program, record, &base)) {
            return FAIL_AT(error, path, number,
                           "this address is outside any known MCU's memory, so the file is for "
                           "another CPU" OTHER_CPU);
        }
    }
    return FAIL_AT(error, path, 0, "the HEX file is truncated: it has no end record" REBUILD);
}
