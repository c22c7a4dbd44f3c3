# --passes fold
tac 1
function f(i32 x, f64 d) -> i32
    i32 a
    f32 s
    i8 c
    s = (f32) 60
    a = 2147483647 + 1
    a = 1 << 33
    c = (i8) 300
    a = 1 * x
    a = x - x
    a = 1 / 0           # must fault
    a = (i32) 1e30      # does not fit
    d = d + 0.0         # changes -0.0
    d = 0.0 / 0.0       # a NaN
    if 1U < 4294967295U goto L1
    ifFalse nan != nan goto L1
L1: return a
end
end tac
