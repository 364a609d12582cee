/* Opening and reading inputs, and remembering which they were. */
#include "base/files.h"

#include <errno.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/strings.h"

static atomic_flag inputs_are_busy = ATOMIC_FLAG_INIT;
static file_facts *inputs;
static size_t input_count;

bool is_the_same_file(file_facts a, file_facts b) {
    return a.kind != NO_SUCH_FILE && a.volume == b.volume && a.number == b.number;
}

static bool is_input(file_facts facts) {
    for (size_t i = 0; i < input_count; i++) {
        if (is_the_same_file(facts, inputs[i])) {
            return true;
        }
    }
    return false;
}

bool is_an_input(const char *path) { return is_input(facts_of_path(path)); }

static void remember_input(file_facts facts) {
    while (atomic_flag_test_and_set(&inputs_are_busy)) {
    }
    if (!is_input(facts)) {
        inputs = grow(inputs, input_count, sizeof *inputs);
        inputs[input_count++] = facts;
    }
    atomic_flag_clear(&inputs_are_busy);
}

bool open_input(const char *path, int *fd, sim_error *error) {
    bool is_standard = strcmp(path, "-") == 0;
    *fd = -1;
    if (!is_standard && is_folder(path)) {
        return FAIL_AT(error, path, 0, "this is a folder" HELP "name a file in it");
    }
    *fd = is_standard ? copy_descriptor(STANDARD_INPUT) : open_to_read(path);
    if (*fd < 0) {
        return FAIL_AT(error, path, 0,
                       "cannot open it: %s" HELP "check the path and its permissions",
                       strerror(errno));
    }
    remember_input(facts_of_open_file(*fd));
    return true;
}

/* A pipe does not say how long it is. */
static size_t expected_size(int fd, size_t most) {
    file_facts facts = facts_of_open_file(fd);
    if (facts.kind != A_REGULAR_FILE || !facts.size || facts.size >= most) {
        return most;
    }
    return (size_t)facts.size;
}

static bool read_to_the_end(int fd, const char *path, size_t most, char **bytes, size_t *size,
                            sim_error *error) {
    size_t room = expected_size(fd, most) + 1;
    *bytes = allocate(room + 1);
    *size = 0;
    while (*size < room) {
        int64_t got = read_some(fd, *bytes + *size, room - *size);
        if (got < 0) {
            return FAIL_AT(error, path, 0, "cannot read it: %s", strerror(errno));
        }
        if (got == 0) {
            return true;
        }
        *size += (size_t)got;
    }
    return FAIL_AT(error, path, 0,
                   "it is larger than the limit of %zu MB" HELP "check that it is the right file",
                   most >> 20);
}

bool read_whole(const char *path, size_t most, char **bytes, size_t *size, sim_error *error) {
    int fd = -1;
    if (!open_input(path, &fd, error)) {
        return false;
    }
    bool ok = read_to_the_end(fd, path, most, bytes, size, error);
    close_file(fd);
    if (!ok) {
        free(*bytes);
        *bytes = NULL;
    }
    return ok;
}

bool is_file(const char *path) {
    file_kind kind = facts_of_path(path).kind;
    return kind != NO_SUCH_FILE && kind != A_FOLDER;
}

bool is_folder(const char *path) { return facts_of_path(path).kind == A_FOLDER; }

bool is_regular_file(const char *path) { return facts_of_path(path).kind == A_REGULAR_FILE; }

bool write_all(int fd, const void *bytes, size_t size) {
    size_t done = 0;
    while (done < size) {
        int64_t written = write_some(fd, (const char *)bytes + done, size - done);
        if (written >= 0) {
            done += (size_t)written;
        } else if (errno != EINTR) {
            return false;
        }
    }
    return true;
}

const char *name_in_path(const char *path) {
    const char *name = path;
    for (; *path; path++) {
        if (strchr(path_separators, *path)) {
            name = path + 1;
        }
    }
    return name;
}

bool has_extension(const char *path, const char *extensions) {
    const char *dot = strrchr(path, '.');
    return dot && is_one_of(dot + 1, extensions);
}

char *path_beside(const char *beside, const char *path) {
    int folder = is_absolute_path(path) ? 0 : (int)(name_in_path(beside) - beside);
    size_t size = (size_t)folder + strlen(path) + 1;
    char *joined = allocate(size);
    append(joined, size, "%.*s%s", folder, beside, path);
    return joined;
}

static void add_visible_name(void *context, const char *name) {
    name_list *names = context;
    if (*name != '.') {
        names->items = grow(names->items, names->count, sizeof *names->items);
        names->items[names->count++] = copy_string(name);
    }
}

static int by_bytes(const void *a, const void *b) {
    return strcmp(*(char *const *)a, *(char *const *)b);
}

bool list_visible_names(const char *folder, name_list *names) {
    *names = (name_list){0};
    if (!visit_folder(folder, add_visible_name, names)) {
        return false;
    }
    if (names->count) {
        qsort(names->items, names->count, sizeof *names->items, by_bytes);
    }
    return true;
}

void name_list_free(name_list *names) {
    for (size_t i = 0; i < names->count; i++) {
        free(names->items[i]);
    }
    free(names->items);
}
