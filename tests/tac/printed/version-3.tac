tac 3
file "version-3.c"
extern noreturn error("not here") function never  @1
visibility("hidden") section(".mine") volatile i32 flag = 1  @2
thread_local used retain tls_model("initial-exec") atomic i64 count
common block(8, 4) point

static inline noinline align(64) function add(block(16, 8) a in(sse, integer),  @3
        volatile i32 b, ...) -> block(32, 16) in(x87)
    atomic i32 asm, atomic
    volatile ptr volatile
    ptr t1
    block(8, 4) t2
    block(32, 16) t3

    t1 = &atomic
    atomic = *t1 atomic
    t1[4] = atomic volatile
    asm = b
    asm ""
    asm "" : : "memory", "cc"
    param t1
    param asm
    asm "" : "=r" i32, "0" : "memory"
    t2 = va_arg volatile in(none)
    param a in(memory)
    param point in(sse)
    t3 = call add, 2 in(x87)
    return t3
end

end tac
