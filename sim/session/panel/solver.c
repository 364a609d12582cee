/* Tries each set of seven lines, the most promising first, and each way to name them. */
#include "session/panel/solver.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/numbers.h"
#include "session/panel/projection.h"

enum {
    /* Chance reaches this once in 256 panels, at most. */
    ENOUGH = 8 * ONE_BIT,
    /* A layout that is within this of the best is a rival. */
    NEARLY = 6 * ONE_BIT,
    /* What it costs to single out the usual order of the lines, and one of the 7! others. */
    USUAL_NAMING = 2 * ONE_BIT,
    ANY_NAMING = 133,
    /* How many shapes and steps may be looked at, which takes a few tenths of a second. */
    EFFORT = 50000000,
    NAMINGS = 5040,
    FIRST_SETS = 4,
    NONE = INT_MIN / 2
};

typedef struct candidate {
    digit_layout layout;
    int evidence; /* with its tidiness, for comparing it with another */
    int tidiness;
    int cost;
    uint32_t doubtful_commons;
} candidate;

typedef struct line_set {
    bool common_anode;
    uint32_t lines;
    int bound;
} line_set;

typedef struct search {
    const observations *known;
    odds_table odds;
    panel_history whole[2]; /* by common_anode */
    panel_history view;
    int set_cost[2];
    candidate best;
    candidate best_with[2][SEGMENT_COUNT][MOST_LINES]; /* of a kind, with a segment on a line */
    int64_t effort;
    int most_unseen; /* the best evidence, were nothing seen */
} search;

/* The digits that show a sighting's characters; the likeliest, where several do. 0 if any is not
 * shown. Those in `chosen` come first. */
static uint32_t match_sighting(const search *state, const sighting *sight, const candidate *tried,
                               const int *evidence, uint32_t chosen) {
    uint32_t matched = 0;
    for (const char *text = sight->text; *text;) {
        char character = tm16_take_text_cell(&text).character;
        unsigned best = MOST_COMMONS;
        int best_rank = NONE;
        for (unsigned common = 0; character != ' ' && common < MOST_COMMONS; common++) {
            int rank = has_bit(chosen, common) ? INT_MAX : evidence[common];
            if (has_bit(matched, common) || rank <= best_rank ||
                !state->view.commons[common].word_count) {
                continue;
            }
            unsigned shape = layout_shape(&tried->layout, &sight->seen.picture, common);
            if (shape && tm16_shape_draws(shape, character)) {
                best = common;
                best_rank = rank;
            }
        }
        if (best < MOST_COMMONS) {
            matched |= 1U << best;
        } else if (character != ' ') {
            return 0;
        }
    }
    return matched;
}

/* What was lit while a person saw no character there is no digit. */
static bool heed_sightings(const search *state, const candidate *tried, const int *evidence,
                           uint32_t *digits, uint32_t *seen) {
    for (size_t i = 0; i < state->known->sighting_count; i++) {
        const sighting *sight = &state->known->sightings[i];
        uint32_t matched = match_sighting(state, sight, tried, evidence, *seen);
        if (!matched) {
            return false;
        }
        *seen |= matched;
        for (unsigned common = 0; common < MOST_COMMONS; common++) {
            if (layout_shape(&tried->layout, &sight->seen.picture, common)) {
                *digits &= ~(1U << common);
            }
        }
    }
    *digits |= *seen;
    return true;
}

static void take_digits(const search *state, candidate *tried, const int *evidence, uint32_t digits,
                        uint32_t seen) {
    tried->evidence = 0;
    while (digits) {
        unsigned common = take_lowest_bit(&digits);
        tried->layout.commons[tried->layout.digit_count++] = (uint8_t)common;
        tried->evidence += evidence[common] + tidiness(&state->view, common);
        tried->tidiness += tidiness(&state->view, common);
        bool has_few_leds = count_bits(state->view.commons[common].lit_lines) <= 3;
        if ((has_few_leds || evidence[common] < ONE_BIT / 2) && !has_bit(seen, common)) {
            tried->doubtful_commons |= 1U << common;
        }
    }
}

