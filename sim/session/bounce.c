/* A bouncing contact stays as it is for 20 µs to 1 ms at a time [assumed]. */
#include "session/bounce.h"

#include "base/numbers.h"

enum { SHORTEST_US = 20, LONGEST_US = 1000 };

/* The SplitMix64 generator, so that near seeds give unlike bounces. */
static uint64_t draw(bounces *all, const tm16_chip *chip) {
    all->draws++;
    uint64_t mixed = tm16_get_config(chip)->seed + all->draws * 0x9E3779B97F4A7C15ULL;
    mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9ULL;
    mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EBULL;
    return mixed ^ (mixed >> 31);
}

static void plan_flip(bounces *all, const tm16_chip *chip, unsigned key) {
    tm16_time wait = TM16_US(SHORTEST_US + draw(all, chip) % (LONGEST_US - SHORTEST_US + 1));
    all->flips_at[key] = LESSER(tm16_now(chip) + wait, all->settles_at[key]);
}

static void set_contact(tm16_chip *chip, unsigned key, bool closed) {
    if (has_bit(tm16_keys_closed(chip), key) != closed) {
        tm16_set_contact(chip, tm16_now(chip), TM16_KEY_K(key), TM16_KEY_KS(key), closed);
    }
}

static void settle(bounces *all, tm16_chip *chip, unsigned key) {
    all->moving &= ~(1U << key);
    set_contact(chip, key, has_bit(tm16_keys_down(chip), key));
}

void bounce_start(bounces *all, tm16_chip *chip, unsigned key, tm16_time length) {
    settle(all, chip, key);
    if (length) {
        all->moving |= 1U << key;
        all->settles_at[key] = tm16_now(chip) + length;
        plan_flip(all, chip, key);
    }
}

tm16_time bounce_due(const bounces *all) {
    tm16_time due = TM16_NEVER;
    uint32_t keys = all->moving;
    while (keys) {
        unsigned key = take_lowest_bit(&keys);
        due = LESSER(due, all->flips_at[key]);
    }
    return due;
}

void bounce_run(bounces *all, tm16_chip *chip) {
    uint32_t keys = all->moving;
    while (keys) {
        unsigned key = take_lowest_bit(&keys);
        if (all->settles_at[key] <= tm16_now(chip)) {
            settle(all, chip, key);
        } else if (all->flips_at[key] <= tm16_now(chip)) {
            set_contact(chip, key, !has_bit(tm16_keys_closed(chip), key));
            plan_flip(all, chip, key);
        }
    }
}
