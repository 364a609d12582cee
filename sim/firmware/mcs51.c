/* 8051 firmware under ucsim, in lock step: it stops at every access to our pins, reports, and
 * waits for the chip's answer.
 *
 * ucsim sleeps 100 ms whenever its console is empty, so it must never find it so. Each batch of
 * commands therefore ends by opening a FIFO, which blocks until we open the other end, and we do
 * that only after sending the next batch. Two FIFOs take turns, so that it cannot slip past. */
#include "firmware/emulator.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/files.h"
#include "base/memory.h"
#include "base/process.h"
#include "base/strings.h"

enum { CLOCKS_A_CYCLE = 12, LONGEST_INSTRUCTION = 4, MOST_STEPS_AT_ONCE = 10000 };
enum { LONGEST_SCRIPT = 1 << 19 };

/* A report is one number: the low bits of the clock count, our pins, and why it stopped. */
enum { TICK_BITS = 20, DIO_WAS_READ = 1 << 23, REASON_SHIFT = 24 };
enum {

    STOP_USER = 105,
    STOP_STEP = 109,
    STOP_EVENT = 112,
    STOP_SELF_JUMP = 113
};

typedef struct ucsim {
    int reports, gates[2], open_gate;
    int console_end; /* held open, so that writing to a dead ucsim raises no SIGPIPE */
    unsigned turn;
    uint64_t ticks;
    uint32_t pending; /* the last report, if the chip has not had it yet */
    bool has_pending;
    unsigned pins_in[4]; /* by port */
    char question[400];
} ucsim;

static bool lost(const firmware *program, sim_error *error) {
    return FAIL_AT(error, program->file, 0,
                   "ucsim stopped answering" HELP
                   "tm16sim is tested with ucsim 0.6.4, from the package sdcc-ucsim");
}

