/* Windows takes and gives text as UTF-16. The caller frees what each of these returns. */
#ifndef SIM_WIDE_H
#define SIM_WIDE_H

#define WIN32_LEAN_AND_MEAN
#include <windows.h>

/* From UTF-8; or, for a user's program that has none, from the system's own code page. */
wchar_t *widen(const char *text);
char *narrow(const wchar_t *text);

#endif
