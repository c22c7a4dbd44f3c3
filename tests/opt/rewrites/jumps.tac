# --passes jumps,unreachable
tac 1
function f(f64 x, i32 y) -> i32
    if x < 1.0 goto L1
    goto L2
L1: y = y + 1
    if y goto L3
    goto L5
L2: y = y + 2
    goto L6
L3: goto L4
L4: y = 0
    goto L5
L6: goto L6
L5: return y
end
end tac
