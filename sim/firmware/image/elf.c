/* The ELF files of AVR and Arm toolchains: 32 bits, low byte first. */
#include "firmware/image/image.h"

#include <string.h>

#include "base/memory.h"
#include "base/numbers.h"
#include "base/strings.h"

/* Offsets in the file's header, and in each of its program headers, by the standard's names. */
enum { EI_CLASS = 4, E_MACHINE = 18, E_PHOFF = 28, E_PHNUM = 44, HEADER_SIZE = 52 };
enum { P_TYPE = 0, P_OFFSET = 4, P_PADDR = 12, P_FILESZ = 16, PROGRAM_HEADER_SIZE = 32 };
enum { ELFCLASS32 = 1, EM_ARM = 40, EM_AVR = 83, PT_LOAD = 1 };
/* The same for sections, and for symbols. */
enum { E_SHOFF = 32, E_SHNUM = 48, SH_TYPE = 4, SH_OFFSET = 16, SH_SIZE = 20, SH_LINK = 24 };
enum { ST_NAME = 0, ST_VALUE = 4, ST_SIZE = 8, ST_INFO = 12 };
enum {
    SECTION_HEADER_SIZE = 40,
    SYMBOL_ENTRY_SIZE = 16,
    SHT_SYMTAB = 2,
    STT_FUNC = 2,
    STT_MASK = 15
};
enum { MOST_SYMBOLS = 100000 };

static uint32_t half_word(const uint8_t *bytes) { return read_little_endian(bytes, 2); }
static uint64_t word(const uint8_t *bytes) { return read_little_endian(bytes, 4); }

bool is_elf(const char *bytes, size_t size) {
    return size >= 4 && memcmp(bytes, "\177ELF", 4) == 0;
}

/* avr-libc leaves a note: a header, "AVR", 32 bytes of sizes, then the MCU's name after a 0. */
static void find_mcu_name(image *program, const uint8_t *file, size_t size) {
    const uint8_t *note = find_bytes(file, size, "\1\0\0\0AVR\0", 8);
    const size_t name_at = 8 + 32 + 1;
    if (!note || (size_t)(note - file) + name_at >= size) {
        return;
    }
    const char *name = (const char *)note + name_at;
    if (starts_with(name, "at")) {
        append(program->mcu, sizeof program->mcu, "%s", name);
    }
}

static bool truncated(const char *path, sim_error *error) {
    return FAIL_AT(error, path, 0, "the ELF file is truncated" REBUILD);
}

static bool is_programmed(cpu_kind cpu, uint64_t address) {
    if (cpu == CPU_ARM) {
        return address < ARM_RAM;
    }
    return address < AVR_RAM || (address >= AVR_EEPROM && address < AVR_END);
}

/* Null if it is not in the file. */
static const uint8_t *section_at(const uint8_t *file, size_t size, uint64_t index) {
    uint64_t at = word(file + E_SHOFF) + index * SECTION_HEADER_SIZE;
    if (index >= half_word(file + E_SHNUM) || at + SECTION_HEADER_SIZE > size) {
        return NULL;
    }
    bool is_whole = word(file + at + SH_OFFSET) + word(file + at + SH_SIZE) <= size;
    return is_whole ? file + at : NULL;
}

static void load_symbol(image *program, const uint8_t *file, const uint8_t *entry,
                        const uint8_t *names) {
    uint64_t name = word(entry + ST_NAME);
    if ((entry[ST_INFO] & STT_MASK) != STT_FUNC || name >= word(names + SH_SIZE)) {
        return;
    }
    program->symbols = grow(program->symbols, program->symbol_count, sizeof *program->symbols);
    symbol *found = &program->symbols[program->symbol_count++];
    found->address = (uint32_t)word(entry + ST_VALUE) & ~1U; /* the lowest bit says Thumb */
    found->size = (uint32_t)word(entry + ST_SIZE);
    uint64_t room = LESSER(word(names + SH_SIZE) - name, SYMBOL_SIZE - 1);
    memcpy(found->name, file + word(names + SH_OFFSET) + name, (size_t)room);
}

/* They only help to word a report, so a damaged table is left out. */
static void load_symbols(image *program, const uint8_t *file, size_t size) {
    for (uint64_t i = 0; i < half_word(file + E_SHNUM); i++) {
        const uint8_t *table = section_at(file, size, i);
        if (!table || word(table + SH_TYPE) != SHT_SYMTAB) {
            continue;
        }
        const uint8_t *names = section_at(file, size, word(table + SH_LINK));
        uint64_t count = names ? word(table + SH_SIZE) / SYMBOL_ENTRY_SIZE : 0;
        for (uint64_t n = 0; n < count && program->symbol_count < MOST_SYMBOLS; n++) {
            load_symbol(program, file, file + word(table + SH_OFFSET) + n * SYMBOL_ENTRY_SIZE,
                        names);
        }
        return;
    }
}

static bool load_segment(image *program, const char *path, const uint8_t *file, size_t size,
                         const uint8_t *header, sim_error *error) {
    uint64_t offset = word(header + P_OFFSET);
    uint64_t length = word(header + P_FILESZ);
    uint64_t address = word(header + P_PADDR);
    if (offset + length > size) {
        return truncated(path, error);
    }
    if (word(header + P_TYPE) != PT_LOAD || !is_programmed(program->cpu, address)) {
        return true;
    }
    if (!image_store(program, address, file + offset, (size_t)length)) {
        return FAIL_AT(error, path, 0, "it has data outside any known MCU's memory" OTHER_CPU);
    }
    return true;
}

bool load_elf(image *program, const char *path, const uint8_t *file, size_t size,
              sim_error *error) {
    if (size < HEADER_SIZE) {
        return truncated(path, error);
    }
    uint32_t machine = half_word(file + E_MACHINE);
    if ((machine != EM_AVR && machine != EM_ARM) || file[EI_CLASS] != ELFCLASS32) {
        return FAIL_AT(error, path, 0, "this ELF file is for another CPU" OTHER_CPU);
    }
    program->cpu = machine == EM_AVR ? CPU_AVR : CPU_ARM;
    for (uint64_t i = 0; i < half_word(file + E_PHNUM); i++) {
        uint64_t at = word(file + E_PHOFF) + i * PROGRAM_HEADER_SIZE;
        if (at + PROGRAM_HEADER_SIZE > size) {
            return truncated(path, error);
        }
        if (!load_segment(program, path, file, size, file + at, error)) {
            return false;
        }
    }
    find_mcu_name(program, file, size);
    load_symbols(program, file, size);
    return true;
}
