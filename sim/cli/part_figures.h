/* A part's figures in words, each with its source. */
#ifndef SIM_PART_FIGURES_H
#define SIM_PART_FIGURES_H

#include <tm16/part.h>

#define DATASHEET "datasheet"

typedef struct figure {
    const char *label;
    char value[120];
    const char *source;
} figure;

enum { MOST_FIGURES = 32 };

typedef struct figure_list {
    figure items[MOST_FIGURES];
    size_t count;
} figure_list;

/* What it does, and its timing. */
figure_list describe_part(const tm16_part *part);
figure_list describe_electrical(const tm16_part *part);

#endif
