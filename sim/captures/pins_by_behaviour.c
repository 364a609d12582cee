/* STB and CLK are the pair that gives frames of whole bytes; DIO is the channel on which those
 * frames start with sensible commands. */
#include "captures/pins.h"

#include <stdlib.h>
#include <string.h>

#include "session/commands.h"

enum { MOST_INSTANTS = 100000, MOST_FRAMES = 200 };
/* Among more than this, some counter will pass for a bus by chance, so more proof is asked. */
enum { FEW_CHANNELS = 8 };
enum { PASS_MARK = 50, CLEAR_LEAD = 15 }; /* per cent */

typedef struct excerpt {
    tm16_instant *instants;
    size_t count;
} excerpt;

/* What one channel would have carried, as DIO, in the frames of one STB and CLK. */
typedef struct tally {
    unsigned command, previous, sensible, reversed, unsteady;
    bool beyond_modes, has_data_command; /* in either bit order */
} tally;

typedef struct field {
    candidate members[MOST_CHANNELS];
    size_t count;
    excerpt start;
    bus_guess *best;
    size_t best_count;
} field;

static bool keep_instants(void *context, const tm16_instant *instants, size_t count) {
    excerpt *start = context;
    count = count < MOST_INSTANTS - start->count ? count : MOST_INSTANTS - start->count;
    memcpy(start->instants + start->count, instants, count * sizeof *instants);
    start->count += count;
    return start->count < MOST_INSTANTS;
}

static bool record(capture *file, const candidate *members, size_t count, excerpt *start,
                   sim_error *error) {
    channel channels[MOST_CHANNELS];
    for (size_t i = 0; i < count; i++) {
        channels[i] = members[i].source;
    }
    start->count = 0;
    return capture_scan(file, channels, count, keep_instants, start, error);
}

static bool is_high(const excerpt *start, size_t at, size_t member) {
    return TM16_LEVEL_OF(start->instants[at].levels, member) != TM16_LOW;
}

static size_t count_edges(const excerpt *start, size_t member) {
    size_t edges = 0;
    for (size_t at = 1; at < start->count; at++) {
        edges += is_high(start, at, member) != is_high(start, at - 1, member);
    }
    return edges;
}

/* Keeps the candidates that move. */
static bool gather_active(capture *file, const candidate *candidates, size_t count, field *teams,
                          sim_error *error) {
    for (size_t from = 0; from < count; from += MOST_CHANNELS) {
        size_t size = count - from < MOST_CHANNELS ? count - from : MOST_CHANNELS;
        if (!record(file, candidates + from, size, &teams->start, error)) {
            return false;
        }
        for (size_t i = 0; i < size && teams->count < MOST_CHANNELS; i++) {
            bool may_move_later = teams->start.count == MOST_INSTANTS && count <= MOST_CHANNELS;
            if (may_move_later || count_edges(&teams->start, i) >= 2) {
                teams->members[teams->count++] = candidates[from + i];
            }
        }
    }
    return true;
}

static void tally_bit(const field *teams, tally *tallies, size_t at, unsigned bit) {
    for (size_t dio = 0; dio < teams->count; dio++) {
        bool high = is_high(&teams->start, at, dio);
        tallies[dio].command = (bit ? tallies[dio].command : 0) | (unsigned)high << bit;
        tallies[dio].unsteady += high != is_high(&teams->start, at - 1, dio);
    }
}

static void tally_frame(const field *teams, tally *tallies, unsigned bytes) {
    for (tally *each = tallies; each < tallies + teams->count; each++) {
        each->sensible += command_makes_sense(each->command, bytes);
        each->reversed += command_makes_sense(reverse_bits(each->command), bytes);
        each->beyond_modes |= each->command > 3 || (each->command && bytes > 1);
        each->has_data_command |=
            each->command == 0x42 || each->command == 0x22 || each->command == 0x44 ||
            (each->command == 0x40 && each->sensible > 1 && each->previous != 0x40);
        each->previous = each->command;
    }
}

/* Returns how many frames have clocks. Those of whole bytes are tallied. */
static unsigned tally_frames(const field *teams, size_t stb, size_t clk, tally *tallies) {
    const excerpt *start = &teams->start;
    unsigned frames = 0;
    unsigned rises = 0;
    bool in_frame = false;
    for (size_t at = 1; at < start->count && frames < MOST_FRAMES; at++) {
        if (!is_high(start, at, stb) && is_high(start, at - 1, stb)) {
            in_frame = true;
            rises = 0;
        }
        if (in_frame && is_high(start, at, clk) && !is_high(start, at - 1, clk) && rises++ < 8) {
            tally_bit(teams, tallies, at, rises - 1);
        }
        if (in_frame && is_high(start, at, stb)) {
            in_frame = false;
            frames += rises > 0;
            if (rises && rises % 8 == 0) {
                tally_frame(teams, tallies, rises / 8);
            }
        }
    }
    return frames;
}

