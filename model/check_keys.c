/* The rules about keys: presses that the host never saw, and ghosts. */
#include "blocks.h"

/* A released key can still be returned while it is in the samples or the latch. */
static uint32_t beyond_reach(const tm16_chip *chip) {
    return chip->key_check.unreturned & ~(chip->keys.down | chip->keys.samples | chip->keys.latch);
}

/* A miss counts only for a host that reads keys, so one before the first read is held back. */
static void give_up_on(tm16_chip *chip, uint32_t keys) {
    tm16_key_checker *check = &chip->key_check;
    check->unreturned &= ~keys;
    for (; keys; keys &= keys - 1) {
        unsigned key = lowest_bit(keys);
        tm16_finding finding = tm16_finding_now(chip, TM16_RULE_KEY_MISSED, key);
        finding.time = check->since[key];
        finding.frame = 0;
        finding.measured = TM16_US(check->held_us[key]);
        if (check->host_reads) {
            tm16_record(chip, &finding);
        } else if (check->missed_before_reads++ == 0) {
            check->first_missed = finding;
        }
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

void tm16_check_keys_returned(tm16_chip *chip, uint64_t bytes) {
    for (unsigned i = 0; bytes; i++, bytes >>= 8) {
        chip->key_check.unreturned &= ~tm16_keys_in_byte(chip->config.part, i, bytes & 0xFF);
    }
}

void tm16_check_keys_at_end(tm16_chip *chip) {
    give_up_on(chip, chip->key_check.unreturned & ~chip->keys.down);
}

void tm16_check_ghost_segments(tm16_chip *chip) {
    if (!chip->key_check.ghost_segment_armed) {
        return;
    }
    tm16_picture picture = tm16_get_picture(chip);
    for (unsigned grid = 0; grid < picture.grids; grid++) {
        if (picture.ghost[grid]) {
            chip->key_check.ghost_segment_armed = false;
            tm16_raise(chip, TM16_RULE_GHOST_SEGMENT,
                       (grid + 1) << 8 | (lowest_bit(picture.ghost[grid]) + 1));
            return;
        }
    }
}

/* Each ghost rule is raised once for a press that makes a new ghost or a new short. */
static void check_ghosts(tm16_chip *chip, bool down) {
    tm16_key_checker *check = &chip->key_check;
    uint32_t ghosts = chip->keys.conducting & ~chip->keys.down;
    if (down && ghosts & ~check->ghosts) {
        tm16_raise(chip, TM16_RULE_GHOST_KEY, lowest_bit(ghosts & ~check->ghosts));
    }
    check->ghosts = ghosts;
    for (unsigned k = 0; k < TM16_MAX_K; k++) {
        unsigned joined = tm16_matrix_joined_segs(chip, k);
        check->ghost_segment_armed |= (joined & ~(unsigned)check->joined[k]) != 0;
        check->joined[k] = (uint16_t)joined;
    }
    tm16_check_ghost_segments(chip);
}

void tm16_check_key_change(tm16_chip *chip, unsigned key, bool down) {
    tm16_key_checker *check = &chip->key_check;
    if (down) {
        give_up_on(chip, check->unreturned & ~(chip->keys.samples | chip->keys.latch) & 1U << key);
        check->unreturned |= 1U << key;
    } else {
        check->held_us[key] =
            (uint32_t)earlier((chip->now - check->since[key]) / TM16_US(1), UINT32_MAX);
    }
    check->since[key] = chip->now;
    check_ghosts(chip, down);
}
