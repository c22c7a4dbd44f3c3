// One type for each way in which System V passes a value.
typedef struct { char a, b, c; } three_bytes;
typedef struct { float a; } one_float;
typedef struct { float a, b, c; } three_floats;
typedef struct { int a; float b; } shared_eightbyte;
typedef struct { double a; long b; } sse_then_integer;
typedef struct { short a; struct { double b; } inner; } integer_then_sse;
typedef struct { long a, b; } two_integers;
typedef union { float a; int b; } either;
typedef struct { int a : 5; float b; } with_bits;
typedef struct __attribute__((packed)) { char b; int a; } misaligned;
typedef struct { long a, b[4]; } large;
typedef struct { long double a; } x87;
typedef union { long a, b[2]; union { short c; long double d; } inner; } split_x87;
typedef struct { _Alignas(32) int a; } overaligned;
typedef struct { _Complex float a; } complex_float;
typedef struct { _Complex long double a; } complex_x87;

// Each type, with the last of its members.
#define EACH_TYPE(X) \
    X(three_bytes, c) X(one_float, a) X(three_floats, c) X(shared_eightbyte, b) \
    X(sse_then_integer, b) X(integer_then_sse, inner.b) X(two_integers, b) X(either, a) \
    X(with_bits, b) X(misaligned, b) X(large, b[3]) X(x87, a) X(overaligned, a) \
    X(complex_float, a) X(complex_x87, a) X(split_x87, b[1])

// The fillers leave one register of each kind for `late`.
#define DECLARE(T, last) \
    T add_##T(signed char n, T early, long, long, double, double, double, double, double, T late, int after); \
    long sum_##T(int count, ...);
EACH_TYPE(DECLARE)

_Complex long double swap_parts(_Complex long double z);
__int128 negate(__int128 n);
