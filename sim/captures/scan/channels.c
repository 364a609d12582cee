/* Which of a capture's signals are SEG and GRID pins. */
#include "captures/scan/scan.h"

#include <string.h>

#include "base/strings.h"
#include "captures/pins/pins.h"
#include "config/names.h"

bool parse_probe(const char *text, capture_options *options, sim_error *error) {
    const char *equals = strchr(text, '=');
    char name[16] = "";
    append(name, sizeof name, "%.*s", (int)strcspn(text, "="), text);
    tm16_pin pin = TM16_STB;
    if (!equals || !equals[1] || !parse_pin(name, &pin, error) || pin < TM16_SEG1) {
        return FAIL(error,
                    "'%.60s' is not a SEG or GRID pin and its signal" HELP "write it like GRID1=D3",
                    text);
    }
    options->probes[pin] = equals + 1;
    return true;
}

static bool is_on_the_bus(const capture_bus *bus, channel source) {
    return has_wire(bus->file, bus->pins, bus->count, source);
}

/* Of two signals with one pin's name, the first is taken. */
static void add_channel(scan_channels *found, tm16_pin pin, channel source) {
    for (size_t i = 0; i < found->count; i++) {
        if (found->pins[i] == pin) {
            return;
        }
    }
    found->pins[found->count] = pin;
    found->sources[found->count++] = source;
}

static bool add_given(const capture_bus *bus, scan_channels *found, sim_error *error) {
    for (tm16_pin pin = TM16_SEG1; pin < TM16_PIN_COUNT; pin++) {
        const char *name = bus->file->options->probes[pin];
        channel source = {0};
        if (!name) {
            continue;
        }
        if (!find_called(bus->file, name, "probe", &source, error)) {
            return false;
        }
        if (is_on_the_bus(bus, source)) {
            return FAIL_AT(error, bus->file->path, 0,
                           "'%.80s' is one of the serial pins, so it cannot be %s" HELP
                           "check --probe, or name those with --stb, --clk and --dio",
                           name, pin_text(pin).text);
        }
        add_channel(found, pin, source);
    }
    return true;
}

/* "GRID3" or "SEG1/KS1". A shared pin, like "SEG14/GRID5", could be either, and is left out. */
static bool is_named_as_a_pin(const char *name, tm16_pin *pin) {
    static const struct {
        const char *prefix;
        tm16_pin first;
        unsigned count;
    } kinds[] = {{"GRID", TM16_GRID1, TM16_MAX_GRIDS},
                 {"GR", TM16_GRID1, TM16_MAX_GRIDS},
                 {"SEG", TM16_SEG1, TM16_MAX_SEGS},
                 {"SG", TM16_SEG1, TM16_MAX_SEGS},
                 {"KS", TM16_SEG1, TM16_MAX_KS}};
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        const char *rest = name;
        unsigned number = 0;
        if (scan_numbered(&rest, kinds[i].prefix, kinds[i].count, &number)) {
            *pin = (tm16_pin)(kinds[i].first + number - 1);
            return !*rest || *rest == '(' || starts_with(rest, "/KS");
        }
    }
    return false;
}

/* tm16_model's own ports, which no other design is likely to have both of. */
static void add_ports(const capture *file, scan_channels *found) {
    const signal_info *end = file->signals + file->signal_count;
    const signal_info *seg = NULL;
    const signal_info *grid = NULL;
    for (const signal_info *each = file->signals; each < end; each++) {
        if (!seg && each->width == TM16_MAX_SEGS && same_text(each->name, "seg")) {
            seg = each;
        } else if (!grid && each->width == TM16_MAX_GRIDS && same_text(each->name, "grid")) {
            grid = each;
        }
    }
    for (uint32_t bit = 0; seg && grid && bit < TM16_MAX_SEGS; bit++) {
        add_channel(found, TM16_SEG((int)bit + 1), (channel){(uint32_t)(seg - file->signals), bit});
    }
    for (uint32_t bit = 0; seg && grid && bit < TM16_MAX_GRIDS; bit++) {
        add_channel(found, TM16_GRID((int)bit + 1),
                    (channel){(uint32_t)(grid - file->signals), bit});
    }
}

bool find_scan_channels(const capture_bus *bus, scan_channels *found, sim_error *error) {
    const capture *file = bus->file;
    *found = (scan_channels){0};
    if (!add_given(bus, found, error)) {
        return false;
    }
    for (uint32_t i = 0; i < file->signal_count; i++) {
        tm16_pin pin = TM16_STB;
        channel source = {i, 0};
        bool is_a_wire = file->signals[i].width == 1 && !is_on_the_bus(bus, source);
        if (is_a_wire && is_named_as_a_pin(file->signals[i].name, &pin)) {
            add_channel(found, pin, source);
        }
    }
    add_ports(file, found);
    return true;
}
