/* `parts`: each chip's figures and their sources. */
#include "cli/listings.h"

#include "base/escape.h"
#include "base/strings.h"
#include "cli/part_figures.h"
#include "reports/reports.h"

typedef figure_list (*describer)(const tm16_part *part);

static void put_markdown_heading(FILE *out, figure_list list) {
    fputs("| Part |", out);
    for (size_t i = 0; i < list.count; i++) {
        fprintf(out, " %s |", list.items[i].label);
    }
    fputs("\n|---|", out);
    for (size_t i = 0; i < list.count; i++) {
        fputs("---|", out);
    }
    fputc('\n', out);
}

static void put_markdown_row(FILE *out, const tm16_part *part, figure_list list) {
    fprintf(out, "| `%s` |", part->name);
    for (const figure *each = list.items; each < list.items + list.count; each++) {
        if (same_text(each->source, DATASHEET)) {
            fprintf(out, " %s |", each->value);
        } else {
            fprintf(out, " %s (%s) |", each->value, each->source);
        }
    }
    fputc('\n', out);
}

static void put_markdown_table(FILE *out, const part_list *parts, describer describe) {
    put_markdown_heading(out, describe(parts->items[0]));
    for (size_t i = 0; i < parts->count; i++) {
        put_markdown_row(out, parts->items[i], describe(parts->items[i]));
    }
}

static void put_json_figures(json_writer *json, const char *key, figure_list list) {
    json_open_array(json, key);
    for (const figure *each = list.items; each < list.items + list.count; each++) {
        json_new_line(json, 4);
        json_open_object(json, NULL);
        json_text(json, "name", each->label);
        json_text(json, "value", each->value);
        json_text(json, "source", each->source);
        json_close_object(json);
    }
    json_close_array(json);
}

typedef struct pin_out {
    char names[32][16];
    size_t count;
} pin_out;

static pin_out pins_of(const tm16_part *part) {
    pin_out pins = {0};
    const char *rest = part->pins ? part->pins : "";
    while (pins.count < COUNT_OF(pins.names) &&
           next_word(&rest, " ", pins.names[pins.count], sizeof *pins.names)) {
        pins.count++;
    }
    return pins;
}

static void put_json_part(json_writer *json, const tm16_part *part) {
    pin_out pins = pins_of(part);
    listing_open_item(json);
    json_text(json, "name", part->name);
    json_text(json, "summary", part->summary);
    json_count(json, "osc_hz", part->osc_hz);
    put_json_figures(json, "figures", describe_part(part));
    put_json_figures(json, "electrical", describe_electrical(part));
    json_new_line(json, 2);
    json_text(json, "packages", part->packages ? part->packages : "");
    json_open_array(json, "pins");
    for (size_t i = 0; i < pins.count; i++) {
        json_text(json, NULL, pins.names[i]);
    }
    json_close_array(json);
    json_close_object(json);
}

static void put_as_json(FILE *out, const part_list *parts) {
    json_writer json = listing_open(out, "parts");
    for (size_t i = 0; i < parts->count; i++) {
        put_json_part(&json, parts->items[i]);
    }
    listing_close(&json);
}

static void put_figures(FILE *out, figure_list list) {
    for (const figure *each = list.items; each < list.items + list.count; each++) {
        fputs("  ", out);
        put_on_the_left(out, each->label, 22);
        put_on_the_left(out, each->value, 32);
        fprintf(out, " %s\n", each->source);
    }
}

/* From above: down the left side, and up the right. */
static void draw_pins(FILE *out, const tm16_part *part) {
    pin_out pins = pins_of(part);
    if (!pins.count) {
        fputs("\nIts pin-out is not known here; see its datasheet.\n", out);
        return;
    }
    fprintf(out, "\npins, from above (%s)\n%16s+----\\__/----+\n", part->packages, "");
    for (size_t left = 1; left <= pins.count / 2; left++) {
        size_t right = pins.count + 1 - left;
        fprintf(out, "%14s -| %-2zu      %2zu |- %s\n", pins.names[left - 1], left, right,
                pins.names[right - 1]);
    }
    fprintf(out, "%16s+------------+\n", "");
}

static void put_as_text(FILE *out, const tm16_part *part, bool in_full) {
    put_terminal(out, part->name);
    fprintf(out, ": %s\n", part->summary);
    put_figures(out, describe_part(part));
    if (in_full) {
        fputs("\nelectrical; the SEG currents at a voltage are typical\n", out);
        put_figures(out, describe_electrical(part));
        draw_pins(out, part);
    }
}

bool list_parts(FILE *out, const request *asked, sim_error *error) {
    part_list parts = asked->parts;
    const char *wanted = asked->path || parts.count ? asked->path : "every";
    if (wanted && !parse_parts(wanted, &parts, error)) {
        return false;
    }
    if (asked->given[OPT_MARKDOWN]) {
        put_markdown_table(out, &parts, describe_part);
        fputc('\n', out);
        put_markdown_table(out, &parts, describe_electrical);
        return true;
    }
    if (asked->given[OPT_JSON]) {
        put_as_json(out, &parts);
        return true;
    }
    for (size_t i = 0; i < parts.count; i++) {
        if (i) {
            fputc('\n', out);
        }
        put_as_text(out, parts.items[i], asked->path || parts.count == 1);
    }
    return true;
}
