#include <tm16/board_file.h>

#include "vectors/board_file.h"

bool tm16_load_board(const char *path, const tm16_part *part, tm16_board *board, char *problem,
                     size_t size) {
    arena pool = {0};
    sim_error error = {"", false};
    const board_file *file = board_load(&(loader){path, &pool, &error});
    bool ok = file && (!part || board_suits(file, part, &error));
    if (ok) {
        *board = file->board;
    }
    snprintf(problem, size, "%s", ok ? "" : error_flatten(&error));
    arena_free(&pool);
    return ok;
}
