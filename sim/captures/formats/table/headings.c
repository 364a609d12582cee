/* The general reading of a table's headings: which column is the time, in what unit, and what the
 * others are called. */
#include "captures/formats/table/dialects.h"

#include <stdlib.h>
#include <string.h>

#include "base/strings.h"

#define HEADING_BREAKS " _[]()/,-"
#define TIME_WORDS "time t timestamp zeit temps tiempo tempo tijd czas время 时间 時間"
#define INDEX_WORDS "sample samples index sequence"
#define VOLT_UNITS "v mv kv volt volts value"
#define LEVEL_UNITS "logic " VOLT_UNITS
#define PIN_WORDS "stb clk dio cs sck data d0 ch0"

enum { NO_COLUMN = CSV_MOST_COLUMNS };

static const char *cell_of(const csv_row *row, size_t index) {
    return index < row->count ? row->cells[index] : "";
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
            row->count--;
            memmove(&row->cells[i], &row->cells[i + 1], (row->count - i) * sizeof word);
            i--;
        }
    }
}

static void split_heading(const csv *table, char *line, csv_row *row) {
    row->count = 0;
    if (line) {
        csv_split_row(table, line, row);
    }
    if (row->count > CSV_MOST_COLUMNS) {
        row->count = CSV_MOST_COLUMNS;
    }
    if (table->delimiter == ' ') {
        join_loose_words(row, table->column_count);
    }
}

enum { WORD_SIZE = 32 };

/* A heading's first word, and its last: "Time" and "us" of "Time [us]". */
typedef struct heading_words {
    char first[WORD_SIZE], last[WORD_SIZE];
    bool bracketed; /* the last is */
} heading_words;

static bool next_heading_word(const char **heading, char word[WORD_SIZE]) {
    return next_word(heading, HEADING_BREAKS, word, WORD_SIZE);
}

static heading_words read_heading_words(const char *heading) {
    heading_words words = {"", "", false};
    while (next_heading_word(&heading, words.last)) {
        if (!*words.first) {
            memcpy(words.first, words.last, WORD_SIZE);
        }
        words.bracketed = *heading == ')' || *heading == ']';
    }
    return words;
}

static bool is_only_a_word_of(const char *heading, const char *list) {
    heading_words words = read_heading_words(heading);
    return same_text(words.first, words.last) && is_one_of(words.first, list);
}

/* Any word may be the unit, as in "t_us", "Second" or "Time (ms) from trigger". */
static bool find_time_unit(const char *heading, int *exponent) {
    bool found = false;
    char word[WORD_SIZE];
    while (next_heading_word(&heading, word)) {
        if (time_unit_exponent(word, exponent)) {
            found = true;
        }
    }
    return found;
}

static bool names_time(const char *heading) {
    int exponent = 0;
    heading_words words = read_heading_words(heading);
    if (is_one_of(words.first, TIME_WORDS)) {
        return true;
    }
    bool unit_alone = same_text(words.first, words.last);
    return (unit_alone || words.bracketed) && time_unit_exponent(words.last, &exponent);
}

static bool names_index(const char *heading) {
    return is_one_of(read_heading_words(heading).first, INDEX_WORDS);
}

static bool is_unit_row(const csv_row *row) {
    if (row->count < 2) {
        return false;
    }
    const char *cell = row->cells[1];
    bool says_no_unit = same_text(cell, "-") || same_text(cell, "[-]") || same_text(cell, "(-)");
    return says_no_unit || is_only_a_word_of(cell, LEVEL_UNITS) || packed_radix_named(cell);
}

static size_t find_column(const csv *table, const csv_headings *top, bool (*is_it)(const char *)) {
    for (size_t i = 0; i < table->column_count; i++) {
        if (is_it(cell_of(&top->units, i)) || is_it(cell_of(&top->names, i))) {
            return i;
        }
    }
    return NO_COLUMN;
}

