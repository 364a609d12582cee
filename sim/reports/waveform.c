#include "reports/waveform.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>

#include "base/memory.h"
#include "vectors/names.h"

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
        writer->value[TM16_SEG1 + i] = driven.seg >> i & 1;
    }
    for (int i = 0; i < TM16_MAX_GRIDS; i++) {
        writer->value[TM16_GRID1 + i] = !(driven.grid >> i & 1);
    }
    writer->value[HOST_DRIVE] = TM16_LEVEL_OF(tm16_inputs(chip), TM16_DIO);
    writer->value[CHIP_PULL] = driven.dio_low;
    writer->value[KEYS_DOWN] = tm16_keys_down(chip);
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
        fprintf(writer->out, "#%" PRIu64 "\n", writer->origin + writer->time);
        writer->stamped = writer->time;
    }
}

static void write_changes(waveform *writer) {
    for (int i = 0; i < WAVE_COUNT; i++) {
        int64_t value = writer->value[i];
        if (!writer->width[i] || value == writer->written[i]) {
            continue;
        }
        stamp(writer);
        writer->written[i] = value;
        if (writer->width[i] == 1) {
            fputc("01zx"[value], writer -> out);
        } else {
            fputc('b', writer->out);
            for (unsigned bit = writer->width[i]; bit--;) {
                fputc(value < 0 ? 'x' : '0' + (int)(value >> bit & 1), writer->out);
            }
            fputc(' ', writer->out);
        }
        fputc('%' + i, writer->out);
        fputc('\n', writer->out);
    }
}

/* An input event comes before the chip acts, so the state that it leads to is read at the next
 * event, and dated back. A power event comes after. */
static void waveform_event(void *context, const tm16_chip *chip, const tm16_event *event) {
    waveform *writer = context;
    (void)chip;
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
    char name[16];
    char upper[16];
    if (index < TM16_PIN_COUNT) {
        writer->width[index] = tm16_part_has_pin(part, (tm16_pin)index) || index == TM16_KEYINT;
        snprintf(name, sizeof name, "%s", pin_name((tm16_pin)index, upper));
        for (char *at = name; *at; at++) {
            *at = (char)tolower((unsigned char)*at);
        }
    } else if (index < FIRST_RAM) {
        writer->width[index] = extras[index - TM16_PIN_COUNT].width;
        snprintf(name, sizeof name, "%s", extras[index - TM16_PIN_COUNT].name);
    } else {
        writer->width[index] = index - FIRST_RAM < part->ram_bytes ? 8 : 0;
        snprintf(name, sizeof name, "ram%02X", (uint8_t)(index - FIRST_RAM));
    }
    unsigned width = writer->width[index];
    if (width) {
        fprintf(writer->out,
                width > 1 ? "$var wire %u %c %s [%u:0] $end\n" : "$var wire %u %c %s $end\n", width,
                '%' + index, name, width - 1);
    }
    writer->written[index] = -2;
}

waveform *waveform_start(FILE *out, tm16_chip *chip, tm16_time origin) {
    waveform *writer = allocate(sizeof *writer);
    *writer =
        (waveform){out, chip, .origin = origin, .time = tm16_now(chip), .stamped = TM16_NEVER};
    fprintf(out, "$version tm16sim, part %s $end\n$timescale 1ps $end\n$scope module chip $end\n",
            tm16_get_config(chip)->part->name);
    for (int i = 0; i < WAVE_COUNT; i++) {
        declare_wave(writer, i);
    }
    fputs("$upscope $end\n$enddefinitions $end\n", out);
    writer->listener = (tm16_listener){TM16_ON_INPUT | TM16_ON_DIO | TM16_ON_SCAN | TM16_ON_KEY |
                                           TM16_ON_POWER | TM16_ON_FINDING,
                                       waveform_event, writer, NULL};
    tm16_listen(chip, &writer->listener);
    look_at_pins(writer);
    look_at_state(writer);
    return writer;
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
