/* Starts firmware as a session's host, and stops it. */
#include "firmware/instance.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/strings.h"
#include "base/system.h"

static bool run_firmware(driver *self, tm16_time time, sim_error *error) {
    host *running = ((firmware *)self)->running;
    return running->calls->run_until(running, time, error);
}

static bool lacks_a_pin(const firmware_spec *spec) {
    return !spec->pins[TM16_STB] || !spec->pins[TM16_CLK] || !spec->pins[TM16_DIO];
}

static void tell_session(const firmware *program) {
    session *run = program->run;
    const int *pins = program->setup.plan.pins;
    for (size_t role = 0; has_pins(program) && role < ROLES; role++) {
        run->signals[role] = copy_string(mcu_pin_text(program, pins[role]).text);
    }
    if (pins[MCU_DOUT] != NO_PIN) {
        run->signals[TM16_DOUT_INDEX] = copy_string(mcu_pin_text(program, pins[MCU_DOUT]).text);
    }
    tm16_set_separate_dout(run->chip, pins[MCU_DOUT] != NO_PIN);
    run->source = SOURCE_FIRMWARE;
    if (!program->code) {
        return;
    }
    run->mcu = (mcu_summary){.clock_hz = program->setup.clock_hz,
                             .cpu_hz = program->setup.clock_hz,
                             .clock_is_assumed = !program->spec->clock_hz,
                             .timing = program->facts.timing};
    append(run->mcu.name, sizeof run->mcu.name, "%s", program->setup.mcu);
}

bool parse_call_time(const char *text, firmware_spec *spec, sim_error *error) {
    if (!parse_time(text, &spec->call_time, error)) {
        return false;
    }
    if (spec->call_time < TM16_NS(1) || spec->call_time > TM16_S(1)) {
        return FAIL(error, "'%.40s' is not from 1ns to 1s" HELP "write it like 200ns", text);
    }
    return true;
}

bool add_library_folder(firmware_spec *spec, const char *folder, sim_error *error) {
    if (spec->library_count == MOST_LIBRARY_FOLDERS) {
        return FAIL(error,
                    "more than %d folders are named" HELP "name one that holds the libraries",
                    MOST_LIBRARY_FOLDERS);
    }
    spec->libraries[spec->library_count++] = folder;
    return true;
}

bool runs_on_the_pc(const firmware_spec *spec) { return program_kind_of(spec->file) != NO_PROGRAM; }

static bool load_binary(firmware *program, sim_error *error) {
    const firmware_spec *spec = program->spec;
    program->code = image_load(spec->file, error);
    if (program->code && spec->call_time) {
        return FAIL_AT(error, spec->file, 0,
                       "an MCU's binary has its own timing" HELP "leave the call time out");
    }
    return program->code && choose_mcu(program, error);
}

static bool load_program(firmware *program, sim_error *error) {
    const firmware_spec *spec = program->spec;
    const char *title = program_title(program->launch.kind);
    if (!program->run->options.may_execute && can_start_programs()) {
        return FAIL(error,
                    "%s is a %s, which would run with your rights" HELP
                    "if you trust it, add --exec",
                    spec->file, title);
    }
    if (spec->mcu || spec->clock_hz) {
        return FAIL_AT(error, spec->file, 0,
                       "a %s runs on the PC, with no mcu or clock" HELP
                       "leave those out; the call time sets its speed",
                       title);
    }
    program->family = &program_family;
    program->setup.call_time = spec->call_time;
    append(program->setup.mcu, sizeof program->setup.mcu, "a %s", title);
    return prepare_launch(spec, &program->launch, error);
}

static bool start(firmware *program, sim_error *error) {
    program->launch.kind = program_kind_of(program->spec->file);
    bool is_loaded =
        program->launch.kind ? load_program(program, error) : load_binary(program, error);
    if (!is_loaded || !choose_pins(program, error)) {
        return false;
    }
    if (lacks_a_pin(program->spec) && !find_pins(program, error)) {
        return false;
    }
    tell_session(program);
    program->running = open_host(program, &program->setup, program->run, error);
    return program->running;
}

firmware *firmware_start(const firmware_spec *spec, session *run, sim_error *error) {
    firmware *program = allocate(sizeof *program);
    *program = (firmware){.as_driver = {run_firmware}, .run = run, .spec = spec};
    if (!start(program, error)) {
        firmware_stop(program);
        return NULL;
    }
    run->host = &program->as_driver;
    return program;
}

void firmware_stop(firmware *program) {
    if (!program) {
        return;
    }
    if (program->running) {
        program->running->calls->close(program->running);
    }
    program->run->host = NULL;
    image_free(program->code);
    arena_free(&program->launch.pool);
    free(program);
}