static bool same_waveform(const field *teams, channel a, size_t b) {
    size_t member = 0;
    while (memcmp(&teams->members[member].source, &a, sizeof a) != 0) {
        member++;
    }
    for (size_t at = 0; member != b && at < teams->start.count; at++) {
        if (is_high(&teams->start, at, member) != is_high(&teams->start, at, b)) {
            return false;
        }
    }
    return true;
}

/* Keeps the best guesses in order. Copies of one wire make one guess, the first or better named. */
static void enter_guess(field *teams, const size_t members[ROLES], int score) {
    bus_guess guess = {.score = score};
    for (size_t role = 0; role < ROLES; role++) {
        guess.pins[role] = teams->members[members[role]].source;
    }
    size_t place = 0;
    for (; place < teams->best_count; place++) {
        const channel *pins = teams->best[place].pins;
        if (same_waveform(teams, pins[0], members[0]) &&
            same_waveform(teams, pins[1], members[1]) &&
            same_waveform(teams, pins[2], members[2])) {
            break;
        }
    }
    place -= place == MOST_GUESSES;
    if (place < teams->best_count && teams->best[place].score >= score) {
        return;
    }
    teams->best_count += place == teams->best_count;
    for (; place && teams->best[place - 1].score < score; place--) {
        teams->best[place] = teams->best[place - 1];
    }
    teams->best[place] = guess;
}

/* Sense counts most. A better name outweighs a tie, and so does the usual bit order. */
static void try_pair(field *teams, size_t stb, size_t clk) {
    tally tallies[MOST_CHANNELS] = {{0}};
    unsigned frames = tally_frames(teams, stb, clk, tallies);
    for (size_t dio = 0; frames && dio < teams->count; dio++) {
        const tally *each = &tallies[dio];
        int sense = (int)((100 * each->sensible > 80 * each->reversed ? 100 * each->sensible
                                                                      : 80 * each->reversed) /
                          frames);
        int ranks = teams->members[stb].rank[TM16_STB] + teams->members[clk].rank[TM16_CLK] +
                    teams->members[dio].rank[TM16_DIO];
        if (dio != stb && dio != clk && teams->members[dio].rank[TM16_DIO] &&
            (teams->count > FEW_CHANNELS ? each->has_data_command : each->beyond_modes) &&
            sense >= PASS_MARK) {
            enter_guess(teams, (size_t[]){stb, clk, dio},
                        sense - (int)(5 * each->unsteady / frames) + CLEAR_LEAD * ranks);
        }
    }
}

static void try_all_pairs(field *teams) {
    for (size_t stb = 0; stb < teams->count; stb++) {
        for (size_t clk = 0; teams->members[stb].rank[TM16_STB] && clk < teams->count; clk++) {
            if (clk != stb && teams->members[clk].rank[TM16_CLK]) {
                try_pair(teams, stb, clk);
            }
        }
    }
}

/* A busy unrelated channel can fill the excerpt before a frame has passed. */
static bool drop_busiest(field *teams) {
    size_t busiest = 0;
    size_t most = 0;
    for (size_t i = 0; i < teams->count; i++) {
        size_t edges = count_edges(&teams->start, i);
        busiest = edges > most ? i : busiest;
        most = edges > most ? edges : most;
    }
    teams->members[busiest] = teams->members[--teams->count];
    return teams->start.count == MOST_INSTANTS;
}

bool guess_by_behaviour(capture *file, const candidate *candidates, size_t count,
                        bus_guess guesses[MOST_GUESSES], size_t *guess_count, sim_error *error) {
    field teams = {.start.instants = allocate(MOST_INSTANTS * sizeof(tm16_instant)),
                   .best = guesses};
    bool ok = gather_active(file, candidates, count, &teams, error);
    for (int round = 0; ok && teams.count >= ROLES && round < 4; round++) {
        ok = record(file, teams.members, teams.count, &teams.start, error);
        try_all_pairs(&teams);
        if (teams.best_count || !drop_busiest(&teams)) {
            break;
        }
    }
    *guess_count = teams.best_count;
    while (*guess_count > 1 && guesses[*guess_count - 1].score + CLEAR_LEAD <= guesses[0].score) {
        --*guess_count;
    }
    free(teams.start.instants);
    return ok;
}
