/* The punctuation between JSON values. */
#include "base/json.h"

#include <inttypes.h>

#include "base/escape.h"

void json_new_line(json_writer *json, int indent) {
    json->needs_new_line = true;
    json->indent = indent;
}

static void break_line_if_asked(json_writer *json) {
    if (json->needs_new_line) {
        fprintf(json->out, "\n%*s", json->indent, "");
        json->needs_new_line = false;
    }
}

static void put_mark(const json_writer *json, char mark) {
    fputc(mark, json->out);
    if (!json->compact && !json->needs_new_line) {
        fputc(' ', json->out);
    }
}

static void start_value(json_writer *json, const char *key) {
    if (json->needs_comma) {
        put_mark(json, ',');
    }
    break_line_if_asked(json);
    if (key) {
        put_json(json->out, key);
        put_mark(json, ':');
    }
    json->needs_comma = true;
}

static void open_container(json_writer *json, const char *key, char bracket) {
    start_value(json, key);
    fputc(bracket, json->out);
    json->needs_comma = false;
}

static void close_container(json_writer *json, char bracket) {
    break_line_if_asked(json);
    fputc(bracket, json->out);
    json->needs_comma = true;
}

void json_open_object(json_writer *json, const char *key) { open_container(json, key, '{'); }
void json_close_object(json_writer *json) { close_container(json, '}'); }
void json_open_array(json_writer *json, const char *key) { open_container(json, key, '['); }
void json_close_array(json_writer *json) { close_container(json, ']'); }

void json_text(json_writer *json, const char *key, const char *text) {
    start_value(json, key);
    put_json(json->out, text);
}

FILE *json_open_string(json_writer *json, const char *key) {
    start_value(json, key);
    fputc('"', json->out);
    return json->out;
}

void json_close_string(json_writer *json) { fputc('"', json->out); }

void json_number(json_writer *json, const char *key, const char *digits) {
    start_value(json, key);
    fputs(digits, json->out);
}

void json_count(json_writer *json, const char *key, uint64_t value) {
    start_value(json, key);
    fprintf(json->out, "%" PRIu64, value);
}

void json_whole(json_writer *json, const char *key, int value) {
    start_value(json, key);
    fprintf(json->out, "%d", value);
}

void json_flag(json_writer *json, const char *key, bool value) {
    start_value(json, key);
    fputs(value ? "true" : "false", json->out);
}

void json_nothing(json_writer *json, const char *key) {
    start_value(json, key);
    fputs("null", json->out);
}

void json_finish(json_writer *json) { fputc('\n', json->out); }
