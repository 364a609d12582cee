/* Value Change Dump, from any simulator or analyser: the changes after the declarations. */
#include "captures/vcd.h"

#include <stdlib.h>
#include <string.h>

#include "base/strings.h"

/* A tm16_level plus one. VHDL's H is a pull-up, so it counts as z. */
static const uint8_t level_of[256] = {
    ['0'] = 1, ['l'] = 1, ['L'] = 1, ['1'] = 2, ['z'] = 3, ['Z'] = 3, ['h'] = 3, ['H'] = 3,
    ['x'] = 4, ['X'] = 4, ['u'] = 4, ['U'] = 4, ['w'] = 4, ['W'] = 4, ['-'] = 4,
};
#define EVERY_CHANNEL 0x5555555555555555ULL
#define UNDECLARED UINT64_MAX

typedef struct body {
    const channel *channels;
    size_t count;
    sink *out;
    uint64_t levels, sent;
    uint64_t first, stamp, last_stamp; /* in the file's unit; later stamps pass TM16_TIME_MAX */
    bool started, any_sent;
    uint64_t spread[256];     /* by character: its level in every channel */
    uint64_t short_mask[256]; /* by one-character code: the bits of `levels` that it sets */
} body;

static tm16_time to_ps(const vcd *state, uint64_t units) {
    if (state->divide <= 1) {
        return units * state->multiply;
    }
    return units / state->divide + (units % state->divide >= state->divide / 2);
}

/* How many of the eight bytes at `text` are digits before any other, and their value. */
static inline unsigned eight_digits(const char *text, uint64_t *value) {
    uint64_t word = 0;
    memcpy(&word, text, 8);
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    word = __builtin_bswap64(word);
#endif
    word ^= 0x3030303030303030ULL;
    uint64_t others = ((word + 0x7676767676767676ULL) | word) & 0x8080808080808080ULL;
    unsigned count = others ? (unsigned)__builtin_ctzll(others) / 8 : 8;
    word = count ? word << (64 - 8 * count) : 0;
    word = (word * 2561) >> 8 & 0x00FF00FF00FF00FFULL;
    word = (word * 6553601) >> 16 & 0x0000FFFF0000FFFFULL;
    *value = (word * 42949672960001ULL) >> 32;
    return count;
}

/* Up to 18 digits. Returns where they end. */
static inline const char *quick_number(const char *text, uint64_t *value) {
    static const uint64_t tens[] = {1, 10, 100, 1000, 10000, 100000, 1000000, 10000000, 100000000};
    unsigned count = eight_digits(text, value);
    if (count < 8) {
        return text + count;
    }
    uint64_t more = 0;
    count = eight_digits(text + 8, &more);
    *value = *value * tens[count] + more;
    for (text += 8 + count; count >= 8 && count < 10 && is_digit(*text); count++) {
        *value = *value * 10 + (unsigned)(*text++ - '0');
    }
    return text;
}

static inline bool ends_token(char character) {
    return character == '\n' || character == ' ' || character == '\r';
}

/* Nearly every token is a rising timestamp or a one-bit change. This takes those straight from the
 * buffer, and stops at any other, which take_token then judges. */
static void take_plain_tokens(vcd *state, body *scan) {
    const char *at = state->at;
    const char *limit = state->limit;
    tm16_instant *next = scan->out->batch + scan->out->count;
    const tm16_instant *full = scan->out->batch + SINK_SIZE;
    uint64_t levels = scan->levels;
    uint64_t sent = scan->sent;
    uint64_t stamp = scan->stamp;
    while (at < limit && next < full) {
        unsigned char kind = (unsigned char)*at;
        if (kind == '#') {
            uint64_t value = 0;
            const char *end = quick_number(at + 1, &value);
            if (!ends_token(*end) || value <= stamp || value > scan->last_stamp) {
                break;
            }
            *next = (tm16_instant){to_ps(state, stamp - scan->first), levels};
            next += levels != sent;
            sent = levels;
            stamp = value;
            at = end + 1;
        } else if (level_of[kind]) {
            uint64_t mask = scan->short_mask[(unsigned char)at[1]];
            const char *end = at + 2;
            if (!ends_token(*end) || mask == UNDECLARED) {
                for (end = at + 1; (unsigned char)*end > ' ';) {
                    end++;
                }
                const vcd_net *net = vcd_find_net(state, at + 1, (size_t)(end - at - 1));
                if ((!net && (!state->has_unlisted || end == at + 1)) || !ends_token(*end)) {
                    break;
                }
                mask = net ? 3 * net->bit0_mask : 0;
            }
            levels ^= (levels ^ scan->spread[kind]) & mask;
            at = end + 1;
        } else if (ends_token(*at)) {
            at++;
        } else {
            break;
        }
    }
    state->at += at - state->at;
    scan->out->count = (size_t)(next - scan->out->batch);
    scan->levels = levels;
    scan->sent = sent;
    scan->stamp = stamp;
}

