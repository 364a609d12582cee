/* Follows a chip, and writes each change as VCD. */
#include "reports/waveform.h"

#include <inttypes.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/numbers.h"
#include "base/strings.h"
#include "config/names.h"

enum {
    HOST_DRIVE = TM16_PIN_COUNT,
    CHIP_PULL,
    KEYS_DOWN,
    FIRST_STATE,
    POWER = FIRST_STATE,
    DISPLAY_ON,
    DUTY,
    GRIDS,
    ADDRESS,
    FINDINGS,
    FIRST_RAM,
    WAVE_COUNT = FIRST_RAM + TM16_MAX_RAM
};

enum { FIRST_CODE = '%', NOT_YET_WRITTEN = -2 };
enum { MOST_SCAN_CHANGES = 1000000, MOST_BYTES = 1 << 30 };

static const struct {
    const char *name;
    unsigned width;
} extras[] = {{"host_drive", 1}, {"chip_pull", 1},  {"keys_down", TM16_MAX_KEYS},
              {"power", 1},      {"display_on", 1}, {"duty", 4},
              {"grids", 4},      {"address", 5},    {"findings", 32}};

struct waveform {
    FILE *out;
    tm16_chip *chip;
    tm16_listener listener;
    tm16_time origin, time, stamped;
    uint64_t scan_changes, bytes;
    waveform_cuts cuts;
    unsigned width[WAVE_COUNT];                     /* 0 if the part lacks it */
    int64_t value[WAVE_COUNT], written[WAVE_COUNT]; /* a tm16_level for one bit; -1 if unknown */
};

static void look_at_pins(waveform *writer) {
    const tm16_chip *chip = writer->chip;
    tm16_outputs driven = tm16_get_outputs(chip);
    for (int pin = 0; pin <= TM16_KEYINT; pin++) {
        writer->value[pin] = tm16_peek(chip, (tm16_pin)pin);
    }
    for (int i = 0; i < TM16_MAX_SEGS; i++) {
        writer->value[TM16_SEG1 + i] = has_bit(driven.seg, (size_t)i);
    }
    for (int i = 0; i < TM16_MAX_GRIDS; i++) {
        writer->value[TM16_GRID1 + i] = !has_bit(driven.grid, (size_t)i);
    }
    for (int pin = TM16_KEYINT; writer->cuts.scan != TM16_NEVER && pin < TM16_PIN_COUNT; pin++) {
        writer->value[pin] = TM16_X;
    }
    writer->value[HOST_DRIVE] = TM16_LEVEL_OF(tm16_inputs(chip), TM16_DIO);
    writer->value[CHIP_PULL] = driven.dio_low;
    writer->value[KEYS_DOWN] = tm16_keys_closed(chip);
    writer->value[FINDINGS] = (int64_t)(tm16_finding_count(chip, NULL) & UINT32_MAX);
}

static void look_at_state(waveform *writer) {
    const tm16_chip *chip = writer->chip;
    writer->value[POWER] = tm16_powered(chip);
    writer->value[DISPLAY_ON] = tm16_display_on(chip);
    writer->value[DUTY] = tm16_duty(chip);
    writer->value[GRIDS] = tm16_grids(chip);
    writer->value[ADDRESS] = tm16_address(chip);
    for (int address = 0; address < TM16_MAX_RAM; address++) {
        writer->value[FIRST_RAM + address] = tm16_ram(chip, address);
    }
}

static void stamp(waveform *writer) {
    if (writer->stamped != writer->time) {
        int size = fprintf(writer->out, "#%" PRIu64 "\n", writer->origin + writer->time);
        writer->bytes += (uint64_t)GREATER(size, 0);
        writer->stamped = writer->time;
    }
}

static void write_value(FILE *out, int64_t value, unsigned width) {
    static const char levels[] = "01zx";
    if (width == 1) {
        fputc(levels[value], out);
        return;
    }
    fputc('b', out);
    for (unsigned bit = width; bit--;) {
        int level = value < 0 ? TM16_X : has_bit((uint64_t)value, bit);
        fputc(levels[level], out);
    }
    fputc(' ', out);
}

