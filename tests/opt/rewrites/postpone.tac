# --passes postpone
tac 1
function f(ptr p, i32 i) -> i32
    ptr t1
    i32 t2, t3
    t1 = p
    p = p + 4L
    *t1 = i
    t2 = i
    i = i + 1
    t3 = t2 * i         # needs both values
    return t3
end
end tac
