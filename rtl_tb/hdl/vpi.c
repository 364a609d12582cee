/* tm16.vpi: the system tasks behind tm16_model.v. Each takes an instance's number first. */
#include <stdlib.h>
#include <string.h>
#include <tm16/hdl.h>
#include <tm16/types.h>
#include <vpi_user.h>

#include "plugin.h"

/* The arguments of $tm16_start. */
enum {
    NUMBER,
    PART,
    OSC_HZ,
    SEED,
    SCAN,
    BOARD,
    ALLOW,
    STRICT,
    STOP_ON_ERROR,
    ASSUME,
    STB,
    CLK,
    DIO,
    KEYS,
    PRESSED,
    OUTPUTS,
    ERRORS,
    WARNINGS,
    DUE,
    TEXT,
    RAM,
    START_ARGUMENTS
};

enum { BAD_SETTING = 2 }; /* as an exit status */

typedef struct instance {
    long long state[TM16_HDL_WORDS];
    vpiHandle arguments[START_ARGUMENTS];
    char *path;
    int low_drivers; /* on DIO, at the last step */
} instance;

static instance **instances;
static int instance_count;

static s_vpi_value get(vpiHandle signal, PLI_INT32 format) {
    s_vpi_value value = {.format = format};
    vpi_get_value(signal, &value);
    return value;
}

static int get_int(vpiHandle signal) { return get(signal, vpiIntVal).value.integer; }

/* It lasts until the next call. */
static const char *get_text(vpiHandle signal) { return get(signal, vpiStringVal).value.str; }

static void put(vpiHandle signal, s_vpi_value value) {
    vpi_put_value(signal, &value, NULL, vpiNoDelay);
}

static void put_int(vpiHandle signal, int number) {
    put(signal, (s_vpi_value){vpiIntVal, {.integer = number}});
}

static void put_long(vpiHandle signal, long long number) {
    unsigned long long bits = (unsigned long long)number;
    s_vpi_vecval halves[] = {{(PLI_INT32)bits, 0}, {(PLI_INT32)(bits >> 32), 0}};
    put(signal, (s_vpi_value){vpiVectorVal, {.vector = halves}});
}

_Noreturn static void give_up(const char *path, const char *cause) {
    vpi_printf("%s: %s\n", path, cause);
    exit(BAD_SETTING);
}

static void refuse_if(const instance *chip, const char *complaint) {
    if (*complaint) {
        give_up(chip->path, complaint);
    }
}

static void read_arguments(vpiHandle *arguments, int count) {
    vpiHandle each = vpi_iterate(vpiArgument, vpi_handle(vpiSysTfCall, NULL));
    for (int i = 0; i < count; i++) {
        arguments[i] = each ? vpi_scan(each) : NULL;
        if (!arguments[i]) {
            give_up("tm16.vpi", "its tasks are for the tm16_model.v of the same release");
        }
    }
    vpi_free_object(each);
}

static instance *called_instance(vpiHandle *arguments, int count) {
    read_arguments(arguments, count);
    int number = get_int(arguments[NUMBER]);
    if (number < 1 || number > instance_count) {
        give_up("tm16.vpi", "this instance of tm16_model has not started");
    }
    return instances[number - 1];
}

/* vpi0, vpi1, vpiZ and vpiX are in tm16's order. A 1 of less than strong strength is a pull-up. */
static int wire_level(vpiHandle wire) {
    s_vpi_strengthval seen = *get(wire, vpiStrengthVal).value.strength;
    if (seen.logic == vpi1 && seen.s1 < vpiStrongDrive) {
        return TM16_Z;
    }
    return seen.logic <= vpiX ? seen.logic : TM16_X;
}

/* One that is as weak as the model's pull-up leaves the line at x. */
static bool is_pulled_down(vpiHandle wire) {
    s_vpi_strengthval seen = *get(wire, vpiStrengthVal).value.strength;
    bool weakly_low = seen.s0 < vpiStrongDrive && seen.s1 < vpiStrongDrive;
    return weakly_low && (seen.logic == vpi0 || seen.logic == vpiX);
}

static int read_levels(const instance *chip) {
    const vpiHandle *arguments = chip->arguments;
    bool pulled_down = is_pulled_down(arguments[DIO]);
    int dio = pulled_down ? TM16_LOW : wire_level(arguments[DIO]);
    int levels = (int)TM16_LEVELS(wire_level(arguments[STB]), wire_level(arguments[CLK]), dio);
    if (pulled_down) {
        levels |= TM16_HDL_PULLED_DOWN;
    }
    if (chip->low_drivers > 1) {
        levels |= TM16_HDL_HOST_LOW;
    }
    return levels;
}

static long long picoseconds_now(void) {
    s_vpi_time now = {.type = vpiSimTime};
    vpi_get_time(NULL, &now);
    unsigned long long ticks = (unsigned long long)now.high << 32 | now.low;
    for (int exponent = vpi_get(vpiTimePrecision, NULL); exponent < -12; exponent++) {
        ticks /= 10; /* tm16_model.v makes the precision 1 ps or finer */
    }
    return (long long)ticks;
}

static int take_inputs(instance *chip) {
    int keys = get_int(chip->arguments[KEYS]) | get_int(chip->arguments[PRESSED]);
    int result = tm16_hdl_step(chip->state, picoseconds_now(), read_levels(chip), keys);
    if (result & TM16_HDL_TOO_LATE) {
        give_up(chip->path, "the run is longer than the limit of 200 days; check the timescale");
    }
    return result;
}

static void print_line(void *context, const char *line) {
    vpi_printf("%s: %s\n", ((const instance *)context)->path, line);
}

