# -O
tac 1
i32 flag
function f(ptr p) -> i32
    i32 t1, t2, t3, t4
    t1 = *p
    t2 = *p
    t3 = flag + 1
    t4 = t1 + t2
    return t4
end
end tac
