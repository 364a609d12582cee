/* A VCD file's declarations, up to $enddefinitions. */
#include "captures/formats/vcd/vcd.h"

#include <stdlib.h>
#include <string.h>

#include "base/strings.h"

enum { MOST_DEPTH = 256, MOST_PATH = 16384, MOST_DECLARATIONS = 20000000 };
enum { MOST_IDLE_WORDS = 1000000 }; /* in one section, or before the first */
/* Past this many signals, only those that might be the pins are kept, which bounds memory. */
enum { ALL_KEPT = MOST_SIGNALS / 2 };

/* The words between a keyword and its $end, with single spaces. */
typedef struct section {
    char text[4096];
    bool overflowed;
} section;

typedef struct header {
    char path[MOST_PATH];
    size_t path_length[MOST_DEPTH + 1];
    const char *scope; /* a lasting copy of `path`, once a signal has needed one */
    size_t depth, declarations;
    bool has_writer_text; /* $date, $version or $comment */
} header;

static uint32_t *find_slot(const vcd *state, const char *code, size_t length) {
    uint32_t hash = 2166136261U; /* FNV-1a */
    for (size_t i = 0; i < length; i++) {
        hash = (hash ^ (unsigned char)code[i]) * 16777619U;
    }
    for (;; hash++) {
        uint32_t *slot = &state->slots[hash & (state->slot_count - 1)];
        if (!*slot) {
            return slot;
        }
        const char *held = state->nets[*slot - 1].code;
        if (strncmp(held, code, length) == 0 && !held[length]) {
            return slot;
        }
    }
}

vcd_net *vcd_find_net(const vcd *state, const char *code, size_t length) {
    uint32_t index = state->slots ? *find_slot(state, code, length) : 0;
    return index ? &state->nets[index - 1] : NULL;
}

static uint32_t add_net(capture *file, const char *code) {
    vcd *state = file->state;
    if (2 * state->net_count >= state->slot_count) {
        state->slot_count = state->slot_count ? 4 * state->slot_count : 256;
        free(state->slots);
        state->slots = allocate(state->slot_count * sizeof *state->slots);
        for (uint32_t i = 0; i < state->net_count; i++) {
            *find_slot(state, state->nets[i].code, strlen(state->nets[i].code)) = i + 1;
        }
    }
    uint32_t *slot = find_slot(state, code, strlen(code));
    if (!*slot) {
        file->name_bytes += strlen(code);
        state->nets = grow(state->nets, state->net_count, sizeof *state->nets);
        state->nets[state->net_count].code = arena_string(&file->pool, code, strlen(code));
        *slot = (uint32_t)++state->net_count;
    }
    return *slot - 1;
}

static bool cut_off(capture *file, sim_error *error) {
    return vcd_fail(file, error,
                    "the file is truncated: it ends before $enddefinitions" HELP "export it again");
}

static bool goes_on_for_ever(capture *file, sim_error *error) {
    return vcd_fail(file, error,
                    "a million words go by with no declaration among them" HELP
                    "check that this is a VCD file, and that each keyword has its $end");
}

static bool read_section(capture *file, section *out, sim_error *error) {
    const vcd *state = file->state;
    size_t length = 0;
    out->text[0] = '\0';
    out->overflowed = false;
    for (size_t words = 0; vcd_next_token(file, error); words++) {
        if (words == MOST_IDLE_WORDS) {
            return goes_on_for_ever(file, error);
        }
        if (!state->token) {
            return cut_off(file, error);
        }
        if (same_text(state->token, "$end")) {
            return true;
        }
        size_t size = strlen(state->token);
        if (length + size + 2 > sizeof out->text) {
            out->overflowed = true;
        }
        if (!out->overflowed) {
            if (length) {
                out->text[length++] = ' ';
            }
            memcpy(out->text + length, state->token, size + 1);
            length += size;
        }
    }
    return false;
}

enum { FS_A_PS = 1000, FS_EXPONENT = 3 };

