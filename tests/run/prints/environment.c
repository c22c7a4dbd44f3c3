/* The environment, and the time zone that it names. */
#include <stdio.h>
#include <stdlib.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>

extern char **environ;

int main(int argc, char **argv, char **given)
{
    char own[] = "B=own", text[80];
    printf("%d\n", given == environ);
    clearenv();
    setenv("A", "1", 0);
    setenv("A", "2", 0);
    putenv(own);
    setenv("C", "3", 1);
    setenv("C", "4", 1);
    own[2] = 'O';
    printf("%s %s %d\n", getenv("A"), getenv("B"), setenv("D=", "5", 1));
    unsetenv("A");
    for (char **setting = environ; *setting; setting++)
        puts(*setting);

    setenv("TZ", "WST5WDT,M3.2.0,M11.1.0", 1);
    tzset();
    printf("%s %s %ld %d\n", tzname[0], tzname[1], timezone, daylight);
    time_t summer = 1720000000;
    struct tm date, by_hand = {.tm_year = 124, .tm_mday = 5, .tm_hour = 13};
    strftime(text, sizeof text, "%c %Z %z", localtime_r(&summer, &date));
    puts(text);
    fputs(ctime_r(&summer, text), stdout);
    printf("%d\n", timegm(gmtime_r(&summer, &date)) == summer);
    for (by_hand.tm_isdst = -1; by_hand.tm_isdst <= 1; by_hand.tm_isdst++) {
        strftime(text, sizeof text, "[%Z] [%#Z] [%z] %s", &by_hand);
        puts(text);
    }
    strftime(text, sizeof text, "%^a|%#B|%#p|%^P|%8b|%08A|%_4d|%-3d|%3e|%03e|%12F", &by_hand);
    puts(text);

    struct timeval before, after, apart;
    struct timespec now, wrong = {0, 1000000000};
    gettimeofday(&before, NULL);
    usleep(10);
    gettimeofday(&after, NULL);
    timersub(&after, &before, &apart);
    printf("%d %d\n", apart.tv_usec >= 0, nanosleep(&wrong, NULL));
    printf("%d %d\n", clock_gettime(CLOCK_MONOTONIC, &now), clock_gettime(99, &now));
    return 0;
}
