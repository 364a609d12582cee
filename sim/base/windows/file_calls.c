/* Windows' answers to file_calls.h. */
#include "base/file_calls.h"

#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <limits.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/memory.h"
#include "base/numbers.h"
#include "base/strings.h"
#include "base/windows/wide.h"

enum { UNIQUE_LETTERS = 6, MOST_TRIES = 1000 };
enum { AS_BYTES = _O_BINARY | _O_NOINHERIT };

const char path_separators[] = "/\\:";
const char folder_mark[] = "\\";

static file_facts facts_of_handle(HANDLE handle) {
    DWORD type = GetFileType(handle);
    BY_HANDLE_FILE_INFORMATION details;
    if (type == FILE_TYPE_PIPE || type == FILE_TYPE_CHAR) {
        return (file_facts){type == FILE_TYPE_PIPE ? A_PIPE : A_DEVICE};
    }
    if (!GetFileInformationByHandle(handle, &details)) {
        return (file_facts){NO_SUCH_FILE};
    }
    return (file_facts){
        .kind = details.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY ? A_FOLDER : A_REGULAR_FILE,
        .size = (uint64_t)details.nFileSizeHigh << 32 | details.nFileSizeLow,
        .volume = details.dwVolumeSerialNumber,
        .number = (uint64_t)details.nFileIndexHigh << 32 | details.nFileIndexLow,
    };
}

/* With no access asked for, it opens folders too, and disturbs nobody who has the file open. */
static HANDLE open_to_ask(const char *path) {
    wchar_t *wide = widen(path);
    HANDLE handle = CreateFileW(wide, 0, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE,
                                NULL, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS, NULL);
    free(wide);
    return handle;
}

file_facts facts_of_path(const char *path) {
    HANDLE handle = open_to_ask(path);
    if (handle == INVALID_HANDLE_VALUE) {
        return (file_facts){NO_SUCH_FILE};
    }
    file_facts facts = facts_of_handle(handle);
    CloseHandle(handle);
    return facts;
}

file_facts facts_of_open_file(int fd) {
    return fd < 0 ? (file_facts){NO_SUCH_FILE} : facts_of_handle((HANDLE)_get_osfhandle(fd));
}

bool is_absolute_path(const char *path) {
    return *path == '/' || *path == '\\' || (*path && path[1] == ':');
}

char *real_path(const char *path) {
    HANDLE handle = open_to_ask(path);
    if (handle == INVALID_HANDLE_VALUE) {
        errno = ENOENT;
        return NULL;
    }
    DWORD size = GetFinalPathNameByHandleW(handle, NULL, 0, 0);
    wchar_t *wide = allocate((size + 1) * sizeof *wide);
    bool found = size && GetFinalPathNameByHandleW(handle, wide, size + 1, 0);
    char *real = found ? narrow(wide) : NULL;
    free(wide);
    CloseHandle(handle);
    return real;
}

static int open_with(const char *path, int flags) {
    wchar_t *wide = widen(path);
    int fd = _wopen(wide, flags | AS_BYTES, _S_IREAD | _S_IWRITE);
    free(wide);
    return fd;
}

int open_to_read(const char *path) { return open_with(path, _O_RDONLY); }

int copy_descriptor(int fd) {
    int copy = _dup(fd);
    if (copy >= 0) {
        _setmode(copy, _O_BINARY);
    }
    return copy;
}

int64_t read_some(int fd, void *bytes, size_t size) {
    return _read(fd, bytes, (unsigned)LESSER(size, INT_MAX));
}

int64_t read_at(int fd, void *bytes, size_t size, uint64_t offset) {
    int64_t before = _telli64(fd);
    if (before < 0 || _lseeki64(fd, (int64_t)offset, SEEK_SET) < 0) {
        return -1;
    }
    int64_t got = read_some(fd, bytes, size);
    _lseeki64(fd, before, SEEK_SET);
    return got;
}

int64_t write_some(int fd, const void *bytes, size_t size) {
    return _write(fd, bytes, (unsigned)LESSER(size, INT_MAX));
}

void close_file(int fd) { _close(fd); }

FILE *stream_for_writing(int fd) { return fd < 0 ? NULL : _fdopen(fd, "wb"); }

FILE *open_for_writing(const char *path) { return stream_for_writing(open_with(path, _O_WRONLY)); }

static int create_with(char *path, int flags) {
    static atomic_uint made;
    char *letters = path + strlen(path) - UNIQUE_LETTERS;
    int fd = -1;
    errno = EEXIST;
    for (unsigned tries = 0; fd < 0 && errno == EEXIST && tries < MOST_TRIES; tries++) {
        unsigned number = (unsigned)GetCurrentProcessId() * 4099U + made++;
        snprintf(letters, UNIQUE_LETTERS + 1, "%06x", number & 0xFFFFFF);
        fd = open_with(path, _O_RDWR | _O_CREAT | _O_EXCL | flags);
    }
    return fd;
}

/* A new file takes its rights from its folder. */
int create_unique(char *path, file_facts like) {
    (void)like;
    return create_with(path, 0);
}

int open_scratch(void) {
    wchar_t wide[MAX_PATH + 1] = L"";
    GetTempPathW(MAX_PATH + 1, wide);
    char *folder = narrow(wide);
    char path[4 * MAX_PATH] = "";
    append(path, sizeof path, "%stm16sim-XXXXXX", folder);
    free(folder);
    return create_with(path, _O_TEMPORARY | _O_SHORT_LIVED);
}

bool replace_file(const char *target, const char *by) {
    wchar_t *from = widen(by);
    wchar_t *to = widen(target);
    bool ok = MoveFileExW(from, to, MOVEFILE_REPLACE_EXISTING);
    free(from);
    free(to);
    if (!ok) {
        errno = EACCES;
    }
    return ok;
}

void remove_file(const char *path) {
    wchar_t *wide = widen(path);
    DeleteFileW(wide);
    free(wide);
}

uint64_t free_space_beside(int fd) {
    (void)fd;
    return UINT64_MAX;
}

bool visit_folder(const char *path, void (*take)(void *context, const char *name), void *context) {
    size_t size = strlen(path) + sizeof "/*";
    char *pattern = allocate(size);
    append(pattern, size, "%s/*", path);
    wchar_t *wide = widen(pattern);
    WIN32_FIND_DATAW entry;
    HANDLE search = FindFirstFileW(wide, &entry);
    free(wide);
    free(pattern);
    if (search == INVALID_HANDLE_VALUE) {
        errno = EACCES;
        return false;
    }
    do {
        char *name = narrow(entry.cFileName);
        take(context, name);
        free(name);
    } while (FindNextFileW(search, &entry));
    FindClose(search);
    return true;
}
