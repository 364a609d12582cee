/* A program's end of the link, for when `tm16sim fw` starts it. It runs as far as it is told to,
 * and says how it ended. */
#include "host/socket.h"

#include <stdlib.h>
#include <string.h>

#include "base/faults.h"
#include "base/strings.h"
#include "base/system.h"
#include "firmware/link/server.h"
#include "host/real_time.h"

/* A program that is slower than this many calls in tm16sim's patience waits for something else. */
enum { CALLS_BETWEEN_SIGNS = 1024 };

static struct {
    bool is_linked, has_ended;
    long owner; /* a fork of it must stay silent */
    link_server link;
    chip_socket *place; /* null while the pins are looked for */
    tm16_time until;
    unsigned calls_since_sign;
    uint64_t activity; /* at the last tick */
    unsigned idle_ticks;
} program;

bool tm16_host_is_linked(void) { return program.is_linked; }

int tm16_host_sleep_in_real_time(const struct timespec *length, struct timespec *left) {
    return sleep_in_real_time(length, left);
}

static bool is_talking(void) { return program.is_linked && !program.has_ended; }

void forward_event(const tm16_instant *event) {
    if (is_talking()) {
        server_add_event(&program.link, event);
    }
}

static void send_status(const program_end *end) {
    static mcu_status status;
    memset(&status, 0, sizeof status);
    status.fate_since = present_moment().time;
    status.end = *end;
    describe_socket_calls(program.place, &status.calls);
    describe_absent(status.remarks[0], REMARK_SIZE);
    server_send(&program.link, &status, sizeof status);
}

static void await_order_to_run(void) {
    link_order order = server_next_order(&program.link);
    for (; order.kind != ORDER_RUN; order = server_next_order(&program.link)) {
        if (order.kind == ORDER_DESCRIBE) {
            send_status(&(program_end){NO_END});
        } else {
            server_send_pins(&program.link, log_of_pins());
        }
    }
    program.until = order.until;
    program.calls_since_sign = 0;
}

void await_leave_to_run(tm16_time time) {
    if (!is_talking()) {
        return;
    }
    if (++program.calls_since_sign == CALLS_BETWEEN_SIGNS) {
        server_send_batch(&program.link, BATCH_GOES_ON);
        program.calls_since_sign = 0;
    }
    while (time > program.until) {
        fflush(stdout);
        tm16_advance(&program.link.chip, program.until);
        server_send_batch(&program.link, BATCH_ENDS_ORDER);
        await_order_to_run();
        program.idle_ticks = 0;
    }
}

static void take_leave(const program_end *end) {
    if (!is_talking() || own_process_id() != program.owner) {
        return;
    }
    settle_host();
    program.has_ended = true;
    server_send_batch(&program.link, BATCH_ENDS_PROGRAM);
    send_status(end);
    server_send_pins(&program.link, log_of_pins());
    fflush(stdout);
}

static void on_exit_called(void) {
    const tm16_platform *platform = present_platform();
    take_leave(
        &(program_end){platform && platform->main_has_no_status ? END_RETURNED : END_EXITED});
}

static void on_crash(uint64_t address) { take_leave(&(program_end){END_CRASHED, address}); }

static _Noreturn void give_up(const program_end *end) {
    take_leave(end);
    _Exit(0);
}

static void on_prod(void) { give_up(&(program_end){END_STALLED}); }

static void on_tick(uint64_t address, bool is_halted) {
    if (program.activity != tm16_host_activity()) {
        program.activity = tm16_host_activity();
        program.idle_ticks = 0;
    }
    if (is_halted && next_alarm() == TM16_NEVER && next_spi_edge() == TM16_NEVER) {
        give_up(&(program_end){END_HALTED, address});
    }
    if (is_halted) { /* its interrupts go on */
        tm16_host_delay(TM16_NEVER);
    }
    if (++program.idle_ticks > SPIN_SECONDS * TICKS_A_SECOND) {
        give_up(&(program_end){END_SPUN, address});
    }
}

void tm16_host_end_script(tm16_script_end end, const char *place, const char *cause) {
    static const end_kind kinds[] = {END_RAISED, END_HALTED, END_SPUN};
    program_end words = {kinds[end]};
    append(words.place, sizeof words.place, "%s", place);
    append(words.cause, sizeof words.cause, "%s", cause);
    give_up(&words);
}

AT_START static void join_the_run(void) {
    static const fault_hooks hooks = {on_crash, on_tick, on_prod};
    if (!take_from_environment(PROGRAM_LINK_VARIABLE)) {
        return;
    }
    link_server *link = &program.link;
    link->fd = PROGRAM_LINK_FD;
    keep_from_children(link->fd);
    if (!server_receive_setup(link)) {
        fputs("it was linked with another version of tm16-host\n", stderr);
        _Exit(2);
    }
    const machine_setup *setup = &link->setup.machine;
    program.is_linked = true;
    program.owner = own_process_id();
    forget_early_calls(true);
    hold_pins(&setup->plan);
    if (setup->plan.pins[TM16_STB] != NO_PIN) {
        program.place = attach_linked_chip(&link->chip, &setup->plan);
    }
    if (setup->call_time) {
        force_call_time(setup->call_time);
    }
    setvbuf(stdout, NULL, _IOLBF, 0);
    atexit(on_exit_called);
    watch_for_faults(&hooks);
    server_send(link, &(sim_error){""}, sizeof(sim_error));
    await_order_to_run();
}
