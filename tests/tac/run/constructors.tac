# Only for --run: it has two units.
# Prints the alphabet if all run in order: constructors, main, atexit handlers, destructors.
tac 2
extern function putchar
extern function atexit

static constructor function c()
    param 99
    call putchar, 1
    return
end

constructor(200) function b()
    param 98
    call putchar, 1
    return
end

static destructor(101) function last()
    param 10
    call putchar, 1
    return
end

destructor function h()
    param 104
    call putchar, 1
    return
end

static function f()
    param 102
    call putchar, 1
    return
end

function main() -> i32
    ptr t1
    t1 = &f
    param t1
    call atexit, 1
    param 101
    call putchar, 1
    return 0
end
end tac

tac 2
extern function putchar

static constructor function d()
    param 100
    call putchar, 1
    return
end

static constructor(101) function a()
    param 97
    call putchar, 1
    return
end

static destructor function g()
    param 103
    call putchar, 1
    return
end

static destructor(200) function i()
    param 105
    call putchar, 1
    return
end
end tac
