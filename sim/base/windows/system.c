/* Windows' answers to system.h, and its console. */
#include "base/system.h"

#include <fcntl.h>
#include <io.h>
#include <stdlib.h>

#include "base/cleanup.h"
#include "base/memory.h"
#include "base/terminal.h"
#include "base/windows/wide.h"

/* The C library's own reading of the command line. It can expand * and ?, as no shell here does. */
int __wgetmainargs(int *argc, wchar_t ***argv, wchar_t ***environment, int expands, int *start);

static UINT usual_page;

static void restore_console(void) {
    fflush(stdout);
    fflush(stderr);
    if (usual_page) {
        SetConsoleOutputCP(usual_page);
    }
}

static BOOL WINAPI on_interrupt(DWORD kind) {
    (void)kind;
    cleanup_now();
    return FALSE;
}

void cleanup_install(void) {
    SetConsoleCtrlHandler(on_interrupt, TRUE);
    atexit(cleanup_now);
}

/* Unbuffered, a character's bytes would reach the console one at a time, and be lost. */
static void prepare_stream(FILE *stream) {
    enum { BUFFER_SIZE = 16384 };
    _setmode(_fileno(stream), _O_BINARY);
    setvbuf(stream, NULL, _IOFBF, BUFFER_SIZE);
}

void start_command(int *argc, char ***argv) {
    wchar_t **words = NULL;
    wchar_t **environment = NULL;
    int count = 0;
    int start = 0;
    if (__wgetmainargs(&count, &words, &environment, TRUE, &start) == 0 && count > 0) {
        *argc = count;
        *argv = allocate(((size_t)count + 1) * sizeof **argv);
        for (int i = 0; i < count; i++) {
            (*argv)[i] = narrow(words[i]);
        }
    }
    prepare_stream(stdout);
    prepare_stream(stderr);
    usual_page = GetConsoleOutputCP();
    SetConsoleOutputCP(CP_UTF8);
    cleanup_add(restore_console);
    cleanup_install();
}

bool can_start_programs(void) { return false; }

bool refuse_on_this_system(const char *file, const char *what, sim_error *error) {
    return FAIL_AT(error, file, 0,
                   "tm16sim for Windows cannot do %s" HELP "use tm16sim on Linux, or under WSL",
                   what);
}

double wall_clock(void) { return (double)GetTickCount64() / 1000; }

size_t count_cores(void) {
    SYSTEM_INFO machine;
    GetSystemInfo(&machine);
    return machine.dwNumberOfProcessors;
}

/* A quoted path does not start a program in PowerShell. */
const char *own_name(void) { return "tm16sim"; }

static HANDLE handle_of(FILE *stream) { return (HANDLE)_get_osfhandle(_fileno(stream)); }

bool is_a_terminal(FILE *stream) {
    DWORD mode = 0;
    return GetConsoleMode(handle_of(stream), &mode);
}

/* A console from before Windows 10 refuses the mode. */
bool terminal_takes_colour(void) {
    DWORD mode = 0;
    return GetConsoleMode(handle_of(stdout), &mode) &&
           SetConsoleMode(handle_of(stdout), mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
}
