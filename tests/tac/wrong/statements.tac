tac 1
u8 byte = 256                           # error
u32 positive = -1                       # error
block(8, 4) untyped = { 1, 2 }          # error
block(8, 4) unseparated = { i32 1 2 }   # error
block(4, 1) text = "\q"                 # error
ptr lost = &nothing                     # error
function variables(i32 byte)            # error
    i32 t1, t1                          # error
    i32 t0                              # error
    i32 t99999999999                    # error
    t1 = byte
    return
end
function main() -> i32
    i32 x
    f32 y
    x = t1                              # error
    x = t1 + 1
    x = x + x * x                       # error
    x = -x                              # error
    x = 010                             # error
    x = 2147483648                      # error
    y = 1e39F                           # error
    y = (f64) x                         # error
    x = main                            # error
    call x, 0                           # error
    jump L1                             # error
    goto L0                             # error
    x =                                 # error
    switch x { 1: L1 }                  # error
    expire byte                         # error
    return x @line                      # error
end
end tac
