/* The lines above a table's data: titles, comments and settings, down to the first row of levels.
 */
#include "captures/formats/table/dialects.h"

#include <stdlib.h>
#include <string.h>

#include "base/encoding.h"
#include "base/strings.h"

enum { MOST_PREAMBLE = 1000, MOST_EMPTY_ROWS = 1000000 };

#define SETTING_ENDS ":=,;\t"

static void keep_line(char **kept, const char *line) {
    free(*kept);
    *kept = to_utf8(line, strlen(line), NULL);
}

static bool holds_value(const char *cell, bool may_be_hex) {
    const char *digits = cell;
    if (csv_level(cell) >= 0 || (is_digit(*cell) && packed_prefix_radix(&digits))) {
        return true;
    }
    if (may_be_hex && consists_of(cell, HEX_DIGITS)) {
        return true;
    }
    return (is_digit(*cell) || strchr("+-.,", *cell)) && csv_looks_like_time(cell);
}

/* `values` is 0 unless the first cell is one. */
static size_t count_cells(const char *line, char delimiter, bool may_be_hex, size_t *values) {
    csv_row row;
    char *copy = to_utf8(line, strlen(line), NULL);
    csv_split(copy, delimiter, &row);
    *values = 0;
    for (size_t i = 0; i < row.count && i < CSV_MOST_COLUMNS; i++) {
        if (*row.cells[i] && holds_value(row.cells[i], may_be_hex && i > 0)) {
            ++*values;
        } else if (i == 0) {
            break;
        }
    }
    free(copy);
    return row.count;
}

/* A row of data is all numbers and levels; under headings, it need only start with one and have
 * two more. A heading's first cell is never a value, though DSView's others are 0, 1, 2. */
static bool is_data_row(csv *table, const char *line, const char *above) {
    bool may_be_hex = above && contains_text(above, "hex");
    for (const char *each = "\t;|, "; *each; each++) {
        size_t values = 0;
        size_t cells = count_cells(line, *each, may_be_hex, &values);
        table->delimiter = *each;
        table->column_count = cells;
        if (cells >= 2 && values == cells) {
            return true;
        }
        bool mostly_values = values >= 3 && cells <= CSV_MOST_COLUMNS;
        if (mostly_values && above && count_cells(above, *each, false, &values) >= cells) {
            return true;
        }
    }
    return false;
}

static bool starts_the_data(csv *table, const char *line, const char *above) {
    if (is_data_row(table, line, above)) {
        return true;
    }
    for (size_t i = 0; above && csv_dialect_at(i); i++) {
        const csv_dialect *dialect = csv_dialect_at(i);
        const char *data = NULL;
        size_t margin = dialect->find_margin ? dialect->find_margin(line, above, &data) : 0;
        if (margin && is_data_row(table, data, NULL)) {
            table->margin = margin;
            return true;
        }
    }
    return false;
}

/* Without the quotes and the empty cells that a spreadsheet leaves after it. */
static void copy_setting_value(const char *value, char *out, size_t size) {
    value += strspn(value, " \t\"");
    append(out, size, "%s", value);
    size_t length = strlen(out);
    while (length && strchr(" \t\",;", out[length - 1])) {
        out[--length] = '\0';
    }
}

/* "Samplerate: 24 MHz" or "Horizontal Units,s". False if it is no setting that matters here. */
static bool read_setting(csv *table, csv_preamble *top, const char *line) {
    static const char *const unit_keys[] = {"horizontal unit", "time unit", "time_unit", "timeunit",
                                            "x unit",          "xunit",     "x-unit"};
    const char *end = line + strcspn(line, SETTING_ENDS);
    if (!*end) {
        return false;
    }
    char value[64] = "";
    copy_setting_value(end + 1, value, sizeof value);
    if (starts_with(line, "samplerate") || starts_with(line, "sample rate")) {
        return parse_file_rate(value, &table->rate);
    }
    for (size_t i = 0; i < COUNT_OF(unit_keys); i++) {
        if (starts_with(line, unit_keys[i])) {
            value[strcspn(value, ",;\t\"")] = '\0';
            top->has_unit = time_unit_exponent(value, &top->unit_exponent);
            return top->has_unit;
        }
    }
    return false;
}

/* The text of a line that is a comment; else null. */
static const char *comment_in(const char *line) {
    for (size_t i = 0; csv_dialect_at(i); i++) {
        const char *mark = csv_dialect_at(i)->comment_mark;
        if (mark && starts_with(line, mark)) {
            return line + strlen(mark);
        }
    }
    return csv_is_comment(line, 0) ? line : NULL;
}

static void look_for_signature(csv_preamble *top, const char *comment) {
    for (size_t i = 0; csv_dialect_at(i); i++) {
        const char *signature = csv_dialect_at(i)->signature;
        if (signature && starts_with(comment, signature)) {
            top->signed_by = csv_dialect_at(i);
        }
    }
}

/* "; Channels (3/8): a, b, c" lists the names. Another comment may hold the headings. */
static void read_comment(csv *table, csv_preamble *top, const char *line) {
    line += strspn(line, " \t\";#/");
    const char *colon = strchr(line, ':');
    look_for_signature(top, line);
    if (colon && starts_with(line, "channels")) {
        keep_line(&top->channels, colon + 1);
    } else if (!read_setting(table, top, line)) {
        keep_line(&top->comment, line);
    }
}

/* "-1.0E-04,,,", as an oscilloscope writes before its record starts. */
static bool is_a_time_alone(const char *line) {
    for (const char *each = "\t;,"; *each; each++) {
        size_t values = 0;
        if (strchr(line, *each) && count_cells(line, *each, false, &values) == 1 && values == 1) {
            return true;
        }
    }
    return false;
}

static void read_other_line(csv *table, csv_preamble *top, const char *line) {
    bool is_a_rule = consists_of(line, " \t,;|\"-=:+");
    if (is_a_rule) {
        return;
    }
    free(top->upper);
    top->upper = top->lower;
    top->lower = NULL;
    top->lower_line = table->line_number;
    keep_line(&top->lower, line);
    read_setting(table, top, top->lower + strspn(top->lower, " \t\""));
}

bool csv_read_preamble(capture *file, csv_preamble *top, sim_error *error) {
    csv *table = file->state;
    uint64_t empty_rows = 0;
    while (table->line_number - empty_rows < MOST_PREAMBLE && empty_rows < MOST_EMPTY_ROWS) {
        if (!csv_next_line(file, error)) {
            return false;
        }
        const char *line = table->line;
        if (!line) {
            break;
        }
        const char *comment = comment_in(line);
        if (comment) {
            read_comment(table, top, comment);
        } else if (csv_shows_decoded_bytes(line)) {
            return FAIL_AT(
                error, file->path, table->line_number,
                "this export holds decoded bytes, not the pins' levels" HELP
                "export the raw digital channels as CSV instead (Saleae: File > Export Data)");
        } else if (top->lower && is_a_time_alone(line)) {
            empty_rows++;
        } else if (starts_the_data(table, line, top->lower)) {
            table->first_data_line = table->line_number;
            return true;
        } else {
            read_other_line(table, top, line);
        }
    }
    return FAIL_AT(
        error, file->path, 0,
        "found no row of a time and levels, so this is not a capture that tm16sim reads" HELP
        "give a VCD, FST, .sr, .dsl or .sal file, or a table like \"time [us],stb,clk,dio\" with "
        "at most "
        "%d columns",
        CSV_MOST_COLUMNS);
}

void csv_free_preamble(csv_preamble *top) {
    free(top->upper);
    free(top->lower);
    free(top->channels);
    free(top->comment);
}
