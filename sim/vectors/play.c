/* Plays a vector's steps. */
#include "captures/replay.h"
#include "session/commands.h"
#include "vectors/bus.h"
#include "vectors/expect.h"

/* How often `within` looks at what firmware has done. */
#define POLL_INTERVAL TM16_US(100)

/* With no host at work only the scan moves, and this many edges cover it twice. */
enum { EDGES_IN_TWO_ROUNDS = 256 };

static tm16_time time_after(const session *run, tm16_time wait) {
    tm16_time now = tm16_now(run->chip);
    return wait > TM16_NEVER - now ? TM16_NEVER : now + wait;
}

static bool watches_pins(const expectation *wanted) {
    for (; wanted; wanted = wanted->next) {
        if (wanted->what == SEE_PIN) {
            return true;
        }
    }
    return false;
}

static void look_at_assumptions(session *run, const expectation *wanted) {
    for (; wanted; wanted = wanted->next) {
        assumption_watch *watch = &run->log.assumptions;
        subject what = wanted->what;
        if (what == SEE_ON) {
            assumptions_look(watch, run->chip, ASPECT_ON_BIT);
        } else if (what == SEE_RAM) {
            assumptions_look(watch, run->chip, ASPECT_RAM);
        } else if (what == SEE_ADDRESS) {
            assumptions_look(watch, run->chip, ASPECT_ADDRESS);
        } else if (what == SEE_TEXT || what == SEE_LEDS || what == SEE_LED) {
            assumptions_look(watch, run->chip, ASPECT_PICTURE);
        }
    }
}

/* When something that is expected could next have changed. */
static tm16_time next_look(const session *run, const expectation *wanted, uint64_t looks) {
    tm16_time next = run->host ? time_after(run, POLL_INTERVAL) : TM16_NEVER;
    if (watches_pins(wanted) && (run->host || looks < EDGES_IN_TWO_ROUNDS)) {
        tm16_time edge = tm16_next_change(run->chip, TM16_WATCH_ALL);
        next = LESSER(next, edge);
    }
    return next;
}

static bool play_expect(session *run, const step *wish, sim_error *error) {
    tm16_time deadline = time_after(run, wish->value);
    for (uint64_t looks = 0; !run->stopped && tm16_now(run->chip) < deadline; looks++) {
        if (expectations_met(run, wish->wanted)) {
            break;
        }
        tm16_time next = next_look(run, wish->wanted, looks);
        if (!session_advance(run, LESSER(next, deadline), error)) {
            return false;
        }
    }
    if (!run->stopped) {
        judge_expectations(run, wish->wanted);
        look_at_assumptions(run, wish->wanted);
    }
    return true;
}

static bool find_key(const session *run, const char *name, unsigned *key, sim_error *error) {
    if (!parse_key(name, session_config(run)->board, key, error)) {
        return false;
    }
    return check_key(session_config(run)->part, *key, error);
}

static bool play_key(session *run, const step *now, sim_error *error) {
    unsigned key = 0;
    if (!find_key(run, now->text, &key, error)) {
        return false;
    }
    return session_bounce_key(run, key, now->kind == STEP_PRESS, now->value);
}

static bool play_plain_step(bus_host *host, const step *now) {
    session *run = host->run;
    tm16_time time = tm16_now(run->chip);
    switch (now->kind) {
    case STEP_SEND:
        return bus_frame(host, now->bytes, 0);
    case STEP_SHIFT:
        return bus_shift(host, now->bytes);
    case STEP_READ:
        run->log.last_read_size = 0;
        return bus_frame(host, (byte_list){(int16_t[]){READ_KEYS}, 1}, now->value);
    case STEP_PRESS:
    case STEP_RELEASE:
        return play_key(run, now, host->error);
    case STEP_WAIT:
        return session_advance(run, time_after(run, now->value), host->error);
    case STEP_EXPECT:
        return play_expect(run, now, host->error);
    case STEP_PINS:
        return bus_set(host, now->mask, now->value);
    case STEP_SAMPLE:
        tm16_sample(run->chip, time, TM16_DIO);
        return true;
    case STEP_REPLAY:
        if (!replay_capture(run, now->text, now->capture, host->error)) {
            return false;
        }
        host->stb_rose = tm16_now(run->chip);
        return true;
    case STEP_POWER:
        return tm16_set_power(run->chip, time, now->on) == TM16_OK;
    default:
        host->timing = *now->bus;
        return true;
    }
}

static bool play_steps(bus_host *host, const step *now);

