tac 1
block(9223372036854775808, 1) vast      # error
block(8, 3) crooked                     # error
block(8, 4) overlap = { i32 1, [2] 2 }  # error
block(2, 1) overflow = "abc"            # error
block(8, 1) far = { [18446744073709551615] u8 1 }  # error
function empty()                        # error
end
function main() -> i32
    i32 i
    i8 c
    i64 l
    f64 d
    ptr p
    block(8, 4) b
    i = l                               # error
    c = c + c                           # error
    d = d % d                           # error
    p = p + i                           # error
    p = l + p                           # error
    i = p - p                           # error
    l = i < i                           # error
    i = b == b                          # error
    d = ~d                              # error
    p = (ptr) d                         # error
    i = (i32) b                         # error
    l = &i                              # error
    i = *b                              # error
    i = l[0]                            # error
    p[i] = 1                            # error
    clear i                             # error
    p = allocate 4                      # error
    if b goto L1                        # error
    goto L2                             # error
L1:
L1:                                     # error
    switch c { default: L1 }            # error
    switch i { 1: L1, 1: L1, default: L1 }  # error
    call *l, 0                          # error
    call empty, 1                       # error
    param 1
    i = 2                               # error
    va_start p                          # error
    i = va_arg l                        # error
    return l                            # error
    i = 0                               # error
end
end tac
