/* What POSIX, BSD and GNU add to string.h, stdio.h and stdlib.h. */
#define _GNU_SOURCE
#include <errno.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

char *dirname(char *path);
char *__xpg_basename(char *path);
int __xpg_strerror_r(int error, char *buffer, size_t size);

static int by_remainder(const void *left, const void *right, void *divisor)
{
    return *(int *)left % *(int *)divisor - *(int *)right % *(int *)divisor;
}

int main(void)
{
    char text[32], *rest = text, *field;
    bzero(text, sizeof text);
    *stpncpy(stpcpy(mempcpy(text, "a,,", 3), "Bc;"), "dxyz", 1) = 0;
    printf("%s %s %s %s\n", text, index(text, ','), rindex(text, ','), strcasestr(text, "bC"));
    printf("%d %s %s\n", (int)(strchrnul(text, 'q') - text), (char *)memrchr(text, ',', 2), (char *)memmem(text, 7, "c;", 2));
    while ((field = strsep(&rest, ",;")))
        printf("[%s]", field);
    bcopy("hello", text, 6);
    printf(" %d %d %d %d\n", bcmp(text, "help", 3), ffs(0), ffs(40), ffsll(1LL << 40));
    printf("%d %d\n", (int)((char *)memccpy(text, "ab:cd", ':', 5) - text), !memccpy(text, "xy", ':', 2));
    printf("%s; ", strerror_r(ENOENT, text, sizeof text));
    printf("%s; ", strerror_r(999, text, sizeof text));
    printf("%d %s\n", __xpg_strerror_r(ENOENT, text, 8), text);

    const char *paths[] = {"/usr/lib", "/usr/", "usr", "/", "//", "///", "//a", "a//b//", "", ".."};
    for (int i = 0; i < 10; i++) {
        printf("[%s] ", dirname(strcpy(text, paths[i])));
        printf("[%s] [%s]\n", __xpg_basename(strcpy(text, paths[i])), basename(paths[i]));
    }

    int count = asprintf(&field, "%s-%#B", "made", 5);
    printf("%d %s\n", count, field);
    free(field);
    count = sscanf("some words", "%*s %ms", &field);
    printf("%d %s\n", count, field);
    free(field);

    void *block;
    printf("%d ", posix_memalign(&block, 24, 10));
    printf("%d ", posix_memalign(&block, 256, 10));
    printf("%d\n", (int)((uintptr_t)block % 256));
    free(block);

    int numbers[] = {8, 4, 6, 7}, divisor = 3;
    qsort_r(numbers, 4, sizeof *numbers, by_remainder, &divisor);
    printf("%d %d %d %d\n", numbers[0], numbers[1], numbers[2], numbers[3]);

    unsigned seed = 42;
    printf("%d ", rand_r(&seed));
    printf("%d ", rand_r(&seed));
    printf("%ld ", lrand48());
    srand48(7);
    printf("%.17g ", drand48());
    printf("%ld\n", mrand48());
    return 0;
}
