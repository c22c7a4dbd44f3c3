# Only for --run: it has two units.
# A unit of version 1 keeps its f64x, in the library too, and can be called with an f80.
tac 1
extern function sscanf
static const block(4, 1) .scan = "%Lf\0"
static const block(4, 1) .tenth = "0.1\0"

function add_a_tenth(f64x x) -> f64x
    f64x tenth
    ptr t1, t2, t3
    t1 = &.tenth
    t2 = &.scan
    t3 = &tenth
    param t1
    param t2
    param t3
    call sscanf, 3
    x = x + tenth
    return x
end
end tac

tac 2
extern function add_a_tenth
extern function printf
extern function sscanf
static const block(4, 1) .scan = "%Lf\0"
static const block(4, 1) .tenth = "0.1\0"
static const block(16, 1) .show = "%.20Lf %.20Lf\n\0"

function main() -> i32
    f80 tenth, sum
    ptr t1, t2, t3
    t1 = &.tenth
    t2 = &.scan
    t3 = &tenth
    param t1
    param t2
    param t3
    call sscanf, 3
    param tenth
    sum = call add_a_tenth, 1
    t1 = &.show
    param t1
    param tenth
    param sum
    call printf, 3
    return 0
end
end tac
