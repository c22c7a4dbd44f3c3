# --passes returns
tac 1
function f(i32 a, i32 b) -> i32
    if a goto L1
    return 0
L1: if b goto L2
    return 0
L2: return 1
end
end tac
