# Version 1's `f64x` is read as `f80`, and each number keeps its value as an `f64`.
tac 1
f64x tenth = 0.1
f64x tiny = 5e-324
block(80, 16) table = { f64x 0.1, -inf, nan, -nan(0x1), f64 0.1 }

function f(f64x x) -> f64x
    x = (f64x) 4L
    x = x + 0.1L
    x = x * -0.0L
    x = x - infL
    return nanL(0x3)
end
end tac

tac 1
function only_a_constant() -> i32
    i32 t1
    t1 = (i32) 2.5L
    return t1
end
end tac
