// Signed arithmetic that leaves its type.
#include <limits.h>
#include <stdio.h>

int main(void) {
    int most = INT_MAX, least = INT_MIN, minus_one = -1, n;
    long big = LONG_MAX, small = LONG_MIN;
    unsigned short half = 65535;
    n = most + 1; // suspect W0923
    n = least - 1; // suspect W0923
    n = half * half; // suspect W0923
    n = -least; // suspect W0923
    n = least / minus_one; // suspect W0923
    n = least % minus_one; // suspect W0923
    n = most << 2; // suspect W0923
    n = least << 1; // suspect W0923
    n = INT_MAX * 2; // suspect W0923
    for (int i = 0; i < 100; i++)
        n = n * 31 + 0; // suspect W0923
    most++; // suspect W0923
    printf("%d %d\n", n, most);
    printf("%ld\n", big + 1); // suspect W0923
    printf("%ld\n", big * 4); // suspect W0923
    printf("%ld\n", small - big); // suspect W0923
    printf("%ld\n", -small); // suspect W0923
    __int128 wide = (__int128)big * big;
    wide *= 4; // suspect W0923
    return wide == 0;
}
