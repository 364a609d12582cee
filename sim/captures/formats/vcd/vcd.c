/* Value Change Dump, from any simulator or analyser: the changes after the declarations. */
#include "captures/formats/vcd/body.h"

#include <stdlib.h>
#include <string.h>

#include "base/strings.h"
#include "captures/volts/swing.h"

enum { MOST_TRACES = 64 }; /* real variables that may be pins */

/* The last token of a file that was cut off may be anything. */
bool vcd_damaged(capture *file, const char *what, sim_error *error) {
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

void vcd_begin_at(capture *file, body *scan, uint64_t stamp) {
    const vcd *state = file->state;
    uint64_t span = state->divide > 1 ? UINT64_MAX : TM16_TIME_MAX / state->multiply;
    scan->started = true;
    scan->first = stamp;
    scan->stamp = stamp;
    scan->last_stamp = stamp + LESSER(span, UINT64_MAX - stamp);
    bool wall_clock = state->divide == 1 && stamp > TM16_S(WALL_CLOCK_SECONDS) / state->multiply;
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
    if (point && consists_of(point + 1, "0")) {
        *point = '\0';
    }
    uint64_t stamp = 0;
    if (!parse_count(state->token + 1, UINT64_MAX, &stamp, error)) {
        return vcd_damaged(file, "is not a time in whole units", error);
    }
    if (!scan->started) {
        vcd_begin_at(file, scan, stamp);
    }
    if (stamp < scan->stamp) {
        return vcd_damaged(file, "goes back in time", error);
    }
    if (stamp > scan->last_stamp) {
        return vcd_damaged(file, "is more than 200 days after the start", error);
    }
    if (stamp > scan->stamp && (!scan->any_sent || scan->levels != scan->sent)) {
        send_instant(state, scan);
    }
    scan->stamp = stamp;
    return true;
}

/* $dumpoff lists every signal as x only to say that recording stops, so it is passed over. */
static bool take_keyword(capture *file, sim_error *error) {
    const vcd *state = file->state;
    if (is_one_of(state->token,
                  "$end $dumpvars $dumpall $dumpon $dumpports $dumpportsall $dumpportson")) {
        return true;
    }
    if (is_one_of(state->token, "$dumpoff $dumpportsoff")) {
        file->remark =
            "the dump was switched off for a time; the pins count as unchanged until it resumes";
    } else if (!is_one_of(state->token, "$comment $attrbegin $attrend $vcdclose")) {
        return vcd_damaged(file, "does not belong among the changes", error);
    }
    while (state->token && !same_text(state->token, "$end")) {
        if (!vcd_next_token(file, error)) {
            return false;
        }
    }
    if (!state->token) {
        file->truncated = true;
    }
    return true;
}

static bool take_token(capture *file, body *scan, sim_error *error) {
    const vcd *state = file->state;
    if (*state->token == '$') {
        return take_keyword(file, error);
    }
    if (*state->token == '#') {
        return take_timestamp(file, scan, error);
    }
    return vcd_take_value(file, scan, error);
}

static void watch_channels(capture *file, body *scan) {
    const vcd *state = file->state;
    for (size_t i = 0; i < state->net_count; i++) {
        state->nets[i].watched = false;
        state->nets[i].bit0_mask = 0;
    }
    for (size_t i = 0; i < scan->count; i++) {
        vcd_net *net = &state->nets[file->signals[scan->channels[i].signal].net];
        net->watched = true;
        if (scan->channels[i].bit == 0) {
            net->bit0_mask |= level_at(i, TM16_HIGH);
        }
    }
    for (unsigned i = 0; i <= UINT8_MAX; i++) {
        unsigned level = vcd_level_of[i] ? vcd_level_of[i] - 1U : TM16_X;
        if (level == TM16_X && state->x_is_floating) {
            level = TM16_Z;
        }
        scan->spread[i] = EVERY_CHANNEL * level;
        char code = (char)i;
        const vcd_net *net = i > ' ' ? vcd_find_net(state, &code, 1) : NULL;
        scan->short_mask[i] = net ? both_bits(net->bit0_mask) : UNDECLARED;
    }
    for (size_t i = 0; i < scan->count; i++) {
        scan->levels |= scan->spread['x'] & level_mask(i);
    }
}

static bool take_body(capture *file, body *scan, sim_error *error) {
    vcd *state = file->state;
    watch_channels(file, scan);
    vcd_restart(state);
    while (!scan->out->stopped) {
        if (!vcd_next_token(file, error)) {
            return false;
        }
        if (!state->token) {
            break;
        }
        bool is_past_the_header = vcd_offset_of(state, state->at) > state->body_offset;
        if (is_past_the_header && !take_token(file, scan, error)) {
            return false;
        }
        vcd_release_token(state);
        if (scan->any_sent) {
            vcd_take_plain_tokens(state, scan);
        }
        if (scan->out->count == SINK_SIZE) {
            sink_flush(scan->out);
        }
    }
    if (!scan->started) {
        return vcd_fail(file, error,
                        "the file is truncated or empty: it has no values" HELP
                        "let the simulation end, so that the dump is flushed");
    }
    send_instant(state, scan);
    file->unterminated = state->unterminated;
    return true;
}

static bool vcd_scan(capture *file, const channel *channels, size_t count, sink *out,
                     sim_error *error) {
    body scan = {.channels = channels, .count = count, .out = out};
    return take_body(file, &scan, error);
}

static bool has_three_wires(const capture *file) {
    uint64_t bits = 0;
    for (size_t i = 0; i < file->signal_count; i++) {
        bits += file->signals[i].width;
    }
    return bits >= 3;
}

/* A testbench has real variables for much else, so one is taken for volts only if it has a pin's
 * name, or if the pins can be nowhere else. Returns how many are. */
static size_t choose_traces(capture *file) {
    const vcd *state = file->state;
    bool needs_a_name = has_three_wires(file);
    size_t count = 0;
    for (size_t i = 0; i < file->signal_count && count < MOST_TRACES; i++) {
        signal_info *signal = &file->signals[i];
        vcd_net *net = &state->nets[signal->net];
        if (!net->is_real || (needs_a_name && !may_name_a_pin(file, signal->name, true))) {
            continue;
        }
        if (!net->volts) {
            net->volts = arena_allocate(&file->pool, sizeof *net->volts);
            swing_start(net->volts);
        }
        signal->volts = net->volts;
        signal->width = 1;
        count++;
    }
    return count;
}

static bool ignore_instants(void *context, const tm16_instant *instants, size_t count) {
    (void)context;
    (void)instants;
    (void)count;
    return true;
}

static bool survey_traces(capture *file, sim_error *error) {
    const vcd *state = file->state;
    sink nowhere = {.take = ignore_instants, .file = file};
    body scan = {.out = &nowhere, .is_a_survey = true};
    stream_rewind(&file->in);
    if (!take_body(file, &scan, error)) {
        return false;
    }
    for (size_t i = 0; i < state->net_count; i++) {
        if (state->nets[i].volts) {
            swing_settle(state->nets[i].volts, file->options->threshold_uv);
        }
    }
    return true;
}

static bool vcd_recognises(const char *head, size_t size) {
    static const char *const keywords[] = {"$timescale", "$var",     "$scope",
                                           "$date",      "$version", "$comment"};
    (void)size;
    for (size_t i = 0; i < COUNT_OF(keywords); i++) {
        if (contains_text(head, keywords[i])) {
            return true;
        }
    }
    return false;
}

static bool vcd_open(capture *file, sim_error *error) {
    vcd *state = arena_allocate(&file->pool, sizeof *state);
    file->state = state;
    state->memory = allocate(VCD_MOST_TOKEN + BLOCK_ALIGNMENT + VCD_BLOCK + VCD_PADDING);
    state->block = align_for_reading(state->memory + VCD_MOST_TOKEN);
    vcd_restart(state);
    if (!vcd_read_header(file, error)) {
        return false;
    }
    if (!choose_traces(file)) {
        return true;
    }
    return survey_traces(file, error);
}

static void vcd_close(capture *file) {
    vcd *state = file->state;
    free(state->memory);
    free(state->nets);
    free(state->slots);
}

const reader vcd_reader = {vcd_recognises, vcd_open, vcd_scan, vcd_close};
