/* An output is written beside its target, and renamed over it at the end. */
#include "base/output.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/cleanup.h"
#include "base/files.h"
#include "base/memory.h"
#include "base/strings.h"

static output *volatile open_outputs;

static void remove_temporaries(void) {
    for (const output *out = open_outputs; out; out = out->next) {
        remove_file(out->temporary);
    }
}

static bool cannot_write(const output *out, sim_error *error) {
    return FAIL_AT(error, out->path, 0,
                   "cannot write it: %s" HELP
                   "check the folder, its permissions and its free space",
                   strerror(errno ? errno : EIO));
}

static bool replaces_no_input(const output *out, sim_error *error) {
    if (out->target && is_an_input(out->target)) {
        return FAIL_AT(error, out->path, 0,
                       "this output would replace an input" HELP "give the output another name");
    }
    return true;
}

static bool check_opened(const output *out, sim_error *error) {
    if (!out->file) {
        return cannot_write(out, error);
    }
    return true;
}

/* The path without links, of a file that may not exist yet. */
static char *resolve_target(const char *path) {
    char *real = real_path(path);
    if (real) {
        return real;
    }
    char *folder = path_beside(path, ".");
    char *real_folder = real_path(folder);
    free(folder);
    if (!real_folder) {
        return copy_string(path);
    }
    size_t size = strlen(real_folder) + strlen(path) + 2;
    real = allocate(size);
    append(real, size, "%s%s%s", real_folder, *name_in_path(real_folder) ? folder_mark : "",
           name_in_path(path));
    free(real_folder);
    return real;
}

static bool open_temporary(output *out, file_facts like, sim_error *error) {
    for (const output *other = open_outputs; other; other = other->next) {
        if (strcmp(other->target, out->target) == 0) {
            return FAIL_AT(error, out->path, 0,
                           "two outputs have this name" HELP "give each its own");
        }
    }
    out->temporary = path_beside(out->target, ".tm16sim-XXXXXX");
    out->next = open_outputs;
    open_outputs = out;
    cleanup_add(remove_temporaries);
    int fd = create_unique(out->temporary, like);
    if (fd >= 0) {
        out->file = stream_for_writing(fd);
    }
    return check_opened(out, error);
}

bool is_standard_output(const char *path) { return is_one_of(path, "- /dev/stdout"); }

bool output_open(output *out, const char *path, sim_error *error) {
    *out = (output){.path = path};
    if (is_standard_output(path)) {
        out->file = stream_for_writing(copy_descriptor(STANDARD_OUTPUT));
        return check_opened(out, error);
    }
    file_facts facts = facts_of_path(path);
    if (facts.kind != NO_SUCH_FILE && facts.kind != A_REGULAR_FILE) {
        out->file = open_for_writing(path);
        return check_opened(out, error);
    }
    out->target = resolve_target(path);
    if (!replaces_no_input(out, error) || !open_temporary(out, facts, error)) {
        output_discard(out);
        return false;
    }
    return true;
}

bool output_flush(output *out, sim_error *error) {
    if (out->file && (fflush(out->file) != 0 || ferror(out->file))) {
        return cannot_write(out, error);
    }
    return replaces_no_input(out, error);
}

static bool put_in_place(output *out, sim_error *error) {
    FILE *file = out->file;
    out->file = NULL;
    if (fclose(file) != 0) {
        return cannot_write(out, error);
    }
    if (out->temporary && !replace_file(out->target, out->temporary)) {
        return cannot_write(out, error);
    }
    return true;
}

bool output_commit(output *out, sim_error *error) {
    bool ok = output_flush(out, error);
    if (ok && out->file) {
        ok = put_in_place(out, error);
    }
    output_discard(out);
    return ok;
}

void output_discard(output *out) {
    if (out->file) {
        fclose(out->file);
    }
    for (output *volatile *link = &open_outputs; *link; link = &(*link)->next) {
        if (*link == out) {
            remove_file(out->temporary);
            *link = out->next;
            break;
        }
    }
    free(out->target);
    free(out->temporary);
    *out = (output){0};
}