static void write_changes(waveform *writer) {
    if (writer->cuts.all != TM16_NEVER) {
        return;
    }
    for (int i = 0; i < WAVE_COUNT; i++) {
        int64_t value = writer->value[i];
        if (!writer->width[i] || value == writer->written[i]) {
            continue;
        }
        stamp(writer);
        writer->written[i] = value;
        write_value(writer->out, value, writer->width[i]);
        fputc(FIRST_CODE + i, writer->out);
        fputc('\n', writer->out);
        writer->bytes += writer->width[i] == 1 ? 3 : writer->width[i] + 4;
    }
    if (writer->bytes >= MOST_BYTES && writer->cuts.all == TM16_NEVER) {
        writer->cuts.all = writer->time;
        fputs("$comment the file ends here, at its limit of 1 GB $end\n", writer->out);
    }
}

/* An input event comes before the chip acts, so the state that it leads to is read at the next
 * event, and dated back. A power event comes after. */
static void waveform_event(void *context, const tm16_chip *chip, const tm16_event *event) {
    waveform *writer = context;
    (void)chip;
    if (writer->cuts.all != TM16_NEVER) {
        return;
    }
    if (event->kind == TM16_ON_SCAN) {
        writer->scan_changes++;
    }
    if (writer->scan_changes > MOST_SCAN_CHANGES && writer->cuts.scan == TM16_NEVER) {
        writer->cuts.scan = event->time;
    }
    if (event->time != writer->time) {
        if (event->kind != TM16_ON_POWER) {
            look_at_state(writer);
        }
        write_changes(writer);
        writer->time = event->time;
    }
    look_at_pins(writer);
}

static void declare_wave(waveform *writer, int index) {
    const tm16_part *part = tm16_get_config(writer->chip)->part;
    char name[sizeof(short_text)];
    if (index < TM16_PIN_COUNT) {
        writer->width[index] = tm16_part_has_pin(part, (tm16_pin)index) || index == TM16_KEYINT;
        snprintf(name, sizeof name, "%s", pin_text((tm16_pin)index).text);
        make_lower_case(name);
    } else if (index < FIRST_RAM) {
        writer->width[index] = extras[index - TM16_PIN_COUNT].width;
        snprintf(name, sizeof name, "%s", extras[index - TM16_PIN_COUNT].name);
    } else {
        writer->width[index] = index - FIRST_RAM < part->ram_bytes ? 8 : 0;
        snprintf(name, sizeof name, "ram%02X", (uint8_t)(index - FIRST_RAM));
    }
    unsigned width = writer->width[index];
    if (width == 1) {
        fprintf(writer->out, "$var wire 1 %c %s $end\n", FIRST_CODE + index, name);
    } else if (width) {
        fprintf(writer->out, "$var wire %u %c %s [%u:0] $end\n", width, FIRST_CODE + index, name,
                width - 1);
    }
    writer->written[index] = NOT_YET_WRITTEN;
}

waveform *waveform_start(FILE *out, tm16_chip *chip, tm16_time origin) {
    waveform *writer = allocate(sizeof *writer);
    *writer =
        (waveform){out, chip, .origin = origin, .time = tm16_now(chip), .stamped = TM16_NEVER};
    writer->cuts = (waveform_cuts){TM16_NEVER, TM16_NEVER};
    fprintf(out, "$version tm16sim, part %s $end\n$timescale 1ps $end\n$scope module chip $end\n",
            tm16_get_config(chip)->part->name);
    for (int i = 0; i < WAVE_COUNT; i++) {
        declare_wave(writer, i);
    }
    fputs("$upscope $end\n$enddefinitions $end\n", out);
    writer->listener = (tm16_listener){TM16_ON_INPUT | TM16_ON_DIO | TM16_ON_SCAN | TM16_ON_KEY |
                                           TM16_ON_BOUNCE | TM16_ON_POWER | TM16_ON_FINDING,
                                       waveform_event, writer, NULL};
    tm16_listen(chip, &writer->listener);
    look_at_pins(writer);
    look_at_state(writer);
    return writer;
}

waveform_cuts waveform_cuts_of(const waveform *writer) { return writer->cuts; }

bool waveform_shed_scan(waveform *writer) {
    if (writer->cuts.scan == TM16_NEVER && writer->cuts.all == TM16_NEVER) {
        return false;
    }
    writer->listener.kinds &= ~(unsigned)TM16_ON_SCAN;
    tm16_listen(writer->chip, &writer->listener);
    return true;
}

void waveform_end(waveform *writer) {
    waveform_event(writer, writer->chip,
                   &(tm16_event){.kind = TM16_ON_DIO, .time = tm16_now(writer->chip)});
    look_at_state(writer);
    tm16_unlisten(writer->chip, &writer->listener);
    waveform_abandon(writer);
}

void waveform_abandon(waveform *writer) {
    write_changes(writer);
    stamp(writer);
    free(writer);
}
