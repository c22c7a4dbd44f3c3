/* Date and time (C11 7.27). */
#ifndef __TACC_TIME_H
#define __TACC_TIME_H

typedef unsigned long size_t;
typedef long clock_t;
typedef long time_t;
#ifndef __TACC_TIMESPEC
#define __TACC_TIMESPEC
struct timespec {
    long tv_sec, tv_nsec;
};
#endif
struct tm {
    int tm_sec, tm_min, tm_hour;
    int tm_mday, tm_mon, tm_year;
    int tm_wday, tm_yday, tm_isdst;
    long tm_gmtoff;
    const char *tm_zone;
};

#undef NULL
#define NULL ((void *)0)
#define CLOCKS_PER_SEC ((clock_t)1000000)
#define TIME_UTC 1

clock_t clock(void);
time_t time(time_t *__result);
int timespec_get(struct timespec *__result, int __base);
double difftime(time_t __later, time_t __earlier);
time_t mktime(struct tm *__date);
struct tm *gmtime(const time_t *__time);
struct tm *localtime(const time_t *__time);
char *asctime(const struct tm *__date);
char *ctime(const time_t *__time);
size_t strftime(char *__buffer, size_t __size, const char *__format, const struct tm *__date);

/* Extensions to C11. */
#if !defined __STRICT_ANSI__ || defined _POSIX_C_SOURCE || defined _XOPEN_SOURCE || defined _DEFAULT_SOURCE || defined _GNU_SOURCE
typedef int clockid_t;

#define CLOCK_REALTIME 0
#define CLOCK_MONOTONIC 1
#define CLOCK_PROCESS_CPUTIME_ID 2
#define CLOCK_THREAD_CPUTIME_ID 3
#define CLOCK_MONOTONIC_RAW 4
#define CLOCK_REALTIME_COARSE 5
#define CLOCK_MONOTONIC_COARSE 6
#define CLOCK_BOOTTIME 7

extern char *tzname[2];
extern long timezone;
extern int daylight;

void tzset(void);
int clock_gettime(clockid_t __clock, struct timespec *__result);
int clock_getres(clockid_t __clock, struct timespec *__result);
int nanosleep(const struct timespec *__length, struct timespec *__left);
char *asctime_r(const struct tm *__date, char *__buffer);
char *ctime_r(const time_t *__time, char *__buffer);
char *strptime(const char *__text, const char *__format, struct tm *__date);
#endif

#if !defined __STRICT_ANSI__ || defined _POSIX_C_SOURCE || defined _XOPEN_SOURCE || defined _DEFAULT_SOURCE || defined _GNU_SOURCE || __STDC_VERSION__ >= 202311L
struct tm *gmtime_r(const time_t *__time, struct tm *__result);
struct tm *localtime_r(const time_t *__time, struct tm *__result);
time_t timegm(struct tm *__date);
#endif

#if __STDC_VERSION__ >= 202311L
#define __STDC_VERSION_TIME_H__ 202311L

/* Only native code has these. */
    int timespec_getres(struct timespec *__result, int __base);
#endif

#endif
