/* An `asm` with no instructions leaves its operands as they are, but for an input in an output's place. */
#include <stdio.h>

struct flags { unsigned low : 3, high : 5; };
struct wide { long parts[3]; };
static int calls;
static int next(void) { return ++calls; }

int main(void) {
    int a = 1, b = 2, list[3] = {0};
    __asm__("" : "=r"(a), "=r"(b) : "0"(b), "1"(a));
    printf("%d %d\n", a, b);

    long wider;
    __asm__("" : "=a"(wider) : "a"(7L));
    __asm__ volatile("" : "=r"(list[next()]) : "0"(5), "r"(next()), "i"(3), "m"(list) : "memory", "cc");
    printf("%ld %d %d\n", wider, list[1], calls);

    struct flags flags = {1, 2};
    volatile char letter = 'x';
    __asm__("" : "=r"(flags.high), "+r"(letter) : "0"(9));
    printf("%d %d %c\n", flags.low, flags.high, letter);

    register double half = 0.5;
    long double quarter = 0.25;
    struct wide wide = {{1, 2, 3}};
    char *text = "kept";
    __asm__ volatile("" : "+x"(half), "+m"(quarter), "+m"(wide), "+r"(text) : "g"(quarter), "r"(main));
    printf("%g %Lg %ld %s\n", half, quarter, wide.parts[2], text);
}
