/* What a command line asks to be run: a job for each vector, part and corner. */
#ifndef SIM_PLAN_H
#define SIM_PLAN_H

#include "cli/options.h"
#include "reports/reports.h"

/* A corner is one oscillator; each is tried at several scan phases, each with its own RAM fill. */
enum { CORNER_COUNT = 3, TRIES_A_CORNER = 8, TRIES_A_PART = CORNER_COUNT * TRIES_A_CORNER };
/* Each takes some kilobytes until the reports are written. */
enum { MOST_KEPT_RUNS = 50000 };

typedef struct job {
    const vector *scenario; /* null for a capture */
    const board_file *board;
    tm16_config chip;
    bool among_parts; /* a pin or key that the part lacks then fails only this job */
} job;

typedef struct plan {
    const request *asked;
    arena pool;
    vector *vectors;
    const char **taps;
    size_t tap_count;
    job *bases; /* one for each vector and part */
    size_t base_count;
    size_t count;  /* of jobs, with the corners */
    bool *passed;  /* by job */
    run_list runs; /* by job; empty if the table of corners is the only report */
} plan;

/* Loads the vectors and the board. */
bool plan_make(const request *asked, plan *work, sim_error *error);
job plan_job(const plan *work, size_t index);
void plan_free(plan *work);

/* jobs.c. With observers, jobs run one at a time. The error is that of the first job that had one.
 */
bool plan_run(plan *work, const observer *observers, sim_error *error);
/* Runs a vector's job once more. The caller frees the session. */
session *plan_repeat(const plan *work, size_t index);

/* presses.c: `fw` is a vector made of its --press and --for options. */
vector *firmware_vector(const request *asked, arena *pool, sim_error *error);

/* corners.c */
void set_corner(tm16_config *chip, unsigned corner, unsigned attempt);
void report_corners(FILE *out, const plan *work, text_style style);
void report_corners_json(json_writer *json, const plan *work);

typedef enum exit_status { ALL_WELL, RUN_FAILED, BAD_INPUT } exit_status;

/* learn_command.c */
exit_status perform_learn(const request *asked, sim_error *error);

/* deliver.c: runs the plan and writes every report. */
exit_status deliver(plan *work, sim_error *error);

#endif
