/* tools/coverage links this into every program. The command kills its helpers and users' programs,
 * and some leave by _Exit, so they would never write their counts. Here they write them first.
 *
 * A shim's library has a copy of this, and counters of its own. So each copy hands on to the next.
 */
#include <signal.h>
#include <unistd.h>

enum { WRITE_AND_DIE = SIGUSR1, PATIENCE_SECONDS = 10 };

void write_counts(void) __asm__("__gcov_dump");
/* The linker's --wrap gives these names. */
int real_kill(pid_t target, int number) __asm__("__real_kill");
int kill_gently(pid_t target, int number) __asm__("__wrap_kill");
void real_exit(int status) __asm__("__real__Exit");
void exit_with_counts(int status) __asm__("__wrap__Exit");

static struct sigaction earlier;

int kill_gently(pid_t target, int number) {
    if (number != SIGKILL) {
        return real_kill(target, number);
    }
    real_kill(target, SIGCONT);
    return real_kill(target, WRITE_AND_DIE);
}

/* No handler may run meanwhile, as it could leave by _Exit too. The alarm ends a program that was
 * stopped where it cannot write, as inside malloc. */
static void write_undisturbed(void) {
    sigset_t others;
    sigfillset(&others);
    sigdelset(&others, SIGALRM);
    sigprocmask(SIG_SETMASK, &others, NULL);
    alarm(PATIENCE_SECONDS);
    write_counts();
}

void exit_with_counts(int status) {
    write_undisturbed();
    real_exit(status);
}

static void write_and_die(int number) {
    write_undisturbed();
    if (earlier.sa_handler != SIG_DFL && earlier.sa_handler != SIG_IGN) {
        earlier.sa_handler(number);
    }
    raise(SIGKILL);
}

__attribute__((constructor)) static void await_the_signal(void) {
    sigaction(WRITE_AND_DIE, &(struct sigaction){.sa_handler = write_and_die}, &earlier);
}
