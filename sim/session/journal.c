/* Turns the chip's events into a session's records. */
#include "session/journal.h"

#include <string.h>

#include "session/commands.h"

static void note_lost_pulse(journal *log, const tm16_finding *finding) {
    line_record *line = &log->lines[finding->rule == TM16_RULE_STB_HIGH ? TM16_STB : TM16_CLK];
    if (line->lost_pulses++ == 0) {
        line->first_lost = finding->time;
        line->rise_time = TM16_NS(finding->detail);
    }
}

static void note_float(line_record *line, tm16_time time) {
    if (!line->has_floated) {
        line->has_floated = true;
        line->first_float = time;
    }
}

void journal_note_finding(journal *log, const tm16_finding *finding) {
    if (finding->way == TM16_PULSE_LOST) {
        note_lost_pulse(log, finding);
    }
    rule_record *record = &log->rules[finding->rule];
    bool error = finding->severity == TM16_ERROR;
    if (!record->count) {
        record->earliest = finding->time;
    }
    if (!record->count || finding->measured < record->worst) {
        record->worst = finding->measured;
    }
    if (!record->count || (error && !record->errors)) {
        record->first = *finding;
        record->line = log->step_line;
        record->command = finding->frame && log->frame.written ? log->frame.command : -1;
        if (finding->frame) {
            log->rules_in_frame |= rule_bit(finding->rule);
        }
    }
    record->count++;
    if (error) {
        record->errors++;
    }
}

static bool keeps_frame(const session *run) {
    return run->options.list_frames || run->log.frame_count < run->options.frame_budget;
}

/* A frame that began before the reported part of the run has no number, and is left out. */
static void note_byte(session *run, uint64_t *count, unsigned value) {
    uint8_t byte = (uint8_t)value;
    ++*count;
    if (keeps_frame(run) && run->log.frame.number) {
        spool_write(&run->log.frame_bytes, &byte, 1);
    }
}

static void note_command(session *run, unsigned command) {
    journal *log = &run->log;
    log->frame.command = (uint8_t)command;
    if (command >= FIRST_ADDRESS) {
        log->frame.address = command & ADDRESS_BITS;
    } else {
        log->frame.address = (uint8_t)tm16_address(run->chip);
    }
    while (log->rules_in_frame) {
        unsigned rule = lowest_bit(log->rules_in_frame);
        log->rules[rule].command = (int)command;
        log->rules_in_frame &= ~rule_bit(rule);
    }
}

static void note_presses(session *run, uint32_t released, tm16_time time) {
    while (released && !run->muted) {
        unsigned key = take_lowest_bit(&released);
        press_record press = {run->log.key_since[key], time, key};
        spool_write(&run->log.presses, &press, sizeof press);
    }
}

static void note_key_byte(session *run, const tm16_event *event) {
    journal *log = &run->log;
    if (event->index < sizeof log->last_read) {
        log->last_read[event->index] = (uint8_t)event->value;
        log->last_read_size = (size_t)event->index + 1;
    }
    bool stays_idle = !event->value && !log->keys_read;
    if (event->index >= TM16_MAX_KEY_BYTES || event->value == NO_ANSWER || stays_idle) {
        return;
    }
    const tm16_part *part = session_config(run)->part;
    uint32_t down = tm16_keys_in_byte(part, (unsigned)event->index, event->value);
    uint32_t in_this_byte = tm16_keys_in_byte(part, (unsigned)event->index, UINT8_MAX);
    uint32_t released = log->keys_read & in_this_byte & ~down;
    note_presses(run, released, log->frame.start);
    uint32_t fresh = down & ~log->keys_read;
    while (fresh) {
        log->key_since[take_lowest_bit(&fresh)] = log->frame.start;
    }
    log->keys_read = (log->keys_read | down) & ~released;
}

static void close_frame(session *run) {
    journal *log = &run->log;
    frame_record *frame = &log->frame;
    log->rules_in_frame = 0;
    frame->end = tm16_now(run->chip);
    tally_frame(&log->tally, frame);
    if (!frame->number) {
        return;
    }
    if (keeps_frame(run)) {
        spool_write(&log->frames, frame, sizeof *frame);
    }
    log->frame_count++;
}