/* The last token of a file that was cut off may be anything. */
static bool damaged(capture *file, const char *what, sim_error *error) {
    const vcd *state = file->state;
    if (!state->token || (state->unterminated && state->at + 1 == state->limit)) {
        file->truncated = true;
        return true;
    }
    return vcd_fail(file, error,
                    "'%.40s' %s" HELP
                    "the file is damaged; export it again, or cut it before this line",
                    state->token, what);
}

static void begin_at(capture *file, body *scan, uint64_t stamp) {
    const vcd *state = file->state;
    uint64_t span = state->divide > 1 ? UINT64_MAX : TM16_TIME_MAX / state->multiply;
    scan->started = true;
    scan->first = scan->stamp = stamp;
    scan->last_stamp = span > UINT64_MAX - stamp ? UINT64_MAX : stamp + span;
    /* Ten days or more is a wall clock, so times are given from the first. */
    bool wall_clock = state->divide == 1 && stamp > TM16_S(864000) / state->multiply;
    file->origin = wall_clock ? 0 : (int64_t)to_ps(state, stamp);
}

static void send_instant(const vcd *state, body *scan) {
    sink_put(scan->out, to_ps(state, scan->stamp - scan->first), scan->levels);
    scan->sent = scan->levels;
    scan->any_sent = true;
}

static bool take_timestamp(capture *file, body *scan, sim_error *error) {
    const vcd *state = file->state;
    char *point = strchr(state->token, '.'); /* Migen writes #12.0 */
    if (point && !point[1 + strspn(point + 1, "0")]) {
        *point = '\0';
    }
    uint64_t stamp = 0;
    if (!parse_count(state->token + 1, UINT64_MAX, &stamp, error)) {
        return damaged(file, "is not a time in whole units", error);
    }
    if (!scan->started) {
        begin_at(file, scan, stamp);
    }
    if (stamp < scan->stamp || stamp > scan->last_stamp) {
        return damaged(file,
                       stamp < scan->stamp ? "goes back in time"
                                           : "is more than 200 days after the start",
                       error);
    }
    if (stamp > scan->stamp && (!scan->any_sent || scan->levels != scan->sent)) {
        send_instant(state, scan);
    }
    scan->stamp = stamp;
    return true;
}

/* The levels that a vector's value gives the watched bits. A short value is extended to the left,
 * with 0 if it starts with 1. False if it is no value. */
static bool pick_bits(const body *scan, const char *value, uint64_t *levels) {
    size_t length = 0;
    while (level_of[(unsigned char)value[length]]) {
        length++;
    }
    for (size_t i = 0; i < scan->count && length; i++) {
        uint32_t bit = scan->channels[i].bit;
        const char *character = bit < length    ? &value[length - 1 - bit]
                                : *value == '1' ? "0"
                                                : value;
        *levels |= scan->spread[(unsigned char)*character] & 3ULL << 2 * i;
    }
    return !value[length];
}

static bool take_value(capture *file, body *scan, sim_error *error) {
    const vcd *state = file->state;
    const char kind = *state->token;
    const char *code = state->token + 1;
    bool scalar = level_of[(unsigned char)kind];
    bool has_levels = scalar || kind == 'b' || kind == 'B';
    uint64_t levels = 0;
    if (!scalar && !strchr("bBrRsS", kind)) {
        return damaged(file, "is neither a time nor a value", error);
    }
    code += !scalar && starts_with(code, "0b") ? 2 : 0; /* PyMTL writes b0b01 */
    if (has_levels && !pick_bits(scan, scalar ? (char[]){kind, '\0'} : code, &levels)) {
        return damaged(file, "is not a binary value", error);
    }
    if (!scalar || !*code) {
        if (!vcd_next_token(file, error)) {
            return false;
        }
        code = state->token;
    }
    const vcd_net *net = code ? vcd_find_net(state, code, strlen(code)) : NULL;
    if (!net) {
        return (code && state->has_unlisted) ||
               damaged(file, "names a signal that was never declared", error);
    }
    if (!scan->started) {
        begin_at(file, scan, 0);
    }
    for (size_t i = 0; has_levels && net->watched && i < scan->count; i++) {
        if (&state->nets[file->signals[scan->channels[i].signal].net] == net) {
            scan->levels ^= (scan->levels ^ levels) & 3ULL << 2 * i;
        }
    }
    return true;
}

