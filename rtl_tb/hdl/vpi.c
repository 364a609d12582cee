/* tm16.vpi: the system task behind tm16_model.v. Each instance's call holds its own chip. */
#include <stdlib.h>
#include <tm16/hdl.h>
#include <tm16/types.h>
#include <vpi_user.h>

enum {
    PART,
    OSC_HZ,
    SEED,
    SCAN,
    TIME,
    STB,
    CLK,
    DIO,
    HOST_LOW,
    KEYS,
    OUTPUTS,
    ERRORS,
    DUE,
    TEXT,
    RAM,
    ARGUMENTS
};

typedef struct instance {
    long long state[TM16_HDL_WORDS];
    vpiHandle scope;
} instance;

static s_vpi_value get(vpiHandle signal, PLI_INT32 format) {
    s_vpi_value value = {.format = format};
    vpi_get_value(signal, &value);
    return value;
}

static int get_int(vpiHandle signal) { return get(signal, vpiIntVal).value.integer; }
static void put(vpiHandle signal, s_vpi_value value) {
    vpi_put_value(signal, &value, NULL, vpiNoDelay);
}
static void put_int(vpiHandle signal, int number) {
    put(signal, (s_vpi_value){vpiIntVal, {.integer = number}});
}

/* A 1 of less than strong strength is a pull-up. vpi0, vpi1, vpiZ and vpiX are in tm16's order. */
static int wire_level(vpiHandle wire) {
    s_vpi_strengthval seen = *get(wire, vpiStrengthVal).value.strength;
    if (seen.logic == vpi1 && seen.s1 < vpiStrongDrive) {
        return TM16_Z;
    }
    return seen.logic <= vpiX ? seen.logic : TM16_X;
}

static void print_findings(instance *chip) {
    for (const char *line = NULL; *(line = tm16_hdl_finding(chip->state));) {
        vpi_printf("%s: %s\n", vpi_get_str(vpiFullName, chip->scope), line);
    }
}

static PLI_INT32 at_end(struct t_cb_data *data) {
    instance *chip = (instance *)(void *)data->user_data;
    tm16_hdl_finish(chip->state);
    print_findings(chip);
    free(chip);
    return 0;
}

_Noreturn static void give_up(vpiHandle call, const char *cause) {
    vpi_printf("%s: %s\n", vpi_get_str(vpiFullName, vpi_handle(vpiScope, call)), cause);
    exit(2);
}

static instance *start(vpiHandle call, vpiHandle *arguments) {
    instance *chip = calloc(1, sizeof *chip);
    int osc_hz = get_int(arguments[OSC_HZ]);
    int seed = get_int(arguments[SEED]);
    if (!chip || tm16_hdl_init(chip->state, get(arguments[PART], vpiStringVal).value.str, osc_hz,
                               seed) != TM16_OK) {
        give_up(call, "there is no part with this PART and OSC_HZ; `tm16sim parts` lists them");
    }
    chip->scope = vpi_handle(vpiScope, call);
    vpi_put_userdata(call, chip);
    vpi_register_cb(
        &(s_cb_data){.reason = cbEndOfSimulation, .cb_rtn = at_end, .user_data = (void *)chip});
    return chip;
}

static void put_results(instance *chip, vpiHandle *arguments, int result) {
    unsigned long long due =
        (unsigned long long)tm16_hdl_next(chip->state, get_int(arguments[SCAN]));
    print_findings(chip);
    put_int(arguments[OUTPUTS], result);
    put_int(arguments[ERRORS], tm16_hdl_errors(chip->state));
    put(arguments[DUE], (s_vpi_value){vpiVectorVal,
                                      {.vector = (s_vpi_vecval[]){{(PLI_INT32)due, 0},
                                                                  {(PLI_INT32)(due >> 32), 0}}}});
    if (result & TM16_HDL_DISPLAY_CHANGED) {
        put(arguments[TEXT],
            (s_vpi_value){vpiStringVal, {.str = (char *)tm16_hdl_text(chip->state)}});
        for (int address = 0; address < TM16_MAX_RAM; address++) {
            put_int(vpi_handle_by_index(arguments[RAM], address),
                    tm16_hdl_ram(chip->state, address));
        }
    }
}

static PLI_INT32 step(PLI_BYTE8 *unused) { // NOLINT(readability-non-const-parameter): VPI's type
    (void)unused;
    vpiHandle call = vpi_handle(vpiSysTfCall, NULL);
    vpiHandle each = vpi_iterate(vpiArgument, call);
    vpiHandle arguments[ARGUMENTS];
    for (int i = 0; i < ARGUMENTS; i++) {
        arguments[i] = each ? vpi_scan(each) : NULL;
        if (!arguments[i]) {
            give_up(call, "$tm16_step is for tm16_model.v of the same release");
        }
    }
    vpi_free_object(each);
    instance *chip = vpi_get_userdata(call) ? vpi_get_userdata(call) : start(call, arguments);
    s_vpi_time time = *get(arguments[TIME], vpiTimeVal).value.time;
    int levels = (int)TM16_LEVELS(wire_level(arguments[STB]), wire_level(arguments[CLK]),
                                  wire_level(arguments[DIO]));
    int result = tm16_hdl_step(
        chip->state, (long long)((unsigned long long)time.high << 32 | time.low),
        levels | (get_int(arguments[HOST_LOW]) ? TM16_HDL_HOST_LOW : 0), get_int(arguments[KEYS]));
    if (result & TM16_HDL_TOO_LATE) {
        give_up(call, "the run is longer than the limit of 200 days; check the timescale");
    }
    put_results(chip, arguments, result);
    return 0;
}

static void register_task(void) {
    vpi_register_systf(
        &(s_vpi_systf_data){.type = vpiSysTask, .tfname = "$tm16_step", .calltf = step});
}

void (*vlog_startup_routines[])(void) = {register_task, NULL};
