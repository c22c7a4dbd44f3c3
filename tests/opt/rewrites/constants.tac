# --passes constants
tac 1
function f(i32 n) -> i32
    i32 x, i, y
    x = 1
    i = 0
L1: if x == 1 goto L2   # x stays 1, since the only other assignment is never reached
    x = 2
L2: i = i + x
    if i < n goto L1
    y = x + 4
    switch y { 5: L3, default: L1 }
L3: return i
end
end tac
