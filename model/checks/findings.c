/* Counting findings and passing them to listeners. */
#include "checks/checkers.h"
#include "common/events.h"

_Static_assert(TM16_RULE_COUNT <= 64, "a set of rules is one uint64_t");

tm16_finding tm16_finding_now(const tm16_chip *chip, tm16_rule rule, unsigned detail) {
    return (tm16_finding){
        .rule = rule,
        .severity = tm16_rule_at(rule)->severity,
        .time = chip->now,
        .frame = chip->serial.in_frame ? chip->serial.frames : 0,
        .detail = detail,
    };
}

void tm16_record(tm16_chip *chip, const tm16_finding *finding) {
    chip->counts[finding->rule]++;
    if (finding->severity == TM16_ERROR) {
        chip->errors++;
    }
    tm16_event event = {.kind = TM16_ON_FINDING, .time = chip->now, .finding = finding};
    tm16_send(chip, &event);
}

NOINLINE void tm16_raise(tm16_chip *chip, tm16_rule rule, unsigned detail) {
    tm16_finding finding = tm16_finding_now(chip, rule, detail);
    tm16_record(chip, &finding);
}

/* True only the first time that it is asked about a rule in one frame. */
bool tm16_first_in_frame(tm16_chip *chip, tm16_rule rule) {
    uint64_t bit = 1ULL << rule;
    bool first = !(chip->protocol.raised_in_frame & bit);
    chip->protocol.raised_in_frame |= bit;
    return first;
}

NOINLINE void tm16_raise_once_a_frame(tm16_chip *chip, tm16_rule rule, unsigned detail) {
    if (tm16_first_in_frame(chip, rule)) {
        tm16_raise(chip, rule, detail);
    }
}

tm16_status tm16_add_finding(tm16_chip *chip, tm16_rule rule) {
    if ((unsigned)rule >= TM16_RULE_COUNT) {
        return TM16_BAD_ARGUMENT;
    }
    tm16_finding finding = tm16_finding_now(chip, rule, 0);
    finding.frame = 0;
    tm16_record(chip, &finding);
    return TM16_OK;
}

uint64_t tm16_finding_count(const tm16_chip *chip, const char *rule) {
    if (rule) {
        tm16_rule found = tm16_find_rule(rule);
        return found < TM16_RULE_COUNT ? chip->counts[found] : UINT64_MAX;
    }
    uint64_t total = 0;
    for (size_t i = 0; i < TM16_RULE_COUNT; i++) {
        total += chip->counts[i];
    }
    return total;
}

uint64_t tm16_error_count(const tm16_chip *chip) { return chip->errors; }

void tm16_clear_findings(tm16_chip *chip) {
    chip->errors = 0;
    for (size_t i = 0; i < TM16_RULE_COUNT; i++) {
        chip->counts[i] = 0;
    }
    for (size_t i = 0; i < TM16_INTERVAL_COUNT; i++) {
        chip->timing.shortest[i] = TM16_NEVER;
        chip->timing.notable[i] = TM16_NEVER;
    }
    if (chip->config.supply_uv) {
        tm16_load_forget(chip);
    }
}
