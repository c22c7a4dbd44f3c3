tac 3
# Only for --run: it has several units.
# The largest of the common definitions gives the size.
common block(4, 4) shared
end tac

tac 3
common block(8, 4) shared
function fill()
    shared[4] = 55
    return
end
end tac

tac 3
extern function fill
extern function putchar
common block(4, 4) shared
function main() -> i32
    i32 t1
    call fill, 0
    t1 = shared[4]
    param t1
    call putchar, 1
    param 10
    call putchar, 1
    return 0
end
end tac
