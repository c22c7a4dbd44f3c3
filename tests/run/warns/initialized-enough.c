// Each of these comes near to using what has no value, and none does.
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

struct padded { char tag; long number; short small; unsigned bit : 1; };
struct packed { char a; int low : 3, high : 20; } __attribute__((packed));
static jmp_buf back;

static int first(int used, int unused) { (void)unused; return used; }
static void leave(void) {
    int unset, copy = unset;
    if (first(1, copy)) longjmp(back, 1);
    printf("%d\n", copy);
}
static int by_tag(const void *a, const void *b) {
    return ((const struct padded *)a)->tag - ((const struct padded *)b)->tag;
}

int main(int argc, char **argv) {
    int unset, copy = unset, late;
    copy = copy * 2 + 1;
    if (argc > 0) late = first(1, copy);
    if (argc > 0 && late) puts("late");
    if ((unset & 0) == 0 && (unset | 1) != 0 && (unset << 8 & 255) == 0) puts("masked");
    if (!setjmp(back)) leave();
    if (first(2, 3) == 2) puts("back");

    struct padded records[3];
    for (int i = 0; i < 3; i++) {
        records[i].tag = 3 - i;
        records[i].number = records[i].small = records[i].bit = 1;
    }
    qsort(records, 3, sizeof *records, by_tag);
    FILE *file = tmpfile();
    fwrite(records, sizeof *records, 3, file);
    rewind(file);
    struct padded read;
    if (fread(&read, sizeof read, 1, file) == 1 && read.bit) printf("%d\n", read.tag);
    fclose(file);

    struct packed packed;
    packed.high = -5;
    packed.high++;
    printf("%d\n", packed.high);
    unsigned char bits[4];
    bits[1] |= 4;
    bits[2] &= ~8;
    if (bits[1] & 4 && !(bits[2] & 8)) puts("bits");
    union { char byte; long all; } either;
    either.byte = 1;
    if ((char)either.all) puts("low");

    char text[32], other[32], *end;
    snprintf(text, sizeof text, "%d apples", 12);
    if (strtol(text, &end, 10) == 12 && *end == ' ') puts(strchr(text, 'a'));
    memcpy(other, text, sizeof text);
    other[0] = 'x';
    if (memcmp(other, text, sizeof text) && memchr(text, 'p', sizeof text)) puts(other);
    int scanned;
    if (sscanf(text, "%d %s", &scanned, other) == 2) printf("%d %s\n", scanned, other);

    struct tm date;
    date.tm_year = 100, date.tm_mon = date.tm_mday = 1, date.tm_isdst = 0;
    date.tm_hour = date.tm_min = date.tm_sec = 0;
    mktime(&date);
    printf("%d\n", date.tm_yday);

    int *zeros = calloc(4, sizeof *zeros), partly[4] = {1};
    zeros = realloc(zeros, 8 * sizeof *zeros);
    printf("%d %d\n", zeros[3], partly[3]);
    free(zeros);
    return argv == NULL;
}