/* It must be a whole number of ps, or a whole fraction of one. */
static bool parse_timescale(const char *text, uint64_t *fs) {
    decimal size;
    if (!scan_decimal(&text, &size) || size.negative) {
        return false;
    }
    int exponent = 0;
    skip_character(&text, ' ');
    if (!time_unit_exponent(text, &exponent) || !scale_decimal(size, exponent + FS_EXPONENT, fs)) {
        return false;
    }
    return *fs && (*fs % FS_A_PS == 0 || FS_A_PS % *fs == 0);
}

static bool set_timescale(capture *file, const char *text, sim_error *error) {
    vcd *state = file->state;
    uint64_t fs = 0;
    if (!parse_timescale(text, &fs)) {
        return vcd_fail(file, error,
                        "'%.40s' is not a timescale" HELP "write it like $timescale 1 ns $end",
                        text);
    }
    state->multiply = GREATER(fs / FS_A_PS, 1);
    state->divide = GREATER(FS_A_PS / fs, 1);
    return true;
}

/* Takes "[7:0]" off the name. A lone "[3]" is part of a one-bit signal's name. */
static void take_range(char *name, int32_t *lowest, int32_t *step) {
    char *bracket = strrchr(name, '[');
    if (!bracket || bracket == name) {
        return;
    }
    char *colon = NULL;
    long long left = strtoll(bracket + 1, &colon, 10);
    char *before = bracket[-1] == ' ' ? bracket - 1 : bracket;
    if (*colon == ':') {
        long long right = strtoll(colon + 1, NULL, 10);
        *lowest = (int32_t)right;
        *step = left < right ? -1 : 1;
        *before = '\0';
    } else {
        memmove(before, bracket, strlen(bracket) + 1);
    }
}

/* A count of bits; or a range like [7:0], for a port of an extended VCD. */
static bool read_width(const char *size, uint64_t *width, int32_t *lowest, int32_t *step) {
    sim_error ignored;
    if (*size != '[') {
        return parse_count(size, UINT32_MAX, width, &ignored);
    }
    char *colon = NULL;
    int32_t left = (int32_t)strtoll(size + 1, &colon, 10);
    if (*colon != ':') {
        return false;
    }
    *lowest = (int32_t)strtoll(colon + 1, NULL, 10);
    *step = left < *lowest ? -1 : 1;
    *width = (uint64_t)llabs((long long)left - *lowest) + 1;
    return *width <= UINT32_MAX;
}

static bool add_variable(capture *file, header *head, char *text, sim_error *error) {
    const char *type = split_off(&text, ' ');
    const char *size = split_off(&text, ' ');
    const char *code = split_off(&text, ' ');
    uint64_t width = 0;
    int32_t lowest = 0;
    int32_t step = 1;
    if (!text || !read_width(size, &width, &lowest, &step)) {
        return vcd_fail(file, error,
                        "this $var is not a type, a width, a code and a name" HELP
                        "the file is damaged; export it again");
    }
    take_range(text, &lowest, &step);
    if (*text == '\\') { /* an escaped identifier */
        text++;
    }
    vcd *state = file->state;
    bool is_crowded = file->signal_count >= ALL_KEPT || file->name_bytes > MOST_NAME_BYTES / 2;
    if (is_crowded && !may_name_a_pin(file, text, width == 1)) {
        state->has_unlisted = true;
        return true;
    }
    if (!head->scope) {
        head->scope = arena_string(&file->pool, head->path, head->path_length[head->depth]);
        file->name_bytes += head->path_length[head->depth];
    }
    signal_info *signal = capture_add_signal(file, text, error);
    if (!signal) {
        return false;
    }
    bool has_levels =
        !is_one_of(type, "real realtime shortreal string event parameter real_parameter");
    signal->scope = head->scope;
    signal->width = has_levels ? (uint32_t)width : 0;
    signal->lowest = lowest;
    signal->step = step;
    signal->net = add_net(file, code);
    if (is_one_of(type, "real shortreal")) {
        state->nets[signal->net].is_real = true;
    }
    return true;
}

