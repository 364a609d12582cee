/* Telling a text's encoding, and converting it to UTF-8. */
#include "base/encoding.h"

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#include "base/code_pages.h"
#include "base/escape.h"
#include "base/memory.h"

static bool is_ascii_in_utf16(char low, char high) { return low >= '\t' && high == 0; }

text_encoding utf16_kind(const char *bytes, size_t size) {
    if (size < 4) {
        return NOT_UTF16;
    }
    bool low_byte_first =
        is_ascii_in_utf16(bytes[0], bytes[1]) && is_ascii_in_utf16(bytes[2], bytes[3]);
    if (low_byte_first || memcmp(bytes, "\xFF\xFE", 2) == 0) {
        return UTF16_LOW_FIRST;
    }
    bool high_byte_first =
        is_ascii_in_utf16(bytes[1], bytes[0]) && is_ascii_in_utf16(bytes[3], bytes[2]);
    if (high_byte_first || memcmp(bytes, "\xFE\xFF", 2) == 0) {
        return UTF16_HIGH_FIRST;
    }
    return NOT_UTF16;
}

static uint32_t unit_at(text_encoding order, const char *bytes) {
    const unsigned char *pair = (const unsigned char *)bytes;
    return order == UTF16_LOW_FIRST ? pair[0] | (uint32_t)pair[1] << 8
                                    : pair[1] | (uint32_t)pair[0] << 8;
}

static size_t size_in_utf8(uint32_t character) {
    if (character < 0x80) {
        return 1;
    }
    if (character < 0x800) {
        return 2;
    }
    return character < 0x10000 ? 3 : 4;
}

static void put_utf8(uint32_t character, size_t size, char *out) {
    static const uint8_t marks[] = {0, 0, 0xC0, 0xE0, 0xF0};
    for (size_t i = size - 1; i > 0; i--) {
        out[i] = (char)(0x80 | (character & 0x3F));
        character >>= 6;
    }
    out[0] = (char)(marks[size] | character);
}

decoding decode_utf16(text_encoding order, recoding *text) {
    enum { HALF_MASK = 0xFC00, FIRST_HALF = 0xD800, SECOND_HALF = 0xDC00 };
    while (text->left >= 2) {
        uint32_t character = unit_at(order, text->in);
        size_t taken = (character & HALF_MASK) == FIRST_HALF ? 4 : 2;
        if (text->left < taken) {
            break;
        }
        uint32_t last = unit_at(order, text->in + taken - 2);
        if (((last & HALF_MASK) == SECOND_HALF) != (taken == 4)) {
            return DAMAGED;
        }
        if (taken == 4) {
            character = 0x10000 + ((character - FIRST_HALF) << 10) + (last - SECOND_HALF);
        }
        size_t size = size_in_utf8(character);
        if (size > text->room) {
            return OUT_OF_ROOM;
        }
        put_utf8(character, size, text->out);
        *text =
            (recoding){text->in + taken, text->left - taken, text->out + size, text->room - size};
    }
    return WANTS_MORE;
}

void replace_damage(recoding *text, size_t size) {
    static const char replacement[3] = REPLACEMENT_CHARACTER;
    memcpy(text->out, replacement, sizeof replacement);
    *text = (recoding){text->in + size, text->left - size, text->out + sizeof replacement,
                       text->room - sizeof replacement};
}

/* Returns how many bytes are not UTF-8. */
static size_t count_strays(const char *bytes, size_t size, size_t *wide_characters) {
    size_t strays = 0;
    size_t at = 0;
    while (at < size) {
        size_t length = utf8_length(bytes + at);
        if (length == 0) {
            strays++;
            length = 1;
        } else if (length > 1) {
            ++*wide_characters;
        }
        at += length;
    }
    return strays;
}

/* GB2312's high bytes come in pairs; Western text has lone ones, such as the µ of µs. */
static bool is_gb2312(const unsigned char *bytes, size_t size) {
    for (size_t i = 0; i < size; i++) {
        if (bytes[i] >= 0x80) {
            if (bytes[i] < 0xA1 || bytes[i + 1] < 0xA1) {
                return false;
            }
            i++;
        }
    }
    return true;
}

static void mend_utf8(recoding *text) {
    while (text->left) {
        size_t size = utf8_length(text->in);
        if (!size) {
            replace_damage(text, 1);
            continue;
        }
        memcpy(text->out, text->in, size);
        *text = (recoding){text->in + size, text->left - size, text->out + size, text->room - size};
    }
}

/* There is room for three bytes for each one in. What the encoding lacks becomes U+FFFD. */
static void convert(text_encoding encoding, recoding *text) {
    if (encoding == DAMAGED_UTF8) {
        mend_utf8(text);
    } else if (encoding == GB18030 || encoding == WINDOWS_1252) {
        decode_code_page(encoding, text);
    } else {
        while (decode_utf16(encoding, text) != OUT_OF_ROOM && text->left >= 2) {
            replace_damage(text, 2);
        }
    }
}

/* NOT_UTF16 here is sound UTF-8, which needs no converting. */
static text_encoding guess_encoding(const char *bytes, size_t size) {
    text_encoding utf16 = utf16_kind(bytes, size);
    size_t wide = 0;
    size_t strays = utf16 ? 0 : count_strays(bytes, size, &wide);
    if (!strays) {
        return utf16;
    }
    if (is_gb2312((const unsigned char *)bytes, size)) {
        return GB18030;
    }
    return wide > strays ? DAMAGED_UTF8 : WINDOWS_1252;
}

char *to_utf8(const char *bytes, size_t size, size_t *length) {
    text_encoding encoding = guess_encoding(bytes, size);
    char *out = allocate((encoding ? 3 * size : size) + 1);
    if (encoding) {
        recoding text = {bytes, size, out, 3 * size};
        convert(encoding, &text);
        size = (size_t)(text.out - out);
    } else {
        memcpy(out, bytes, size);
    }
    if (size >= 3 && memcmp(out, UTF8_BOM, 3) == 0) {
        size -= 3;
        memmove(out, out + 3, size + 1);
    }
    if (length) {
        *length = size;
    }
    return out;
}
