/* Parsing and checking the command line. */
#include "cli/options.h"

#include <string.h>

#include "base/strings.h"
#include "captures/learn/learn.h"

#define WHICH_COMMANDS                                                                             \
    HELP "use run, check, fw, learn, parts, boards or rules; `tm16sim --help` explains them"

enum { MOST_JOBS = 1024 };

static bool allow_rules(const char *text, rule_set *allowed, sim_error *error) {
    for (char name[LIST_WORD_SIZE]; next_list_word(&text, name);) {
        tm16_rule rule = TM16_RULE_COUNT;
        if (!parse_rule(name, &rule, error)) {
            return false;
        }
        *allowed |= rule_bit(rule);
    }
    return true;
}

static bool read_oscillator(const char *text, tm16_config *chip, sim_error *error) {
    uint64_t hertz = 0;
    bool ok = parse_hertz(text, TM16_OSC_MIN_HZ, TM16_OSC_MAX_HZ, &hertz, error);
    chip->osc_hz = (uint32_t)hertz;
    return ok;
}

static bool read_value(request *out, option_id id, const char *text, sim_error *error) {
    switch (id) {
    case OPT_PART:
        return parse_parts(text, &out->parts, error);
    case OPT_OSC:
        return read_oscillator(text, &out->run.chip, error);
    case OPT_SEED:
        return parse_count(text, UINT64_MAX, &out->run.chip.seed, error);
    case OPT_PHASE:
        return parse_time(text, &out->run.chip.scan_phase, error);
    case OPT_ALLOW:
        return allow_rules(text, &out->run.allowed, error);
    case OPT_JOBS:
        return parse_count(text, MOST_JOBS, &out->jobs, error);
    case OPT_LINE:
        return parse_count(text, UINT32_MAX, &out->line, error);
    case OPT_INVERT:
        return parse_inverted(text, &out->capture, error);
    case OPT_FILTER:
        return parse_time(text, &out->capture.filter, error);
    case OPT_SAMPLE_RATE:
        return parse_sample_rate(text, &out->capture, error);
    case OPT_TIME_UNIT:
        return check_time_unit(text, error);
    case OPT_THRESHOLD:
        return parse_microvolts(text, &out->capture.threshold_uv, error);
    case OPT_SUPPLY:
        return parse_supply(text, &out->run.chip.supply_uv, error);
    case OPT_ASSUME:
        return parse_readings(text, &out->run.chip.readings, error);
    case OPT_PROBE:
        return parse_probe(text, &out->capture, error);
    case OPT_BOUNCE:
        return parse_bounce(text, &out->bounce, error);
    case OPT_FROM:
        return parse_signed_time(text, &out->span.from, error);
    case OPT_TO:
        return parse_signed_time(text, &out->span.to, error);
    case OPT_SHOWS:
        return parse_seen_text(text, &(seen_text){0}, error);
    case OPT_CLOCK:
        return parse_hertz(text, LEAST_MCU_HZ, MOST_MCU_HZ, &out->program.clock_hz, error);
    case OPT_CALL_TIME:
        return parse_call_time(text, &out->program, error);
    case OPT_LIBRARIES:
        return add_library_folder(&out->program, text, error);
    case OPT_PIN:
        return parse_held_pins(text, &out->program, error);
    case OPT_FOR:
        return parse_time(text, &out->program.length, error);
    default:
        return true;
    }
}

/* An option's word, taken apart: "--name", "--name=value", "-j" or "-j4". */
typedef struct option_word {
    char name[64];
    option_id id;      /* OPTION_COUNT if there is no such option */
    const char *value; /* if one is attached */
} option_word;

static option_id find_by_name(const char *name) {
    option_id id = 0;
    while (id < OPTION_COUNT && strcmp(name, options_table[id].name) != 0) {
        id++;
    }
    return id;
}

static option_id find_by_letter(char letter) {
    option_id id = 0;
    while (id < OPTION_COUNT && letter != options_table[id].letter) {
        id++;
    }
    return id;
}

static option_word split_option(const char *word) {
    option_word out = {"", OPTION_COUNT, NULL};
    const char *name = word + 1;
    bool is_long = skip_character(&name, '-');
    const char *equals = strchr(name, '=');
    append(out.name, sizeof out.name, "%.*s", (int)strcspn(name, "="), name);
    if (is_long) {
        out.id = find_by_name(out.name);
        out.value = equals ? equals + 1 : NULL;
    } else if (!name[1]) {
        out.id = find_by_letter(*name);
    } else if (is_digit(name[1])) {
        out.id = find_by_letter(*name);
        out.value = name + 1;
    }
    return out;
}

static const char *nearest_option(const char *name) {
    const char *nearest = NULL;
    for (const option_info *option = options_table; option < options_table + OPTION_COUNT;
         option++) {
        if (same_text(name, option->name)) {
            return option->name;
        }
        if (!nearest && looks_like(name, option->name)) {
            nearest = option->name;
        }
    }
    return nearest;
}

static bool refuse_option(const char *word, const char *name, sim_error *error) {
    const char *nearest = nearest_option(name);
    if (nearest) {
        return FAIL(error, "there is no option %.60s" HELP "did you mean --%s?", word, nearest);
    }
    return FAIL(error, "there is no option %.60s" HELP "`tm16sim --help` lists them", word);
}

