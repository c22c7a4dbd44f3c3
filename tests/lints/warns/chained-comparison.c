#define IS_DIGIT(c) ('0' <= c <= '9')
#define LIMIT 19
int next(void);

int slips(int a, int b, int c, double x, const char *s) {
    int n = 13 <= a <= LIMIT; // warning
    n += 0.0 < x < 1.0; // warning
    n += a > b >= c; // warning
    n += 'a' <= s[0] <= 'z'; // warning
    n += a < next() < c; // warning
    n += a == b == c; // warning
    n += a != b != c; // warning
    n += a < b < c < 9; // warning
    n += a == b == 0; // warning -Wall
    n += IS_DIGIT(a); // warning -Wall
    return n;
}

int good(int a, int b, int c, _Bool flag) {
    int n = 13 <= a && a <= 19;
    n += (a < b) < c;
    n += a < 0 != b < 0;
    n += a < b == c < 9;
    n += (a == b) == c;
    n += a == b == flag;
    n += a << b < c;
    return n;
}
