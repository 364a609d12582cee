/* --help, the man page and bash completion, all from the option table. */
#include "cli/options.h"

#include <string.h>

#include "base/strings.h"

static const char summary[] = "simulate TM1668-family LED driver and key-scan chips";
static const char statuses[] =
    "0 if all is well, 1 if a run failed, 2 if the input or the command line is at fault.";
static const char *const examples[] = {
    "tm16sim check capture.csv --html report.html",
    "tm16sim run tests/ --part all --corners",
    "tm16sim fw app.hex --mcu stc15 --live",
};

static short_text synopsis(const option_info *option) {
    short_text out = {""};
    if (option->letter) {
        append(out.text, sizeof out.text, "-%c, ", option->letter);
    }
    append(out.text, sizeof out.text, "--%s", option->name);
    if (option->argument) {
        append(out.text, sizeof out.text, " %s", option->argument);
    }
    return out;
}

/* The commands that take an option. */
static short_text takers(const option_info *option) {
    short_text out = {""};
    for (command i = 0; i <= RULES; i++) {
        if (takes_option(i, option)) {
            append_item(out.text, sizeof out.text, commands[i].name);
        }
    }
    return out;
}

void print_help(FILE *out, command action) {
    fprintf(out, "tm16sim: %s\n\nUsage:\n", summary);
    for (command i = 0; i < COMMAND_COUNT; i++) {
        if (action == COMMAND_COUNT || action == i) {
            fprintf(out, "  tm16sim %s %-*s%s\n", commands[i].name,
                    17 - (int)strlen(commands[i].name), commands[i].arguments, commands[i].help);
        }
    }
    if (action == COMMAND_COUNT) {
        fputs("\nOptions (`tm16sim COMMAND --help` lists those that a command takes):\n", out);
    } else {
        fputs("\nOptions:\n", out);
    }
    for (const option_info *option = options_table; option < options_table + OPTION_COUNT;
         option++) {
        if (action == COMMAND_COUNT || takes_option(action, option)) {
            fprintf(out, "  %-25s %s\n", synopsis(option).text, option->help);
        }
    }
    fputs("\nExamples:\n", out);
    for (size_t i = 0; i < COUNT_OF(examples); i++) {
        fprintf(out, "  %s\n", examples[i]);
    }
    fprintf(out, "\nExit status:\n  %s\n", statuses);
}

static void put_roff(FILE *out, const char *before, const char *text, const char *after) {
    fprintf(out, "%s\\&", before);
    for (; *text; text++) {
        if (*text == '-') {
            fputc('\\', out);
        }
        fputc(*text, out);
    }
    fputs(after, out);
}

void print_manual(FILE *out) {
    fputs(".TH TM16SIM 1 \"\" \"tm16sim " TM16SIM_VERSION "\"\n.SH NAME\n", out);
    put_roff(out, "tm16sim \\- ", summary,
             "\n.SH SYNOPSIS\n.B tm16sim\nCOMMAND [OPTION]... [PATH]...\n.SH COMMANDS\n");
    for (const command_info *each = commands; each < commands + COMMAND_COUNT; each++) {
        fprintf(out, ".TP\n\\fB%s\\fR %s\n", each->name, each->arguments);
        put_roff(out, "", each->help, "\n");
    }
    fputs(".SH OPTIONS\n", out);
    for (const option_info *option = options_table; option < options_table + OPTION_COUNT;
         option++) {
        put_roff(out, ".TP\n\\fB", synopsis(option).text, "\\fR\n");
        put_roff(out, "", option->help, "");
        put_roff(out, " [", takers(option).text, "]\n");
    }
    fputs(".SH RULES\n", out);
    for (size_t rule = 0; tm16_rule_at(rule); rule++) {
        put_roff(out, ".TP\n\\fB", tm16_rule_at(rule)->name, "\\fR\n");
        put_roff(out, "", tm16_rule_at(rule)->cause, ".\n");
    }
    fputs(".SH EXAMPLES\n.nf\n", out);
    for (size_t i = 0; i < COUNT_OF(examples); i++) {
        put_roff(out, "", examples[i], "\n");
    }
    put_roff(out, ".fi\n.SH EXIT STATUS\n", statuses,
             "\n.SH ENVIRONMENT\n.TP\n.B NO_COLOR\nTurns colour off.\n.TP\n.B TMPDIR\nWhere long "
             "runs keep their records.\n");
    fputs(".SH SEE ALSO\nThe manual, in share/doc/tm16sim under the installation's prefix.\n", out);
}

void print_completion(FILE *out) {
    fputs("# shellcheck shell=bash\n_tm16sim() {\n    local word=${COMP_WORDS[COMP_CWORD]} "
          "words=\n    case $word:${COMP_WORDS[1]} in\n",
          out);
    for (command i = 0; i < COMMAND_COUNT; i++) {
        fprintf(out, "    -*:%s) words='", commands[i].name);
        for (const option_info *option = options_table; option < options_table + OPTION_COUNT;
             option++) {
            if (takes_option(i, option)) {
                fprintf(out, " --%s", option->name);
            }
        }
        fputs("' ;;\n", out);
    }
    fputs("    esac\n    [[ $word == -* ]] || case ${COMP_WORDS[COMP_CWORD - 1]} in\n    --part | "
          "parts) words='all every",
          out);
    for (size_t i = 0; tm16_part_at(i); i++) {
        fprintf(out, " %s", tm16_part_at(i)->name);
    }
    fputs("' ;;\n    --assume) words='", out);
    for (size_t i = 0; tm16_reading_name(i); i++) {
        fprintf(out, " %s", tm16_reading_name(i));
    }
    fputs("' ;;\n    --board) words='", out);
    for (size_t i = 0; tm16_board_at(i); i++) {
        fprintf(out, " %s", tm16_board_at(i)->name);
    }
    fputs("' ;;\n    --allow | rules) words='", out);
    for (size_t i = 0; tm16_rule_at(i); i++) {
        fprintf(out, " %s", tm16_rule_at(i)->name);
    }
    fputs("' ;;\n    esac\n    ((COMP_CWORD > 1)) || words='--help --version", out);
    for (int i = 0; i < COMMAND_COUNT; i++) {
        fprintf(out, " %s", commands[i].name);
    }
    fputs("'\n"
          "    mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$word\")\n"
          "    if [[ ${COMP_WORDS[COMP_CWORD - 1]} =~ ^--(board|part)$ ]]; then\n"
          "        compopt -o filenames 2>/dev/null\n"
          "        mapfile -t -O ${#COMPREPLY[@]} COMPREPLY < <(compgen -f -- \"$word\")\n"
          "    fi\n"
          "}\n"
          "complete -o default -F _tm16sim tm16sim\n",
          out);
}
