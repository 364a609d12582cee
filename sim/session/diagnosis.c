/* Puts the whole-run rules and the notes together. */
#include "session/diagnosis.h"

#include <inttypes.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/strings.h"
#include "session/circuit_notes.h"
#include "session/commands.h"
#include "session/journal.h"
#include "session/panel/rewiring.h"
#include "session/settings.h"

enum { SEVERAL_KEY_READS = 3 };

/* Only firmware and drivers show when they read a pin. */
static bool keys_go_unread(const session *run) {
    const frame_tally *tally = &run->log.tally;
    bool shows_reads = run->source == SOURCE_FIRMWARE || run->source == SOURCE_DRIVER;
    return shows_reads && tally->key_reads >= SEVERAL_KEY_READS && !tally->keys_sampled;
}

/* The whole-run rules that apply, and have not been raised yet. */
static rule_set judge_link(session *run, const link_evidence *evidence) {
    const rule_record *rules = run->log.rules;
    rule_set broken = 0;
    link_words words;
    if (!rules[TM16_RULE_DEAD_LINK].count && link_is_dead(run, evidence, &words)) {
        if (run->in_vector) {
            respell_for_vector(words.help, sizeof words.help);
        }
        free(run->dead_link);
        run->dead_link = allocate(sizeof words);
        *run->dead_link = words;
        broken |= rule_bit(TM16_RULE_DEAD_LINK);
    }
    if (!rules[TM16_RULE_KEYS_UNREAD].count && keys_go_unread(run)) {
        broken |= rule_bit(TM16_RULE_KEYS_UNREAD);
    }
    return broken;
}

void diagnose_link(session *run, const link_evidence *evidence) {
    rule_set broken = judge_link(run, evidence);
    for (tm16_rule rule = 0; rule < TM16_RULE_COUNT; rule++) {
        if (has_rule(broken, rule)) {
            tm16_add_finding(run->chip, rule);
        }
    }
}

void diagnose_link_so_far(session *run, const link_evidence *evidence) {
    run->provisional = judge_link(run, evidence);
    for (tm16_rule rule = 0; rule < TM16_RULE_COUNT; rule++) {
        if (has_rule(run->provisional, rule)) {
            tm16_finding finding = {rule, tm16_rule_at(rule)->severity, tm16_now(run->chip)};
            journal_note_finding(&run->log, &finding);
        }
    }
}

void retract_link_diagnosis(session *run) {
    for (tm16_rule rule = 0; rule < TM16_RULE_COUNT; rule++) {
        if (has_rule(run->provisional, rule)) {
            run->log.rules[rule] = (rule_record){0};
        }
    }
    run->provisional = 0;
}

static void hint_bit_order(session *run) {
    if (suggests_high_bit_first(&run->log.tally)) {
        session_note(
            run, "these bytes make sense only in the other bit order: the host seems to send the "
                 "most significant bit first, and the chip takes the least significant first");
    }
}

/* A host that sends a part of a byte looks the same, so a run that passes is only in doubt. */
static void hint_sample_rate(session *run) {
    uint64_t broken = run->log.tally.broken;
    if (!broken || !clock_is_undersampled(run)) {
        return;
    }
    short_text period = time_text(session_config(run)->sample_period);
    if (run->dead_link) {
        session_note(run,
                     "the sample rate is too low to decode this capture: CLK pulses last one "
                     "sample (%s), so some were probably lost",
                     period.text);
        return;
    }
    session_lead(run,
                 "CLK pulses last as little as one sample (%s), so the capture, and not the host, "
                 "may have lost the missing bits of %" PRIu64
                 " frame%s; capture again at least four times as fast",
                 period.text, broken, plural(broken));
}

uint32_t true_lit_ppm(const session *run) {
    const uint64_t million = 1000000;
    tm16_picture picture = tm16_get_picture(run->chip);
    flicker seen = measure_flicker(&run->log.flicker, tm16_now(run->chip));
    uint64_t shown_ppm = seen.goes_on ? million - seen.dark_ppm : million;
    return (uint32_t)(tm16_lit_ppm(&picture) * shown_ppm / million);
}

static void hint_flicker(session *run) {
    flicker seen = measure_flicker(&run->log.flicker, tm16_now(run->chip));
    if (!seen.digits) {
        return;
    }
    session_note(run,
                 "the host blanked and redrew %u digit%s %" PRIu64
                 " times, every %s, for %s each time: that is dark for %s%% of the time, and shows "
                 "as flicker or dimness; write the new data over the old, without clearing it or "
                 "switching the display off first",
                 seen.digits, plural(seen.digits), seen.count, rough_time_text(seen.period).text,
                 rough_time_text(seen.blank).text, percent_text(seen.dark_ppm).text);
}

