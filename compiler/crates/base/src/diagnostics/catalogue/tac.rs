//! Codes 07xx: reading and verifying three-address code.

codes! {
    UNKNOWN_VERSION = Error "E0701" {
        reason: "Three-address code begins with `tac` and the version of its format, so that a \
            file is never misread by a tacc that is too old for it. This tacc reads versions \
            1 and 2. A unit that uses anything of version 2 must say `tac 2`.",
        wrong: "
            tac 12
            function main() -> i32
                return 0
            end
            end tac
        ",
        fixed: "
            tac 1
            function main() -> i32
                return 0
            end
            end tac
        ",
    }

    CUT_SHORT = Error "E0702" {
        reason: "Each unit of three-address code closes with the line `end tac`. Without that \
            line there is no telling how much of the file has been lost.",
        wrong: "
            tac 1
            function main() -> i32
                return 0
            end
        ",
        fixed: "
            tac 1
            function main() -> i32
                return 0
            end
            end tac
        ",
    }

    MALFORMED = Error "E0703" {
        reason: "This line is not a declaration or an instruction. An instruction has at most one \
            operator, so a longer expression is worked out in steps, through temporaries.",
        wrong: "
            tac 1
            function main() -> i32
                i32 t1
                t1 = 1 + 2 * 3
                return t1
            end
            end tac
        ",
        fixed: "
            tac 1
            function main() -> i32
                i32 t1, t2
                t1 = 2 * 3
                t2 = 1 + t1
                return t2
            end
            end tac
        ",
    }

    UNDECLARED = Error "E0704" {
        reason: "Every name is declared, temporaries too, because its type decides what an \
            instruction does. A function from another unit or the library is declared as \
            `extern function NAME`.",
        wrong: "
            tac 1
            function main() -> i32
                t1 = 2 * 3
                return t1
            end
            end tac
        ",
        fixed: "
            tac 1
            function main() -> i32
                i32 t1
                t1 = 2 * 3
                return t1
            end
            end tac
        ",
    }

    DECLARED_TWICE = Error "E0705" {
        reason: "Three-address code has no scopes that nest. No two objects or functions share a \
            name, no local has the name of one of those or of another local, and a label \
            marks one place.",
        wrong: "
            tac 1
            function main() -> i32
                i32 x
                f64 x
                return 0
            end
            end tac
        ",
        fixed: "
            tac 1
            function main() -> i32
                i32 x
                f64 x.2
                return 0
            end
            end tac
        ",
    }

    OUT_OF_RANGE = Error "E0706" {
        reason: "A number must fit its type. In an instruction a plain integer is an `i32`, and \
            the suffixes `U`, `L` and `UL` give the other types. A block's size must fit in \
            an `i64`, and its alignment is a power of two.",
        wrong: "
            tac 1
            function main() -> i32
                i64 x
                x = 5000000000
                return 0
            end
            end tac
        ",
        fixed: "
            tac 1
            function main() -> i32
                i64 x
                x = 5000000000L
                return 0
            end
            end tac
        ",
    }

    WRONG_TYPE = Error "E0707" {
        reason: "No instruction converts its operands for you. Both sides of a copy have one \
            type, and so do the operands and the result of arithmetic, which needs 32 bits \
            or more. Convert first, with `x = (type) y`.",
        wrong: "
            tac 1
            function main() -> i32
                f32 rate, t1
                rate = 2.5F
                t1 = rate * 60
                return 0
            end
            end tac
        ",
        fixed: "
            tac 1
            function main() -> i32
                f32 rate, t1, t2
                rate = 2.5F
                t1 = (f32) 60
                t2 = rate * t1
                return 0
            end
            end tac
        ",
    }

    MISSING_LABEL = Error "E0708" {
        reason: "A jump can go only to a label that stands in the same function.",
        wrong: "
            tac 1
            function main() -> i32
                goto L2
            L1:
                return 0
            end
            end tac
        ",
        fixed: "
            tac 1
            function main() -> i32
                goto L1
            L1:
                return 0
            end
            end tac
        ",
    }

    STRAY_PARAMETER = Error "E0709" {
        reason: "A call's `param` lines stand directly before it, with nothing between them, and \
            the number in the call says how many there are. Work out all the arguments \
            first.",
        wrong: "
            tac 1
            extern function putchar
            function main() -> i32
                param 10
                call putchar, 2
                return 0
            end
            end tac
        ",
        fixed: "
            tac 1
            extern function putchar
            function main() -> i32
                param 10
                call putchar, 1
                return 0
            end
            end tac
        ",
    }

    FALLS_OFF_THE_END = Error "E0710" {
        reason: "Control must never run past the last instruction of a function, so that one is \
            `return`, `goto` or `switch`.",
        wrong: "
            tac 1
            function main() -> i32
                i32 x
                x = 0
            end
            end tac
        ",
        fixed: "
            tac 1
            function main() -> i32
                i32 x
                x = 0
                return x
            end
            end tac
        ",
    }

    MISPLACED_DATA = Error "E0711" {
        reason: "An object's initial values are given in order of offset. They may leave gaps, \
            which are zeros, but they may not overlap or run past the object's end.",
        wrong: "
            tac 1
            block(8, 4) primes = { i32 2, 3, 5 }
            function main() -> i32
                return 0
            end
            end tac
        ",
        fixed: "
            tac 1
            block(12, 4) primes = { i32 2, 3, 5 }
            function main() -> i32
                return 0
            end
            end tac
        ",
    }

    REPEATED_CASE = Error "E0712" {
        reason: "A `switch` sends each value to one place, so no value may be listed twice.",
        wrong: "
            tac 1
            function main() -> i32
                switch 2 { 1: L1, 1: L1, default: L1 }
            L1:
                return 0
            end
            end tac
        ",
        fixed: "
            tac 1
            function main() -> i32
                switch 2 { 1: L1, 2: L1, default: L1 }
            L1:
                return 0
            end
            end tac
        ",
    }

    AGAINST_THE_SIGNATURE = Error "E0713" {
        reason: "A function's code must agree with its first line. A returned value has the type \
            after `->`, and `va_start` needs parameters that end in `...`.",
        wrong: "
            tac 1
            function main() -> i32
                return 0L
            end
            end tac
        ",
        fixed: "
            tac 1
            function main() -> i32
                return 0
            end
            end tac
        ",
    }

    MISPLACED_TRAIT = Error "E0714" {
        reason: "`weak` is for names that units share, `thread_local` is for objects, and \
            `constructor` and `destructor` are for functions with a body. An `alias` is a second \
            name for an object or a function that the same unit defines.",
        wrong: "
            tac 2
            extern i32 total
            alias i32 sum = total
            end tac
        ",
        fixed: "
            tac 2
            i32 total
            alias i32 sum = total
            end tac
        ",
    }

    NOT_NATIVE = Error "E0715" {
        reason: "Machine code passes a small struct in registers that depend on its members. \
            Before version 3, three-address code gave a block's size but not its class. Such code \
            runs under `--run`. For LLVM, compile the C source again, or give the block's class.",
        wrong: "
            tac 1
            extern function draw
            block(8, 4) point
            function main()
                param point
                call draw, 1
                return
            end
            end tac
        ",
        fixed: "
            tac 3
            extern function draw
            block(8, 4) point
            function main()
                param point in(sse)
                call draw, 1
                return
            end
            end tac
        ",
    }

    MISSING_CLASS = Error "E0716" {
        reason: "A small struct travels in registers that depend on its members. Where a function \
            that another unit can call takes or returns one, or a call goes through a pointer, \
            the code must give the block's class. Before version 3, it could not.",
        wrong: "
            tac 1
            function draw(block(8, 4) point)
                return
            end
            end tac
        ",
        fixed: "
            tac 3
            function draw(block(8, 4) point in(sse))
                return
            end
            end tac
        ",
    }
}
