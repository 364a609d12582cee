/* The names that a testbench gives: its part and board, what it allows and assumes, its keys and
 * LEDs. */
#include "hdl/port.h"

static text_writer start_complaint(hdl_port *port, const char *what, const char *name) {
    text_writer line = start_line(port);
    tm16_write(&line, "there is no ");
    tm16_write(&line, what);
    tm16_write(&line, " called '");
    tm16_write(&line, name);
    tm16_write(&line, "'");
    return line;
}

static const char *no_complaint(hdl_port *port) { return start_line(port).out; }

const char *tm16_hdl_complain(long long *state, const char *complaint) {
    text_writer line = start_line(port_of(state));
    tm16_write(&line, complaint);
    return line.out;
}

int tm16_hdl_init(long long *state, const char *part, int osc_hz, int seed) {
    int status = tm16_hdl_use_part(state, tm16_find_part(part), osc_hz, seed);
    if (status == TM16_BAD_PART) {
        char advice[LINE_SIZE];
        tm16_suggest_part(part, advice, sizeof advice);
        text_writer line = start_complaint(port_of(state), "part", part ? part : "");
        tm16_write(&line, "; ");
        tm16_write(&line, advice);
    }
    return status;
}

const char *tm16_hdl_use_board(long long *state, const tm16_board *board) {
    hdl_port *port = port_of(state);
    tm16_config config = port->chip.config;
    if (!tm16_board_suits(board, config.part)) {
        text_writer line = start_line(port);
        tm16_write(&line, "the board uses a pin or key that ");
        tm16_write(&line, config.part->name);
        tm16_write(&line, " lacks; set PART to its chip, which `tm16sim boards` names");
        return port->text;
    }
    config.board = board;
    config.supply_uv = board->supply_uv;
    tm16_configure(&port->chip, &config);
    return no_complaint(port);
}

const char *tm16_hdl_name_board(long long *state, const char *name) {
    hdl_port *port = port_of(state);
    if (!*name) {
        return no_complaint(port);
    }
    if (tm16_find_board(name)) {
        return tm16_hdl_use_board(state, tm16_find_board(name));
    }
    text_writer line = start_complaint(port, "board", name);
    tm16_write(&line, "; give a file that ends in .yaml, or one of:");
    for (size_t i = 0; tm16_board_at(i); i++) {
        tm16_write_char(&line, ' ');
        tm16_write(&line, tm16_board_at(i)->name);
    }
    return port->text;
}

static bool is_separator(char character) { return character == ',' || character == ' '; }

/* Takes a word of a list, and the separators after it. */
static void take_word(const char **list, char name[TM16_NAME_SIZE]) {
    text_writer word = tm16_write_start(name, TM16_NAME_SIZE);
    for (; **list && !is_separator(**list); ++*list) {
        tm16_write_char(&word, **list);
    }
    while (is_separator(**list)) {
        ++*list;
    }
}

const char *tm16_hdl_assume(long long *state, const char *names) {
    hdl_port *port = port_of(state);
    while (*names) {
        char name[TM16_NAME_SIZE];
        take_word(&names, name);
        if (*name && !tm16_find_reading(name)) {
            text_writer line = start_complaint(port, "assumption", name);
            tm16_write(&line, "; ASSUME takes mode-repeat-blanks and address-wraps");
            return port->text;
        }
        port->chip.config.readings |= tm16_find_reading(name);
    }
    return no_complaint(port);
}

const char *tm16_hdl_set_rules(long long *state, const char *allow, int strict) {
    hdl_port *port = port_of(state);
    port->strict = strict;
    while (*allow) {
        char name[TM16_NAME_SIZE];
        take_word(&allow, name);
        tm16_rule rule = tm16_find_rule(name);
        if (rule != TM16_RULE_COUNT) {
            port->allowed |= 1ULL << rule;
        } else if (*name) {
            text_writer line = start_complaint(port, "rule", name);
            tm16_write(&line, " to ALLOW; `tm16sim rules` lists them");
            return port->text;
        }
    }
    return no_complaint(port);
}

int tm16_hdl_key(long long *state, const char *name) {
    hdl_port *port = port_of(state);
    const tm16_config *config = &port->chip.config;
    for (int key = 0; key < TM16_MAX_KEYS && *name; key++) {
        char lines[TM16_NAME_SIZE];
        text_writer writer = tm16_write_start(lines, sizeof lines);
        tm16_write_key(&writer, (unsigned)key);
        bool named =
            tm16_same_name(name, lines) || tm16_same_name(name, config->board->key_names[key]);
        if (named && tm16_part_has_key(config->part, TM16_KEY_K(key), TM16_KEY_KS(key))) {
            return key;
        }
    }
    text_writer line = start_complaint(port, "key", name);
    tm16_write(&line, " on this BOARD and PART; give the board's name for it, or one like K1/KS3");
    return -1;
}

int tm16_hdl_lit(long long *state, const char *name) {
    hdl_port *port = port_of(state);
    const tm16_board *board = port->chip.config.board;
    tm16_picture picture = tm16_get_picture(&port->chip);
    for (unsigned i = 0; i < board->led_count; i++) {
        if (tm16_same_name(name, board->led_names[i])) {
            return tm16_led_is_lit(&picture, board->leds[i]);
        }
    }
    text_writer line = start_complaint(port, "LED", name);
    tm16_write(&line, " on this BOARD");
    return -1;
}
