#include "session/trace.h"

#include <stdlib.h>

#include "base/memory.h"

static void keep_mark(trace *excerpt, trace_mark mark) {
    excerpt->marks = grow(excerpt->marks, excerpt->mark_count, sizeof mark);
    excerpt->marks[excerpt->mark_count++] = mark;
}

static void offer_mark(trace *excerpt, trace_mark mark) {
    excerpt->marks_seen++;
    if (excerpt->wanted) {
        keep_mark(excerpt, mark);
        if (--excerpt->wanted == 0) {
            keep_mark(excerpt,
                      (trace_mark){.time = tm16_now(excerpt->run->chip), .kind = MARK_GAP});
        }
    } else {
        excerpt->recent[excerpt->skipped++ % TRACE_CONTEXT] = mark;
    }
}

static void keep_finding(trace *excerpt, const tm16_finding *finding) {
    size_t *kept = &excerpt->findings_of[finding->rule];
    bool room = excerpt->mark_count < 2 * excerpt->run->options.trace_budget;
    if (*kept > excerpt->run->options.trace_budget / TRACE_MARKS_A_FINDING || (*kept && !room)) {
        return;
    }
    ++*kept;
    excerpt->findings = grow(excerpt->findings, excerpt->finding_count, sizeof *finding);
    excerpt->findings[excerpt->finding_count++] = *finding;
    if (!excerpt->wanted && excerpt->skipped <= TRACE_CONTEXT) {
        excerpt->mark_count--; /* the ring closes the gap */
    }
    for (uint64_t i = excerpt->skipped > TRACE_CONTEXT ? excerpt->skipped - TRACE_CONTEXT : 0;
         i < excerpt->skipped; i++) {
        keep_mark(excerpt, excerpt->recent[i % TRACE_CONTEXT]);
    }
    excerpt->skipped = 0;
    excerpt->wanted = excerpt->wanted > TRACE_CONTEXT ? excerpt->wanted : TRACE_CONTEXT;
}

static void trace_levels(trace *excerpt, const tm16_chip *chip) {
    unsigned levels = (unsigned)TM16_LEVELS(tm16_peek(chip, TM16_STB), tm16_peek(chip, TM16_CLK),
                                            tm16_peek(chip, TM16_DIO));
    if (levels == excerpt->levels) {
        return;
    }
    if (TM16_LEVEL_OF(excerpt->levels, TM16_CLK) == TM16_LOW &&
        TM16_LEVEL_OF(levels, TM16_CLK) != TM16_LOW) {
        size_t slot = excerpt->rises / 8 % COUNT_OF(excerpt->byte_start);
        (excerpt->rises++ % 8 ? excerpt->byte_end : excerpt->byte_start)[slot] = tm16_now(chip);
    }
    excerpt->levels = levels;
    offer_mark(excerpt,
               (trace_mark){.time = tm16_now(chip), .kind = MARK_LEVELS, .value = (uint8_t)levels});
}

static void trace_byte(trace *excerpt, mark_kind kind, uint64_t place, unsigned value) {
    size_t slot = place % COUNT_OF(excerpt->byte_start);
    offer_mark(excerpt, (trace_mark){excerpt->byte_start[slot], excerpt->byte_end[slot],
                                     (uint8_t)kind, (uint8_t)value});
}

static void trace_event(void *context, const tm16_chip *chip, const tm16_event *event) {
    trace *excerpt = context;
    if (excerpt->run->muted) {
        return;
    }
    bool whole_frame = excerpt->run->log.frame.number != 0;
    if (event->kind == TM16_ON_FRAME_START) {
        excerpt->rises = 0;
    } else if (event->kind == TM16_ON_WRITE && whole_frame) {
        trace_byte(excerpt, event->index ? MARK_DATA : MARK_COMMAND, event->index, event->value);
    } else if (event->kind == TM16_ON_READ && whole_frame) {
        trace_byte(excerpt, MARK_KEYS, event->index + 1, event->value);
    } else if (event->kind == TM16_ON_FINDING) {
        keep_finding(excerpt, event->finding);
    } else {
        trace_levels(excerpt, chip);
    }
}

trace *trace_new(session *run) {
    trace *excerpt = allocate(sizeof *excerpt);
    excerpt->run = run;
    excerpt->wanted = run->options.trace_budget;
    excerpt->levels = ~0U;
    excerpt->listener = (tm16_listener){
        .kinds = TM16_ON_INPUT | TM16_ON_DIO | TM16_ON_FRAME_START | TM16_ON_WRITE | TM16_ON_READ |
                 TM16_ON_FINDING,
        .callback = trace_event,
        .context = excerpt,
    };
    tm16_listen(run->chip, &excerpt->listener);
    trace_event(excerpt, run->chip, &(tm16_event){.kind = TM16_ON_DIO});
    return excerpt;
}

void trace_free(trace *excerpt) {
    if (excerpt) {
        free(excerpt->marks);
        free(excerpt->findings);
        free(excerpt);
    }
}
