/* The calls of chips.c. cffi reads this file too, and knows no directives. */
struct session;
struct tm16_chip;

/* Any of the texts may be null. A call that gives null or false leaves a problem. */
struct session *tm16py_new(const char *part, const char *board, const char *osc, const char *supply,
                           const char *assume, uint64_t seed);
void tm16py_free(struct session *run);
const char *tm16py_problem(void);
struct tm16_chip *tm16py_chip(struct session *run);

/* Each lasts until its next call. */
const char *tm16py_report(struct session *run, const char *format);
const char *tm16py_text(const struct session *run);

bool tm16py_set_key(struct session *run, const char *name, bool down);
bool tm16py_parse_time(const char *text, uint64_t *time);
bool tm16py_drive(struct session *run, int stb, int clk, int dio);
bool tm16py_pulls_dio(const struct session *run);
