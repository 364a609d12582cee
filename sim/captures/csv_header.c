/* The top of a table: titles, comments and headings, down to the first row of levels. */
#include "captures/csv.h"

#include <stdlib.h>
#include <string.h>

#include "base/encoding.h"
#include "base/strings.h"

enum { MOST_PREAMBLE = 1000 };

/* The last two lines above the data, and sigrok's list of channels. All are UTF-8 copies. */
typedef struct preamble {
    char *upper, *lower, *channels;
    char *comment; /* the last one, which may be the headings */
} preamble;

static void keep_line(char **kept, const char *line) {
    free(*kept);
    *kept = to_utf8(line, strlen(line), NULL);
}

static bool holds_value(const char *cell) {
    return csv_level(cell) >= 0 ||
           ((is_digit(*cell) || strchr("+-.,", *cell)) && csv_looks_like_time(cell));
}

static size_t count_cells(const char *line, char delimiter, size_t *values) {
    csv_row row;
    char *copy = to_utf8(line, strlen(line), NULL);
    csv_split(copy, delimiter, &row);
    *values = 0;
    for (size_t i = 0; i < row.count && i < CSV_MOST_COLUMNS && (i == 0 || *values); i++) {
        *values += *row.cells[i] && holds_value(row.cells[i]);
    }
    free(copy);
    return row.count;
}

/* A row of data is all numbers and levels; under headings, it need only start with one and have
 * two more. A heading's first cell is never a value, though DSView's others are 0, 1, 2. */
static bool find_delimiter(const char *line, const char *above, char *delimiter, size_t *cells) {
    for (const char *each = "\t;|, "; *each; each++) {
        size_t values = 0;
        size_t ignored = 0;
        *delimiter = *each;
        *cells = count_cells(line, *each, &values);
        if ((*cells >= 2 && values == *cells) ||
            (values >= 3 && *cells <= CSV_MOST_COLUMNS && above &&
             count_cells(above, *each, &ignored) >= *cells)) {
            return true;
        }
    }
    return false;
}

/* Some oscilloscopes put two columns of settings and an empty one before the data. */
static bool find_margin(csv *table, const char *line, const char *above) {
    enum { MARGIN = 3 };
    const char *data = strstr(line, ",,");
    const char *headings = above ? strstr(above, ",,") : NULL;
    bool found = data && headings &&
                 strchr(line, ',') + strcspn(strchr(line, ',') + 1, ",") + 1 == data &&
                 starts_with(headings + 2, "Second") &&
                 find_delimiter(data + 2, NULL, &table->delimiter, &table->column_count);
    table->margin = found ? MARGIN : 0;
    return found;
}

static bool is_decoded(const char *line) {
    static const char *const signs[] = {"Analyzer Name", "Decoded Protocol", "Packet ID",
                                        "PacketID",      "start_time",       "Id,Time["};
    for (size_t i = 0; i < COUNT_OF(signs); i++) {
        if (strcasestr(line, signs[i])) {
            return true;
        }
    }
    return false;
}

/* "; Samplerate: 24 MHz" and "; Channels (3/8): a, b, c" */
static void read_remark(csv *table, preamble *top, const char *line) {
    line += strspn(line, " \t\";#/");
    const char *colon = strchr(line, ':');
    if (colon && (starts_with(line, "samplerate") || starts_with(line, "sample rate"))) {
        char rate[64] = "";
        append(rate, sizeof rate, "%.*s", (int)strcspn(colon + 1, ",;\""), colon + 1);
        sim_error ignored;
        if (!parse_hertz(trim(rate), 1, TM16_S(1), &table->rate, &ignored) &&
            !parse_count(trim(rate), TM16_S(1), &table->rate, &ignored)) {
            table->rate = 0;
        }
    } else if (colon && starts_with(line, "channels")) {
        keep_line(&top->channels, colon + 1);
    } else {
        keep_line(&top->comment, line);
    }
}

