# Version 1's `f64x` is an `f80` to the library too. Its constants keep their values as `f64`s.
tac 1
extern function printf
extern function sscanf
static const block(4, 1) .scan = "%Lf\0"
static const block(4, 1) .half = "0.5\0"
static const block(22, 1) .show = "%.20Lf %.20Lf %Lf %d\n\0"
f64x tenth = 0.1

function main() -> i32
    f64x half
    ptr t1, t2, t3
    i32 t4
    t1 = &.half
    t2 = &.scan
    t3 = &half
    param t1
    param t2
    param t3
    call sscanf, 3
    t4 = tenth == 0.1L
    t1 = &.show
    param t1
    param tenth
    param 0.2L
    param half
    param t4
    call printf, 5
    return 0
end
end tac
