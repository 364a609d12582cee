/* The words of circuit_notes.h. */
#include "session/circuit_notes.h"

#include <inttypes.h>

#include "base/numbers.h"
#include "base/strings.h"

static const char *const line_names[] = {"STB", "CLK"};
static const char *const board_keys[] = {"stb", "clk"};

static void hint_lost_pulses(session *run, tm16_pin pin) {
    const line_record *line = &run->log.lines[pin];
    if (line->lost_pulses) {
        session_lead(run,
                     "%" PRIu64 " high pulse%s of %s never reached the chip's threshold, from %s "
                     "on: the host only lets the line go, and its pull-up needs %s to charge its "
                     "capacitance that far",
                     line->lost_pulses, plural(line->lost_pulses), line_names[pin],
                     session_time_text(run, line->first_lost).text,
                     time_text(line->rise_time).text);
    }
}

static void hint_float(session *run, tm16_pin pin) {
    const line_record *line = &run->log.lines[pin];
    if (line->has_floated) {
        session_note(run,
                     "%s floats from %s: the host lets it go, and neither %s nor the board has a "
                     "pull-up on it. Here it counts as high, but a real pin picks up noise; drive "
                     "it both ways, or fit 10 kΩ to VDD and give the board '%s: {pullup: 10k}'",
                     line_names[pin], session_time_text(run, line->first_float).text,
                     session_config(run)->part->name, board_keys[pin]);
    }
}

void hint_lines(session *run) {
    for (tm16_pin pin = TM16_STB; pin <= TM16_CLK; pin++) {
        hint_lost_pulses(run, pin);
        hint_float(run, pin);
    }
}

void hint_unwired_grids(session *run) {
    const tm16_part *part = session_config(run)->part;
    unsigned grids = (unsigned)tm16_grids(run->chip);
    unsigned on_pins = tm16_grids_on_pins(part, grids);
    if (on_pins == grids || !tm16_display_on(run->chip) || session_config(run)->running) {
        return;
    }
    for (unsigned code = 0; code < COUNT_OF(part->modes); code++) {
        if (tm16_part_has_mode(part, code) && part->modes[code].grids == on_pins) {
            session_note(run,
                         "%s is scanning %u grids, of which only %u have pins, so the display is "
                         "dimmer than it need be; send %02X first",
                         part->name, grids, on_pins, code);
            return;
        }
    }
}

void hint_assumptions(session *run) {
    static const struct {
        const char *guess, *otherwise;
    } words[READING_COUNT] = {
        {"a repeated mode command leaves the display on",
         "the display would be dark; send 88 to 8F after every mode command"},
        {"the address does not wrap at the end of RAM",
         "the bytes past the end would overwrite the first ones; write no more than fit"},
    };
    run->assumes = assumptions_relied_on(&run->log.assumptions, run->chip);
    for (size_t reading = 0; reading < READING_COUNT; reading++) {
        if (!has_bit(run->assumes, reading)) {
            continue;
        }
        tm16_time began = run->log.assumptions.by_reading[reading].began;
        session_note(run,
                     "this run assumes that %s, which no datasheet of %s says. If not, then from "
                     "%s %s. To try that reading, use --assume %s",
                     words[reading].guess, session_config(run)->part->name,
                     session_time_text(run, began).text, words[reading].otherwise,
                     tm16_reading_name(reading));
    }
}
