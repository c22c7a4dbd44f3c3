# --passes invariants
tac 1
function first(i32 n, i32 a) -> i32
    i32 t1
L1: t1 = a + 1          # no block comes before the loop
    n = n - t1
    if n > 0 goto L1
    return n
end
function after_a_test(i32 n, i32 a) -> i32
    i32 t1
    if a goto L2
L1: t1 = a + 1          # the block before has ended with its jump
    n = n - t1
    if n > 0 goto L1
L2: return n
end
function after_plain_code(i32 n, i32 a) -> i32
    i32 t1
    n = n * 2
L1: t1 = a + 1
    n = n - t1
    if n > 0 goto L1
    return n
end
end tac
