# --passes invariants
tac 1
function f(i32 n, i32 a, i32 b) -> i32
    i32 i, last, t1, t2, t3, t4
    i = 0
    if a goto L1
    i = 1
L1: t1 = n / a          # may fault, but is the loop's first effect
    if i >= t1 goto L2
    t2 = a + b
    t3 = t2 * 2
    t4 = n / b          # may fault, and the loop may run no times
    last = a - b        # its old value is wanted if the loop runs no times
    i = i + t3
    i = i + t4
    goto L1
L2: return last
end
end tac
