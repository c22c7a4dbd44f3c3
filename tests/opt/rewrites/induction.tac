# --passes induction
tac 1
function guarded(ptr a, i32 n)
    i32 i
    i64 t1, t2
    i = 0
L1: if i >= n goto L2
    t1 = (i64) i
    t2 = t1 * 4L
    a[t2] = 0
    i = i + 1
    goto L1
L2: return
end
function may_wrap(ptr a, i32 n)
    i32 i
    i64 t1, t2
    i = 0
L1: if i > n goto L2
    t1 = (i64) i
    t2 = t1 * 4L
    a[t2] = 0
    i = i + 1
    goto L1
L2: return
end
function unwidened(ptr a, i64 j)
    i32 t2
    i64 t1
L1: j = j - 1L
    t1 = 4L * j
    t2 = a[t1]
    if t2 > 0 goto L1
    return
end
end tac
