# --passes copies
tac 1
function f(i32 a, i32 b) -> i32
    i32 x, y, z
    x = a
    y = b
    if x goto L1
    b = 0               # y is no longer b on this path
L1: z = x + y
    return z
end
end tac
