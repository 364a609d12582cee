/* Small string helpers. */
#ifndef SIM_STRINGS_H
#define SIM_STRINGS_H

#include "base/error.h"

/* Appends to a terminated string, cutting what does not fit. */
void append(char *out, size_t size, const char *format, ...) PRINTF_LIKE(3, 4);
/* The same, with ", " first unless `out` is empty. */
void append_item(char *out, size_t size, const char *item);
/* Appends the separator, unless `out` is empty. */
void append_separator(char *out, size_t size, const char *separator);
/* Appends a byte to a list of them, in hexadecimal; a negative one is unknown, and gives ??. */
void append_byte(char *out, size_t size, int byte);
/* Appends a word of a command line, in quotes if a shell needs them. */
void append_shell_word(char *out, size_t size, const char *word);
/* These four take any letter case. */
bool same_text(const char *a, const char *b);
bool same_start(const char *a, const char *b, size_t length);
bool starts_with(const char *text, const char *prefix);
bool contains_text(const char *text, const char *part);
/* Null if they are not there. */
const void *find_bytes(const void *bytes, size_t size, const void *wanted, size_t length);
/* The index of `word` in a list that spaces separate, in any letter case; -1 if it is not there. */
int find_word(const char *word, const char *list);
static inline bool is_one_of(const char *word, const char *list) {
    return find_word(word, list) >= 0;
}
char *trim(char *text);
/* Ends the text at the separator, and moves `*rest` past that, or to null. Returns the piece. */
char *split_off(char **rest, char separator);
void make_lower_case(char *text);
/* Steps over `character` if the text starts with it, and says whether it did. */
static inline bool skip_character(const char **text, char character) {
    if (**text != character) {
        return false;
    }
    ++*text;
    return true;
}
/* Whether every character of the text is in `set`. */
bool consists_of(const char *text, const char *set);
size_t count_character(const char *bytes, size_t size, char character);
#define DIGITS "0123456789"
#define HEX_DIGITS "0123456789abcdefABCDEF"
/* Takes the next run of characters that are not `breaks`, cut to `size`. False if there is none,
 * and `word` is then left as it was. */
bool next_word(const char **text, const char *breaks, char *word, size_t size);
/* Takes the next word, trimmed, from a list that commas separate. `*list` is null after the last.
 */
enum { LIST_WORD_SIZE = 64 };
bool next_list_word(const char **list, char word[LIST_WORD_SIZE]);
static inline bool is_digit(char character) { return character >= '0' && character <= '9'; }
static inline const char *plural(uint64_t count) { return count == 1 ? "" : "s"; }
/* Whether `typed` is within two slips of the finger of `meant`. */
bool looks_like(const char *typed, const char *meant);

#endif
