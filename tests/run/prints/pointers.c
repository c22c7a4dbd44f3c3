/* What a valid program may do with a pointer, none of which is a fault. */
#include <stdint.h>
#include <stdio.h>
#include <string.h>

static char big[1 << 30];

static int depth(int n) {
    int here = n, *pointer = &here;
    return n ? depth(*pointer - 1) + 1 : 0;
}

int main(void) {
    int numbers[4] = {1, 2, 3, 4}, *pointer, sum = 0;
    _Alignas(256) char aligned = 0;

    uintptr_t disguised = (uintptr_t)&numbers[1] ^ 0x5555555555555555;
    printf("%d\n", *(int *)((disguised ^ 0x5555555555555555) + sizeof(int)));
    int *original = &numbers[3];
    for (unsigned i = 0; i < sizeof pointer; i++)
        memcpy((char *)&pointer + i, (char *)&original + i, 1);
    printf("%d %td\n", *pointer, pointer - numbers);

    for (pointer = numbers + 3; pointer >= numbers; pointer--)
        sum += *pointer;
    printf("%d %d\n", sum, pointer[1]);
    pointer = numbers - 5000000000;
    printf("%d\n", pointer[5000000001]);

    printf("%d %d\n", (int)((uintptr_t)&aligned % 256), (int)((uintptr_t)numbers % _Alignof(int)));
    big[sizeof big - 1] = 5;
    printf("%d %d\n", big[sizeof big - 1], big[12345]);
    printf("%d\n", depth(100000));
}
