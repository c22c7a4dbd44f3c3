/* Constants that do not fit, and division by zero. */
enum { COUNT = 0 };
long f(int x, double d) {
    char c = 300; // warning
    short s = 70000; // warning
    int i = 1e10; // warning
    long seconds = 60 * 60 * 24 * 365 * 100; // warning
    long fine = 60L * 60 * 24 * 365 * 100;
    unsigned char all = -1, mask = ~0x80, byte = 0xFF;
    x = x / 0; // warning
    x %= COUNT; // warning
    d = d / 0; // warning
    x = COUNT ? x / COUNT : 0;
    x = COUNT != 0 && x % COUNT;
    d = 1 / 0.0;
    return c + s + i + seconds + fine + all + mask + byte + x + (long)d;
}
