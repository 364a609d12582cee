/* Prints a digest of unruly traffic for each part, so that builds can be compared. */
#include "digest.h"

#include <inttypes.h>
#include <stdio.h>

#include "traffic.h"

int main(void) {
    tm16_board board = *tm16_default_board();
    board.key_isolation = TM16_NO_ISOLATION;
    board.capacitance_ff = 47000;
    for (size_t i = 0; tm16_part_at(i); i++) {
        tm16_chip chip;
        char text[TM16_TEXT_SIZE];
        uint64_t digest = 0;
        tm16_listener listener = {~0U, digest_event, &digest, NULL};
        tm16_configure(&chip, &(tm16_config){tm16_part_at(i), &board, .seed = i});
        tm16_advance(&chip, TM16_S(86400));
        tm16_listen(&chip, &listener);
        traffic host = {&chip, i, true, NULL};
        for (int step = 0; step < 3000; step++) {
            traffic_step(&host);
        }
        printf("%s %016" PRIx64 " %" PRIu64 " '%s'\n", tm16_part_at(i)->name, digest,
               tm16_finding_count(&chip, NULL), tm16_text(&chip, text));
    }
    return 0;
}
