/* The PC's lists, with the _SAFE loops that the ESP-IDF's have and glibc's lack. */
#pragma GCC system_header
#include_next <sys/queue.h>

#ifndef SLIST_FOREACH_SAFE
#define TM16_FOREACH_SAFE(kind, item, head, link, after)                                           \
    for ((item) = kind##_FIRST(head); (item) && ((after) = kind##_NEXT(item, link), 1);            \
         (item) = (after))
#define SLIST_FOREACH_SAFE(...) TM16_FOREACH_SAFE(SLIST, __VA_ARGS__)
#define LIST_FOREACH_SAFE(...) TM16_FOREACH_SAFE(LIST, __VA_ARGS__)
#define STAILQ_FOREACH_SAFE(...) TM16_FOREACH_SAFE(STAILQ, __VA_ARGS__)
#define TAILQ_FOREACH_SAFE(...) TM16_FOREACH_SAFE(TAILQ, __VA_ARGS__)
#endif