static bool must_fail(instance *chip) {
    return get_int(chip->arguments[STOP_ON_ERROR]) && tm16_hdl_errors(chip->state);
}

/* The pins are read once more: $finish may come in the time step of the last edge. */
static PLI_INT32 at_end(struct t_cb_data *data) {
    instance *chip = (instance *)(void *)data->user_data;
    take_inputs(chip);
    end_hdl_run(chip->state, print_line, chip);
    if (must_fail(chip)) {
        vpip_set_return_value(1);
    }
    return 0;
}

static void put_display(instance *chip) {
    const vpiHandle *arguments = chip->arguments;
    put(arguments[TEXT], (s_vpi_value){vpiStringVal, {.str = (char *)tm16_hdl_text(chip->state)}});
    for (int address = 0; address < TM16_MAX_RAM; address++) {
        put_int(vpi_handle_by_index(arguments[RAM], address), tm16_hdl_ram(chip->state, address));
    }
}

static void step_instance(instance *chip) {
    const vpiHandle *arguments = chip->arguments;
    int result = take_inputs(chip);
    print_hdl_findings(chip->state, print_line, chip);
    put_int(arguments[OUTPUTS], result);
    put_int(arguments[ERRORS], tm16_hdl_errors(chip->state));
    put_int(arguments[WARNINGS], tm16_hdl_warnings(chip->state));
    put_long(arguments[DUE], tm16_hdl_next(chip->state, get_int(arguments[SCAN])));
    if (result & TM16_HDL_DISPLAY_CHANGED) {
        put_display(chip);
    }
    if (result & TM16_HDL_HAS_FINDING && must_fail(chip)) {
        print_line(chip, "STOP_ON_ERROR ends the run");
        vpi_control(vpiFinish, 0);
    }
}

static instance *new_instance(void) {
    vpiHandle task = vpi_handle(vpiScope, vpi_handle(vpiSysTfCall, NULL));
    const char *path = vpi_get_str(vpiFullName, vpi_handle(vpiScope, task));
    instance *chip = calloc(1, sizeof *chip + strlen(path) + 1);
    instances = realloc(instances, (size_t)(instance_count + 1) * sizeof(instance *));
    if (!chip || !instances) {
        give_up(path, "out of memory");
    }
    chip->path = memcpy(chip + 1, path, strlen(path) + 1);
    instances[instance_count++] = chip;
    return chip;
}

static void start(void) {
    instance *chip = new_instance();
    vpiHandle *arguments = chip->arguments;
    read_arguments(arguments, START_ARGUMENTS);
    int osc_hz = get_int(arguments[OSC_HZ]);
    int seed = get_int(arguments[SEED]);
    int strict = get_int(arguments[STRICT]);
    if (choose_hdl_part(chip->state, get_text(arguments[PART]), osc_hz, seed) != TM16_OK) {
        give_up(chip->path, tm16_hdl_message(chip->state));
    }
    refuse_if(chip, choose_hdl_board(chip->state, get_text(arguments[BOARD])));
    refuse_if(chip, tm16_hdl_set_rules(chip->state, get_text(arguments[ALLOW]), strict));
    refuse_if(chip, tm16_hdl_assume(chip->state, get_text(arguments[ASSUME])));
    put_int(arguments[NUMBER], instance_count);
    vpi_register_cb(
        &(s_cb_data){.reason = cbEndOfSimulation, .cb_rtn = at_end, .user_data = (void *)chip});
}

/* $tm16_step(number, the count of drivers that pull DIO low) */
static void step(void) {
    vpiHandle arguments[2];
    instance *chip = called_instance(arguments, 2);
    chip->low_drivers = get_int(arguments[1]);
    step_instance(chip);
}

/* $tm16_power(number, on) */
static void power(void) {
    vpiHandle arguments[2];
    instance *chip = called_instance(arguments, 2);
    step_instance(chip);
    tm16_hdl_power(chip->state, get_int(arguments[1]));
    step_instance(chip);
}

/* $tm16_key, $tm16_lit and $tm16_shows(number, text, answer) */
static void answer_with(int (*question)(long long *, const char *)) {
    vpiHandle arguments[3];
    instance *chip = called_instance(arguments, 3);
    int answer = question(chip->state, get_text(arguments[1]));
    if (answer < 0) {
        give_up(chip->path, tm16_hdl_message(chip->state));
    }
    put_int(arguments[2], answer);
}

static void key(void) { answer_with(tm16_hdl_key); }
static void lit(void) { answer_with(tm16_hdl_lit); }
static void shows(void) { answer_with(tm16_hdl_shows); }

typedef struct system_task {
    const char *name;
    void (*run)(void);
} system_task;

static PLI_INT32 call_task(PLI_BYTE8 *task) { // NOLINT(readability-non-const-parameter): VPI's type
    ((const system_task *)(void *)task)->run();
    return 0;
}

static void register_tasks(void) {
    static system_task tasks[] = {{"$tm16_start", start}, {"$tm16_step", step},
                                  {"$tm16_power", power}, {"$tm16_key", key},
                                  {"$tm16_lit", lit},     {"$tm16_shows", shows}};
    for (size_t i = 0; i < sizeof tasks / sizeof tasks[0]; i++) {
        vpi_register_systf(&(s_vpi_systf_data){.type = vpiSysTask,
                                               .tfname = tasks[i].name,
                                               .calltf = call_task,
                                               .user_data = (void *)&tasks[i]});
    }
}

void (*vlog_startup_routines[])(void) = {register_tasks, NULL};