/* Runs `commands`, and returns the value of `question` after them. */
static bool ask(firmware *program, const char *commands, const char *question, uint32_t *answer) {
    ucsim *sim = program->state;
    char text[1024] = "";
    if (sim->open_gate >= 0) {
        close(sim->open_gate);
    }
    /* Now and then ucsim looks for Ctrl-C while it runs; it then stops, and eats two lines. */
    append(text, sizeof text,
           "%s\n#\n#\nsim_write=(v=%s),sim_write=v/256,sim_write=v/65536,sim_write=v/16777216\njaj "
           "0 >/dev/fd/%u\n",
           commands, question, 4 + (sim->turn + 1) % 2);
    if (!write_all(program->link, text, strlen(text))) {
        return false;
    }
    snprintf(text, sizeof text, "/dev/fd/%d", sim->gates[sim->turn++ % 2]);
    sim->open_gate = open(text, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    uint8_t bytes[4];
    for (size_t length = 0; length < sizeof bytes;) {
        ssize_t got =
            sim->open_gate < 0 ? 0 : read(sim->reports, bytes + length, sizeof bytes - length);
        if (got == 0 || (got < 0 && errno != EINTR)) {
            return false;
        }
        length += got > 0 ? (size_t)got : 0;
    }
    *answer =
        bytes[0] | (uint32_t)bytes[1] << 8 | (uint32_t)bytes[2] << 16 | (uint32_t)bytes[3] << 24;
    return true;
}

/* A FIFO with no name, which can still be opened through /dev/fd. */
static int make_gate(void) {
    char path[PATH_MAX] = "";
    append(path, sizeof path, "%s/tm16sim-XXXXXX", scratch_folder());
    if (!mkdtemp(path)) {
        return -1;
    }
    char *slash = strchr(path, '\0');
    append(path, sizeof path, "/gate");
    int gate = mkfifo(path, 0600) == 0 ? open(path, O_PATH | O_CLOEXEC) : -1;
    unlink(path);
    *slash = '\0';
    rmdir(path);
    return gate;
}

static bool launch(firmware *program, sim_error *error) {
    ucsim *sim = program->state = allocate(sizeof *sim);
    *sim = (ucsim){-1, {make_gate(), make_gate()}, -1, -1, .pins_in = {0xFF, 0xFF, 0xFF, 0xFF}};
    int console[2] = {-1, -1};
    int reports[2] = {-1, -1};
    if (sim->gates[0] < 0 || sim->gates[1] < 0 || pipe2(console, O_CLOEXEC) != 0 ||
        fcntl(console[1], F_SETPIPE_SZ, LONGEST_SCRIPT) < 0 || pipe2(reports, O_CLOEXEC) != 0) {
        return FAIL(error,
                    "cannot make the pipes to ucsim: %s" HELP
                    "check that TMPDIR is a folder that can be written",
                    strerror(errno));
    }
    static const char *const names[] = {"s51", "ucsim_51"};
    for (size_t i = 0; i < COUNT_OF(names) && program->child <= 0; i++) {
        program->child = process_start(
            (const char *[]){names[i], "-b", "-t", "C52", "-R", "1", "-I", "out=/dev/fd/3", "-C",
                             "/dev/fd/6", NULL},
            (int[]){-1, -1, -1, reports[1], sim->gates[0], sim->gates[1], console[0]}, 7);
    }
    program->link = console[1];
    sim->console_end = console[0];
    sim->reports = reports[0];
    close(reports[1]);
    return program->child > 0 ||
           FAIL(error, "8051 firmware needs the emulator ucsim (s51), which is missing" HELP
                       "install the package sdcc-ucsim");
}

/* Empty ROM holds FF, a one-byte instruction, so a runaway slides on to the next breakpoint. */
static void write_rom(FILE *script, const image *code) {
    fputs("fill rom 0 0xffff 0xff\ndownload\n", script);
    for (unsigned address = 0, count = 0; address < code->flash_size;
         address += count ? count : 1) {
        for (count = 0; count < 32 && code->given[address + count];) {
            count++;
        }
        unsigned sum = count + (address >> 8) + address;
        fprintf(script, count ? ":%02X%04X00" : "", count, address);
        for (unsigned i = 0; i < count; i++) {
            fprintf(script, "%02X", code->flash[address + i]);
            sum += code->flash[address + i];
        }
        fprintf(script, count ? "%02X\n" : "", -sum & 0xFF);
    }
    fputs(":00000001FF\nreset\nvar dio_read\nvar v\n", script);
    for (unsigned address = 0; address <= 0xFFFF; address++) {
        fprintf(script,
                !code->given[address] && (code->given[address + 1] || address % 256 == 255)
                    ? "break %u\n"
                    : "",
                address);
    }
}

/* Bit instructions and byte instructions need breakpoints of their own. */
static void write_breakpoints(FILE *script, const firmware *program) {
    ucsim *sim = program->state;
    unsigned ports_done = 0;
    append(sim->question, sizeof sim->question, "(sim_ticks&%d)+dio_read*%d+sim_reason*%d",
           (1 << TICK_BITS) - 1, DIO_WAS_READ, 1 << REASON_SHIFT);
    for (int pin = 0; pin <= TM16_DIO; pin++) {
        int port = program->pins[pin].port - '0';
        int address = 0x80 + 16 * port;
        int bit = program->pins[pin].bit;
        fprintf(script, "break bits w %d\n", address + bit);
        fprintf(script, ports_done >> port & 1 ? "" : "break sfr w %d\n", address);
        ports_done |= 1U << port;
        fprintf(script,
                pin == TM16_DIO
                    ? "break bits r %d 1 if dio_read=1\nbreak sfr r %d 1 if dio_read=1\n"
                    : "",
                address + bit, address);
        append(sim->question, sizeof sim->question, "+(port%d_odr&%d)*%d", port, 1 << bit,
               1 << (TICK_BITS + pin - bit));
    }
}

static bool mcs51_start(firmware *program, const image *code, sim_error *error) {
    if (!launch(program, error)) {
        return false;
    }
    char *text = NULL;
    size_t size = 0;
    FILE *script = open_memstream(&text, &size);
    if (!script) {
        out_of_memory();
    }
    write_rom(script, code);
    write_breakpoints(script, program);
    uint32_t answer = 0;
    bool ok = fclose(script) == 0 && text && write_all(program->link, text, size) &&
              ask(program, "#", "dio_read=0", &answer);
    free(text);
    return ok || lost(program, error);
}

/* A written 1 is a weak pull-up, which port 0 lacks. */
static void apply_report(firmware *program, tm16_time time) {
    ucsim *sim = program->state;
    tm16_chip *chip = program->run->chip;
    tm16_instant instant = {time, 0};
    for (unsigned pin = 0; pin <= TM16_DIO; pin++) {
        instant.levels |= (uint64_t)(sim->pending >> (TICK_BITS + pin) & 1 ? TM16_Z : TM16_LOW)
                          << 2 * pin;
    }
    program->touched |= instant.levels != tm16_inputs(chip);
    if (sim->pending & DIO_WAS_READ) {
        tm16_sample(chip, time, TM16_DIO);
    }
    tm16_play(chip, &instant, 1);
    sim->has_pending = false;
}

/* An instruction reads its pins late in a machine cycle, so it is given the levels of one cycle
 * ahead. Returns when the next change is due. */
static tm16_time set_inputs(firmware *program, tm16_time cycle, char *commands, size_t size) {
    ucsim *sim = program->state;
    tm16_chip ahead = *program->run->chip;
    unsigned pins_in[4] = {0xFF, 0xFF, 0xFF, 0xFF};
    tm16_unlisten_all(&ahead);
    tm16_advance(&ahead, tm16_now(&ahead) + cycle);
    for (int pin = TM16_DIO; pin <= TM16_KEYINT; pin++) {
        bool own_low = pin == TM16_DIO && TM16_LEVEL_OF(tm16_inputs(&ahead), TM16_DIO) ==
                                              TM16_LOW; /* ucsim adds that */
        if (program->pins[pin].port && !own_low && tm16_peek(&ahead, (tm16_pin)pin) == TM16_LOW) {
            pins_in[program->pins[pin].port - '0'] &= ~(1U << program->pins[pin].bit);
        }
    }
    for (unsigned port = 0; port < COUNT_OF(pins_in); port++) {
        append(commands, size, pins_in[port] != sim->pins_in[port] ? "expr pin%u=%u\n" : "", port,
               pins_in[port]);
        sim->pins_in[port] = pins_in[port];
    }
    tm16_time change = tm16_next_change(
        &ahead, TM16_WATCH_DIO | (program->pins[TM16_KEYINT].port ? TM16_WATCH_KEYINT : 0));
    return change == TM16_NEVER ? change : change - cycle;
}

/* ucsim steps by instructions, not by time. Running past `until` is harmless unless an input is
 * due to change, because it stops at the next pin access and the report waits. */
static bool step(firmware *program, tm16_time until, sim_error *error) {
    ucsim *sim = program->state;
    tm16_time now = tm16_now(program->run->chip);
    tm16_time cycle = periods_to_time(CLOCKS_A_CYCLE, program->clock_hz);
    char commands[160] = "";
    append(commands, sizeof commands, "%s", sim->pending & DIO_WAS_READ ? "expr dio_read=0\n" : "");
    tm16_time due = set_inputs(program, cycle, commands, sizeof commands);
    due = program->pins[TM16_KEYINT].port && until < due ? until : due;
    uint64_t steps = (due - now) / cycle / LONGEST_INSTRUCTION;
    append(commands, sizeof commands, "step %" PRIu64,
           steps < 1                    ? 1
           : steps > MOST_STEPS_AT_ONCE ? MOST_STEPS_AT_ONCE
                                        : steps);
    if (!ask(program, commands, sim->question, &sim->pending)) {
        return lost(program, error);
    }
    uint64_t elapsed = (sim->pending - sim->ticks) & ((1U << TICK_BITS) - 1);
    sim->ticks += elapsed;
    sim->has_pending = true;
    if (!elapsed && sim->pending >> REASON_SHIFT == STOP_STEP) { /* power-down stops the clock */
        program->fate = MCU_ASLEEP;
    }
    return true;
}

static bool mcs51_run_until(firmware *program, tm16_time time, sim_error *error) {
    ucsim *sim = program->state;
    tm16_set_host_pullup(program->run->chip, program->pins[TM16_DIO].port != '0');
    while (program->fate == MCU_RUNS) {
        tm16_time reached = program->fate_since = periods_to_time(sim->ticks, program->clock_hz);
        unsigned reason = sim->pending >> REASON_SHIFT;
        if (reached > time) {
            break;
        }
        if (sim->has_pending) {
            apply_report(program, reached);
        }
        if (reason && reason != STOP_EVENT && reason != STOP_STEP && reason != STOP_USER &&
            reason != STOP_SELF_JUMP) {
            program->fate = MCU_CRASHED;
            return ask(program, "#", "PC", &program->address) || lost(program, error);
        }
        if (reached == time) {
            break;
        }
        if (!step(program, time, error)) {
            return false;
        }
    }
    return true;
}

static void mcs51_close(firmware *program) {
    const ucsim *sim = program->state;
    const int fds[] = {sim->reports, sim->console_end, sim->gates[0], sim->gates[1],
                       sim->open_gate};
    for (size_t i = 0; i < COUNT_OF(fds); i++) {
        if (fds[i] >= 0) {
            close(fds[i]);
        }
    }
}

const emulator mcs51_emulator = {12000000, "P1.5", mcs51_start, mcs51_run_until, mcs51_close};
