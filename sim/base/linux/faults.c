/* Linux's answers to faults.h. */
#include "base/faults.h"

#include <link.h>
#include <signal.h>
#include <string.h>
#include <sys/time.h>
#include <ucontext.h>

#include "base/error.h"

static fault_hooks watcher;

/* The program's own code in memory, and how far that is from its addresses in the file. */
static struct { uintptr_t start, end, shift; } code;

static int note_own_code(struct dl_phdr_info *object, size_t size, void *context) {
    (void)size;
    (void)context;
    code.shift = object->dlpi_addr;
    for (size_t i = 0; i < object->dlpi_phnum; i++) {
        if (object->dlpi_phdr[i].p_type == PT_LOAD && object->dlpi_phdr[i].p_flags & PF_X) {
            code.start = code.shift + object->dlpi_phdr[i].p_vaddr;
            code.end = code.start + object->dlpi_phdr[i].p_memsz;
        }
    }
    return 1; /* the program comes first */
}

/* Each form of `while (1);`, and where in it the processor may be. */
typedef struct halt_form {
    const char *bytes;
    size_t size, offset;
} halt_form;

#if defined(__x86_64__) || defined(__i386__)
static const halt_form halts[] = {{"\xEB\xFE", 2, 0},
                                  {"\xE9\xFB\xFF\xFF\xFF", 5, 0},
                                  {"\x90\xEB\xFD", 3, 0},
                                  {"\x90\xEB\xFD", 3, 1}};
#else
static const halt_form halts[] = {{"\x00\x00\x00\x14", 4, 0},
                                  {"\x1F\x20\x03\xD5\xFF\xFF\xFF\x17", 8, 0},
                                  {"\x1F\x20\x03\xD5\xFF\xFF\xFF\x17", 8, 4}};
#endif

/* 0 on a processor that we do not know. */
static uintptr_t interrupted_at(const ucontext_t *context) {
#if defined(__x86_64__)
    return (uintptr_t)context->uc_mcontext.gregs[REG_RIP];
#elif defined(__i386__)
    return (uintptr_t)context->uc_mcontext.gregs[REG_EIP];
#elif defined(__aarch64__)
    return (uintptr_t)context->uc_mcontext.pc;
#else
    (void)context;
    return 0;
#endif
}

static bool is_own_code(uintptr_t address, size_t size) {
    return address >= code.start && address + size <= code.end;
}

static uint64_t address_in_file(uintptr_t address) {
    return is_own_code(address, 1) ? address - code.shift : 0;
}

static bool is_a_halt(uintptr_t address) {
    for (const halt_form *form = halts; form < halts + COUNT_OF(halts); form++) {
        uintptr_t start = address - form->offset;
        /* NOLINTNEXTLINE(performance-no-int-to-ptr): the system gives it as a number */
        const void *bytes = (const void *)start;
        if (address && is_own_code(start, form->size) && !memcmp(bytes, form->bytes, form->size)) {
            return true;
        }
    }
    return false;
}

static void on_signal(int number, siginfo_t *details, void *context) {
    uintptr_t address = interrupted_at(context);
    (void)details;
    if (number == SIGPROF) {
        watcher.ticked(address_in_file(address), is_a_halt(address));
    } else if (number == SIGUSR2) {
        watcher.prodded();
    } else {
        watcher.crashed(address_in_file(address));
        signal(number, SIG_DFL);
        raise(number);
    }
}

void watch_for_faults(const fault_hooks *hooks) {
    static const int numbers[] = {SIGSEGV, SIGBUS,  SIGFPE,  SIGILL,
                                  SIGABRT, SIGTRAP, SIGPROF, SIGUSR2};
    static char spare_stack[1 << 17]; /* the program's own may have overflowed */
    watcher = *hooks;
    dl_iterate_phdr(note_own_code, NULL);
    sigaltstack(&(stack_t){.ss_sp = spare_stack, .ss_size = sizeof spare_stack}, NULL);
    struct sigaction action = {.sa_sigaction = on_signal,
                               .sa_flags = SA_SIGINFO | SA_ONSTACK | SA_RESTART};
    sigfillset(&action.sa_mask);
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        sigaction(numbers[i], &action, NULL);
    }
    struct timeval tick = {.tv_usec = 1000000 / TICKS_A_SECOND};
    setitimer(ITIMER_PROF, &(struct itimerval){tick, tick}, NULL);
}

void prod_process(pid_t child) { kill(child, SIGUSR2); }
