# --no-volatile --passes dead
tac 1
i32 shared
function f(i32 a, i32 b, ptr p) -> i32
    i32 x, t1, t2
    t1 = a * b
    x = t1
    t2 = a / b          # may fault
    t2 = a / 2
    t2 = *p             # may fault
    shared = a
    if a goto L1
    x = 2
    return x
L1: return b
end
end tac
