#include "base/encoding.h"

#include <iconv.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#include "base/escape.h"
#include "base/memory.h"

const char *utf16_kind(const char *bytes, size_t size) {
    if (size < 4) {
        return NULL;
    }
    if (memcmp(bytes, "\xFF\xFE", 2) == 0 ||
        (bytes[0] >= '\t' && !bytes[1] && bytes[2] >= '\t' && !bytes[3])) {
        return "UTF-16LE";
    }
    if (memcmp(bytes, "\xFE\xFF", 2) == 0 ||
        (!bytes[0] && bytes[1] >= '\t' && !bytes[2] && bytes[3] >= '\t')) {
        return "UTF-16BE";
    }
    return NULL;
}

/* Returns how many bytes are not UTF-8. */
static size_t count_strays(const char *bytes, size_t size, size_t *wide_characters) {
    size_t strays = 0;
    for (size_t i = 0, step = 0; i < size; i += step ? step : 1) {
        step = utf8_length(bytes + i);
        strays += step == 0;
        *wide_characters += step > 1;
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

/* `out` holds three bytes for each one in. A byte that the encoding lacks becomes U+FFFD. */
static size_t convert(const char *encoding, const char *bytes, size_t size, char *out) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1) {
        memcpy(out, bytes, size);
        return size;
    }
    char *in = (char *)bytes;
    char *end = out;
    size_t room = 3 * size;
    size_t unit = strstr(encoding, "16") ? 2 : 1;
    while (iconv(converter, &in, &size, &end, &room) == (size_t)-1 && size >= unit && room >= 3) {
        end = mempcpy(end, "\xEF\xBF\xBD", 3);
        room -= 3;
        in += unit;
        size -= unit;
    }
    iconv_close(converter);
    return (size_t)(end - out);
}

char *to_utf8(const char *bytes, size_t size, size_t *length) {
    const char *encoding = utf16_kind(bytes, size);
    size_t wide = 0;
    size_t strays = encoding ? 0 : count_strays(bytes, size, &wide);
    if (strays) {
        encoding = is_gb2312((const unsigned char *)bytes, size) ? "GB18030"
                   : wide > strays                               ? "UTF-8"
                                                                 : "WINDOWS-1252";
    }
    char *out = allocate((encoding ? 3 * size : size) + 1);
    if (encoding) {
        size = convert(encoding, bytes, size, out);
    } else {
        memcpy(out, bytes, size);
    }
    if (size >= 3 && memcmp(out, "\xEF\xBB\xBF", 3) == 0) {
        size -= 3;
        memmove(out, out + 3, size + 1);
    }
    if (length) {
        *length = size;
    }
    return out;
}