static int net_of(const candidate *tried) { return tried->evidence - tried->cost; }

static bool improves_on(search *state, const candidate *tried, bool keep) {
    bool improves = net_of(tried) > net_of(&state->best);
    if (improves && keep) {
        state->best = *tried;
    }
    for (unsigned segment = 0; segment < SEGMENT_COUNT; segment++) {
        const digit_layout *layout = &tried->layout;
        candidate *holder =
            &state->best_with[layout->common_anode][segment][layout->lines[segment]];
        if (tried->evidence > holder->evidence) {
            improves = true;
            if (keep) {
                *holder = *tried;
            }
        }
    }
    return improves;
}

static bool is_usual(const digit_layout *layout) {
    for (unsigned segment = 0; segment < SEGMENT_COUNT; segment++) {
        if (layout->lines[segment] != segment) {
            return false;
        }
    }
    return true;
}

/* `segments` has the segment of each line of the set, lowest line first. */
static void try_naming(search *state, const line_set *set, const uint8_t *segments) {
    uint8_t shapes[SHAPE_COUNT] = {0};
    candidate tried = {.layout.common_anode = set->common_anode};
    uint32_t lines = set->lines;
    for (unsigned place = 0; place < SEGMENT_COUNT; place++) {
        tried.layout.lines[segments[place]] = (uint8_t)take_lowest_bit(&lines);
        for (unsigned lower = 0; lower < 1U << place; lower++) {
            shapes[lower | 1U << place] = (uint8_t)(shapes[lower] | 1U << segments[place]);
        }
    }
    int evidence[MOST_COMMONS];
    int most = 0;
    int unseen = 0;
    uint32_t digits = 0;
    for (unsigned common = 0; common < MOST_COMMONS; common++) {
        evidence[common] = common_evidence(&state->view, &state->odds, shapes, common);
        int gain = evidence[common] + tidiness(&state->view, common);
        most += GREATER(gain, 0);
        if (evidence[common] > 0) {
            digits |= 1U << common;
            unseen += evidence[common];
        }
    }
    state->most_unseen = GREATER(state->most_unseen, unseen);
    tried.cost = is_usual(&tried.layout) ? USUAL_NAMING : state->set_cost[set->common_anode];
    tried.evidence = most;
    uint32_t seen = 0;
    if (most < state->best.evidence - NEARLY && net_of(&tried) <= net_of(&state->best)) {
        return;
    }
    if (!improves_on(state, &tried, false)) {
        return;
    }
    if (!heed_sightings(state, &tried, evidence, &digits, &seen)) {
        return;
    }
    take_digits(state, &tried, evidence, digits, seen);
    if (!improves_on(state, &tried, false)) {
        return;
    }
    if (!state->known->sighting_count || some_order_fits(&tried.layout, state->known)) {
        improves_on(state, &tried, true);
    }
}

static void swap_segments(uint8_t *a, uint8_t *b) {
    uint8_t kept = *a;
    *a = *b;
    *b = kept;
}

static void try_namings(search *state, const line_set *set, uint8_t *segments, unsigned fixed) {
    if (fixed == SEGMENT_COUNT) {
        try_naming(state, set, segments);
    }
    for (unsigned i = fixed; i < SEGMENT_COUNT; i++) {
        swap_segments(&segments[fixed], &segments[i]);
        try_namings(state, set, segments, fixed + 1);
        swap_segments(&segments[fixed], &segments[i]);
    }
}

static void try_set(search *state, const line_set *set) {
    uint8_t segments[SEGMENT_COUNT] = {0, 1, 2, 3, 4, 5, 6};
    project_history(&state->whole[set->common_anode], set->lines, &state->view);
    try_namings(state, set, segments, 0);
    int64_t items = SHAPE_COUNT / 2;
    for (unsigned common = 0; common < MOST_COMMONS; common++) {
        items += state->view.commons[common].word_count + state->view.commons[common].step_count;
    }
    state->effort += items * NAMINGS;
}

