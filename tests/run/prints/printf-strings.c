#include <stdarg.h>
#include <stdio.h>

static int twice(char *buffer, size_t size, const char *format, ...) {
    va_list list, copy;
    va_start(list, format);
    va_copy(copy, list);
    vprintf(format, copy);
    int length = vsnprintf(buffer, size, format, list);
    va_end(copy);
    va_end(list);
    return length;
}

int main(void) {
    char unterminated[3] = {'a', 'b', 'c'}, buffer[8];
    int count;
    signed char small;
    printf("[%s] [%5s] [%-5s] [%.2s] [%.3s] [%.*s]\n", "hi", "hi", "hi", "hello", unterminated, 0, "x");
    printf("[%c] [%3c] [%-3c] 100%% %y\n", 'a', 'b' + 256, 'c');
    printf("abc%n%5d%hhn\n", &count, 1, &small);
    printf("%d %d\n", count, small);
    count = snprintf(buffer, sizeof buffer, "%s", "too long for it");
    printf("%d %s\n", count, buffer);
    count = twice(buffer, sizeof buffer, "%d %.1f %s\n", 1, 2.0, "three");
    printf("%d %s\n", count, buffer);
    printf("%d\n", sprintf(buffer, "a%cb", 0));
    printf("%d\n", puts("puts"));
    fprintf(stdout, "%ls %lc\n", L"wide", L'w');
}
