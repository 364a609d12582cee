/* POSIX's waits, which pass the virtual time under tm16sim, and real time otherwise. This is linked
 * only into a program that calls one of them. */
#include <errno.h>
#include <time.h>
#include <tm16/shim.h>

#include "real_time.h"

enum { NS_A_SECOND = 1000000000, US_A_SECOND = 1000000 };

int usleep(unsigned us);
unsigned sleep(unsigned seconds);

TM16_REPLACEABLE int nanosleep(const struct timespec *length, struct timespec *left) {
    if (!tm16_host_is_linked()) {
        int failure = tm16_host_sleep_in_real_time(length, left);
        if (failure) {
            errno = failure;
        }
        return failure ? -1 : 0;
    }
    tm16_host_spend_call();
    tm16_host_delay(tm16_host_periods_to_time((uint64_t)length->tv_sec, 1));
    tm16_host_delay(TM16_NS((uint64_t)length->tv_nsec));
    return 0;
}

TM16_REPLACEABLE int usleep(unsigned us) {
    struct timespec length = {us / US_A_SECOND,
                              us % US_A_SECOND * (long)(NS_A_SECOND / US_A_SECOND)};
    return nanosleep(&length, NULL);
}

TM16_REPLACEABLE unsigned sleep(unsigned seconds) {
    struct timespec left = {0};
    nanosleep(&(struct timespec){.tv_sec = seconds}, &left);
    return (unsigned)left.tv_sec;
}