static uint32_t lines_of_part(const tm16_part *part, bool common_anode) {
    uint32_t lines = 0;
    for (int line = 0; line < (common_anode ? TM16_MAX_GRIDS : TM16_MAX_SEGS); line++) {
        if (tm16_part_has_pin(part, common_anode ? TM16_GRID(line + 1) : TM16_SEG(line + 1))) {
            lines |= 1U << line;
        }
    }
    return lines;
}

static uint32_t dark_lines(const search *state, bool common_anode) {
    return lines_of_part(state->known->part, common_anode) & ~state->whole[common_anode].lit_lines;
}

/* Lines that were never lit are all alike, so a set takes the lowest of them. */
static bool is_worth_listing(uint32_t lines, uint32_t dark) {
    uint32_t dark_left = dark & ~lines;
    bool takes_the_lowest = !dark_left || (lines & dark) < 1U << lowest_bit(dark_left);
    return count_bits(lines) == SEGMENT_COUNT && takes_the_lowest;
}

/* Whether each character that was seen has as many strokes as some common had lit. */
static bool has_enough_strokes(const sighting *sight, const line_set *set) {
    uint32_t sizes = 0;
    for (unsigned common = 0; common < MOST_COMMONS; common++) {
        unsigned lit = lit_lines(set->common_anode, &sight->seen.picture, common);
        sizes |= 1U << count_bits(lit & set->lines);
    }
    for (const char *text = sight->text; *text;) {
        char character = tm16_take_text_cell(&text).character;
        bool found = character == ' ';
        for (unsigned shape = 1; !found && shape < SHAPE_COUNT; shape++) {
            found = has_bit(sizes, count_bits(shape)) && tm16_shape_draws(shape, character);
        }
        if (!found) {
            return false;
        }
    }
    return true;
}

static bool could_fit_sightings(const observations *known, const line_set *set) {
    for (size_t i = 0; i < known->sighting_count; i++) {
        if (!has_enough_strokes(&known->sightings[i], set)) {
            return false;
        }
    }
    return true;
}

static bool is_usual_set(const line_set *set) { return set->lines == SHAPE_COUNT - 1; }

static int compare_sets(const void *first, const void *second) {
    const line_set *a = first;
    const line_set *b = second;
    if (is_usual_set(a) != is_usual_set(b)) {
        return is_usual_set(a) ? -1 : 1;
    }
    if (a->bound != b->bound) {
        return b->bound - a->bound;
    }
    if (a->common_anode != b->common_anode) {
        return a->common_anode ? 1 : -1;
    }
    return compare_numbers(a->lines, b->lines);
}

static void list_sets(search *state, bool common_anode, line_set **sets, size_t *count) {
    panel_history *whole = &state->whole[common_anode];
    uint32_t present = lines_of_part(state->known->part, common_anode);
    size_t first = *count;
    gather_history(&state->known->pictures, common_anode, whole);
    uint32_t dark = dark_lines(state, common_anode);
    for (uint32_t lines = 0; lines <= present; lines++) {
        bool is_wanted = is_worth_listing(lines, dark) || lines == SHAPE_COUNT - 1;
        if (is_wanted && !(lines & ~present)) {
            project_history(whole, lines, &state->view);
            *sets = grow(*sets, *count, sizeof **sets);
            (*sets)[(*count)++] =
                (line_set){common_anode, lines, evidence_bound(&state->view, &state->odds)};
        }
    }
    state->set_cost[common_anode] = ANY_NAMING;
    for (size_t choices = *count - first; choices > 1; choices /= 2) {
        state->set_cost[common_anode] += ONE_BIT;
    }
}

