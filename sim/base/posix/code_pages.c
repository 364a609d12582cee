/* Code pages, by iconv. */
#include "base/code_pages.h"

#include <iconv.h>
#include <stdint.h>

void decode_code_page(text_encoding encoding, recoding *text) {
    iconv_t converter = iconv_open("UTF-8", encoding == GB18030 ? "GB18030" : "WINDOWS-1252");
    if ((intptr_t)converter == -1) { /* this system lacks the table, so only ASCII can be read */
        for (; text->left; text->left--) {
            char byte = *text->in++;
            *text->out++ = byte & 0x80 ? (char)'?' : byte;
        }
        return;
    }
    while (text->left) {
        char *in = (char *)text->in;
        iconv(converter, &in, &text->left, &text->out, &text->room);
        text->in = in;
        if (text->left) {
            replace_damage(text, 1);
        }
    }
    iconv_close(converter);
}