static bool read_preamble(capture *file, preamble *top, sim_error *error) {
    csv *table = file->state;
    while (table->line_number < MOST_PREAMBLE) {
        if (!csv_next_line(file, error)) {
            return false;
        }
        const char *line = table->line;
        if (!line) {
            break;
        }
        if (csv_is_comment(line, 0) || starts_with(line, "META ")) {
            read_remark(table, top, line + (*line == 'M' ? strlen("META ") : 0));
        } else if (is_decoded(line)) {
            return FAIL_AT(
                error, file->path, table->line_number,
                "this export holds decoded bytes, not the pins' levels" HELP
                "export the raw digital channels as CSV instead (Saleae: File > Export Data)");
        } else if (find_delimiter(line, top->lower, &table->delimiter, &table->column_count) ||
                   find_margin(table, line, top->lower)) {
            table->first_data_line = table->line_number;
            return true;
        } else if (line[strspn(line, " \t,;|\"-=:+")]) {
            free(top->upper);
            top->upper = top->lower;
            top->lower = NULL;
            keep_line(&top->lower, line);
        }
    }
    return FAIL_AT(
        error, file->path, 0,
        "found no row of a time and levels, so this is not a capture that tm16sim reads" HELP
        "give a VCD, FST, .sr or .dsl file, or a table like \"time [us],stb,clk,dio\" with at most "
        "%d columns",
        CSV_MOST_COLUMNS);
}

/* With blanks as the delimiter, "time [us]" and "Channel 0" would each be two cells. */
static void join_loose_words(csv_row *row, size_t wanted) {
    for (size_t i = 1; i < row->count && row->count > wanted; i++) {
        int exponent = 0;
        char *word = row->cells[i];
        if (strchr("[(", *word) || is_digit(*word) || time_unit_exponent(word, &exponent)) {
            char *end = strchr(row->cells[i - 1], '\0');
            *end = ' ';
            memmove(end + 1, word, strlen(word) + 1);
            memmove(&row->cells[i], &row->cells[i + 1], (--row->count - i) * sizeof word);
            i--;
        }
    }
}

static void split_heading(const csv *table, char *line, csv_row *row) {
    row->count = 0;
    if (line) {
        csv_split_row(table, line, row);
    }
    row->count = row->count > CSV_MOST_COLUMNS ? CSV_MOST_COLUMNS : row->count;
    if (table->delimiter == ' ') {
        join_loose_words(row, table->column_count);
    }
}

/* Whether a heading names time; also finds its unit, as in "Time [s]", "t_us" or "Second". */
static bool read_time_heading(csv *table, const char *heading) {
    char words[128] = "";
    append(words, sizeof words, "%s", heading);
    bool named = false;
    char *rest = words;
    for (size_t index = 0; rest; index++) {
        const char *word = strsep(&rest, " _[]()/,-");
        bool is_unit = time_unit_exponent(word, &table->unit_exponent);
        table->has_unit |= is_unit;
        named |=
            index == 0 && (is_unit || is_one_of(word, "time t timestamp zeit temps tiempo 时间"));
        if (index == 0 && is_one_of(word, "sample samples index sequence")) {
            table->clock = INDEX_IN_CELLS;
            named = true;
        }
        if (!named) {
            break;
        }
    }
    return named;
}

static bool is_unit_row(const csv_row *row) {
    return row->count >= 2 && is_one_of(row->cells[1], "logic v volt volts value (v) [v]");
}

static void find_time_column(csv *table, const csv_row *lower, const csv_row *names) {
    table->time_column = CSV_MOST_COLUMNS;
    for (size_t i = 0; i < lower->count && i < table->column_count; i++) {
        if ((table->time_column > i || table->clock == INDEX_IN_CELLS) && !table->has_unit) {
            csv_clock before = table->clock;
            table->clock = TIME_IN_CELLS;
            if (read_time_heading(table, lower->cells[i])) {
                table->time_column = i;
            } else {
                table->clock = before;
            }
        }
    }
    if (table->time_column == CSV_MOST_COLUMNS) {
        bool levels_only =
            lower->count && (is_one_of(lower->cells[0], "logic v stb clk dio cs sck data d0 ch0") ||
                             (table->rate && names != lower));
        table->time_column = levels_only ? CSV_MOST_COLUMNS : 0;
        table->clock = levels_only ? INDEX_BY_ROW : TIME_IN_CELLS;
    }
    /* libsigrok 0.5.2 rounds the period before it multiplies, so its rate is trusted instead. */
    if (table->rate && lower->count >= 2 && same_text(lower->cells[1], "logic")) {
        table->clock = INDEX_BY_ROW;
    }
}

