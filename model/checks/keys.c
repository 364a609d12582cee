/* The rules about keys: presses that the host never saw, and ghosts. */
#include "board/wiring.h"
#include "checks/checkers.h"

/* A released key can still be returned while it is in the samples or the latch. */
static uint32_t held_in_chip(const tm16_chip *chip) {
    return chip->keys.samples | chip->keys.latch;
}

static uint32_t beyond_reach(const tm16_chip *chip) {
    return chip->key_check.unreturned & ~chip->keys.down & ~held_in_chip(chip);
}

/* A miss counts only for a host that reads keys, so one before the first read is held back. */
static void give_up_on(tm16_chip *chip, uint32_t keys) {
    tm16_key_checker *check = &chip->key_check;
    check->unreturned &= ~keys;
    for (; keys; keys = without_lowest_bit(keys)) {
        unsigned key = lowest_bit(keys);
        tm16_finding finding = tm16_finding_now(chip, TM16_RULE_KEY_MISSED, key);
        finding.time = check->since[key];
        finding.frame = 0;
        finding.measured = TM16_US(check->held_us[key]);
        if (check->host_reads) {
            tm16_record(chip, &finding);
            continue;
        }
        if (check->missed_before_reads == 0) {
            check->first_missed = finding;
        }
        check->missed_before_reads++;
    }
}

void tm16_check_key_read(tm16_chip *chip) {
    tm16_key_checker *check = &chip->key_check;
    check->host_reads = true;
    for (; check->missed_before_reads; check->missed_before_reads--) {
        tm16_record(chip, &check->first_missed);
    }
    give_up_on(chip, beyond_reach(chip));
}

void tm16_presses_returned(tm16_chip *chip, uint64_t bytes) {
    if (!bytes) {
        return;
    }
    for (unsigned i = 0; i < TM16_MAX_KEY_BYTES; i++) {
        uint32_t returned = tm16_keys_in_byte(chip->config.part, i, byte_at(bytes, i));
        chip->key_check.unreturned &= ~returned;
    }
}

void tm16_presses_finish(tm16_chip *chip) {
    give_up_on(chip, chip->key_check.unreturned & ~chip->keys.down);
}

static void look_for_ghost_segment(tm16_chip *chip) {
    if (!chip->key_check.ghost_segment_armed) {
        return;
    }
    tm16_picture picture = tm16_get_picture(chip);
    for (unsigned grid = 0; grid < picture.grids; grid++) {
        if (picture.ghost[grid]) {
            chip->key_check.ghost_segment_armed = false;
            unsigned seg = lowest_bit(picture.ghost[grid]) + 1;
            tm16_raise(chip, TM16_RULE_GHOST_SEGMENT, led_detail(grid + 1, seg));
            return;
        }
    }
}

void tm16_check_byte_taken(tm16_chip *chip) { look_for_ghost_segment(chip); }

/* Each ghost rule is raised once for a press that makes a new ghost or a new short. */
static void check_ghosts(tm16_chip *chip, bool down) {
    tm16_key_checker *check = &chip->key_check;
    uint32_t ghosts = chip->keys.conducting & ~chip->keys.closed;
    uint32_t new_ghosts = ghosts & ~check->ghosts;
    if (down && new_ghosts) {
        tm16_raise(chip, TM16_RULE_GHOST_KEY, lowest_bit(new_ghosts));
    }
    check->ghosts = ghosts;
    for (unsigned k = 0; k < TM16_MAX_K; k++) {
        unsigned joined = tm16_matrix_joined_segs(chip, k);
        unsigned newly_joined = joined & ~(unsigned)check->joined[k];
        if (newly_joined) {
            check->ghost_segment_armed = true;
        }
        check->joined[k] = (uint16_t)joined;
    }
    look_for_ghost_segment(chip);
}

void tm16_check_key_change(tm16_chip *chip, unsigned key, bool down) {
    tm16_key_checker *check = &chip->key_check;
    if (down) {
        uint32_t this_key = 1U << key;
        uint32_t lost = check->unreturned & ~held_in_chip(chip);
        give_up_on(chip, lost & this_key);
        check->unreturned |= this_key;
    } else {
        tm16_time held = chip->now - check->since[key];
        check->held_us[key] = (uint32_t)least(held / TM16_US(1), UINT32_MAX);
    }
    check->since[key] = chip->now;
    check_ghosts(chip, down);
}
