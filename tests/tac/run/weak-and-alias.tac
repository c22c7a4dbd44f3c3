# Only for --run: it has two units.
# A strong definition wins, or else the first weak one. An alias keeps to its own unit's.
tac 2
extern function printf
extern weak function absent
extern weak i32 missing
extern weak function abs
extern i32 second_name
weak i32 overridden = 1
weak i32 twice_weak = 2
alias static function original = answer
block(16, 8) addresses = { &absent, &missing }
static const block(32, 1) .show = "%d %d %d %d %d %d %p %p\n\0"

weak function answer() -> i32
    return 3
end

function main() -> i32
    i32 t1, t2, t3
    ptr t4, t5, t6
    t4 = &absent
    if t4 goto L1
    t1 = call answer, 0
    t2 = call original, 0
    param -4
    t3 = call abs, 1
    t4 = &.show
    t5 = addresses[0]
    t6 = addresses[8]
    param t4
    param overridden
    param twice_weak
    param t1
    param t2
    param t3
    param second_name
    param t5
    param t6
    call printf, 9
    return 0
L1: return 1
end
end tac

tac 2
i32 overridden = 10
weak i32 twice_weak = 20
static thread_local i32 hidden = 50
alias thread_local i32 second_name = hidden

function answer() -> i32
    hidden = hidden + 1
    return 30
end
end tac
