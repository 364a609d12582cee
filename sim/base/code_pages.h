/* The encodings that need the system's own tables. */
#ifndef SIM_CODE_PAGES_H
#define SIM_CODE_PAGES_H

#include "base/encoding.h"

/* All of the text, from GB18030 or WINDOWS_1252. It has room for three bytes for each one in. */
void decode_code_page(text_encoding encoding, recoding *text);

#endif
