/* What type does C give an expression? _Generic tells, and a variadic function prints. */
#include <stdalign.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdio.h>

#define TYPE_NAME(x)                                                                   \
    _Generic((x), char: "char", int: "int", unsigned: "unsigned", long: "long",        \
             unsigned long: "unsigned long", float: "float", double: "double",         \
             char *: "char *", default: "something else")

#define SHOW(x) report("%-16s is %s, of size %zu", #x, TYPE_NAME(x), sizeof(x))

static void report(const char *format, ...) {
    static int count;
    va_list arguments;
    va_start(arguments, format);
    printf("%2d. ", ++count);
    vprintf(format, arguments);
    putchar('\n');
    va_end(arguments);
}

struct padded {
    char tag;
    double value;
    alignas(16) short aligned;
};

int main(void) {
    char letter = 'a';
    SHOW(letter);
    SHOW('a');
    SHOW(letter + letter);
    SHOW(1 + 1u);
    SHOW(1u + 1L);
    SHOW(2147483648);
    SHOW(0x80000000);
    SHOW(1L * 2.5f);
    SHOW(letter ? 1 : 2.0);
    SHOW(sizeof letter);
    SHOW("text");
    report("struct padded has size %zu, alignment %zu, and its value at %zu", sizeof(struct padded),
           alignof(struct padded), offsetof(struct padded, value));
    return 0;
}
