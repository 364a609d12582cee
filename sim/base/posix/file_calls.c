/* The answers to file_calls.h on Linux, and on the file system that Emscripten gives a browser. */
#include "base/file_calls.h"

#include <dirent.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/posix/scratch.h"
#include "base/strings.h"

const char path_separators[] = "/";
const char folder_mark[] = "/";

static file_kind kind_of(mode_t mode) {
    if (S_ISREG(mode)) {
        return A_REGULAR_FILE;
    }
    if (S_ISDIR(mode)) {
        return A_FOLDER;
    }
    return S_ISCHR(mode) || S_ISBLK(mode) ? A_DEVICE : A_PIPE;
}

static file_facts facts_from(const struct stat *status) {
    return (file_facts){kind_of(status->st_mode), (uint64_t)status->st_size, status->st_dev,
                        status->st_ino, status->st_mode & 0777};
}

file_facts facts_of_path(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 ? facts_from(&status) : (file_facts){NO_SUCH_FILE};
}

file_facts facts_of_open_file(int fd) {
    struct stat status;
    return fstat(fd, &status) == 0 ? facts_from(&status) : (file_facts){NO_SUCH_FILE};
}

bool is_absolute_path(const char *path) { return *path == '/'; }

char *real_path(const char *path) {
    char real[PATH_MAX];
    return realpath(path, real) ? copy_string(real) : NULL;
}

int open_to_read(const char *path) { return open(path, O_RDONLY | O_CLOEXEC); }

int copy_descriptor(int fd) {
    int copy = fcntl(fd, F_DUPFD, 3);
    if (copy >= 0) {
        fcntl(copy, F_SETFD, FD_CLOEXEC);
    }
    return copy;
}

int64_t read_some(int fd, void *bytes, size_t size) { return read(fd, bytes, size); }

int64_t read_at(int fd, void *bytes, size_t size, uint64_t offset) {
    return pread(fd, bytes, size, (off_t)offset);
}

int64_t write_some(int fd, const void *bytes, size_t size) { return write(fd, bytes, size); }

void close_file(int fd) { close(fd); }

FILE *stream_for_writing(int fd) { return fdopen(fd, "w"); }

FILE *open_for_writing(const char *path) { return fopen(path, "we"); }

static mode_t mode_of_a_new_file(void) {
    mode_t mask = umask(0);
    umask(mask);
    return 0666 & ~mask;
}

int create_unique(char *path, file_facts like) {
    int fd = mkostemp(path, O_CLOEXEC);
    if (fd >= 0) {
        fchmod(fd, like.kind == NO_SUCH_FILE ? mode_of_a_new_file() : like.permissions);
    }
    return fd;
}

const char *scratch_folder(void) {
    const char *folder = getenv("TMPDIR");
    return folder && *folder ? folder : "/tmp";
}

static int open_named_scratch(char path[PATH_MAX]) {
    append(path, PATH_MAX, "%s/tm16sim-XXXXXX", scratch_folder());
    return mkostemp(path, O_CLOEXEC);
}

int open_scratch(void) {
    char path[PATH_MAX] = "";
    int fd = open_named_scratch(path);
    if (fd >= 0) {
        unlink(path);
    }
    return fd;
}

char *make_scratch_file(void) {
    char path[PATH_MAX] = "";
    int fd = open_named_scratch(path);
    if (fd < 0) {
        return NULL;
    }
    close(fd);
    return copy_string(path);
}

bool replace_file(const char *target, const char *by) { return rename(by, target) == 0; }

void remove_file(const char *path) { unlink(path); }

uint64_t free_space_beside(int fd) {
    struct statvfs disk;
    if (fstatvfs(fd, &disk) != 0 || !disk.f_blocks) {
        return UINT64_MAX;
    }
    return (uint64_t)disk.f_bavail * disk.f_frsize;
}

bool visit_folder(const char *path, void (*take)(void *context, const char *name), void *context) {
    DIR *folder = opendir(path);
    if (!folder) {
        return false;
    }
    for (const struct dirent *entry = readdir(folder); entry; entry = readdir(folder)) {
        take(context, entry->d_name);
    }
    closedir(folder);
    return true;
}
