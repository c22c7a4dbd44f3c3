/* Date and time (C11 7.27). */
#ifndef __TACC_TIME_H
#define __TACC_TIME_H

typedef unsigned long size_t;
typedef long clock_t;
typedef long time_t;

struct timespec {
    time_t tv_sec;
    long tv_nsec;
};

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

#endif
