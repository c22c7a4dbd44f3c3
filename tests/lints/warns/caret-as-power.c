#define TWO 2
#define FLIP(x) (x ^ 10)

long slips(int n, int a, int b) {
    long sum = 2 ^ 10; // warning
    sum += 10 ^ 6; // warning
    sum += 2L ^ 40; // warning
    sum += 2 ^ 16 - 1; // warning
    sum += (2^8) - 1; // warning
    sum += 3 * 10 ^ 8; // warning -Wall
    sum += a ^ 2 + b; // warning -Wall
    sum += 3 * a ^ 2; // warning -Wall
    sum += 2 ^ n; // warning -Wextra
    sum += (a ^ 2) + b; // warning -Wextra
    sum = a ^ 2; // warning -Wextra
    return sum;
}

int good(int n) {
    int sum = 0x2 ^ 10;
    sum += 2 ^ 0xa;
    sum += 2 ^ 010;
    sum += TWO ^ 10;
    sum += FLIP(2);
    sum += 5 ^ 3;
    sum += n ^ 2;
    sum += good(n ^ 2) + 1;
    sum += n >> 2 ^ 7;
    sum += n % 2 ^ 1;
    sum += 2 ^ 3 ^ 5;
    return sum;
}
