# --passes coalesce
tac 1
function f(i32 a, i32 b) -> i32
    i32 x, y, t1, t2, t3
    t1 = a + b
    x = t1
    if x goto L1
    t2 = a
    goto L2
L1: t2 = b * b
L2: y = t2
    t3 = x + y
    a = t3
    return t3
end
end tac
