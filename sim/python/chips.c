/* Chips that Python owns, each with a session. tm16/native.h declares these calls for cffi. */
#include <stdlib.h>
#include <tm16/tm16.h>

#include "base/memory.h"
#include "config/names.h"
#include "config/part_list.h"
#include "python/tm16/native.h"
#include "reports/reports.h"
#ifdef HAVE_BOARD_FILES
#include "config/board_file.h"
#endif

static sim_error error;

const char *tm16py_problem(void) { return error_flatten(&error); }

static bool choose_part(const char *name, const tm16_part **part) {
    part_list parts = {0};
    if (!parse_parts(name, &parts, &error)) {
        return false;
    }
    if (parts.count != 1) {
        return FAIL(&error, "'%.60s' is several parts" HELP "name one", name);
    }
    *part = parts.items[0];
    return true;
}

#ifdef HAVE_BOARD_FILES
static bool choose_board(arena *pool, const char *name, tm16_config *config) {
    const board_file *file = board_load(&(loader){name, pool, &error});
    if (!file) {
        return false;
    }
    config->board = &file->board;
    if (!config->part) {
        config->part = file->part ? file->part : tm16_part_at(0);
    }
    return board_suits(file, config->part, &error);
}
#else
static bool choose_board(arena *pool, const char *name, tm16_config *config) {
    (void)pool;
    for (size_t i = 0; tm16_board_at(i); i++) {
        if (tm16_board_at(i)->board == tm16_find_board(name)) {
            config->board = tm16_board_at(i)->board;
            config->part = config->part ? config->part : tm16_find_part(tm16_board_at(i)->part);
            return tm16_board_suits(config->board, config->part) ||
                   FAIL(&error, "%s has pins that %s lacks", name, config->part->name);
        }
    }
    return FAIL(&error,
                "'%.200s' is no shipped board, and this build reads no board files" HELP
                "install the packages pkg-config and libyaml-dev, and then tm16 again",
                name);
}
#endif

static bool configure(arena *pool, const char *part, const char *board, const char *osc,
                      tm16_config *config) {
    if (part && !choose_part(part, &config->part)) {
        return false;
    }
    if (board && !choose_board(pool, board, config)) {
        return false;
    }
    if (!config->part) {
        config->part = tm16_part_at(0);
    }
    uint64_t hertz = 0;
    if (osc && !parse_hertz(osc, TM16_OSC_MIN_HZ, TM16_OSC_MAX_HZ, &hertz, &error)) {
        return false;
    }
    config->osc_hz = (uint32_t)hertz;
    return true;
}

static bool choose_conditions(const char *supply, const char *assume, tm16_config *config) {
    if (supply && !parse_supply(supply, &config->supply_uv, &error)) {
        return false;
    }
    return !assume || parse_readings(assume, &config->readings, &error);
}

session *tm16py_new(const char *part, const char *board, const char *osc, const char *supply,
                    const char *assume, uint64_t seed) {
    arena pool = {0};
    run_options options = {
        .chip.seed = seed, .trace_budget = HTML_MARKS, .frame_budget = HTML_FRAMES};
    session *run = NULL;
    if (configure(&pool, part, board, osc, &options.chip) &&
        choose_conditions(supply, assume, &options.chip)) {
        run = session_new("chip", "chip", &options);
        session_begin(run);
    }
    arena_free(&pool);
    return run;
}

void tm16py_free(session *run) { session_free(run); }
tm16_chip *tm16py_chip(session *run) { return run->chip; }

const char *tm16py_report(session *run, const char *format) {
    static char *text;
    free(text);
    text = report_so_far(run, NULL, format);
    return text;
}

bool tm16py_set_key(session *run, const char *name, bool down) {
    const tm16_config *config = session_config(run);
    unsigned key = 0;
    if (!parse_key(name, config->board, &key, &error) || !check_key(config->part, key, &error)) {
        return false;
    }
    return session_set_key(run, key, down);
}

bool tm16py_parse_time(const char *text, uint64_t *time) { return parse_time(text, time, &error); }

bool tm16py_drive(session *run, int stb, int clk, int dio) {
    tm16_instant instant = {tm16_now(run->chip), TM16_LEVELS(stb, clk, dio)};
    return tm16_play(run->chip, &instant, 1) == TM16_OK;
}

bool tm16py_pulls_dio(const session *run) { return tm16_get_outputs(run->chip).dio_low; }

const char *tm16py_text(const session *run) {
    static char text[TM16_TEXT_SIZE];
    return tm16_text(run->chip, text);
}
