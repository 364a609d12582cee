/* `boards` and `rules`, and the shape that all listings have in JSON. */
#include "cli/listings.h"

json_writer listing_open(FILE *out, const char *key) {
    json_writer json = {.out = out};
    json_open_object(&json, NULL);
    json_open_array(&json, key);
    return json;
}

void listing_open_item(json_writer *json) {
    json_new_line(json, 2);
    json_open_object(json, NULL);
}

void listing_close(json_writer *json) {
    json_close_array(json);
    json_close_object(json);
    json_finish(json);
}

static void put_boards_as_json(FILE *out) {
    json_writer json = listing_open(out, "boards");
    for (size_t i = 0; tm16_board_at(i); i++) {
        const tm16_shipped_board *each = tm16_board_at(i);
        listing_open_item(&json);
        json_text(&json, "name", each->name);
        json_text(&json, "part", each->part);
        json_text(&json, "summary", each->summary);
        json_close_object(&json);
    }
    listing_close(&json);
}

static void put_boards_as_markdown(FILE *out) {
    fputs("| Board | Part | Is |\n|---|---|---|\n", out);
    for (size_t i = 0; tm16_board_at(i); i++) {
        const tm16_shipped_board *each = tm16_board_at(i);
        fprintf(out, "| `%s` | `%s` | %s |\n", each->name, each->part, each->summary);
    }
}

static void put_boards_as_text(FILE *out) {
    for (size_t i = 0; tm16_board_at(i); i++) {
        const tm16_shipped_board *each = tm16_board_at(i);
        fprintf(out, "%-16s %-8s %s\n", each->name, each->part, each->summary);
    }
}

void list_boards(FILE *out, const request *asked) {
    if (asked->given[OPT_MARKDOWN]) {
        put_boards_as_markdown(out);
    } else if (asked->given[OPT_JSON]) {
        put_boards_as_json(out);
    } else {
        put_boards_as_text(out);
    }
}

typedef struct rule_range {
    size_t first, end;
} rule_range;

static const char *severity_of(const tm16_rule_info *rule) {
    return rule->severity == TM16_ERROR ? "error" : "warning";
}

static void put_rules_as_markdown(FILE *out, rule_range rules) {
    fputs("| Rule | Severity | Cause | Source | Cure |\n|---|---|---|---|---|\n", out);
    for (size_t i = rules.first; i < rules.end; i++) {
        const tm16_rule_info *rule = tm16_rule_at(i);
        fprintf(out, "| `%s` | %s | %s | %s | %s |\n", rule->name, severity_of(rule), rule->cause,
                rule->source, rule->cure);
    }
}

static void put_rules_as_json(FILE *out, rule_range rules) {
    json_writer json = listing_open(out, "rules");
    for (size_t i = rules.first; i < rules.end; i++) {
        const tm16_rule_info *rule = tm16_rule_at(i);
        listing_open_item(&json);
        json_text(&json, "rule", rule->name);
        json_text(&json, "severity", severity_of(rule));
        json_text(&json, "cause", rule->cause);
        json_text(&json, "source", rule->source);
        json_text(&json, "cure", rule->cure);
        json_close_object(&json);
    }
    listing_close(&json);
}

static void put_all_rules(FILE *out) {
    for (size_t i = 0; tm16_rule_at(i); i++) {
        const tm16_rule_info *rule = tm16_rule_at(i);
        fprintf(out, "%-21s %-8s %s\n", rule->name, severity_of(rule), rule->cause);
    }
}

static void explain_rule(FILE *out, const tm16_rule_info *rule) {
    fprintf(out, "%s[%s]\n", severity_of(rule), rule->name);
    fprintf(out, "  cause:  %s.\n", rule->cause);
    fprintf(out, "  source: %s\n", rule->source);
    fprintf(out, "  cure:   %s\n", rule->cure);
}

bool list_rules(FILE *out, const request *asked, sim_error *error) {
    rule_range rules = {0, TM16_RULE_COUNT};
    if (asked->path) {
        tm16_rule named = TM16_RULE_COUNT;
        if (!parse_rule(asked->path, &named, error)) {
            return false;
        }
        rules = (rule_range){named, named + 1U};
    }
    if (asked->given[OPT_MARKDOWN]) {
        put_rules_as_markdown(out, rules);
    } else if (asked->given[OPT_JSON]) {
        put_rules_as_json(out, rules);
    } else if (asked->path) {
        explain_rule(out, tm16_rule_at(rules.first));
    } else {
        put_all_rules(out);
    }
    return true;
}
