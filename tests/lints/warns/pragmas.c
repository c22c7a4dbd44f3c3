#define QUIETLY(code) _Pragma("GCC diagnostic push") _Pragma("GCC diagnostic ignored \"-Wparentheses\"") \
    code _Pragma("GCC diagnostic pop")
#define ONE 1
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wmacro-redefined"
#pragma GCC diagnostic ignored "-Wmultichar"
#define ONE 2
int tag = 'ab';
#pragma GCC diagnostic pop
#define ONE 3 // warning
int other_tag = 'ab'; // warning

int scoped(int a, int b) {
    int n = a < b < 9; // warning
#pragma clang diagnostic push
#pragma clang diagnostic ignored "-Wparentheses"
#pragma clang diagnostic ignored "-Wunused"
    int unused;
    n += a < b < 9;
#pragma clang diagnostic push
#pragma clang diagnostic warning "-Wparentheses"
    n += a == b == 0; // warning
#pragma clang diagnostic pop
    n += a < b < 9;
#pragma clang diagnostic pop
    QUIETLY(n += a < b < 9;) n += a < b < 8; // warning
    return n;
}

void turned_on(int n) {
#pragma GCC diagnostic warning "-Wimplicit-fallthrough=3"
#pragma GCC diagnostic ignored "-Wsome-other-compiler"
#pragma GCC diagnostic
    switch (n) {
    case 0: n++; // warning
    case 1: n++;
    }
#pragma GCC diagnostic pop
    switch (n) {
    case 0: n++; // warning -Wextra
    case 1: n++;
    }
}

// What is left in force at the end says nothing of the lines above.
#pragma GCC diagnostic ignored "-Wall"
int last(int a) { return a < 1 < 2; }
