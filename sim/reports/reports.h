/* Reports on ended sessions. */
#ifndef SIM_REPORTS_H
#define SIM_REPORTS_H

#include "base/json.h"
#include "config/segment_map.h"
#include "session/commands.h"
#include "session/diagnosis.h"
#include "session/journal.h"

typedef struct run_list {
    session **items;
    size_t count;
} run_list;

size_t count_passed(run_list runs);

typedef struct text_style {
    bool colour;
    bool brief;       /* the verdict and what went wrong, no more */
    bool all_history; /* every picture and key press, not only the first ones */
} text_style;

/* For people. */
void report_text(FILE *out, const session *run, text_style style);
void report_findings(FILE *out, const session *run, text_style style);
void report_frames(FILE *out, const session *run);
void report_panel(FILE *out, const session *run, text_style style);
void report_history(FILE *out, const session *run, text_style style);

/* measures.c. The text ones print nothing without a supply, or a scan. */
void report_power(FILE *out, const session *run, text_style style);
void report_scan(FILE *out, const session *run, text_style style);
void report_power_json(json_writer *json, const session *run);
void report_scan_json(json_writer *json, const session *run);

void report_mcu(FILE *out, const session *run);
void report_call_time(FILE *out, const session *run);
void report_uart(FILE *out, const session *run, text_style style);
void report_led_grid(FILE *out, const session *run, text_style style);
void report_led_changes(FILE *out, const session *run, text_style style);
/* The line that stands for the rows that a list leaves out. */
void put_rest_of_list(FILE *out, const session *run, uint64_t count);
/* A frame's bytes, up to `most` of them, which gives the keys that they name; and its meaning. */
uint32_t put_frame_bytes(FILE *out, const tm16_part *part, const frame_record *frame,
                         spool_reader *bytes, uint64_t most);
void put_frame_meaning(FILE *out, const session *run, const frame_record *frame, uint32_t keys);

/* For machines. These two write keys into an object that is open: those of the whole report, and
 * those of one result, but for its lists that grow with the run. */
void report_json(json_writer *json, run_list runs);
void report_json_summary(json_writer *json, const session *run);
/* In ns: a chip time on the source's own clock, or null for TM16_NEVER; and a length of time. */
void report_json_time(json_writer *json, const char *key, const session *run, tm16_time time);
void report_json_length(json_writer *json, const char *key, tm16_time length);
void report_junit(FILE *out, run_list runs);

/* For the eye. */
void report_svg(FILE *out, const session *run);
/* The drawing alone. Each LED carries its pins, so that a script can relight it. */
void draw_panel(FILE *out, const session *run, unsigned digits);
double glow_opacity(uint32_t lit_ppm);
void report_html(FILE *out, run_list runs);
/* html_wiring.c: the board's LEDs and keys and the part's pins, for a page that lets them be
 * clicked. */
void put_wiring(json_writer *json, const session *run);

/* On a run that may go on, as "text", "json", "svg" or "html"; empty for any other. The link is
 * judged if there is evidence. Its notes are cleared afterwards. The caller frees the report. */
char *report_so_far(session *run, const link_evidence *evidence, const char *format);

/* A rule's record in words, shared by every report. */
typedef struct finding_words {
    const char *rule, *severity;
    char message[sizeof((link_words *)0)->message], place[256], help[sizeof((link_words *)0)->help];
} finding_words;
finding_words describe_finding(const session *run, tm16_rule rule);
/* Fills `rules` with those raised: dead-link, other errors and warnings, each by time. Returns how
 * many. */
size_t raised_rules(const session *run, tm16_rule rules[TM16_RULE_COUNT]);

/* The likeliest cause of what went wrong, in one line; null if none stands out. */
const char *leading_cause(const session *run);

/* In hexadecimal, with ?? for a byte that is unknown. */
typedef struct ram_text {
    char text[3 * TM16_MAX_RAM + 1];
} ram_text;
ram_text describe_ram(const tm16_chip *chip);

/* Each scanned grid's lit segments in hexadecimal, SEG1 lowest, with ?? for unknown RAM. */
typedef struct segments_text {
    char text[5 * TM16_MAX_GRIDS + 1];
} segments_text;
segments_text describe_segments(const tm16_picture *picture);
/* Whether the picture has LEDs that are lit or unknown, and that the board has no name for. */
bool has_unnamed_leds(const tm16_board *board, const tm16_picture *picture);

/* For drawings of a digit in letters: a to n as in a board file, A, D and G for the right halves,
 * and the point and the colon as themselves. Any other letter gives an LED that is not fitted. */
tm16_led led_by_letter(const tm16_board *board, unsigned digit, char letter);

#define BOLD "1"
#define DIM "2"
#define RED "1;31"
#define GREEN "1;32"
#define PLAIN_GREEN "32"
#define YELLOW "1;33"
#define CYAN "1;36"
void put_coloured(FILE *out, text_style style, const char *colour, const char *text);
/* Each pads to `width` characters, which printf would count as bytes. */
void put_on_the_left(FILE *out, const char *text, int width);
void put_on_the_right(FILE *out, const char *text, int width);

#endif
