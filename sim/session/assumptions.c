/* A difference counts if it lasts long enough to be seen, or is there when someone looks. Hosts
 * that send the mode, the data and then 8F with each refresh would only go dark for a moment. */
#include "session/assumptions.h"

#include "session/commands.h"

enum { REPEAT, WRAP }; /* the bits of tm16_config's `readings` */

/* In one stretch; or in all, if that is this share of the time. */
#define LONG_ENOUGH TM16_MS(10)
enum { VISIBLE_PERCENT = 10 };

static bool shows_anything(const tm16_chip *chip) {
    tm16_picture picture = tm16_get_picture(chip);
    unsigned glowing = 0;
    for (unsigned grid = 0; grid < picture.grids; grid++) {
        glowing |= picture.lit[grid] | picture.unknown[grid];
    }
    return glowing;
}

static unsigned shown_bits(const tm16_chip *chip, unsigned address) {
    const tm16_part *part = tm16_get_config(chip)->part;
    unsigned grids = (unsigned)tm16_grids(chip);
    unsigned grid = address / 2;
    if (!tm16_display_on(chip) || grid >= tm16_grids_on_pins(part, grids)) {
        return 0;
    }
    unsigned segs = segs_in_mode(part, grids) & chip->wired[grid];
    return (address % 2 ? segs >> 8 : segs) & UINT8_MAX;
}

static bool ram_differs(const assumption_watch *watch, const tm16_chip *chip, bool only_shown) {
    uint32_t addresses = watch->overwritten;
    while (addresses) {
        unsigned address = take_lowest_bit(&addresses);
        int kept = tm16_ram(chip, (int)address);
        unsigned changed = kept < 0 ? UINT8_MAX : (unsigned)kept ^ watch->bytes[address];
        if (changed & (only_shown ? shown_bits(chip, address) : UINT8_MAX)) {
            return true;
        }
    }
    return false;
}

static bool differs(const assumption_watch *watch, const tm16_chip *chip, size_t reading,
                    chip_aspect aspect) {
    if (reading == REPEAT) {
        bool is_seen = aspect == ASPECT_ON_BIT || aspect == ASPECT_PICTURE;
        return watch->blanked && is_seen && (aspect == ASPECT_ON_BIT || shows_anything(chip));
    }
    if (aspect == ASPECT_ADDRESS) {
        return watch->has_wrapped;
    }
    return aspect != ASPECT_ON_BIT && ram_differs(watch, chip, aspect == ASPECT_PICTURE);
}

static void follow_difference(assumption_watch *watch, const tm16_chip *chip, size_t reading) {
    divergence *seen = &watch->by_reading[reading];
    tm16_time now = tm16_now(chip);
    bool is_open = differs(watch, chip, reading, ASPECT_PICTURE);
    if (is_open && !seen->is_open) {
        seen->since = now;
    } else if (seen->is_open && !is_open) {
        seen->total += now - seen->since;
        if (now - seen->since >= LONG_ENOUGH && !seen->matters) {
            seen->matters = true;
            seen->began = seen->since;
        }
    }
    if (is_open && !seen->total) {
        seen->began = seen->since;
    }
    seen->is_open = is_open;
}

static void take_command(assumption_watch *watch, unsigned command) {
    if (command >= FIRST_ADDRESS) {
        watch->has_wrapped = false;
    } else if (command >= DISPLAY_OFF) {
        watch->blanked = false;
    }
}

static void take_data(assumption_watch *watch, const tm16_chip *chip, unsigned byte) {
    const tm16_config *config = tm16_get_config(chip);
    unsigned address = (unsigned)tm16_address(chip);
    bool moves_on = !chip->registers.fixed_address;
    if (!watch->has_wrapped) {
        watch->overwritten &= (uint16_t) ~(1U << address);
        watch->has_wrapped = moves_on && address + 1 == config->part->ram_bytes &&
                             !(config->readings & TM16_ADDRESS_WRAPS);
        watch->wrapped_address = 0;
        return;
    }
    watch->bytes[watch->wrapped_address] = (uint8_t)byte;
    watch->overwritten |= (uint16_t)(1U << watch->wrapped_address);
    if (moves_on) {
        watch->wrapped_address = (uint8_t)((watch->wrapped_address + 1) % config->part->ram_bytes);
    }
}

void assumptions_take_byte(assumption_watch *watch, const tm16_chip *chip,
                           const tm16_event *event) {
    if (event->index == 0) {
        take_command(watch, event->value);
    } else {
        take_data(watch, chip, event->value);
    }
}

/* A display that is on after a mode command was sent the mode that it had. */
void assumptions_end_frame(assumption_watch *watch, const tm16_chip *chip, int command) {
    const tm16_part *part = tm16_get_config(chip)->part;
    bool is_a_mode = command >= 0 && command < WRITE_DATA &&
                     tm16_part_has_mode(part, (unsigned)command & MODE_BITS);
    if (is_a_mode) {
        watch->blanked = tm16_display_on(chip) && (part->assumed & TM16_FIGURE_MODE_REPEAT);
    }
    if (watch->blanked || watch->by_reading[REPEAT].is_open) {
        follow_difference(watch, chip, REPEAT);
    }
    if (watch->overwritten || watch->by_reading[WRAP].is_open) {
        follow_difference(watch, chip, WRAP);
    }
}

void assumptions_switch_power(assumption_watch *watch, const tm16_chip *chip) {
    watch->blanked = false;
    watch->has_wrapped = false;
    watch->overwritten = 0;
    assumptions_end_frame(watch, chip, -1);
}

void assumptions_look(assumption_watch *watch, const tm16_chip *chip, chip_aspect aspect) {
    for (size_t reading = 0; reading < READING_COUNT; reading++) {
        divergence *seen = &watch->by_reading[reading];
        if (!seen->matters && differs(watch, chip, reading, aspect)) {
            seen->matters = true;
            seen->began = seen->is_open ? seen->since : tm16_now(chip);
        }
    }
}

/* A run that is cut inside a frame was about to send more. */
unsigned assumptions_relied_on(const assumption_watch *watch, const tm16_chip *chip) {
    tm16_time now = tm16_now(chip);
    unsigned readings = 0;
    for (size_t reading = 0; reading < READING_COUNT; reading++) {
        const divergence *seen = &watch->by_reading[reading];
        bool often = seen->total >= LONG_ENOUGH && seen->total >= now / 100 * VISIBLE_PERCENT;
        bool lasts = seen->is_open && (!tm16_in_frame(chip) || now - seen->since >= LONG_ENOUGH);
        if (seen->matters || often || lasts) {
            readings |= 1U << reading;
        }
    }
    return readings;
}