static bool first_column_is_levels(const csv *table, const csv_headings *top) {
    bool all_are_listed = top->channels.count == table->column_count;
    bool has_a_level_unit = is_only_a_word_of(cell_of(&top->units, 0), LEVEL_UNITS);
    bool is_named_as_a_pin = is_one_of(cell_of(&top->names, 0), PIN_WORDS);
    heading_words name = read_heading_words(cell_of(&top->names, 0));
    bool is_in_volts = name.bracketed && is_one_of(name.last, VOLT_UNITS);
    return all_are_listed || has_a_level_unit || is_named_as_a_pin || is_in_volts;
}

/* A column of times is better than one of sample numbers, and that than none. */
static void find_clock(csv *table, const csv_headings *top) {
    table->clock = TIME_IN_CELLS;
    table->time_column = find_column(table, top, names_time);
    if (table->time_column != NO_COLUMN) {
        return;
    }
    table->time_column = find_column(table, top, names_index);
    if (table->time_column != NO_COLUMN) {
        table->clock = INDEX_IN_CELLS;
    } else if (first_column_is_levels(table, top)) {
        table->clock = INDEX_BY_ROW;
    } else {
        table->time_column = 0;
    }
}

/* What stands nearest to the times counts first. A unit is never guessed. */
static void find_unit(const capture *file, const csv_preamble *above, const csv_headings *top) {
    csv *table = file->state;
    int *exponent = &table->unit_exponent;
    const char *given = file->options->time_unit;
    table->has_unit = find_time_unit(cell_of(&top->units, table->time_column), exponent) ||
                      find_time_unit(cell_of(&top->names, table->time_column), exponent);
    if (!table->has_unit && above->has_unit) {
        table->has_unit = true;
        *exponent = above->unit_exponent;
    }
    if (!table->has_unit && given) {
        table->has_unit = time_unit_exponent(given, exponent);
    }
}

static void find_level_unit(const csv_headings *top, size_t index, csv_column *column) {
    heading_words unit = read_heading_words(cell_of(&top->units, index));
    if (!*unit.last) {
        unit = read_heading_words(cell_of(&top->names, index));
        if (!unit.bracketed) {
            return;
        }
    }
    column->in_volts = is_one_of(unit.last, VOLT_UNITS);
    if (same_text(unit.last, "mv")) {
        column->exponent -= 3;
    } else if (same_text(unit.last, "kv")) {
        column->exponent += 3;
    }
}

/* The list of channels leaves out the columns before them. */
static const char *column_name(const csv *table, const csv_headings *top, size_t index) {
    if (top->names.count || !top->channels.count) {
        return cell_of(&top->names, index);
    }
    size_t unlisted = table->column_count - top->channels.count;
    return index < unlisted ? "" : cell_of(&top->channels, index - unlisted);
}

static bool is_taken(const capture *file, const char *name) {
    for (size_t i = 0; i < file->signal_count; i++) {
        if (same_text(file->signals[i].name, name)) {
            return true;
        }
    }
    return false;
}

/* A radix under a lone wire says nothing. */
static void find_packing(const csv *table, const csv_headings *top, size_t index, char *name) {
    csv_column *column = &table->columns[index];
    packed_read_heading(column, name);
    if (!column->named_width) {
        return;
    }
    unsigned stated = packed_radix_named(cell_of(&top->units, index));
    if (stated) {
        column->radix = stated;
    } else if (table->dialect->usual_radix) {
        column->radix = table->dialect->usual_radix;
    }
}

/* A column with no name of its own goes by its number, so that an option can name it. */
static bool add_column(capture *file, const csv_headings *top, size_t index, sim_error *error) {
    csv *table = file->state;
    csv_column *column = &table->columns[index];
    const char *heading = column_name(table, top, index);
    char *name = arena_string(&file->pool, heading, strlen(heading));
    column->exponent = MICROVOLT_EXPONENT;
    column->is_bookkeeping = table->dialect->is_bookkeeping && table->dialect->is_bookkeeping(name);
    swing_start(&column->volts);
    find_level_unit(top, index, column);
    find_packing(table, top, index, name);
    table->column_of[file->signal_count] = (uint16_t)index;
    char numbered[32];
    snprintf(numbered, sizeof numbered, "column %zu", index + 1);
    bool has_a_name = *name && !is_taken(file, name);
    return capture_add_signal(file, has_a_name ? name : numbered, error) != NULL;
}

