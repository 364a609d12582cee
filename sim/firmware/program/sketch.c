/* Runs the compiler on a sketch: to find its libraries, then its functions, then for the program.
 */
#include "firmware/program/sketch.h"

#include <errno.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/cleanup.h"
#include "base/files.h"
#include "base/posix/scratch.h"
#include "base/strings.h"

typedef struct built_sketch {
    const firmware_spec *spec;
    char *program;
    sim_error error; /* empty if it was built */
    struct built_sketch *next;
} built_sketch;

static built_sketch *volatile built;

static void remove_programs(void) {
    for (const built_sketch *each = built; each; each = each->next) {
        unlink(each->program);
    }
}

static void add_words(arena *pool, word_list *list, const char *text) {
    for (char word[1000]; text && next_word(&text, " \t", word, sizeof word);) {
        add_word(pool, list, arena_string(pool, word, strlen(word)));
    }
}

/* The joined tabs come on standard input. `mode` has the options of one pass. */
static word_list start_command(sketch *work, const char *mode) {
    arena *pool = &work->pool;
    word_list command = {0};
    add_words(pool, &command, getenv("CXX"));
    if (!command.count) {
        add_word(pool, &command, "c++");
    }
    add_words(pool, &command, "-w -g -fpermissive -DARDUINO=10819");
    add_words(pool, &command,
              "-include Arduino.h"); /* some libraries do that only for CPUs they know */
    add_words(pool, &command, getenv("CXXFLAGS"));
    add_word(pool, &command, format_word(pool, "-I%s", kit_header_path(pool, "tm16/arduino")));
    add_word(pool, &command, format_word(pool, "-I%s", kit_header_path(pool, "")));
    for (size_t i = 0; i < work->folders.count; i++) {
        add_word(pool, &command, format_word(pool, "-I%s", work->folders.items[i]));
    }
    add_words(pool, &command, mode);
    add_words(pool, &command, "-x c++ -");
    return command;
}

static void add_sources_to(sketch *work, word_list *command) {
    for (size_t i = 0; i < work->sources.count; i++) {
        const char *path = work->sources.items[i];
        add_words(&work->pool, command, has_extension(path, "c") ? "-x c" : "-x c++");
        add_word(&work->pool, command, path);
    }
}

static const char *past_lines(const char *text, unsigned count) {
    for (; count && *text; count--) {
        text += strcspn(text, "\n");
        skip_character(&text, '\n');
    }
    return text;
}

/* With no prototypes yet, the tabs are marked for find_prototypes. The caller frees the text. */
static char *join_tabs(sketch *work, const prototypes *added) {
    text_buffer buffer;
    FILE *out = text_buffer_open(&buffer);
    for (size_t tab = 0; tab < work->tabs.count; tab++) {
        const char *path = work->tabs.items[tab];
        const char *text = work->texts.items[tab];
        put_line_mark(out, 1, added ? path : format_word(&work->pool, TAB_MARK "%zu", tab));
        if (added && added->line && added->tab == tab) {
            const char *rest = past_lines(text, added->line - 1);
            fprintf(out, "%.*s%s", (int)(rest - text), text, added->text);
            put_line_mark(out, added->line, path);
            text = rest;
        }
        fprintf(out, "%s\n\n", text);
    }
    return text_buffer_close(&buffer);
}

/* Null if the compiler did not start. The caller frees the output. */
static char *run_compiler(sketch *work, word_list command, const prototypes *added,
                          bool *succeeded) {
    char *source = join_tabs(work, added);
    char *output = process_output(command.items, source, added, succeeded);
    free(source);
    return output;
}

/* The compiler lists each header that it cannot find by its name alone. */
static bool add_missing_libraries(sketch *work) {
    word_list command = start_command(work, "-M -MG");
    add_sources_to(work, &command);
    bool succeeded = false;
    char *headers = run_compiler(work, command, NULL, &succeeded);
    bool added = false;
    const char *rest = headers;
    for (char header[1000]; rest && next_word(&rest, " \\\n", header, sizeof header);) {
        if (*header != '/' && add_library_for(work, header)) {
            added = true;
        }
    }
    free(headers);
    return added;
}

static prototypes make_prototypes(sketch *work) {
    bool succeeded = false;
    char *preprocessed = run_compiler(work, start_command(work, "-E"), NULL, &succeeded);
    prototypes found = find_prototypes(work, preprocessed ? preprocessed : "");
    free(preprocessed);
    return found;
}

static bool compile(sketch *work, const char *program, sim_error *error) {
    static const char *const libraries[] = {"libtm16-arduino.a", "libtm16-host.a", "libtm16.a"};
    arena *pool = &work->pool;
    prototypes added = make_prototypes(work);
    word_list command = start_command(work, "-ffunction-sections -Wl,--gc-sections");
    add_sources_to(work, &command);
    add_words(pool, &command, "-x none");
    for (size_t i = 0; i < COUNT_OF(libraries); i++) {
        add_word(pool, &command, kit_library_path(pool, libraries[i]));
    }
    add_words(pool, &command, "-o");
    add_word(pool, &command, program);
    bool succeeded = false;
    char *output = run_compiler(work, command, &added, &succeeded);
    if (!output) {
        return FAIL(error,
                    "a sketch needs a C++ compiler, and %s did not start" HELP
                    "install the package g++, or set CXX",
                    command.items[0]);
    }
    free(output);
    if (!succeeded) {
        return FAIL_AT(
            error, work->spec->file, 0,
            "the sketch did not build" HELP
            "see what the compiler said; if a library is missing, name its folder with %s",
            work->spec->line ? "libraries:" : "--libraries");
    }
    return true;
}

static void build_now(built_sketch *result) {
    sketch work = {.spec = result->spec};
    if (gather_sketch(&work, &result->error)) {
        while (work.spec->library_count && add_missing_libraries(&work)) {
        }
        compile(&work, result->program, &result->error);
    }
    arena_free(&work.pool);
}

static bool is_same_build(const firmware_spec *a, const firmware_spec *b) {
    if (strcmp(a->file, b->file) != 0 || a->library_count != b->library_count) {
        return false;
    }
    for (size_t i = 0; i < a->library_count; i++) {
        if (strcmp(a->libraries[i], b->libraries[i]) != 0) {
            return false;
        }
    }
    return true;
}

static const built_sketch *find_or_build(const firmware_spec *spec, sim_error *error) {
    for (const built_sketch *each = built; each; each = each->next) {
        if (is_same_build(each->spec, spec)) {
            return each;
        }
    }
    char *program = make_scratch_file();
    if (!program) {
        error_set(error, scratch_folder(), 0,
                  "cannot make a file here: %s" HELP "set TMPDIR to a folder with free space",
                  strerror(errno));
        return NULL;
    }
    built_sketch *fresh = allocate(sizeof *fresh);
    *fresh = (built_sketch){.spec = spec, .program = program, .next = built};
    built = fresh;
    cleanup_add(remove_programs);
    build_now(fresh);
    return fresh;
}

const char *build_sketch(const firmware_spec *spec, sim_error *error) {
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    pthread_mutex_lock(&lock);
    const built_sketch *result = find_or_build(spec, error);
    pthread_mutex_unlock(&lock);
    if (result && *result->error.text) {
        *error = result->error;
        return NULL;
    }
    return result ? result->program : NULL;
}