static bool check_value(const option_info *option, const char *value, sim_error *error) {
    if (option->argument && (!value || !*value)) {
        return FAIL(error, "--%s needs a value" HELP "write --%s %s", option->name, option->name,
                    option->argument);
    }
    if (!option->argument && value) {
        return FAIL(error, "--%s takes no value" HELP "write --%s alone", option->name,
                    option->name);
    }
    return true;
}

static void add_argument(request *out, option_id id, const char *text) {
    out->arguments = grow(out->arguments, out->argument_count, sizeof *out->arguments);
    out->arguments[out->argument_count++] = (argument){id, text};
}

/* Moves `*words` on if the next word is the option's value. */
static bool take_option(request *out, char ***words, sim_error *error) {
    option_word word = split_option(**words);
    if (word.id == OPTION_COUNT) {
        return refuse_option(**words, word.name, error);
    }
    option_id id = word.id;
    const option_info *option = &options_table[id];
    const char *value = word.value;
    const char *next = (*words)[1];
    bool next_is_a_value = next && !starts_with(next, "--");
    if (option->argument && !value && next_is_a_value) {
        value = next;
        ++*words;
    }
    if (!check_value(option, value, error)) {
        return false;
    }
    out->given[id] = value ? value : "";
    add_argument(out, id, out->given[id]);
    if (!read_value(out, id, out->given[id], error)) {
        char place[32] = "";
        append(place, sizeof place, "--%s", option->name);
        error_locate(error, place, 0);
        return false;
    }
    return true;
}

static bool take_word(request *out, const char *word, sim_error *error) {
    if (out->action != COMMAND_COUNT) {
        if (out->path_count++ == 0) {
            out->path = word;
        }
        add_argument(out, OPTION_COUNT, word);
        return true;
    }
    for (out->action = 0; out->action < COMMAND_COUNT; out->action++) {
        if (strcmp(word, commands[out->action].name) == 0) {
            return true;
        }
    }
    if (strcmp(word, "help") == 0) {
        out->given[OPT_HELP] = "";
    }
    if (!out->given[OPT_HELP]) {
        return FAIL(error, "there is no command '%.60s'" WHICH_COMMANDS, word);
    }
    return true;
}

static size_t most_paths(command action) {
    if (action == RUN) {
        return SIZE_MAX;
    }
    return *commands[action].arguments ? 1 : 0;
}

static bool check_request(const request *asked, sim_error *error) {
    if (asked->action == COMMAND_COUNT) {
        return FAIL(error, "no command is given" WHICH_COMMANDS);
    }
    const command_info *action = &commands[asked->action];
    for (size_t id = 0; id < OPTION_COUNT; id++) {
        if (asked->given[id] && !takes_option(asked->action, &options_table[id])) {
            return FAIL(error,
                        "--%s does not apply to '%s'" HELP "`tm16sim %s --help` lists what does",
                        options_table[id].name, action->name, action->name);
        }
    }
    bool lacks_a_path = asked->action <= LEARN && !asked->path_count;
    if (lacks_a_path || asked->path_count > most_paths(asked->action)) {
        return FAIL(error, "'%s' is given too %s arguments" HELP "write tm16sim %s %s",
                    action->name, asked->path_count ? "many" : "few", action->name,
                    action->arguments);
    }
    if (asked->span.has_from && asked->span.has_to && asked->span.from >= asked->span.to) {
        return FAIL(error, "--from is not before --to");
    }
    if (asked->given[OPT_CORNERS] && asked->given[OPT_PHASE]) {
        return FAIL(error, "--corners chooses the phases itself" HELP "leave out --phase");
    }
    return true;
}

/* The options that need no parsing. */
static void copy_plain_options(request *out) {
    const char *const *given = out->given;
    out->run.strict = given[OPT_STRICT];
    out->run.may_execute = given[OPT_EXEC] || out->action == FW;
    out->run.list_frames = given[OPT_FRAMES];
    out->run.chip.running = given[OPT_RUNNING];
    out->capture.host_only = given[OPT_HOST_ONLY];
    out->capture.time_unit = given[OPT_TIME_UNIT];
    out->span.has_from = given[OPT_FROM];
    out->span.has_to = given[OPT_TO];
    out->program.file = out->path;
    out->program.mcu = given[OPT_MCU];
    out->capture.names[TM16_STB] = given[OPT_STB];
    out->capture.names[TM16_CLK] = given[OPT_CLK];
    out->capture.names[TM16_DIO] = given[OPT_DIO];
    out->capture.names[TM16_DOUT_INDEX] = given[OPT_DOUT];
    out->program.pins[TM16_STB] = given[OPT_STB];
    out->program.pins[TM16_CLK] = given[OPT_CLK];
    out->program.pins[TM16_DIO] = given[OPT_DIO];
    out->program.pins[TM16_KEYINT] = given[OPT_KEYINT];
    out->program.pins[MCU_DOUT] = given[OPT_DOUT];
}

bool parse_request(int argc, char **argv, request *out, sim_error *error) {
    *out = (request){.action = COMMAND_COUNT};
    bool options_ended = false;
    bool ok = true;
    for (char **word = argv + 1; ok && word < argv + argc && *word; word++) {
        bool is_option = !options_ended && **word == '-' && (*word)[1];
        if (!is_option) {
            ok = take_word(out, *word, error);
        } else if (strcmp(*word, "--") == 0) {
            options_ended = true;
        } else {
            ok = take_option(out, &word, error);
        }
    }
    if (!ok) {
        return false;
    }
    copy_plain_options(out);
    if (out->given[OPT_HELP] || out->given[OPT_VERSION]) {
        return true;
    }
    return check_request(out, error);
}
