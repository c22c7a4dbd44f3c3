tac 1
function f(i32 a, i32 b) -> i32
    i32 i, x, y
    i = a + b
    x = 0
L1: y = a + b
    x = x + y
    y = b + a
L2: y = y - 1
    if y > i goto L2
    ifFalse x < 9 goto L3
    a = a * 2
    goto L1
L3: return x
end
end tac
