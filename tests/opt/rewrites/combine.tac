# --passes combine
tac 1
function f(ptr p, i64 i, u8 c, i32 x) -> i32
    ptr t1
    i32 t2, t3, t4
    i64 w
    t1 = p + i
    t2 = *t1
    t3 = (i32) c
    w = (i64) t3
    t4 = x + 1
    t2 = t4 - 3
    x = 0
    t2 = t4 + 1         # x has changed
    t3 = i < w
    ifFalse t3 goto L1
L1: return t2
end
end tac
