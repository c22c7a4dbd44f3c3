// Only for --run: an optimizer takes such calls to be undefined.
/* Calls with other types than the function has, which are harmless on x86-64. */
#include <stdio.h>

int first(), length(), nothing();

/* The program's own definition wins over the library's. */
int rand(void) { return 4; }

static unsigned char low_byte(unsigned char byte) { return byte; }
static long identity(long value) { return value; }

int main(void) {
    printf("%d %d %d\n", first(1, 2.0, "three"), length((long)"four"), rand());
    nothing();
    printf("%d\n", ((int (*)(int))low_byte)(0x141) & 0xff);
    puts(((char *(*)(char *))identity)("through an integer"));
}

int first(int n) { return n; }
int length(const char *text) { return *text ? 1 + length(text + 1) : 0; }
int nothing(void) { if (0) return 1; }
