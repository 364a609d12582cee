/* The emulators' own loaders exit, crash or carry on when a file is damaged, so it is read here. */
#include "firmware/image.h"

#include <elf.h>
#include <stdlib.h>
#include <string.h>

#include "base/encoding.h"
#include "base/files.h"
#include "base/memory.h"
#include "base/strings.h"

/* Where the AVR toolchain puts what is not flash. */
enum { AVR_RAM = 0x800000, AVR_EEPROM = 0x810000, AVR_FUSES = 0x820000, AVR_END = 0x860000 };

#define OTHER_CPU                                                                                  \
    HELP "tm16sim runs AVR and 8051 firmware; for another CPU, compile the driver on the PC "      \
         "against <tm16/host.h>"
#define REBUILD HELP "the file is damaged; build it again"

static bool store(image *program, uint64_t address, const uint8_t *bytes, size_t size) {
    uint64_t end = address + size;
    if (end <= FLASH_LIMIT) {
        memcpy(program->flash + address, bytes, size);
        memset(program->given + address, true, size);
        program->flash_size =
            size && end > program->flash_size ? (uint32_t)end : program->flash_size;
        return true;
    }
    if (address >= AVR_EEPROM && end <= AVR_EEPROM + EEPROM_LIMIT) {
        memcpy(program->eeprom + (address - AVR_EEPROM), bytes, size);
        program->eeprom_size = end - AVR_EEPROM > program->eeprom_size
                                   ? (uint32_t)(end - AVR_EEPROM)
                                   : program->eeprom_size;
        return true;
    }
    return !size || (address >= AVR_FUSES && end <= AVR_END);
}

static uint64_t little(const uint8_t *bytes, size_t size) {
    return size ? *bytes | little(bytes + 1, size - 1) << 8 : 0;
}

#define FIELD(base, type, name) little((base) + offsetof(type, name), sizeof(((type *)0)->name))

/* avr-libc leaves a note: a header, "AVR", 32 bytes of sizes, then the MCU's name after a 0. */
static void find_mcu_name(image *program, const uint8_t *file, size_t size) {
    const uint8_t *note = memmem(file, size, "\1\0\0\0AVR\0", 8);
    const size_t name_at = 8 + 32 + 1;
    if (note && (size_t)(note - file) + name_at < size &&
        starts_with((const char *)note + name_at, "at")) {
        append(program->mcu, sizeof program->mcu, "%s", (const char *)note + name_at);
    }
}

static bool load_elf(image *program, const char *path, const uint8_t *file, size_t size,
                     sim_error *error) {
    if (size < sizeof(Elf32_Ehdr)) {
        return FAIL_AT(error, path, 0, "the ELF file is truncated" REBUILD);
    }
    if (FIELD(file, Elf32_Ehdr, e_machine) != EM_AVR || file[EI_CLASS] != ELFCLASS32) {
        return FAIL_AT(error, path, 0, "this ELF file is for another CPU, not an AVR" OTHER_CPU);
    }
    program->is_elf = true;
    for (uint64_t i = 0; i < FIELD(file, Elf32_Ehdr, e_phnum); i++) {
        uint64_t at = FIELD(file, Elf32_Ehdr, e_phoff) + i * sizeof(Elf32_Phdr);
        if (at + sizeof(Elf32_Phdr) > size ||
            FIELD(file + at, Elf32_Phdr, p_offset) + FIELD(file + at, Elf32_Phdr, p_filesz) >
                size) {
            return FAIL_AT(error, path, 0, "the ELF file is truncated" REBUILD);
        }
        uint64_t address = FIELD(file + at, Elf32_Phdr, p_paddr);
        bool loaded = FIELD(file + at, Elf32_Phdr, p_type) == PT_LOAD &&
                      (address < AVR_RAM || address >= AVR_EEPROM);
        if (loaded &&
            !store(program, address, file + FIELD(file + at, Elf32_Phdr, p_offset),
                   (size_t)FIELD(file + at, Elf32_Phdr, p_filesz)) &&
            address < AVR_END) {
            return FAIL_AT(error, path, 0, "it has data outside any AVR's memory" REBUILD);
        }
    }
    find_mcu_name(program, file, size);
    return true;
}

/* A record's bytes: count, address, type, data and a sum that makes them add up to 0. */
static bool decode_record(const char *line, uint8_t record[260]) {
    size_t length = strlen(line) - 1;
    unsigned sum = 0;
    if (*line++ != ':' || length % 2 || length < 10 || length > 520 ||
        line[strspn(line, "0123456789abcdefABCDEF")]) {
        return false;
    }
    for (size_t i = 0; i < length / 2; i++) {
        sum += record[i] = (uint8_t)strtol((char[]){line[2 * i], line[2 * i + 1], '\0'}, NULL, 16);
    }
    return length / 2 == record[0] + 5U && sum % 256 == 0 && record[3] <= 5;
}

static bool load_hex(image *program, const char *path, char *text, sim_error *error) {
    uint64_t base = 0;
    if (text[strspn(text, " \t\r\n")] != ':') {
        return FAIL_AT(error, path, 0,
                       "this is neither an ELF nor an Intel HEX file" HELP
                       "give the .elf, .hex or .ihx file that the linker made");
    }
    const char *ends = strchr(text, '\n') ? "\n" : "\r";
    for (uint64_t number = 1; text; number++) {
        const char *line = trim(strsep(&text, ends));
        uint8_t record[260] = {0};
        if (!*line) {
            continue;
        }
        if (!decode_record(line, record)) {
            return FAIL_AT(error, path, number,
                           "this is not a valid Intel HEX record: its length, digits or checksum "
                           "are wrong" REBUILD);
        }
        if (record[3] == 1) {
            return true;
        }
        if (record[3] == 2 || record[3] == 4) {
            base = (record[4] * 256ULL + record[5]) << (record[3] == 2 ? 4 : 16);
        }
        if (record[3] == 0 &&
            !store(program, base + record[1] * 256ULL + record[2], record + 4, record[0])) {
            return FAIL_AT(error, path, number,
                           "this address is outside any AVR's or 8051's memory, so the file is for "
                           "another CPU" OTHER_CPU);
        }
    }
    return FAIL_AT(error, path, 0, "the HEX file is truncated: it has no end record" REBUILD);
}

image *image_load(const char *path, sim_error *error) {
    char *bytes = NULL;
    size_t size = 0;
    if (!read_whole(path, 64 << 20, &bytes, &size, error)) {
        return NULL;
    }
    image *program = allocate(sizeof *program);
    memset(program->flash, 0xFF, sizeof program->flash);
    memset(program->eeprom, 0xFF, sizeof program->eeprom);
    char *text =
        size >= SELFMAG && memcmp(bytes, ELFMAG, SELFMAG) == 0 ? NULL : to_utf8(bytes, size, NULL);
    bool ok = (text ? load_hex(program, path, text, error)
                    : load_elf(program, path, (const uint8_t *)bytes, size, error)) &&
              (program->flash_size ||
               FAIL_AT(error, path, 0,
                       "it holds no code" HELP "give the linked program, not an object file"));
    free(text);
    free(bytes);
    if (!ok) {
        free(program);
        return NULL;
    }
    return program;
}