/* $dumpoff lists every signal as x only to say that recording stops, so it is passed over. */
static bool take_keyword(capture *file, sim_error *error) {
    const vcd *state = file->state;
    if (is_one_of(state->token, "$end $dumpvars $dumpall $dumpon")) {
        return true;
    }
    if (same_text(state->token, "$dumpoff")) {
        file->remark =
            "the dump was switched off for a time; the pins count as unchanged until it resumes";
    } else if (!is_one_of(state->token, "$comment $attrbegin $attrend $vcdclose")) {
        return damaged(file, "does not belong among the changes", error);
    }
    while (state->token && !same_text(state->token, "$end")) {
        if (!vcd_next_token(file, error)) {
            return false;
        }
    }
    file->truncated |= !state->token;
    return true;
}

static bool take_token(capture *file, body *scan, sim_error *error) {
    const vcd *state = file->state;
    if (*state->token == '$') {
        return take_keyword(file, error);
    }
    return (*state->token == '#' ? take_timestamp : take_value)(file, scan, error);
}

static void watch_channels(capture *file, body *scan) {
    const vcd *state = file->state;
    for (size_t i = 0; i < state->net_count; i++) {
        state->nets[i] = (vcd_net){.code = state->nets[i].code};
    }
    for (size_t i = 0; i < scan->count; i++) {
        vcd_net *net = &state->nets[file->signals[scan->channels[i].signal].net];
        net->watched = true;
        net->bit0_mask |= (uint64_t)(scan->channels[i].bit == 0) << 2 * i;
    }
    for (unsigned i = 0; i < 256; i++) {
        unsigned level = (level_of[i] - 1U) & 3;
        const vcd_net *net = i > ' ' ? vcd_find_net(state, (char[]){(char)i}, 1) : NULL;
        scan->spread[i] =
            EVERY_CHANNEL * (level == TM16_X && state->x_is_floating ? TM16_Z : level);
        scan->short_mask[i] = net ? 3 * net->bit0_mask : UNDECLARED;
    }
    scan->levels = scan->spread['x'] >> 2 * (MOST_CHANNELS - scan->count);
}

static bool vcd_scan(capture *file, const channel *channels, size_t count, sink *out,
                     sim_error *error) {
    vcd *state = file->state;
    body scan = {.channels = channels, .count = count, .out = out};
    watch_channels(file, &scan);
    vcd_restart(state);
    while (!out->stopped) {
        if (!vcd_next_token(file, error)) {
            return false;
        }
        if (!state->token) {
            break;
        }
        if (state->buffer_offset + (size_t)(state->at - state->buffer) > state->body_offset &&
            !take_token(file, &scan, error)) {
            return false;
        }
        vcd_release_token(state);
        if (scan.any_sent) {
            take_plain_tokens(state, &scan);
        }
        if (out->count == SINK_SIZE) {
            sink_flush(out);
        }
    }
    if (!scan.started) {
        return vcd_fail(file, error,
                        "the file is truncated or empty: it has no values" HELP
                        "let the simulation end, so that the dump is flushed");
    }
    send_instant(state, &scan);
    file->unterminated = state->unterminated;
    return true;
}

static bool vcd_recognises(const char *head, size_t size) {
    static const char *const keywords[] = {"$timescale", "$var",     "$scope",
                                           "$date",      "$version", "$comment"};
    (void)size;
    for (size_t i = 0; i < COUNT_OF(keywords); i++) {
        if (strcasestr(head, keywords[i])) {
            return true;
        }
    }
    return false;
}

static bool vcd_open(capture *file, sim_error *error) {
    vcd *state = file->state = arena_allocate(&file->pool, sizeof *state);
    state->buffer = allocate(VCD_MOST_TOKEN + VCD_BLOCK + VCD_PADDING);
    vcd_restart(state);
    return vcd_read_header(file, error);
}

static void vcd_close(capture *file) {
    vcd *state = file->state;
    free(state->buffer);
    free(state->nets);
    free(state->slots);
}

const reader vcd_reader = {vcd_recognises, vcd_open, vcd_scan, vcd_close};
