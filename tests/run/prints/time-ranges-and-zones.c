/* Every year that fits in a struct tm, and the ways to write TZ that need no file. */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

static void show(const struct tm *time) {
    char text[80] = "overflow";
    if (time) strftime(text, sizeof text, "%a %Y-%m-%d %T %j %Z %z", time);
    puts(text);
}

static void use_zone(const char *setting) {
    setenv("TZ", setting, 1);
    tzset();
    show(localtime(&(time_t){1705320000}));
    show(localtime(&(time_t){1721044800}));
}

int main(void) {
    time_t times[] = {253402300799, 253402300800, -400000000000, 67768036191676799, 67768036191676800,
                      -67768040609740800, -67768040609740801, 9223372036854775807};
    for (int i = 0; i < 8; i++) {
        struct tm *time = gmtime(&times[i]);
        if (time) printf("%d %d %d %d\n", time->tm_year, time->tm_yday, time->tm_wday, timegm(time) == times[i]);
        else puts("overflow");
    }
    use_zone("");
    use_zone("Nowhere/Town");
    use_zone("<+0330>-3:30");
    struct tm summer = {.tm_year = 124, .tm_mday = 1, .tm_isdst = 1};
    printf("%ld\n", (long)mktime(&summer));
    use_zone("CET-1CEST");
    use_zone(":AAA5BBB3");
    use_zone("CET-1CEST,M3.5.0,M10.5.0/3");
    struct tm far = {.tm_year = 20000, .tm_mon = 18, .tm_mday = 1, .tm_isdst = -1};
    printf("%ld\n", (long)mktime(&far));
    show(&far);

    /* A zone's file (RFC 8536): one type, two hours ahead, and no transitions. */
    static const char zone[54] = "TZif" "\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0" "\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0"
                                 "\0\0\0\1\0\0\0\4" "\0\0\x1c\x20\0\0" "OWN";
    char path[] = "/tmp/zoneXXXXXX";
    int file = mkstemp(path);
    if (write(file, zone, sizeof zone) != sizeof zone) return 1;
    use_zone(path);
    return unlink(path);
}
