/* Saying where the two sides part, in words and as a waveform. */
#include "pair.h"

#include <inttypes.h>

#include "base/units.h"
#include "vectors/names.h"

enum { FIRST_CELL = TM16_PIN_COUNT, PROBE_COUNT = FIRST_CELL + TM16_MAX_RAM };

/* A probe is an output pin, by tm16_pin from DIO on, or a RAM cell. */
static unsigned probe(const side *one, int which) {
    if (which >= FIRST_CELL) {
        return one->ram[which - FIRST_CELL];
    }
    if (which >= TM16_SEG1) {
        return which >= TM16_GRID1 ? !(one->pins.grid >> (which - TM16_GRID1) & 1)
                                   : one->pins.seg >> (which - TM16_SEG1) & 1U;
    }
    return !(which == TM16_DIO ? one->pins.dio_low : one->pins.keyint_low);
}

static const char *probe_name(int which, char out[16]) {
    snprintf(out, 16, "RAM%02X", (uint8_t)(which - FIRST_CELL));
    return which < FIRST_CELL ? pin_name((tm16_pin)which, out) : out;
}

void describe_mismatch(FILE *out, const pair *both) {
    const moment *last = &both->moments[(both->moment_count - 1) % KEPT_MOMENTS];
    int which = TM16_DIO;
    while (which < PROBE_COUNT - 1 && probe(&last->c, which) == probe(&last->rtl, which)) {
        which++;
    }
    char name[16];
    fprintf(out, "at %s (tick %" PRIu64 "), %s is %X in the C model and %X in the RTL\n",
            time_text(last->time).text, both->ticks, probe_name(which, name),
            probe(&last->c, which), probe(&last->rtl, which));
}

static void put_side(FILE *out, const side *now, const side *before, char letter) {
    for (int which = TM16_DIO; which < PROBE_COUNT; which++) {
        unsigned value = probe(now, which);
        if (!before || value != probe(before, which)) {
            fputc('b', out);
            for (int bit = which < FIRST_CELL ? 0 : 7; bit >= 0; bit--) {
                fputc('0' + (int)(value >> bit & 1), out);
            }
            fprintf(out, " %c%d\n", letter, which);
        }
    }
}

void write_mismatch_vcd(FILE *out, const pair *both) {
    char name[16];
    fputs("$timescale 1ps $end\n$scope module host $end\n$var wire 1 h0 stb $end\n$var wire 1 h1 "
          "clk $end\n$var wire 1 h2 dio $end\n$upscope $end\n",
          out);
    for (const char *letter = "cr"; *letter; letter++) {
        fprintf(out, "$scope module %s $end\n", *letter == 'c' ? "c_model" : "rtl");
        for (int which = TM16_DIO; which < PROBE_COUNT; which++) {
            fprintf(out, "$var wire %d %c%d %s $end\n", which < FIRST_CELL ? 1 : 8, *letter, which,
                    probe_name(which, name));
        }
        fputs("$upscope $end\n", out);
    }
    fputs("$enddefinitions $end\n", out);
    const moment *before = NULL;
    for (uint64_t i = both->moment_count > KEPT_MOMENTS ? both->moment_count - KEPT_MOMENTS : 0;
         i < both->moment_count; i++) {
        const moment *now = &both->moments[i % KEPT_MOMENTS];
        fprintf(out, "#%" PRIu64 "\n", now->time);
        for (int pin = 0; pin <= TM16_DIO; pin++) {
            fprintf(out, "%ch%d\n", "01zx"[TM16_LEVEL_OF(now->inputs, pin)], pin);
        }
        put_side(out, &now->c, before ? &before->c : NULL, 'c');
        put_side(out, &now->rtl, before ? &before->rtl : NULL, 'r');
        before = now;
    }
    fprintf(out, "#%" PRIu64 "\n", (before ? before->time : 0) + both->tick);
}