/* Rigol: "X,CH1,Start,Increment" over "Sequence,Volt,-3e-07,5e-10". */
static void read_increment(csv *table, const csv_row *upper, const csv_row *lower) {
    for (size_t i = table->column_count; i < upper->count && i < lower->count; i++) {
        const char *value = lower->cells[i];
        if (is_one_of(upper->cells[i], "start increment")) {
            scan_decimal(&value,
                         same_text(upper->cells[i], "start") ? &table->start : &table->increment);
        }
    }
}

static bool add_columns(capture *file, const csv_row *names, size_t skipped, sim_error *error) {
    csv *table = file->state;
    for (size_t i = 0; i < table->column_count; i++) {
        char numbered[32];
        snprintf(numbered, sizeof numbered, "column %zu", i + 1);
        const char *name =
            i >= skipped && i - skipped < names->count ? names->cells[i - skipped] : "";
        if (i != table->time_column && !is_one_of(name, "sample samples index")) {
            table->column_of[file->signal_count] = (uint16_t)i;
            if (!capture_add_signal(
                    file, *name && !is_one_of(name, "logic volt value") ? name : numbered, error)) {
                return false;
            }
        }
    }
    return true;
}

static bool read_headings(capture *file, preamble *top, sim_error *error) {
    csv *table = file->state;
    csv_row upper;
    csv_row lower;
    split_heading(table, top->upper, &upper);
    split_heading(table, top->lower, &lower);
    if (!top->lower) {
        split_heading(table, top->comment, &lower);
        lower.count = lower.count == table->column_count ? lower.count : 0;
    }
    if (lower.count >= 2 && lower.count < table->column_count) {
        return FAIL_AT(
            error, file->path, table->line_number,
            "the row has %zu cells under %zu headings" HELP
            "if commas mark decimals too, save the table with semicolons or with decimal points",
            table->column_count, lower.count);
    }
    lower.count = lower.count >= 2 ? lower.count : 0; /* a title */
    const csv_row *names =
        is_unit_row(&lower) && upper.count >= table->column_count ? &upper : &lower;
    table->in_volts = is_unit_row(&lower) && !same_text(lower.cells[1], "logic");
    table->x_is_gap = lower.count && strcmp(lower.cells[0], "Time [s]") == 0; /* Saleae */
    read_increment(table, &upper, &lower);
    table->first_row_cells = table->column_count;
    table->column_count =
        names == &lower && lower.count > table->column_count ? lower.count : table->column_count;
    size_t skipped = 0;
    if (top->channels && (!lower.count || is_unit_row(&lower))) {
        csv_split(top->channels, strchr(top->channels, ',') ? ',' : table->delimiter, &upper);
        upper.count = upper.count < table->column_count ? upper.count : table->column_count;
        skipped = table->column_count - upper.count;
        names = &upper;
    }
    find_time_column(table, &lower, names);
    if (!lower.count && table->rate && top->channels && !skipped) {
        table->time_column = CSV_MOST_COLUMNS;
        table->clock = INDEX_BY_ROW;
    }
    return add_columns(file, names, skipped, error);
}

bool csv_read_header(capture *file, sim_error *error) {
    preamble top = {0};
    bool ok = read_preamble(file, &top, error) && read_headings(file, &top, error);
    free(top.upper);
    free(top.lower);
    free(top.channels);
    free(top.comment);
    return ok;
}