static bool look_alike(const tm16_picture *a, const tm16_picture *b) {
    bool both_off = !a->duty && !b->duty;
    return both_off || memcmp(a, b, sizeof *a) == 0;
}

void journal_note_picture(session *run, bool always) {
    picture_record record;
    memset(&record, 0, sizeof record); /* the padding is written too */
    record.time = tm16_now(run->chip);
    record.picture = tm16_get_picture(run->chip);
    if (run->muted || (!always && look_alike(&record.picture, &run->log.picture))) {
        return;
    }
    run->log.picture = record.picture;
    spool_write(&run->log.pictures, &record, sizeof record);
    flicker_watch_picture(&run->log.flicker, session_config(run)->board, &record.picture,
                          record.time);
}

static void journal_event(void *context, const tm16_chip *chip, const tm16_event *event) {
    session *run = context;
    frame_record *frame = &run->log.frame;
    switch (event->kind) {
    case TM16_ON_WRITE:
        if (event->index == 0) {
            note_command(run, event->value);
        }
        note_byte(run, &frame->written, event->value);
        darkness_watch_event(&run->log.darkness, event);
        assumptions_take_byte(&run->log.assumptions, chip, event);
        break;
    case TM16_ON_POWER:
        darkness_watch_event(&run->log.darkness, event);
        assumptions_switch_power(&run->log.assumptions, chip);
        break;
    case TM16_ON_FLOAT:
        note_float(&run->log.lines[event->index], event->time);
        break;
    case TM16_ON_SAMPLE:
        run->log.tally.keys_sampled = true;
        break;
    case TM16_ON_READ:
        note_byte(run, &frame->read, event->value);
        note_key_byte(run, event);
        break;
    case TM16_ON_FRAME_START:
        *frame = (frame_record){.number = run->muted ? 0 : event->index, .start = event->time};
        break;
    case TM16_ON_FRAME_END:
        frame->stray_bits = (uint8_t)event->value;
        assumptions_end_frame(&run->log.assumptions, chip, frame->written ? frame->command : -1);
        close_frame(run);
        break;
    case TM16_ON_FINDING:
        if (!run->muted) {
            journal_note_finding(&run->log, event->finding);
        }
        break;
    default:
        journal_note_picture(run, false);
        break;
    }
}

void journal_start(session *run) {
    run->listener = (tm16_listener){
        .kinds = TM16_ON_FRAME_START | TM16_ON_WRITE | TM16_ON_READ | TM16_ON_FRAME_END |
                 TM16_ON_FINDING | TM16_ON_DISPLAY | TM16_ON_POWER | TM16_ON_SAMPLE | TM16_ON_FLOAT,
        .callback = journal_event,
        .context = run,
    };
    tm16_listen(run->chip, &run->listener);
    journal_note_picture(run, true);
}

int journal_close(session *run) {
    journal *log = &run->log;
    if (tm16_in_frame(run->chip)) {
        log->frame.unfinished = true;
        close_frame(run);
    }
    const spool *spools[] = {&log->frames, &log->frame_bytes, &log->pictures, &log->presses};
    for (size_t i = 0; i < COUNT_OF(spools); i++) {
        if (spools[i]->failure) {
            return spools[i]->failure;
        }
    }
    return 0;
}

uint64_t journal_press_count(const journal *log) {
    return spool_size(&log->presses) / sizeof(press_record) + count_bits(log->keys_read);
}

press_reader journal_presses(const journal *log) {
    return (press_reader){.log = log, .ended = {.log = &log->presses}, .held = log->keys_read};
}

bool next_press(press_reader *reader, press_record *press) {
    if (spool_read(&reader->ended, press, sizeof *press)) {
        return true;
    }
    if (!reader->held) {
        return false;
    }
    unsigned key = take_lowest_bit(&reader->held);
    *press = (press_record){reader->log->key_since[key], TM16_NEVER, key};
    return true;
}

void journal_free(journal *log) {
    spool_free(&log->frames);
    spool_free(&log->frame_bytes);
    spool_free(&log->pictures);
    spool_free(&log->presses);
}
