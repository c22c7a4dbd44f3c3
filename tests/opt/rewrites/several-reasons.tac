# --passes constants,copies
tac 1
function f(i32 a, i32 b) -> i32
    i32 x, y, z
    x = 2
    y = 3
    z = x + y
    z = x * x           # one reason, said once
    x = a
    y = b
    z = x + y
    return z
end
end tac
