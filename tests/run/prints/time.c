#include <stdio.h>
#include <time.h>

int main(void) {
    time_t moments[] = {0, 951782400, 1609459199, 1735516800, -86401};
    char text[256];
    for (int i = 0; i < 5; i++) {
        struct tm *date = gmtime(&moments[i]);
        fputs(asctime(date), stdout);
        strftime(text, sizeof text, "%a %A %b %B %c %C %d %D %e %F %g %G %H %I %j %m %M %p", date);
        puts(text);
        strftime(text, sizeof text, "%r %R %S %T %u %U %V %w %W %x %X %y %EY %z %Z %-d %% %q", date);
        puts(text);
    }
    printf("%zu\n", strftime(text, 4, "%Y", gmtime(moments)));

    /* These hold in any time zone. */
    struct tm date = {.tm_year = 123, .tm_mon = 13, .tm_mday = 30, .tm_hour = 36, .tm_isdst = -1};
    time_t moment = mktime(&date);
    printf("%d %d %s", date.tm_yday, localtime(&moment)->tm_hour, ctime(&moment));
    date.tm_sec += 90;
    printf("%g\n", difftime(mktime(&date), moment));

    struct timespec now;
    printf("%d %d %d\n", time(NULL) > 0, clock() >= 0, timespec_get(&now, TIME_UTC));
}
