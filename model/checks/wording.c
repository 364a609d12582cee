/* Each rule in words, from <tm16/rule_list.h>. */
#include "checks/checkers.h"
#include "common/text.h"

typedef struct rule_row {
    tm16_rule_info info;
    const char *message;
    const char *help;
} rule_row;

static const rule_row rows[TM16_RULE_COUNT] = {
#define TM16_RULE(identifier, name, severity, cause, source, cure, message, help)                  \
    {{name, severity, cause, source, cure}, message, help},
#include <tm16/rule_list.h>
#undef TM16_RULE
};

const tm16_rule_info *tm16_rule_at(size_t rule) {
    return rule < TM16_RULE_COUNT ? &rows[rule].info : NULL;
}

tm16_rule tm16_find_rule(const char *name) {
    size_t rule = 0;
    while (rule < TM16_RULE_COUNT && !tm16_same_name(name, rows[rule].info.name)) {
        rule++;
    }
    return (tm16_rule)rule;
}

static void write_led(text_writer *writer, unsigned detail) {
    tm16_write(writer, "GRID");
    tm16_write_decimal(writer, grid_in_detail(detail));
    tm16_write(writer, "/SEG");
    tm16_write_decimal(writer, seg_in_detail(detail));
}

static const char *unknown_level_text(unsigned pin) {
    switch (pin) {
    case TM16_STB:
        return "STB was x inside a frame, or while CLK ran";
    case TM16_CLK:
        return "CLK was x inside a frame";
    default:
        return "a written bit on DIO was x inside a frame";
    }
}

static void write_field(text_writer *writer, char field, const tm16_part *part,
                        const tm16_finding *finding) {
    unsigned detail = finding->detail;
    switch (field) {
    case 't':
        tm16_write_time(writer, whole_nanoseconds(finding->measured));
        break;
    case 'l':
        tm16_write_time(writer, finding->limit);
        break;
    case 'p':
        tm16_write(writer, part->name);
        break;
    case 'x':
        tm16_write_hex(writer, detail);
        break;
    case 'd':
        tm16_write_decimal(writer, detail);
        break;
    case 'k':
        tm16_write_key(writer, detail);
        break;
    case 'e':
        write_led(writer, detail);
        break;
    default:
        tm16_write(writer, unknown_level_text(detail));
        break;
    }
}

static char *expand(const char *pattern, const tm16_part *part, const tm16_finding *finding,
                    char *out, size_t size) {
    text_writer writer = tm16_write_start(out, size);
    for (; *pattern; pattern++) {
        if (*pattern == '%') {
            pattern++;
            write_field(&writer, *pattern, part, finding);
        } else {
            tm16_write_char(&writer, *pattern);
        }
    }
    return out;
}

char *tm16_describe(const tm16_part *part, const tm16_finding *finding, char *out, size_t size) {
    text_writer writer = tm16_write_start(out, size);
    if (tm16_write_electrical_message(&writer, part, finding)) {
        return out;
    }
    return expand(rows[finding->rule].message, part, finding, out, size);
}

char *tm16_advise(const tm16_part *part, const tm16_finding *finding, char *out, size_t size) {
    text_writer writer = tm16_write_start(out, size);
    if (tm16_write_electrical_help(&writer, part, finding)) {
        return out;
    }
    const rule_row *row = &rows[finding->rule];
    const char *pattern = row->help ? row->help : row->info.cure;
    return expand(pattern, part, finding, out, size);
}
