/* Code pages, by way of UTF-16. */
#include "base/code_pages.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/windows/wide.h"

/* The first holds all of GB2312, and unlike GB18030's own page it is on every system. */
enum { PAGE_OF_GBK = 936, PAGE_OF_WESTERN = 1252 };

void decode_code_page(text_encoding encoding, recoding *text) {
    UINT page = encoding == GB18030 ? PAGE_OF_GBK : PAGE_OF_WESTERN;
    wchar_t *wide = allocate(text->left * sizeof *wide);
    int length = MultiByteToWideChar(page, 0, text->in, (int)text->left, wide, (int)text->left);
    text->out +=
        WideCharToMultiByte(CP_UTF8, 0, wide, length, text->out, (int)text->room, NULL, NULL);
    text->left = 0;
    free(wide);
}
