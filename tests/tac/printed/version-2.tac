tac 2
file "a.c"
extern weak function maybe              @1
alias weak function other = main
alias static function hidden = first
i128 least = -170141183460469231731687303715884105728  @2
u128 greatest = 340282366920938463463374607431768211455
static thread_local const f80 tenth = 0.1
block(96, 16) odd = { f80 inf, -nan, nan(0x1), 1e-400, -0.0, i128 -1 }
extern weak thread_local i32 absent
alias i64 low = least
f80 infW

static constructor(101) function first()  @3
    return
end

weak constructor destructor(0) function both()  @4
    return
end

function main() -> f80                  @5
    i128 weak
    u128 t1
    f80 t2

    weak = -4W
    t1 = (u128) weak
    t1 = t1 << 100
    weak = 4W >> t1
    t2 = (f80) t1
    t2 = t2 + +infW
    t2 = t2 - infW
    t2 = t2 * -nanW
    ifFalse t2 < 1.0000000000000000001W goto L1
    switch t1 { 18446744073709551616: L1, default: L1 }
L1:
    param 4UW
    call hidden, 1
    return 1.5e400W
end

end tac
