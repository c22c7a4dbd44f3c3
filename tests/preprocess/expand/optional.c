#define CALL(f, ...) f(0 __VA_OPT__(,) __VA_ARGS__)
#define NOTHING
CALL(a) CALL(b, 1, 2) CALL(c, NOTHING)

#define JOIN(x, ...) x ## __VA_OPT__(b c) ## d
JOIN(a) JOIN(a, 1)

#define EDGE(x, ...) __VA_OPT__(a x ## x) ## b
EDGE(, 1) EDGE(z, 1) EDGE(z)

#define TEXT(x, ...) #__VA_OPT__(x ## x (__VA_ARGS__)) __VA_OPT__()
TEXT(p) TEXT(p, NOTHING q)
