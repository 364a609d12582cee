/* What both ends of the socket to an emulator need. */
#include "firmware/emulator.h"

#include <errno.h>
#include <sys/socket.h>

bool link_send(int link, const void *bytes, size_t size) {
    for (size_t done = 0; done < size;) {
        ssize_t sent = send(link, (const char *)bytes + done, size - done, MSG_NOSIGNAL);
        if (sent < 0 && errno != EINTR) {
            return false;
        }
        done += sent > 0 ? (size_t)sent : 0;
    }
    return true;
}

bool link_receive(int link, void *bytes, size_t size) {
    for (size_t done = 0; done < size;) {
        ssize_t got = recv(link, (char *)bytes + done, size - done, 0);
        if (got == 0 || (got < 0 && errno != EINTR)) {
            return false;
        }
        done += got > 0 ? (size_t)got : 0;
    }
    return true;
}

uint64_t time_to_periods(tm16_time time, uint64_t hertz) {
    const uint64_t million = 1000000;
    uint64_t rest = time % TM16_S(1);
    return time / TM16_S(1) * hertz +
           (rest / million * hertz + rest % million * hertz / million) / million;
}
