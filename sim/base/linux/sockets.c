/* Whole messages over a local socket. */
#include "base/sockets.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/socket.h>
#include <sys/time.h>

bool open_socket_pair(int ends[2]) {
    return socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) == 0;
}

void limit_waiting(int fd, int seconds) {
    struct timeval limit = {.tv_sec = seconds};
    setsockopt(fd, SOL_SOCKET, SO_RCVTIMEO, &limit, sizeof limit);
    setsockopt(fd, SOL_SOCKET, SO_SNDTIMEO, &limit, sizeof limit);
}

bool await_either(int first, int second, double seconds) {
    struct pollfd watched[] = {{.fd = first, .events = POLLIN}, {.fd = second, .events = POLLIN}};
    int milliseconds = seconds > 0 ? (int)(1000 * seconds) : 0;
    return poll(watched, 2, milliseconds) > 0 && watched[0].revents;
}

void keep_from_children(int fd) { fcntl(fd, F_SETFD, FD_CLOEXEC); }

static bool give_up(void) {
    if (errno == EAGAIN) {
        errno = ETIMEDOUT;
    }
    return false;
}

bool send_all(int fd, const void *bytes, size_t size) {
    size_t done = 0;
    while (done < size) {
        ssize_t sent = send(fd, (const char *)bytes + done, size - done, MSG_NOSIGNAL);
        if (sent >= 0) {
            done += (size_t)sent;
        } else if (errno != EINTR) {
            return give_up();
        }
    }
    return true;
}

bool receive_all(int fd, void *bytes, size_t size) {
    size_t done = 0;
    while (done < size) {
        ssize_t got = recv(fd, (char *)bytes + done, size - done, 0);
        if (got > 0) {
            done += (size_t)got;
        } else if (got == 0) {
            errno = EPIPE;
            return false;
        } else if (errno != EINTR) {
            return give_up();
        }
    }
    return true;
}
