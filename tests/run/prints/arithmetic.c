/* Every operator and conversion at every width, on values that show a wrong sign or size. */
#include <stdio.h>

static unsigned long hash;
static void mix(unsigned long value) { hash = (hash ^ value) * 1099511628211u + (hash >> 29); }

static long samples[] = {0, 1, -2, 5, 127, -128, 255, 40000, -40000, 0x7fffffff, 0x80000001,
                         -0x7fffffff, 0x123456789abcdef, -0x7ffffffffffffff};
enum { COUNT = sizeof samples / sizeof *samples };

#define COMPARE(op) mix(a op b); if (a op b) mix(1); if (!(a op b)) mix(2);
#define NUMBER mix(!a); COMPARE(<) COMPARE(<=) COMPARE(>) COMPARE(>=) COMPARE(==) COMPARE(!=)
#define EACH_PAIR(type, body) \
    for (int i = 0; i < COUNT; i++) \
        for (int j = 0; j < COUNT; j++) { type a = samples[i], b = samples[j]; body } \
    printf("%s %lx\n", #type, hash);
#define INTEGER(type) EACH_PAIR(type, NUMBER \
    mix(a + b); mix(a - b); mix(a * b); mix(a & b); mix(a | b); mix(a ^ b); mix(-a); mix(~a); \
    mix(a << (j * 2)); mix(a >> (j * 2)); if (b) { mix(a / b); mix(a % b); } \
    mix((_Bool)a); mix((signed char)a); mix((unsigned char)a); mix((short)a); \
    mix((unsigned short)a); mix((int)a); mix((unsigned)a); mix((float)a / 4 + 0x1p61); \
    mix((double)a / 4 + 0x1p61);)
#define FLOATING(type) EACH_PAIR(type, a /= 0x1p40; b /= 0x1p40; type ratio = a / b; \
    mix((long)(a + b)); mix((long)(a - b)); mix((long)(a * b)); mix((int)-a); \
    a = ratio; NUMBER if (a) mix(3);)

int main(void) {
    INTEGER(signed char) INTEGER(unsigned short) INTEGER(int) INTEGER(unsigned)
    INTEGER(long) INTEGER(unsigned long) FLOATING(float) FLOATING(double)

    for (int i = 0; i < COUNT; i++) {
        switch ((int)samples[i]) { case -2: putchar('a'); case 0: putchar('b'); break; case 5: putchar('c'); }
        switch (samples[i]) { case -40000: putchar('d'); break; case 0x80000001: putchar('e'); break; default: putchar('.'); }
    }
    putchar('\n');
}
