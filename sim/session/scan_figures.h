/* The scan as a capture's SEG and GRID channels show it, beside the model's. */
#ifndef SIM_SCAN_FIGURES_H
#define SIM_SCAN_FIGURES_H

#include <tm16/types.h>

typedef enum scan_figure {
    SCAN_OSC_HZ,
    SCAN_SLOT,
    SCAN_CYCLE,
    SCAN_DUTY, /* in hundredths of a sixteenth */
    SCAN_STROBE,
    SCAN_ROUND,
    SCAN_FIGURES
} scan_figure;

/* A figure that could not be had is 0. */
typedef struct scan_figures {
    uint32_t pins; /* a bit for each tm16_pin that the capture has */
    uint64_t measured[SCAN_FIGURES], model[SCAN_FIGURES];
} scan_figures;

#endif
