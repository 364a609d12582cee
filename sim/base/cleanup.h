/* What must be undone however the program ends: temporary files and terminal modes. */
#ifndef SIM_CLEANUP_H
#define SIM_CLEANUP_H

/* The hook must be async-signal-safe, and harmless to run twice. Adding it again does nothing. */
void cleanup_add(void (*hook)(void));
void cleanup_now(void);
/* Runs the hooks at exit and on a fatal signal, which then takes its usual course. */
void cleanup_install(void);

#endif
