# 128-bit arithmetic, conversions, calls, va_arg and switch.
tac 2
extern function printf
static const block(14, 1) .hex = "%016lx%016lx\n\0"
static const block(5, 1) .real = "%a\n\0"
block(32, 16) pair = { i128 -2, 18446744073709551616 }

function show(i128 x)
    ptr t1
    i128 t2
    u64 t3, t4
    t1 = &.hex
    t2 = x >> 64
    t3 = (u64) t2
    t4 = (u64) x
    param t1
    param t3
    param t4
    call printf, 3
    return
end

function factorial(i32 n) -> i128
    i128 t1, t2
    if n > 1 goto L1
    return 1W
L1: t1 = (i128) n
    n = n - 1
    param n
    t2 = call factorial, 1
    t2 = t1 * t2
    return t2
end

function second(...) -> i128
    block(24, 8) list
    ptr t1
    i128 t2
    t1 = &list
    va_start t1
    t2 = va_arg t1
    t2 = va_arg t1
    return t2
end

function main() -> i32
    i128 x, y
    u128 u
    f64 d
    i32 n
    ptr t1
    param 30
    x = call factorial, 1
    param x
    call show, 1
    x = minus x
    y = x / 1000000007W
    param y
    call show, 1
    y = x % 1000000007W
    param y
    call show, 1
    u = (u128) x
    u = u / 1000000007UW
    param u
    call show, 1
    u = ~u
    u = u << 67W
    param u
    call show, 1
    y = -170141183460469231731687303715884105728W / -1W
    param y
    call show, 1
    y = (i128) -1e30
    param y
    call show, 1
    d = (f64) 340282366920938463463374607431768211455UW
    t1 = &.real
    param t1
    param d
    call printf, 2
    x = pair[0]
    y = pair[16]
    n = 1 << x
    ifFalse n == 1073741824 goto L2
    ifFalse x < y goto L2
    ifFalse y goto L2
    param x
    param y
    x = call second, 2
    switch x { 0: L2, 18446744073709551616: L1, default: L2 }
L1: return 0
L2: return 1
end
end tac
