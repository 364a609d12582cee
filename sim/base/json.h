/* Writes JSON as it goes. It places the commas; the caller chooses where lines break. */
#ifndef SIM_JSON_H
#define SIM_JSON_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

/* Start with `json_writer json = {.out = file}`. */
typedef struct json_writer {
    FILE *out;
    bool compact; /* no space after a comma or a colon */
    bool needs_comma, needs_new_line;
    int indent;
} json_writer;

/* What comes next starts a line, after this many spaces. */
void json_new_line(json_writer *json, int indent);

/* In all of these, `key` is null for an item of an array, and for the outermost value. */
void json_open_object(json_writer *json, const char *key);
void json_close_object(json_writer *json);
void json_open_array(json_writer *json, const char *key);
void json_close_array(json_writer *json);

void json_text(json_writer *json, const char *key, const char *text);
/* For text of any length that needs no escapes: write it to the file that this returns. */
FILE *json_open_string(json_writer *json, const char *key);
void json_close_string(json_writer *json);

/* A number that is already in digits, so that it stays exact. */
void json_number(json_writer *json, const char *key, const char *digits);
void json_count(json_writer *json, const char *key, uint64_t value);
void json_whole(json_writer *json, const char *key, int value);
void json_flag(json_writer *json, const char *key, bool value);
void json_nothing(json_writer *json, const char *key);

/* Ends the line, after the outermost value. */
void json_finish(json_writer *json);

#endif