static void hint_darkness(session *run) {
    const darkness_watch *watch = &run->log.darkness;
    if (is_dark_after_a_dip(watch, run->chip)) {
        session_lead(run,
                     "the display went dark when the chip's power dipped, and has stayed dark "
                     "since it came back at %s: a reset clears the mode, the RAM and the on bit, "
                     "so send the mode, the data and 88 to 8F with every refresh, not only at "
                     "start-up",
                     session_time_text(run, watch->power_returned).text);
    }
    if (!is_off_by_mistake(watch, run->chip)) {
        return;
    }
    session_note(run,
                 "RAM holds data, but %02X at %s switched the display off; if %s was meant, send "
                 "%02X",
                 watch->control, session_time_text(run, watch->off_since).text,
                 watch->control == DISPLAY_OFF ? "the dimmest level" : "a brightness",
                 watch->control | DISPLAY_ON_BIT);
}

static void note_excused_rule(session *run, tm16_rule rule) {
    const rule_record *record = &run->log.rules[rule];
    link_words words;
    if (rule == TM16_RULE_DEAD_LINK && run->dead_link) {
        words = *run->dead_link;
    } else {
        const tm16_part *part = session_config(run)->part;
        tm16_describe(part, &record->first, words.message, sizeof words.message);
        tm16_advise(part, &record->first, words.help, sizeof words.help);
    }
    session_note(run,
                 "%s, at %s: %s; %s. This rule is newer than the vector's format, so it counts "
                 "only with 'format: 2'",
                 tm16_rule_at(rule)->name, session_time_text(run, record->earliest).text,
                 words.message, words.help);
}

static bool hint_unscanned(session *run, const char *what, tm16_led led) {
    int grids = tm16_grids(run->chip);
    if (led.grid > grids) {
        session_note(run,
                     "%s is wired to GRID%d, but the display mode scans only %d grids, so it stays "
                     "dark there; select a mode with more grids",
                     what, led.grid, grids);
        return true;
    }
    if (led.grid &&
        !has_bit(segs_in_mode(session_config(run)->part, (unsigned)grids), led.seg - 1U)) {
        session_note(run,
                     "%s is wired to SEG%d, which the %d-grid display mode uses as a GRID; select "
                     "a mode with fewer grids",
                     what, led.seg, grids);
        return true;
    }
    return false;
}

/* One note is enough for a digit. */
static void hint_digit(session *run, unsigned digit) {
    char what[32] = "";
    append(what, sizeof what, "digit %u", digit + 1);
    for (unsigned led = 0; led < TM16_STARBURST_LEDS; led++) {
        if (hint_unscanned(run, what, tm16_digit_led(session_config(run)->board, digit, led))) {
            return;
        }
    }
}

static void hint_board(session *run) {
    const tm16_board *board = session_config(run)->board;
    if (!tm16_display_on(run->chip)) {
        return;
    }
    for (unsigned i = 0; !board->digits_follow_mode && i < board->digit_count; i++) {
        hint_digit(run, i);
    }
    for (unsigned i = 0; i < board->led_count; i++) {
        char what[TM16_NAME_SIZE + 8] = "";
        append(what, sizeof what, "LED %s", board->led_names[i]);
        hint_unscanned(run, what, board->leds[i]);
    }
}

void diagnose_run(session *run) {
    for (tm16_rule rule = 0; rule < TM16_RULE_COUNT; rule++) {
        tm16_update_load_finding(run->chip, &run->log.rules[rule].first);
        if (run->log.rules[rule].count && has_rule(run->excused, rule)) {
            note_excused_rule(run, rule);
        }
    }
    if (run->failures_dropped) {
        session_note(run, "%" PRIu64 " more failed expectations are not listed",
                     run->failures_dropped);
    }
    if (tm16_in_frame(run->chip) && run->log.frame.number) {
        session_note(run, "the run ends in the middle of frame %" PRIu64 "; its whole bytes count",
                     run->log.frame.number);
    }
    hint_lines(run);
    hint_bit_order(run);
    hint_sample_rate(run);
    if (!run->log.rules[TM16_RULE_DEAD_LINK].count) { /* or else what it shows is chance */
        hint_darkness(run);
        hint_flicker(run);
        hint_board(run);
        hint_wiring(run);
        hint_unwired_grids(run);
        hint_assumptions(run);
    }
}
