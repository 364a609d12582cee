/* A PC has one address space, so program memory is plain memory. */
#ifndef TM16_PGMSPACE_H
#define TM16_PGMSPACE_H

#include <stdint.h>
#include <string.h>

#define PROGMEM
#define PGM_P const char *
#define PSTR(text) (text)

/* A pointer is a word on an AVR, so code reads one as a word. Here it must come back whole. */
#ifdef __cplusplus
extern "C++" {
template <class Word, class T> uintptr_t tm16_pgm_read(T *const *address) {
    return reinterpret_cast<uintptr_t>(*address);
}
template <class Word> Word tm16_pgm_read(const void *address) {
    Word value;
    memcpy(&value, address, sizeof value);
    return value;
}
template <class Word> Word tm16_pgm_read(uintptr_t address) {
    return *reinterpret_cast<const Word *>(address); /* NOLINT(performance-no-int-to-ptr) */
}
}
#define TM16_PGM_READ(type, address) tm16_pgm_read<type>(address)
#elif !defined(                                                                                    \
    __GNUC__) /* standard C cannot tell a table of pointers, so use pgm_read_ptr for one */
#define TM16_PGM_READ(type, address) (*(const type *)(address))
#else
#define TM16_IS_A_POINTER(value) (__builtin_classify_type(value) == __builtin_classify_type(""))
#define TM16_OBJECT_AT(address) (__builtin_choose_expr(TM16_IS_A_POINTER(address), address, ""))
#define TM16_PGM_READ(type, address)                                                               \
    __builtin_choose_expr(TM16_POINTS_TO_A_POINTER(TM16_OBJECT_AT(address)),                       \
                          *(const uintptr_t *)(address), *(const type *)(address))
#define TM16_POINTS_TO_A_POINTER(address) (__extension__ sizeof *(address) == sizeof(void *))
#endif

#define pgm_read_byte(address) (*(const uint8_t *)(address))
#define pgm_read_word(address) TM16_PGM_READ(uint16_t, address)
#define pgm_read_dword(address) TM16_PGM_READ(uint32_t, address)
#define pgm_read_float(address) (*(const float *)(address))
#define pgm_read_ptr(address) (*(void *const *)(address))
#define pgm_read_byte_near pgm_read_byte
#define pgm_read_word_near pgm_read_word
#define pgm_read_dword_near pgm_read_dword

#define memcpy_P memcpy
#define strlen_P strlen
#define strcpy_P strcpy
#define strncpy_P strncpy
#define strcmp_P strcmp
#define sprintf_P sprintf
#define snprintf_P snprintf

#endif
