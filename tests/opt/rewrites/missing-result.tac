# -O
tac 1
extern function sign
function f() -> i32
    i32 t1, t2, t3, t4, known
    t1 = call sign, 0
    t2 = call sign, 0
    t3 = call sign, 0
    t4 = t3             # a copy that nothing reads is still a use of the result
    known = 1
    if known goto L1
    return t1
L1: goto L2
    return t2
L2: return 0
end
end tac
