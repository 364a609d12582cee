/* Appending, comparing and splitting strings. */
#include "base/strings.h"

#include <ctype.h>
#include <stdarg.h>
#include <string.h>

#include "base/numbers.h"

void append(char *out, size_t size, const char *format, ...) {
    size_t length = strlen(out);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(out + length, size - length, format, arguments);
    va_end(arguments);
}

void append_separator(char *out, size_t size, const char *separator) {
    if (*out) {
        append(out, size, "%s", separator);
    }
}

void append_item(char *out, size_t size, const char *item) {
    append_separator(out, size, ", ");
    append(out, size, "%s", item);
}

void append_byte(char *out, size_t size, int byte) {
    append_separator(out, size, " ");
    if (byte < 0) {
        append(out, size, "??");
    } else {
        append(out, size, "%02X", (unsigned)byte);
    }
}

#ifdef _WIN32
#define QUOTE "\""
#define QUOTE_INSIDE "\"\""
#else
#define QUOTE "'"
#define QUOTE_INSIDE "'\\''"
#endif

void append_shell_word(char *out, size_t size, const char *word) {
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=.,/@:";
    if (*word && consists_of(word, plain)) {
        append(out, size, "%s", word);
        return;
    }
    append(out, size, QUOTE);
    for (; *word; word++) {
        if (*word == *QUOTE) {
            append(out, size, QUOTE_INSIDE);
        } else {
            append(out, size, "%c", *word);
        }
    }
    append(out, size, QUOTE);
}

/* Only ASCII has case here, whatever the locale. */
static int folded(char character) {
    return character >= 'A' && character <= 'Z' ? character - 'A' + 'a' : character;
}

bool same_start(const char *a, const char *b, size_t length) {
    for (size_t i = 0; i < length; i++) {
        if (folded(a[i]) != folded(b[i])) {
            return false;
        }
        if (!a[i]) {
            break;
        }
    }
    return true;
}

bool same_text(const char *a, const char *b) { return same_start(a, b, SIZE_MAX); }

bool contains_text(const char *text, const char *part) {
    size_t length = strlen(part);
    while (*text && !same_start(text, part, length)) {
        text++;
    }
    return *text || !length;
}

const void *find_bytes(const void *bytes, size_t size, const void *wanted, size_t length) {
    if (!length) {
        return bytes;
    }
    const char *start = bytes;
    size_t at = 0;
    while (at + length <= size) {
        const char *first = memchr(start + at, *(const char *)wanted, size - length - at + 1);
        if (!first || memcmp(first, wanted, length) == 0) {
            return first;
        }
        at = (size_t)(first - start) + 1;
    }
    return NULL;
}

bool starts_with(const char *text, const char *prefix) {
    return same_start(text, prefix, strlen(prefix));
}

int find_word(const char *word, const char *list) {
    size_t length = strlen(word);
    for (int index = 0; *list; index++) {
        size_t item = strcspn(list, " ");
        if (item == length && same_start(word, list, length)) {
            return index;
        }
        list += item;
        skip_character(&list, ' ');
    }
    return -1;
}

char *trim(char *text) {
    while (isspace((unsigned char)*text)) {
        text++;
    }
    size_t length = strlen(text);
    while (length && isspace((unsigned char)text[length - 1])) {
        text[--length] = '\0';
    }
    return text;
}

char *split_off(char **rest, char separator) {
    char *piece = *rest;
    char *end = piece ? strchr(piece, separator) : NULL;
    *rest = NULL;
    if (end) {
        *end = '\0';
        *rest = end + 1;
    }
    return piece;
}

void make_lower_case(char *text) {
    for (; *text; text++) {
        *text = (char)tolower((unsigned char)*text);
    }
}

bool consists_of(const char *text, const char *set) { return text[strspn(text, set)] == '\0'; }

size_t count_character(const char *bytes, size_t size, char character) {
    size_t count = 0;
    for (size_t i = 0; i < size; i++) {
        if (bytes[i] == character) {
            count++;
        }
    }
    return count;
}

bool next_word(const char **text, const char *breaks, char *word, size_t size) {
    const char *start = *text + strspn(*text, breaks);
    size_t length = strcspn(start, breaks);
    if (!length) {
        return false;
    }
    size_t kept = LESSER(length, size - 1);
    memcpy(word, start, kept);
    word[kept] = '\0';
    *text = start + length;
    return true;
}

bool next_list_word(const char **list, char word[LIST_WORD_SIZE]) {
    if (!*list) {
        return false;
    }
    const char *start = *list + strspn(*list, " \t");
    size_t length = strcspn(start, ",");
    *word = '\0';
    append(word, LIST_WORD_SIZE, "%.*s", (int)length, start);
    trim(word);
    *list = start[length] ? start + length + 1 : NULL;
    return true;
}

static bool within_edits(const char *a, const char *b, int edits) {
    while (*a && tolower((unsigned char)*a) == tolower((unsigned char)*b)) {
        a++;
        b++;
    }
    if (!*a && !*b) {
        return true;
    }
    if (edits == 0) {
        return false;
    }
    if (*a && within_edits(a + 1, b, edits - 1)) { /* a letter too many */
        return true;
    }
    if (*b && within_edits(a, b + 1, edits - 1)) { /* one left out */
        return true;
    }
    return *a && *b && within_edits(a + 1, b + 1, edits - 1); /* a wrong one */
}

bool looks_like(const char *typed, const char *meant) {
    return within_edits(typed, meant, strlen(meant) > 3 ? 2 : 1);
}
