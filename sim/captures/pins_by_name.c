/* Names come first. Where they leave a choice, or say nothing, behaviour decides. */
#include "captures/pins.h"

#include <stdlib.h>
#include <string.h>

#include "base/strings.h"

enum { MOST_CANDIDATES = 256, WIDEST_PORT = 64 };

static const char *const role_names[ROLES] = {"stb", "clk", "dio"};
static const char *const aliases[ROLES] = {
    "strobe cs csn ncs csb ss nss ssn ce cen enable latch le load rck rclk sel stbn nstb",
    "clock sck sclk scl srclk",
    "data dat din mosi sda sdi sdio ser si",
};

typedef struct shortlist {
    candidate items[MOST_CANDIDATES];
    size_t count;
    size_t of_role[ROLES];
    bool overflowed;
} shortlist;

static uint8_t name_rank(const char *name, size_t role) {
    char words[256] = "";
    append(words, sizeof words, "%s", name);
    bool own = false;
    bool alias = false;
    size_t count = 0;
    char *rest = NULL;
    for (const char *word = strtok_r(words, " _-#/\\.:()[]!~", &rest); word;
         word = strtok_r(NULL, " _-#/\\.:()[]!~", &rest)) {
        own |= same_text(word, role_names[role]);
        alias |= is_one_of(word, aliases[role]);
        count++;
    }
    if (own) {
        return count == 1 ? RANK_EXACT : RANK_OWN_WORD;
    }
    return alias ? (count == 1 ? RANK_ALIAS : RANK_WORD) : 0;
}

bool may_name_a_pin(const capture *file, const char *name, bool one_bit) {
    for (size_t role = 0; role < ROLES; role++) {
        const char *given = file->options->names[role];
        if (given ? strcasestr(given, name) != NULL
                  : one_bit && name_rank(name, role) >= RANK_ALIAS) {
            return true;
        }
    }
    return false;
}

