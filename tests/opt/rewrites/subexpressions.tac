# --no-volatile --passes subexpressions
tac 1
extern function g
function f(ptr p, ptr q, i64 i) -> i32
    i64 t1, t3
    i32 t2, t4, t5, t6, t7
    t1 = i * 4L
    t2 = p[t1]
    if t2 goto L1
    t3 = 4L * i
    t4 = p[t3]
    *q = t4             # may change p[t1]
    t5 = p[t1]
    t6 = *q
    call g, 0
L1: t7 = p[t1]
    return t7
end
end tac
