# Only for --run: the sign of a new NaN differs.
# An f80 has 64 bits of precision in arithmetic and in the library.
tac 2
extern function printf
extern function sscanf
extern function strtold
extern function sqrtl
extern function fmodl
extern function powl
static const block(32, 1) .show = "%.21Lg %.3Le %La %.1La\n\0"
static const block(16, 1) .whole = "%.2Lf %lu\n\0"
static const block(4, 1) .scan = "%Lf\0"
static const block(8, 1) .tenth = "0.1\0"
static const block(8, 1) .tiny = "1e-4940\0"

function show(f80 x)
    ptr t1
    t1 = &.show
    param t1
    param x
    param x
    param x
    param x
    call printf, 5
    return
end

function main() -> i32
    f80 x
    u64 n
    ptr t1, t2, t3
    x = 1.0W / 3.0W
    param x
    call show, 1
    x = minus x
    x = x * 1e4000W
    param x
    call show, 1
    x = +infW - +infW
    if x == x goto L1
    param x
    call show, 1
    x = (f80) 18446744073709551615UL
    x = x - 1.0W
    n = (u64) x
    t1 = &.whole
    param t1
    param x
    param n
    call printf, 3
    param x
    param 1000.0W
    x = call fmodl, 2
    param x
    call show, 1
    param 2.0W
    x = call sqrtl, 1
    param x
    call show, 1
    param 3.0W
    param 40.0W
    x = call powl, 2
    param x
    call show, 1
    t1 = &.tiny
    param t1
    param null
    x = call strtold, 2
    param x
    call show, 1
    t1 = &.tenth
    t2 = &.scan
    t3 = &x
    param t1
    param t2
    param t3
    call sscanf, 3
    ifFalse x == 0.1W goto L1
    return 0
L1: return 1
end
end tac