static void nominate(const capture *file, shortlist *list, channel source, size_t role,
                     uint8_t rank) {
    candidate *item = list->items;
    while (item < list->items + list->count &&
           (item->source.bit != source.bit ||
            file->signals[item->source.signal].net != file->signals[source.signal].net)) {
        item++;
    }
    if (item == list->items + MOST_CANDIDATES) {
        list->overflowed = true;
        return;
    }
    if (item == list->items + list->count) {
        list->items[list->count++] = (candidate){.source = source};
    }
    list->of_role[role] += !item->rank[role];
    if (rank > item->rank[role]) {
        item->rank[role] = rank;
        item->source = rank > RANK_ANY ? source : item->source;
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

static const char *signal_list(const capture *file, char *out, size_t size) {
    enum { SHOWN = 16 };
    for (uint32_t i = 0; i < file->signal_count && i < SHOWN; i++) {
        append_item(out, size, channel_name(file, (channel){i, 0}).text);
    }
    if (file->signal_count > SHOWN) {
        append(out, size, " and %zu more", file->signal_count - SHOWN);
    }
    return *out ? out : "no signals";
}

static bool nominate_given(const capture *file, shortlist *list, size_t role, sim_error *error) {
    const char *given = file->options->names[role];
    const char *bracket = strrchr(given, '[');
    long long index = bracket ? strtol(bracket + 1, NULL, 10) % INT32_MAX : 0;
    for (int whole = 1; whole >= 0 && !list->of_role[role]; whole--) {
        for (uint32_t i = 0; i < file->signal_count; i++) {
            const signal_info *signal = &file->signals[i];
            channel source = {
                i, signal->width > 1 ? (uint32_t)((index - signal->lowest) * signal->step) : 0};
            if (source.bit < signal->width && is_called(file, source, given, whole)) {
                nominate(file, list, source, role, RANK_EXACT);
            }
        }
    }
    char names[900] = "";
    return list->of_role[role] ||
           FAIL_AT(error, file->path, 0, "no signal is called '%.80s'" HELP "give --%s one of: %s",
                   given, role_names[role], signal_list(file, names, sizeof names));
}

static void nominate_by_name(const capture *file, shortlist *list, size_t role) {
    for (uint8_t wanted = RANK_EXACT; wanted > RANK_ANY; wanted--) {
        for (uint32_t i = 0; i < file->signal_count; i++) {
            if (file->signals[i].width == 1 && name_rank(file->signals[i].name, role) == wanted) {
                nominate(file, list, (channel){i, 0}, role, wanted);
            }
        }
    }
}

/* Single wires first, so that wide buses cannot crowd them out. */
static void nominate_all(const capture *file, shortlist *list, size_t role) {
    for (int ports = 0; ports <= 1; ports++) {
        for (uint32_t i = 0; i < file->signal_count && !list->overflowed; i++) {
            uint32_t width = file->signals[i].width;
            for (uint32_t bit = 0; bit < width && width <= WIDEST_PORT && (width > 1) == ports;
                 bit++) {
                nominate(file, list, (channel){i, bit}, role, RANK_ANY);
            }
        }
    }
}

/* By name first, and then the outer scope before the inner. */
static int name_score(const capture *file, const candidate *item, size_t role) {
    int score = item->rank[role] > RANK_ANY ? 1000 * item->rank[role] : -1;
    for (const char *at = file->signals[item->source.signal].scope; *at; at++) {
        score -= *at == '.';
    }
    return score;
}

/* The one best name for each role, if each has one and they are three wires. */
static bool best_names(const capture *file, const shortlist *list, channel pins[ROLES]) {
    const candidate *chosen[ROLES] = {NULL};
    for (size_t role = 0; role < ROLES; role++) {
        int best = 0;
        for (const candidate *item = list->items; item < list->items + list->count; item++) {
            int score = name_score(file, item, role);
            if (score >= best) {
                chosen[role] = score > best ? item : NULL;
                best = score;
            }
        }
        if (!chosen[role]) {
            return false;
        }
        pins[role] = chosen[role]->source;
    }
    return chosen[0] != chosen[1] && chosen[1] != chosen[2] && chosen[0] != chosen[2];
}

static bool unclear(const capture *file, const bus_guess *guesses, size_t count, sim_error *error) {
    char text[1200] = "";
    if (!count) {
        return FAIL_AT(error, file->path, 0,
                       "cannot tell STB, CLK and DIO among: %s; no three of them carry whole "
                       "frames, or the sample rate is too low to decode them" HELP
                       "name them with --stb, --clk and --dio",
                       signal_list(file, text, sizeof text));
    }
    for (size_t i = 0; i < count; i++) {
        append(text, sizeof text, "%s", i ? ", or" : "");
        for (size_t role = 0; role < ROLES; role++) {
            append(text, sizeof text, " --%s '%s'", role_names[role],
                   channel_name(file, guesses[i].pins[role]).text);
        }
    }
    return FAIL_AT(error, file->path, 0,
                   "more than one set of signals could be STB, CLK and DIO" HELP "choose with%s",
                   text);
}

bool capture_find_pins(capture *file, channel pins[3], sim_error *error) {
    shortlist list = {0};
    bool open_role = false;
    for (size_t role = 0; role < ROLES; role++) {
        if (!file->options->names[role]) {
            nominate_by_name(file, &list, role);
        } else if (!nominate_given(file, &list, role, error)) {
            return false;
        }
        open_role |= !list.of_role[role];
    }
    bool named = best_names(file, &list, pins);
    if (named && list.count == ROLES) {
        return true;
    }
    if (file->options->names[0] && file->options->names[1] && file->options->names[2] &&
        list.count < ROLES) {
        return FAIL_AT(error, file->path, 0,
                       "two of --stb, --clk and --dio name the same signal" HELP
                       "give each its own");
    }
    bus_guess guesses[MOST_GUESSES];
    size_t count = 0;
    if (!open_role && !guess_by_behaviour(file, list.items, list.count, guesses, &count, error)) {
        return false;
    }
    if (!count && !named) {
        for (size_t role = 0; role < ROLES; role++) {
            if (!file->options->names[role]) {
                list.overflowed = false;
                nominate_all(file, &list, role);
            }
        }
        file->found_by_behaviour = true;
        if (!guess_by_behaviour(file, list.items, list.count, guesses, &count, error)) {
            return false;
        }
    }
    if (count == 1) {
        memcpy(pins, guesses[0].pins, sizeof guesses[0].pins);
    }
    return count == 1 || (!count && named) || unclear(file, guesses, count, error);
}
