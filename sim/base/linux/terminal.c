/* Raw mode, the other screen, and keystrokes. */
#include "base/terminal.h"

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include "base/cleanup.h"
#include "base/files.h"

static int keyboard = -1;
static struct termios usual;
static volatile sig_atomic_t taken;

bool is_a_terminal(FILE *stream) { return isatty(fileno(stream)); }
bool terminal_takes_colour(void) { return is_a_terminal(stdout); }

static void send_codes(const char *codes) { write_all(STDOUT_FILENO, codes, strlen(codes)); }

/* The other screen, no cursor, no wrapping. */
static void take_over(void) {
    struct termios raw = usual;
    raw.c_lflag &= ~(tcflag_t)(ICANON | ECHO);
    raw.c_cc[VMIN] = 1;
    raw.c_cc[VTIME] = 0;
    taken = true;
    tcsetattr(keyboard, TCSANOW, &raw);
    send_codes("\033[?1049h\033[?25l\033[?7l");
}

void terminal_close(void) {
    if (taken) {
        taken = false;
        tcsetattr(keyboard, TCSAFLUSH, &usual);
        send_codes("\033[0m\033[?7h\033[?25h\033[?1049l");
    }
}

static void on_suspend(int number) {
    bool was_taken = taken;
    (void)number;
    terminal_close();
    raise(SIGSTOP);
    if (was_taken) {
        take_over();
    }
}

/* Keys come from the terminal itself, because standard input may be a capture. */
bool terminal_open(sim_error *error) {
    keyboard = isatty(STDIN_FILENO) ? STDIN_FILENO : open("/dev/tty", O_RDONLY | O_CLOEXEC);
    if (!isatty(STDOUT_FILENO) || tcgetattr(keyboard, &usual) != 0) {
        return FAIL(error, "--live needs a terminal" HELP
                           "run it with no pipe or redirection, or use --html for a replay");
    }
    cleanup_add(terminal_close);
    sigaction(SIGTSTP, &(struct sigaction){.sa_handler = on_suspend, .sa_flags = SA_RESTART}, NULL);
    take_over();
    return true;
}

static bool key_is_waiting(int milliseconds) {
    struct pollfd wanted = {.fd = keyboard, .events = POLLIN};
    return poll(&wanted, 1, milliseconds) > 0;
}

/* An arrow or function key arrives as several bytes after ESC. */
static void skip_escape_sequence(void) {
    unsigned char byte = 0;
    while (key_is_waiting(0) && read(keyboard, &byte, 1) == 1) {
        bool is_last = byte >= '@' && byte != '[' && byte != 'O';
        if (is_last) {
            return;
        }
    }
}

int terminal_key(int milliseconds) {
    unsigned char byte = 0;
    if (!key_is_waiting(milliseconds)) {
        return 0;
    }
    if (read(keyboard, &byte, 1) != 1) {
        return -1;
    }
    if (byte == '\033' && key_is_waiting(0)) {
        skip_escape_sequence();
        return 0;
    }
    return byte;
}

void terminal_size(int *columns, int *rows) {
    struct winsize size = {0};
    ioctl(STDOUT_FILENO, TIOCGWINSZ, &size);
    *columns = size.ws_col ? size.ws_col : 80;
    *rows = size.ws_row ? size.ws_row : 24;
}
