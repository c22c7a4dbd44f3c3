tac 3
noinline i32 object                     # error
extern common function elsewhere        # error
extern inline function bodiless         # error
extern align(3) function crooked        # error

function f(i32 number in(sse),          # error
        block(8, 8) small)
    block(24, 8) large
    ptr t1

    param large in(integer)             # error
    param small in(sse, sse)            # error
    call f, 2 in(sse)                   # error
    asm "nop"                           # error
    asm "" : "r"                        # error
    param t1
    asm "" : "=r"                       # error
    param t1
    param t1
    asm "" : "=r" i32, "0"              # error
    return
end
end tac
