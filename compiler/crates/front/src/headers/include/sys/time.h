/* Times in microseconds (POSIX). */
#ifndef __TACC_SYS_TIME_H
#define __TACC_SYS_TIME_H

#include <sys/types.h>

#ifndef __TACC_TIMESPEC
#define __TACC_TIMESPEC
struct timespec {
    long tv_sec, tv_nsec;
};
#endif

struct timeval {
    time_t tv_sec;
    suseconds_t tv_usec;
};

struct timezone {
    int tz_minuteswest, tz_dsttime;
};

int gettimeofday(struct timeval *__result, void *__zone);

#define timerisset(time) ((time)->tv_sec || (time)->tv_usec)
#define timerclear(time) ((time)->tv_sec = (time)->tv_usec = 0)
#define timercmp(a, b, relation) \
    ((a)->tv_sec == (b)->tv_sec ? (a)->tv_usec relation (b)->tv_usec : (a)->tv_sec relation (b)->tv_sec)
#define timeradd(a, b, result) __timer_combine(a, +, b, result)
#define timersub(a, b, result) __timer_combine(a, -, b, result)
#define __timer_combine(a, sign, b, result) \
    do { \
        suseconds_t __micros = (a)->tv_usec sign (b)->tv_usec; \
        int __carry = (__micros >= 1000000) - (__micros < 0); \
        (result)->tv_sec = (a)->tv_sec sign (b)->tv_sec + __carry; \
        (result)->tv_usec = __micros - __carry * 1000000; \
    } while (0)

/* tacc --run does not supply the rest. */
struct itimerval {
    struct timeval it_interval, it_value;
};

#define ITIMER_REAL 0
#define ITIMER_VIRTUAL 1
#define ITIMER_PROF 2

int getitimer(int __which, struct itimerval *__result);
int setitimer(int __which, const struct itimerval *__timer, struct itimerval *__previous);
int utimes(const char *__path, const struct timeval __times[2]);

typedef struct {
    unsigned long __bits[16];
} fd_set;

#define FD_SETSIZE 1024
#define FD_ZERO(set) ((void)(*(set) = (fd_set){{0}}))
#define FD_SET(descriptor, set) ((void)((set)->__bits[(descriptor) / 64] |= 1UL << (descriptor) % 64))
#define FD_CLR(descriptor, set) ((void)((set)->__bits[(descriptor) / 64] &= ~(1UL << (descriptor) % 64)))
#define FD_ISSET(descriptor, set) ((int)((set)->__bits[(descriptor) / 64] >> (descriptor) % 64 & 1))

int select(int __count, fd_set *__readable, fd_set *__writable, fd_set *__failed, struct timeval *__timeout);

#endif
