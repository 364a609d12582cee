/* tm16-race: times the C model and the Verilated RTL on one stimulus, for tools/bench.
 * Each side prints its seconds, and a digest of every key bit and of the RAM after every pass. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <tm16/tm16.h>

#include "rtl_chip.h"

/* One refresh and key read at 1 MHz, which is played again and again with a changing byte. */
static struct {
    tm16_instant instants[1024];
    size_t count, first_key_bit, changing_bit;
    tm16_time time;
} pass;

static void add(tm16_time delay, tm16_level stb, tm16_level clk, tm16_level dio) {
    pass.time += delay;
    pass.instants[pass.count++] = (tm16_instant){pass.time, TM16_LEVELS(stb, clk, dio)};
}

static void add_frame(const uint8_t *bytes, size_t count, size_t key_bits) {
    add(TM16_US(1), TM16_LOW, TM16_HIGH, TM16_Z);
    for (size_t bit = 0; bit < 8 * count + key_bits; bit++) {
        tm16_level dio = bit < 8 * count ? (tm16_level)(bytes[bit / 8] >> bit % 8 & 1) : TM16_Z;
        pass.changing_bit = bit == 8 && count > 1 ? pass.count : pass.changing_bit;
        pass.first_key_bit = bit == 8 && key_bits ? pass.count : pass.first_key_bit;
        add(bit == 8 * count ? TM16_US(2) : TM16_NS(500), TM16_LOW, TM16_LOW, dio);
        add(TM16_NS(500), TM16_LOW, TM16_HIGH, dio);
    }
    add(TM16_US(1), TM16_HIGH, TM16_HIGH, TM16_Z);
}

static void move_pass_on(tm16_time period) {
    for (size_t i = 0; i < pass.count; i++) {
        pass.instants[i].time += period;
    }
    pass.instants[pass.changing_bit].levels ^= TM16_LEVELS(0, 0, 1);
    pass.instants[pass.changing_bit + 1].levels ^= TM16_LEVELS(0, 0, 1);
}

static const uint32_t held_key = 1U << TM16_KEY_INDEX(1, 3);

static void digest_key_byte(void *context, const tm16_chip *chip, const tm16_event *event) {
    (void)chip;
    *(uint64_t *)context = *(uint64_t *)context * 31 + event->value;
}

static uint64_t run_model(uint64_t passes, tm16_time period) {
    uint64_t digest = 0;
    tm16_chip chip;
    tm16_listener listener = {TM16_ON_READ, digest_key_byte, &digest, NULL};
    tm16_init(&chip, tm16_find_part("tm1668"));
    tm16_listen(&chip, &listener);
    tm16_set_key(&chip, 0, 1, 3, true);
    for (; passes; passes--, move_pass_on(period)) {
        tm16_play(&chip, pass.instants, pass.count);
        for (int address = 0; address < 14; address++) {
            digest = digest * 31 + (unsigned)tm16_ram(&chip, address);
        }
    }
    return digest + tm16_finding_count(&chip, NULL);
}

static uint64_t run_rtl(uint64_t passes, tm16_time period) {
    uint64_t digest = 0;
    unsigned byte = 0;
    tm16_time next_tick = TM16_US(2);
    rtl_chip rtl;
    rtl_open(&rtl, "tm1668");
    *rtl.stb = *rtl.clk = 1;
    for (int on = 1; on <= 3; on++) {
        *rtl.reset_n = (uint8_t)(on % 2);
        rtl.eval(rtl.model);
    }
    for (; passes; passes--, move_pass_on(period)) {
        for (size_t i = 0; i < pass.count; i++) {
            for (; next_tick <= pass.instants[i].time; next_tick += TM16_US(2)) {
                rtl_tick(&rtl, held_key);
            }
            *rtl.stb = TM16_LEVEL_OF(pass.instants[i].levels, TM16_STB) != TM16_LOW;
            *rtl.clk = TM16_LEVEL_OF(pass.instants[i].levels, TM16_CLK) != TM16_LOW;
            *rtl.dio = TM16_LEVEL_OF(pass.instants[i].levels, TM16_DIO) != TM16_LOW;
            rtl.eval(rtl.model);
            if (i > pass.first_key_bit && *rtl.clk && !*rtl.stb) {
                byte = byte >> 1 | (*rtl.dio_pull ? 0 : 0x80);
                digest = (i - pass.first_key_bit) % 16 == 15 ? digest * 31 + byte : digest;
            }
        }
        for (int address = 0; address < 14; address++) {
            digest = digest * 31 + rtl.ram[address];
        }
    }
    rtl.destroy(rtl.model);
    return digest;
}

int main(int argc, char **argv) {
    if (argc != 4) {
        fputs("usage: tm16-race model|rtl appliance|bus PASSES\n", stderr);
        return 2;
    }
    add_frame((const uint8_t[]){0x03}, 1, 0);
    add_frame((const uint8_t[]){0x40}, 1, 0);
    add_frame(
        (const uint8_t[]){0xC0, 0x06, 0, 0x5B, 0, 0x4F, 0, 0x66, 0, 0x6D, 0, 0x7D, 0, 0x07, 0}, 15,
        0);
    add_frame((const uint8_t[]){0x8F}, 1, 0);
    add_frame((const uint8_t[]){0x42}, 1, 40);
    clock_t start = clock();
    uint64_t digest = (strcmp(argv[1], "rtl") == 0 ? run_rtl : run_model)(
        strtoull(argv[3], NULL, 10), strcmp(argv[2], "bus") == 0 ? pass.time : TM16_MS(20));
    printf("%.6f %016" PRIx64 "\n", (double)(clock() - start) / CLOCKS_PER_SEC, digest);
    return 0;
}