/* Returns whether every set that could matter was tried. */
static bool try_sets(search *state) {
    line_set *sets = NULL;
    size_t count = 0;
    list_sets(state, false, &sets, &count);
    list_sets(state, true, &sets, &count);
    if (!sets) {
        return true;
    }
    qsort(sets, count, sizeof *sets, compare_sets);
    size_t i = 0;
    for (; i < count && state->effort < EFFORT; i++) {
        bool could_matter = sets[i].bound >= state->best.evidence - NEARLY;
        bool is_promising = i < FIRST_SETS; /* these may gainsay a sighting */
        if (is_promising || (could_matter && could_fit_sightings(state->known, &sets[i]))) {
            try_set(state, &sets[i]);
        }
    }
    free(sets);
    return i == count;
}

static void note_rival(const candidate *rival, unsigned segment, int *most, solution *out) {
    const digit_layout *layout = &rival->layout;
    if (layout->common_anode != out->layout.common_anode) {
        out->other_kind_fits = true;
    } else if (layout->lines[segment] != out->layout.lines[segment]) {
        out->other_lines[segment] |= 1U << layout->lines[segment];
    } else {
        return;
    }
    if (rival->evidence > *most) {
        *most = rival->evidence;
        out->has_rival = true;
        out->rival = *layout;
    }
}

static void find_rivals(const search *state, solution *out) {
    int most = NONE;
    for (unsigned kind = 0; kind < 2; kind++) {
        for (unsigned segment = 0; segment < SEGMENT_COUNT; segment++) {
            for (unsigned line = 0; line < MOST_LINES; line++) {
                const candidate *rival = &state->best_with[kind][segment][line];
                if (rival->layout.digit_count && rival->evidence >= state->best.evidence - NEARLY) {
                    note_rival(rival, segment, &most, out);
                }
            }
        }
    }
}

/* A segment that was never lit could be on any line that was not. */
static void find_dark_rivals(const search *state, solution *out) {
    uint32_t dark = dark_lines(state, out->layout.common_anode);
    for (unsigned segment = 0; segment < SEGMENT_COUNT; segment++) {
        uint32_t own = 1U << out->layout.lines[segment];
        if ((own | out->other_lines[segment]) & dark) {
            out->other_lines[segment] |= dark & ~own;
        }
        if (out->other_lines[segment] && !out->has_rival) {
            out->has_rival = true;
            out->rival = out->layout;
            out->rival.lines[segment] = (uint8_t)lowest_bit(out->other_lines[segment]);
        }
    }
}

/* A person's word stands for the evidence that the pictures lack, but not against them. */
static bool is_convincing(const search *state) {
    if (!state->best.layout.digit_count) {
        return false;
    }
    int evidence = state->best.evidence - state->best.tidiness;
    if (state->known->sighting_count) {
        return evidence > -NEARLY && state->most_unseen - evidence < ANY_NAMING + ENOUGH;
    }
    return evidence - state->best.cost >= ENOUGH;
}

static void start_search(search *state, const observations *known) {
    state->known = known;
    fill_odds(&state->odds);
    state->best.evidence = NONE;
    for (unsigned segment = 0; segment < SEGMENT_COUNT; segment++) {
        for (unsigned line = 0; line < MOST_LINES; line++) {
            state->best_with[0][segment][line].evidence = NONE;
            state->best_with[1][segment][line].evidence = NONE;
        }
    }
}

bool solve_panel(const observations *known, solution *out) {
    search *state = allocate(sizeof *state);
    start_search(state, known);
    *out = (solution){.all_were_tried = try_sets(state)};
    bool found = is_convincing(state);
    if (found) {
        out->layout = state->best.layout;
        out->doubtful_commons = state->best.doubtful_commons;
        find_rivals(state, out);
        find_dark_rivals(state, out);
        out->order = choose_order(&out->layout, known);
    }
    if (out->has_rival) {
        choose_order(&out->rival, known);
    }
    free(state);
    return found;
}
