/* Temporary files that have a name, for the programs that we start. */
#ifndef SIM_SCRATCH_H
#define SIM_SCRATCH_H

const char *scratch_folder(void);
/* An empty file in TMPDIR. The caller frees its path, and removes it. Null on failure. */
char *make_scratch_file(void);

#endif
