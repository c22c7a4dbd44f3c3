#include <stdarg.h>
#include <stdio.h>

struct odd { char letters[5]; };

static void show_rest(const char *kinds, va_list list) {
    for (; *kinds; kinds++)
        switch (*kinds) {
        case 'i': printf("%d ", va_arg(list, int)); break;
        case 'u': printf("%u ", va_arg(list, unsigned)); break;
        case 'd': printf("%g ", va_arg(list, double)); break;
        case 'L': printf("%Lg ", va_arg(list, long double)); break;
        case 's': printf("%s ", va_arg(list, char *)); break;
        case 'o': printf("%s ", va_arg(list, struct odd).letters); break;
        }
    putchar('\n');
}

static void show_twice(const char *kinds, ...) {
    for (int pass = 0; pass < 2; pass++) {
        va_list list;
        va_start(list, kinds);
        show_rest(kinds, list);
        va_end(list);
    }
}

int main(void) {
    show_twice("iodLsu", 'a', (struct odd){"four"}, 1.5f, 2.5L, "text", -1, "unused");
    show_twice("");
}
