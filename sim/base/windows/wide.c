/* Between UTF-8 and UTF-16. */
#include "base/windows/wide.h"

#include "base/memory.h"

#include <stdbool.h>

wchar_t *widen(const char *text) {
    bool is_utf8 = MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, text, -1, NULL, 0);
    UINT page = is_utf8 ? CP_UTF8 : CP_ACP;
    int length = MultiByteToWideChar(page, 0, text, -1, NULL, 0);
    wchar_t *wide = allocate(((size_t)length + 1) * sizeof *wide);
    MultiByteToWideChar(page, 0, text, -1, wide, length);
    return wide;
}

char *narrow(const wchar_t *text) {
    int size = WideCharToMultiByte(CP_UTF8, 0, text, -1, NULL, 0, NULL, NULL);
    char *bytes = allocate((size_t)size + 1);
    WideCharToMultiByte(CP_UTF8, 0, text, -1, bytes, size, NULL, NULL);
    return bytes;
}