static bool play_step(bus_host *host, const step *now) {
    if (now->kind == STEP_REPEAT) {
        for (uint64_t i = 0; i < now->value; i++) {
            if (!play_steps(host, now->inner)) {
                return false;
            }
        }
        return true;
    }
    host->run->log.step_line = now->line;
    if (play_plain_step(host, now)) {
        return true;
    }
    if (now->line) {
        error_locate(host->error, host->run->file, now->line);
    }
    return false;
}

static bool play_steps(bus_host *host, const step *now) {
    for (; now && !host->run->stopped; now = now->next) {
        if (!play_step(host, now)) {
            return false;
        }
    }
    return true;
}

/* With no firmware to read the keys, the vector's own bus does. */
static bool play_half_a_tap(bus_host *host, const char *key, step_kind kind) {
    step reading = {STEP_READ, .value = tm16_key_bytes(session_config(host->run)->part)};
    step waiting = {STEP_WAIT, .value = TAP_LENGTH, .next = host->run->host ? NULL : &reading};
    return play_steps(host, &(step){kind, .text = key, .next = &waiting});
}

static bool play_taps(bus_host *host) {
    const run_options *options = &host->run->options;
    for (size_t i = 0; i < options->tap_count; i++) {
        if (!play_half_a_tap(host, options->taps[i], STEP_PRESS) ||
            !play_half_a_tap(host, options->taps[i], STEP_RELEASE)) {
            error_locate(host->error, "--tap", 0);
            return false;
        }
    }
    host->run->log.step_line = 0;
    return true;
}

/* Names are checked before the run, so that a slip in the last step costs no waiting. */
static bool check_steps(const session *run, const step *now, sim_error *error) {
    for (; now; now = now->next) {
        unsigned key = 0;
        if ((now->kind == STEP_PRESS || now->kind == STEP_RELEASE) &&
            !find_key(run, now->text, &key, error)) {
            error_locate(error, run->file, now->line);
            return false;
        }
        if (!expectations_apply(run, now->wanted, error) || !check_steps(run, now->inner, error)) {
            return false;
        }
    }
    return true;
}

static void judge_findings(const vector *scenario, session *run) {
    run->findings_declared = scenario->findings_line != 0;
    run->declared = scenario->findings;
    judge_expectations(run, scenario->finding_counts);
    for (size_t rule = 0; rule < TM16_RULE_COUNT && scenario->findings_line; rule++) {
        const char *name = tm16_rule_at(rule)->name;
        if (session_rule_fails(run, (tm16_rule)rule)) {
            session_fail(run, scenario->findings_line, "findings: %s was raised, but is not listed",
                         name);
        } else if (has_rule(scenario->findings, rule) && !run->log.rules[rule].count &&
                   !scenario->finding_counts) {
            session_fail(run, scenario->findings_line,
                         "findings: expected %s, but it was not raised", name);
        }
    }
}

static rule_set rules_in_expectations(const expectation *wanted) {
    rule_set rules = 0;
    for (; wanted; wanted = wanted->next) {
        if (wanted->what == SEE_FINDING) {
            rules |= rule_bit(wanted->which);
        }
    }
    return rules;
}

static rule_set rules_in_steps(const step *now) {
    rule_set rules = 0;
    for (; now; now = now->next) {
        rules |= rules_in_expectations(now->wanted) | rules_in_steps(now->inner);
    }
    return rules;
}

/* A rule that is newer than a vector's format must not fail it, unless the vector names the rule.
 * Firmware that never reached the chip is the exception: that pass was wrong. */
static rule_set excused_rules(const vector *scenario) {
    const rule_set of_format_1 = rule_bit(TM16_RULE_GHOST_KEY + 1) - 1;
    if (scenario->format > 1) {
        return 0;
    }
    rule_set counted = of_format_1 | scenario->findings | rules_in_steps(scenario->steps) |
                       rules_in_expectations(scenario->finding_counts);
    if (scenario->firmware) {
        counted |= rule_bit(TM16_RULE_DEAD_LINK);
    }
    return ~counted;
}

bool vector_play(const vector *scenario, session *run, sim_error *error) {
    run->excused = excused_rules(scenario);
    if (!check_steps(run, scenario->steps, error)) {
        return false;
    }
    firmware *program = NULL;
    if (scenario->firmware) {
        program = firmware_start(scenario->firmware, run, error);
    }
    if (scenario->firmware && !program) {
        if (scenario->firmware->line) {
            error_locate(error, scenario->file, scenario->firmware->line);
        }
        return false;
    }
    session_begin(run);
    bus_host host = {.run = run, .error = error, .timing = scenario->bus};
    bool ok = play_steps(&host, scenario->steps) && play_taps(&host);
    if (ok && program) {
        firmware_judge(program);
    }
    firmware_stop(program);
    if (!ok || !session_end(run, error)) {
        return false;
    }
    if (!run->stopped) {
        judge_findings(scenario, run);
    }
    return true;
}
