/* Board and part files for programs and testbenches that link the model. */
#include <stdlib.h>
#include <tm16/board_file.h>
#include <tm16/hdl.h>

#include "config/board_file.h"
#include "config/part_list.h"

const tm16_part *tm16_load_part(const char *path, char *problem, size_t size) {
    sim_error error = {"", false};
    const tm16_part *part = find_part(path, &error);
    snprintf(problem, size, "%s", part ? "" : error_flatten(&error));
    return part;
}

int tm16_hdl_load_part(long long *state, const char *path, int osc_hz, int seed) {
    char problem[sizeof(sim_error)];
    const tm16_part *part = tm16_load_part(path, problem, sizeof problem);
    int status = tm16_hdl_use_part(state, part, osc_hz, seed);
    if (!part) {
        tm16_hdl_complain(state, problem);
    }
    return status;
}

bool tm16_load_board(const char *path, const tm16_part *part, tm16_board *board, char *problem,
                     size_t size) {
    arena pool = {0};
    sim_error error = {"", false};
    const board_file *file = board_load(&(loader){path, &pool, &error});
    bool ok = file != NULL;
    if (ok && part) {
        ok = board_suits(file, part, &error);
    }
    if (ok) {
        *board = file->board;
    }
    snprintf(problem, size, "%s", ok ? "" : error_flatten(&error));
    arena_free(&pool);
    return ok;
}

/* A board lasts as long as the simulation, so none is freed. */
const char *tm16_hdl_load_board(long long *state, const char *path) {
    static struct kept_board {
        tm16_board board;
        struct kept_board *next;
    } * kept;
    if (!*path) {
        return tm16_hdl_name_board(state, path);
    }
    struct kept_board *added = allocate(sizeof *added);
    added->next = kept;
    kept = added;
    char problem[sizeof(sim_error)];
    if (!tm16_load_board(path, NULL, &added->board, problem, sizeof problem)) {
        return tm16_hdl_complain(state, problem);
    }
    return tm16_hdl_use_board(state, &added->board);
}
