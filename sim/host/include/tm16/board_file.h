/* Board and part files for programs that link the model: pkg-config tm16-board, or tm16::board. */
#ifndef TM16_BOARD_FILE_H
#define TM16_BOARD_FILE_H

#include <tm16/tm16.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Fills `board`, for tm16_config, from a file or a shipped board's name. If the file is unsound, or
 * uses a pin or key that the part lacks, it returns false with the file, line and cause in
 * `problem`. */
bool tm16_load_board(const char *path, const tm16_part *part, tm16_board *board, char *problem,
                     size_t size);
/* A part file, or a part's name. The part lasts as long as the program. NULL, with `problem` as
 * above, if there is none. */
const tm16_part *tm16_load_part(const char *path, char *problem, size_t size);

#ifdef __cplusplus
}
#endif
#endif
