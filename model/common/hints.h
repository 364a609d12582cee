/* Hints to the compiler. The model is compiled as one unit, so they reach across its files. */
#ifndef TM16_COMMON_HINTS_H
#define TM16_COMMON_HINTS_H

#ifdef __GNUC__
#define FLATTEN __attribute__((flatten))
#define NOINLINE __attribute__((noinline))
#define RARELY(condition) __builtin_expect(!!(condition), 0)
#else
#define FLATTEN
#define NOINLINE
#define RARELY(condition) (condition)
#endif

/* What is declared between these stays out of a shared library's exports. */
#if defined(__GNUC__) && defined(__ELF__)
#define BEGIN_PRIVATE _Pragma("GCC visibility push(hidden)")
#define END_PRIVATE _Pragma("GCC visibility pop")
#else
#define BEGIN_PRIVATE
#define END_PRIVATE
#endif

#endif
