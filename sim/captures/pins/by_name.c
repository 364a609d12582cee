/* Which signals could be which pin, going by their names and by the options. */
#include "captures/pins/pins.h"

#include <stdlib.h>
#include <string.h>

#include "base/strings.h"

enum { WIDEST_PORT = 64, SHOWN_SIGNALS = 16 };

#define WORD_BREAKS " _-#/\\.:()[]!~"

const char *const bus_pin_names[MOST_BUS_PINS] = {"stb", "clk", "dio", "dout"};

static const char *const aliases[MOST_BUS_PINS] = {
    "strobe cs csn ncs csb ss nss ssn ce cen enable latch le load rck rclk sel stbn nstb",
    "clock sck sclk scl srclk",
    "data dat din mosi sda sdi sdio ser si",
    "miso sdo so do",
};

enum { WORD_SIZE = 16 }; /* longer than any word that is looked for */

static size_t count_words(const char *name) {
    size_t count = 0;
    char word[WORD_SIZE];
    while (next_word(&name, WORD_BREAKS, word, sizeof word)) {
        count++;
    }
    return count;
}

bool name_has_word(const char *name, const char *list) {
    char word[WORD_SIZE];
    while (next_word(&name, WORD_BREAKS, word, sizeof word)) {
        if (is_one_of(word, list)) {
            return true;
        }
    }
    return false;
}

uint8_t name_rank(const char *name, size_t role) {
    if (name_has_word(name, bus_pin_names[role])) {
        return count_words(name) == 1 ? RANK_EXACT : RANK_OWN_WORD;
    }
    if (name_has_word(name, aliases[role])) {
        return count_words(name) == 1 ? RANK_ALIAS : RANK_WORD;
    }
    return RANK_NONE;
}

bool may_name_a_pin(const capture *file, const char *name, bool one_bit) {
    for (size_t role = 0; role < MOST_BUS_PINS; role++) {
        const char *given = file->options->names[role];
        if (given && contains_text(given, name)) {
            return true;
        }
        if (!given && one_bit && name_rank(name, role) >= RANK_ALIAS) {
            return true;
        }
    }
    for (size_t pin = TM16_SEG1; pin < TM16_PIN_COUNT; pin++) {
        if (file->options->probes[pin] && contains_text(file->options->probes[pin], name)) {
            return true;
        }
    }
    return false;
}

static void nominate(const capture *file, shortlist *list, channel source, size_t role,
                     uint8_t rank) {
    candidate *item = list->items;
    while (item < list->items + list->count && !same_wire(file, item->source, source)) {
        item++;
    }
    if (item == list->items + MOST_CANDIDATES) {
        list->overflowed = true;
        return;
    }
    if (item == list->items + list->count) {
        list->items[list->count++] = (candidate){.source = source};
    }
    if (!item->rank[role]) {
        list->of_role[role]++;
    }
    if (rank <= item->rank[role]) {
        return;
    }
    item->rank[role] = rank;
    if (rank > RANK_ANY) {
        item->source = source;
    }
}

/* `given` is a name, or the end of its path, with [n] for a bit of a vector. */
static bool is_called(const capture *file, channel source, const char *given, bool whole) {
    channel_text name = channel_name(file, source);
    size_t length = strlen(name.text);
    size_t wanted = strlen(given);
    if (whole || wanted >= length) {
        return same_text(name.text, given);
    }
    return name.text[length - wanted - 1] == '.' && same_text(name.text + length - wanted, given);
}

channel_text channel_word(const capture *file, channel which) {
    channel_text word = {""};
    append_shell_word(word.text, sizeof word.text, channel_name(file, which).text);
    return word;
}

static void list_signal(const capture *file, uint32_t index, char *out, size_t size) {
    uint32_t width = file->signals[index].width;
    append_item(out, size, channel_word(file, (channel){index, 0}).text);
    if (width > 1) {
        append(out, size, " to %s", channel_word(file, (channel){index, width - 1}).text);
    }
}

const char *list_signals(const capture *file, char *out, size_t size) {
    size_t count = 0;
    for (uint32_t i = 0; i < file->signal_count; i++) {
        if (!file->signals[i].width) {
            continue;
        }
        if (count < SHOWN_SIGNALS) {
            list_signal(file, i, out, size);
        }
        count++;
    }
    if (count > SHOWN_SIGNALS) {
        append(out, size, " and %zu more", count - SHOWN_SIGNALS);
    }
    return *out ? out : "no signals";
}

