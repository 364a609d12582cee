/* Text as editors and spreadsheets save it. */
#ifndef SIM_ENCODING_H
#define SIM_ENCODING_H

#include <stddef.h>

#define UTF8_BOM "\xEF\xBB\xBF"

typedef enum text_encoding {
    NOT_UTF16,
    UTF16_LOW_FIRST,
    UTF16_HIGH_FIRST,
    GB18030,
    WINDOWS_1252,
    DAMAGED_UTF8
} text_encoding;

/* What is still to be read, and where its UTF-8 goes. */
typedef struct recoding {
    const char *in;
    size_t left;
    char *out;
    size_t room;
} recoding;

typedef enum decoding { WANTS_MORE, OUT_OF_ROOM, DAMAGED } decoding;

/* One of the first three, by how the text starts, with or without a BOM. */
text_encoding utf16_kind(const char *bytes, size_t size);
/* It moves `text` past the whole characters, and says why it stopped. */
decoding decode_utf16(text_encoding order, recoding *text);
/* Puts U+FFFD in place of the next `size` bytes. */
void replace_damage(recoding *text, size_t size);

/* A terminated UTF-8 copy of UTF-8, UTF-16, GB2312 or Windows-1252, with no BOM. `bytes[size]` must
 * be 0. The caller frees the copy; `length` may be null. */
char *to_utf8(const char *bytes, size_t size, size_t *length);

#endif
