/* Which family runs a file, and whether the file is for it. */
#include "firmware/instance.h"

#include <string.h>

#include "base/strings.h"
#include "base/system.h"

static const host_family *const families[] = {&avr_family, &mcs51_family, &cortex_m_family};

static const host_family *family_of(cpu_kind cpu) {
    for (size_t i = 0; i < COUNT_OF(families); i++) {
        if (families[i]->cpu == cpu) {
            return families[i];
        }
    }
    return NULL;
}

/* atmega328 and atmega328p run the same code. */
static bool same_core(const char *a, const char *b) {
    size_t length = strcspn(a, DIGITS);
    length += strspn(a + length, DIGITS);
    return same_start(a, b, length) && !is_digit(b[length]);
}

/* `family` may be null. */
static bool check_can_run(const firmware *program, const host_family *family, sim_error *error) {
    if (!family || !family->helper || can_start_programs()) {
        return true;
    }
    char what[40] = "";
    append(what, sizeof what, "%s firmware", family->title);
    return refuse_on_this_system(program->spec->file, what, error);
}

static bool check_cpu(const firmware *program, sim_error *error) {
    const image *code = program->code;
    const char *mcu = program->setup.mcu;
    const host_family *likely = family_of(likely_cpu(code));
    if (!check_can_run(program, likely, error) || !check_can_run(program, program->family, error)) {
        return false;
    }
    if (likely && likely != program->family) {
        return FAIL_AT(error, program->spec->file, 0,
                       "this is code for another CPU than %s: it looks like %s firmware" HELP
                       "check the file, and the mcu",
                       mcu, likely->title);
    }
    if (*code->mcu && !same_core(code->mcu, mcu)) {
        return FAIL_AT(error, program->spec->file, 0,
                       "it was built for another CPU: %s, not %s" HELP
                       "build it again, or name %s as the mcu",
                       code->mcu, mcu, code->mcu);
    }
    return true;
}

static bool ask_for_mcu(const firmware *program, sim_error *error) {
    const host_family *likely = family_of(likely_cpu(program->code));
    if (!check_can_run(program, likely, error)) {
        return false;
    }
    return FAIL_AT(error, program->spec->file, 0,
                   "the file does not say which MCU it is for" HELP "name one with %s, like %s",
                   program->spec->line ? "mcu:" : "--mcu",
                   likely ? likely->examples : "atmega328p, 8051 or stm32f103");
}

static bool refuse_mcu(const firmware *program, sim_error *error) {
    char examples[400] = "";
    for (size_t i = 0; i < COUNT_OF(families); i++) {
        append_separator(examples, sizeof examples, "; ");
        append(examples, sizeof examples, "%s", families[i]->examples);
    }
    return FAIL(error, "the MCU '%s' is unknown" HELP "use one like %s", program->setup.mcu,
                examples);
}

bool choose_mcu(firmware *program, sim_error *error) {
    const firmware_spec *spec = program->spec;
    machine_setup *setup = &program->setup;
    append(setup->mcu, sizeof setup->mcu, "%s", spec->mcu ? spec->mcu : program->code->mcu);
    make_lower_case(setup->mcu);
    if (!*setup->mcu) {
        return ask_for_mcu(program, error);
    }
    for (size_t i = 0; i < COUNT_OF(families); i++) {
        if (families[i]->knows(setup->mcu, &program->facts)) {
            program->family = families[i];
            setup->clock_hz = spec->clock_hz ? spec->clock_hz : program->facts.usual_hz;
            return check_cpu(program, error);
        }
    }
    return refuse_mcu(program, error);
}
