/* Errors in what the user gave us: a place, a cause and a way out. */
#ifndef SIM_ERROR_H
#define SIM_ERROR_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#ifdef __MINGW_PRINTF_FORMAT
#define PRINTF_LIKE(at, first) __attribute__((format(__MINGW_PRINTF_FORMAT, at, first)))
#else
#define PRINTF_LIKE(at, first) __attribute__((format(printf, at, first)))
#endif
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* In a format, separates the cause from the way out. */
#define HELP "\x1f"

typedef struct sim_error {
    char text[2048];
    bool part_lacks; /* the input is sound, but asks for a pin or key that this part lacks */
} sim_error;

/* `file` may be null, and `line` 0. */
void error_set(sim_error *error, const char *file, uint64_t line, const char *format, ...)
    PRINTF_LIKE(4, 5);
/* The same with no place, for what is sound but asks for more than this part has. */
void error_set_lack(sim_error *error, const char *format, ...) PRINTF_LIKE(2, 3);
/* Puts a place in front of an error that was set without it. */
void error_locate(sim_error *error, const char *file, uint64_t line);
void error_print(FILE *out, const sim_error *error);
/* Makes the text one line, with the way out after a semicolon. */
const char *error_flatten(sim_error *error);

/* For `return FAIL(...)` in a function that tells success. */
#define FAIL(error, ...) (error_set(error, NULL, 0, __VA_ARGS__), false)
#define FAIL_LACKING(error, ...) (error_set_lack(error, __VA_ARGS__), false)
#define FAIL_AT(error, file, line, ...) (error_set(error, file, line, __VA_ARGS__), false)

#endif