static bool add_columns(capture *file, const csv_headings *top, sim_error *error) {
    csv *table = file->state;
    table->columns = arena_allocate(&file->pool, table->column_count * sizeof *table->columns);
    for (size_t i = 0; i < table->column_count; i++) {
        const char *name = column_name(table, top, i);
        if (i == table->time_column || is_one_of(name, "sample samples index")) {
            continue;
        }
        if (!add_column(file, top, i, error)) {
            return false;
        }
    }
    return true;
}

static void split_channel_list(const csv *table, char *list, csv_row *channels) {
    if (!list) {
        return;
    }
    csv_split(list, strchr(list, ',') ? ',' : table->delimiter, channels);
    if (channels->count > table->column_count) {
        channels->count = table->column_count;
    }
}

/* Whether what stands for the headings is a row of data whose time is damaged.
 * Channels may be called 0, 1 and 2, but no two alike, and none 3.3. */
static bool is_damaged_data(const csv_row *row) {
    bool is_numbering = true;
    for (size_t i = 1; i < row->count; i++) {
        const char *cell = row->cells[i];
        const char *rest = cell;
        decimal value;
        if (!scan_decimal(&rest, &value) || *rest) {
            return false;
        }
        if (!consists_of(cell, DIGITS)) {
            is_numbering = false;
        }
        for (size_t before = 1; before < i; before++) {
            if (strcmp(row->cells[before], cell) == 0) {
                is_numbering = false;
            }
        }
    }
    return !is_numbering;
}

/* The line just above the data has the names, or else their units, with the names above it. */
static bool split_headings(capture *file, csv_preamble *above, csv_headings *top,
                           sim_error *error) {
    csv *table = file->state;
    split_heading(table, above->lower, &top->names);
    if (!above->lower) {
        split_heading(table, above->comment, &top->names);
        if (top->names.count != table->column_count) {
            top->names.count = 0;
        }
    }
    if (top->names.count == table->column_count && is_damaged_data(&top->names)) {
        return FAIL_AT(error, file->path, above->lower_line,
                       "'%.40s' is not a time" HELP "mend this row, or remove it",
                       top->names.cells[0]);
    }
    if (top->names.count == 1) { /* a title */
        top->names.count = 0;
    }
    if (top->names.count && top->names.count < table->column_count) {
        return FAIL_AT(
            error, file->path, table->line_number,
            "the row has %zu cells under %zu headings" HELP
            "if commas mark decimals too, save the table with semicolons or with decimal points",
            table->column_count, top->names.count);
    }
    table->first_row_cells = table->column_count;
    if (is_unit_row(&top->names)) {
        top->units = top->names;
        split_heading(table, above->upper, &top->names);
        if (top->names.count < table->column_count) {
            top->names.count = 0;
        }
    } else if (top->names.count > table->column_count) { /* the first row leaves some empty */
        table->column_count = top->names.count;
    }
    split_channel_list(table, above->channels, &top->channels);
    return true;
}

static bool read_headings(capture *file, csv_preamble *above, csv_headings *top, sim_error *error) {
    csv *table = file->state;
    if (!split_headings(file, above, top, error)) {
        return false;
    }
    find_clock(table, top);
    find_unit(file, above, top);
    table->dialect = csv_find_dialect(above, top);
    if (table->dialect->adjust) {
        table->dialect->adjust(table, top);
    }
    return add_columns(file, top, error);
}

bool csv_read_header(capture *file, sim_error *error) {
    csv_preamble above = {0};
    csv_headings *top = allocate(sizeof *top);
    bool ok = csv_read_preamble(file, &above, error) && read_headings(file, &above, top, error);
    csv_free_preamble(&above);
    free(top);
    return ok;
}