static bool enter_scope(capture *file, header *head, const char *text, sim_error *error) {
    const char *name = strchr(text, ' ');
    name = name ? name + 1 : "";
    size_t length = head->path_length[head->depth];
    if (head->depth == MOST_DEPTH || length + strlen(name) + 2 > MOST_PATH) {
        return vcd_fail(file, error,
                        "scopes go past the limits of %d levels or 16 KB in a path" HELP
                        "dump only the scope that holds the chip's pins",
                        MOST_DEPTH);
    }
    if (*name) {
        length += (size_t)sprintf(head->path + length, "%s.", name);
    }
    head->path_length[++head->depth] = length;
    head->scope = NULL;
    return true;
}

/* sigrok's comment: "Acquisition with 3/8 channels at 24 MHz". */
static void read_comment(capture *file, const char *text) {
    const char *rate = strstr(text, " channels at ");
    uint64_t hertz = 0;
    sim_error ignored;
    if (rate && parse_hertz(rate + strlen(" channels at "), 1, TM16_S(1), &hertz, &ignored)) {
        file->sample_period = TM16_S(1) / hertz;
    }
}

static bool declare(capture *file, header *head, const char *keyword, section *body,
                    sim_error *error) {
    if (is_one_of(keyword, "$var $scope $timescale") && body->overflowed) {
        return vcd_fail(file, error,
                        "this %s is longer than the limit of 4 KB" HELP
                        "check that each has its $end",
                        keyword);
    }
    if (same_text(keyword, "$var")) {
        return add_variable(file, head, body->text, error);
    }
    if (same_text(keyword, "$scope")) {
        return enter_scope(file, head, body->text, error);
    }
    if (same_text(keyword, "$timescale")) {
        return set_timescale(file, body->text, error);
    }
    if (same_text(keyword, "$upscope") && head->depth) {
        head->depth--;
        head->scope = NULL;
    }
    if (is_one_of(keyword, "$date $version $comment")) {
        head->has_writer_text = true;
        read_comment(file, body->text);
    }
    return true;
}

static bool finish_header(capture *file, const header *head, const char *end, sim_error *error) {
    vcd *state = file->state;
    state->body_offset = vcd_offset_of(state, end);
    if (!file->signal_count) {
        return vcd_fail(file, error,
                        "the file declares no signals" HELP "dump the chip's pins, with $dumpvars");
    }
    /* simavr signs nothing, names its one scope "logic", and writes a floating pin as x. */
    state->x_is_floating = !head->has_writer_text && strcmp(file->signals[0].scope, "logic.") == 0;
    if (!state->multiply && file->options->time_unit) {
        char scale[64] = "";
        append(scale, sizeof scale, "1%s", file->options->time_unit);
        return set_timescale(file, scale, error);
    }
    if (!state->multiply) {
        return vcd_fail(file, error,
                        "the file has no $timescale, so its times have no unit" HELP
                        "give one with --time-unit ns");
    }
    return true;
}

bool vcd_read_header(capture *file, sim_error *error) {
    const vcd *state = file->state;
    header head = {0};
    section body;
    for (size_t words = 0; vcd_next_token(file, error); words++) {
        if (words == MOST_IDLE_WORDS && !file->signal_count) {
            return goes_on_for_ever(file, error);
        }
        if (!state->token) {
            return cut_off(file, error);
        }
        bool starts_the_changes = *state->token == '#' || same_text(state->token, "$dumpvars");
        if (file->signal_count && starts_the_changes) { /* Migen once had no $enddefinitions */
            return finish_header(file, &head, state->token, error);
        }
        if (*state->token != '$') {
            if (!file->signal_count) { /* a title, or a tool's chatter */
                continue;
            }
            return vcd_fail(file, error,
                            "found '%.40s' among the declarations" HELP
                            "the file is damaged; export it again",
                            state->token);
        }
        if (++head.declarations > MOST_DECLARATIONS) {
            return vcd_fail(file, error,
                            "it has more than %d declarations" HELP
                            "dump only the scope that holds the chip's pins",
                            MOST_DECLARATIONS);
        }
        char keyword[32] = "";
        append(keyword, sizeof keyword, "%s", state->token);
        if (!read_section(file, &body, error) || !declare(file, &head, keyword, &body, error)) {
            return false;
        }
        if (same_text(keyword, "$enddefinitions")) {
            return finish_header(file, &head, state->at, error);
        }
    }
    return false;
}