static void nominate_called(const capture *file, shortlist *list, size_t role, const char *given,
                            bool whole) {
    const char *bracket = strrchr(given, '[');
    long long index = bracket ? strtoll(bracket + 1, NULL, 10) % INT32_MAX : 0;
    for (uint32_t i = 0; i < file->signal_count; i++) {
        const signal_info *signal = &file->signals[i];
        channel source = {i, 0};
        if (signal->width > 1) {
            source.bit = (uint32_t)((index - signal->lowest) * signal->step);
        }
        if (source.bit < signal->width && is_called(file, source, given, whole)) {
            nominate(file, list, source, role, RANK_EXACT);
        }
    }
}

/* Nominates, for `role`, the signals that an option names. */
static bool nominate_given(const capture *file, shortlist *list, size_t role, const char *given,
                           const char *option, sim_error *error) {
    nominate_called(file, list, role, given, true);
    if (!list->of_role[role]) {
        nominate_called(file, list, role, given, false);
    }
    if (list->of_role[role]) {
        return true;
    }
    char names[900] = "";
    return FAIL_AT(error, file->path, 0, "no signal is called '%.80s'" HELP "give --%s one of: %s",
                   given, option, list_signals(file, names, sizeof names));
}

bool find_called(const capture *file, const char *given, const char *option, channel *found,
                 sim_error *error) {
    shortlist list = {0};
    if (!nominate_given(file, &list, 0, given, option, error)) {
        return false;
    }
    *found = list.items[0].source;
    return true;
}

bool find_given(const capture *file, size_t role, channel *found, sim_error *error) {
    return find_called(file, file->options->names[role], bus_pin_names[role], found, error);
}

/* The best names first, so that a full list holds those. */
static void nominate_by_name(const capture *file, shortlist *list, size_t role) {
    uint8_t *ranks = allocate(file->signal_count);
    for (uint32_t i = 0; i < file->signal_count; i++) {
        if (file->signals[i].width == 1) {
            ranks[i] = name_rank(file->signals[i].name, role);
        }
    }
    for (uint8_t wanted = RANK_EXACT; wanted > RANK_ANY; wanted--) {
        for (uint32_t i = 0; i < file->signal_count; i++) {
            if (ranks[i] == wanted) {
                nominate(file, list, (channel){i, 0}, role, wanted);
            }
        }
    }
    free(ranks);
}

bool nominate_named(const capture *file, shortlist *list, size_t role, sim_error *error) {
    if (file->options->names[role]) {
        return nominate_given(file, list, role, file->options->names[role], bus_pin_names[role],
                              error);
    }
    nominate_by_name(file, list, role);
    return true;
}

static void nominate_widths(const capture *file, shortlist *list, size_t role, uint32_t least,
                            uint32_t most) {
    for (uint32_t i = 0; i < file->signal_count && !list->overflowed; i++) {
        uint32_t width = file->signals[i].width;
        if (width < least || width > most) {
            continue;
        }
        for (uint32_t bit = 0; bit < width; bit++) {
            nominate(file, list, (channel){i, bit}, role, RANK_ANY);
        }
    }
}

/* Single wires first, so that wide buses cannot crowd them out. */
void nominate_all(const capture *file, shortlist *list, size_t role) {
    list->overflowed = false;
    nominate_widths(file, list, role, 1, 1);
    nominate_widths(file, list, role, 2, WIDEST_PORT);
}

/* By name first, and then the outer scope before the inner. */
static int name_score(const capture *file, const candidate *item, size_t role) {
    if (item->rank[role] <= RANK_ANY) {
        return -1;
    }
    int score = 1000 * item->rank[role];
    for (const char *at = file->signals[item->source.signal].scope; *at; at++) {
        if (*at == '.') {
            score--;
        }
    }
    return score;
}

/* Null if there is none, or a tie. */
static const candidate *best_name(const capture *file, const shortlist *list, size_t role) {
    const candidate *chosen = NULL;
    int best = 0;
    for (const candidate *item = list->items; item < list->items + list->count; item++) {
        int score = name_score(file, item, role);
        if (score > best) {
            chosen = item;
            best = score;
        } else if (score == best) {
            chosen = NULL;
        }
    }
    return chosen;
}

bool best_names(const capture *file, const shortlist *list, channel pins[ROLES]) {
    const candidate *chosen[ROLES];
    for (size_t role = 0; role < ROLES; role++) {
        chosen[role] = best_name(file, list, role);
        if (!chosen[role]) {
            return false;
        }
        pins[role] = chosen[role]->source;
    }
    return chosen[0] != chosen[1] && chosen[1] != chosen[2] && chosen[0] != chosen[2];
}
