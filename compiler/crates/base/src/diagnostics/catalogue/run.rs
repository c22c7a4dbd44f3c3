//! Codes 08xx and 09xx: linking, and faults at run time.

codes! {
    UNDEFINED = Error "E0801" {
        reason: "A declaration only promises that a function or variable exists. To run, one of \
            the files must define it, with a body or without `extern`, unless the C library \
            does.",
        wrong: "
            int twice(int n);
            int main(void) {
                return twice(0);
            }
        ",
        fixed: "
            int twice(int n) { return 2 * n; }
            int main(void) {
                return twice(0);
            }
        ",
    }

    DEFINED_TWICE = Error "E0802" {
        reason: "A name that is not `static` is shared by all the files of a program, so only one \
            of them may define it. Even `int count;` is a definition; in a header, write \
            `extern int count;`. The example is two files in three-address code.",
        wrong: "
            tac 1
            i32 count
            end tac
            tac 1
            i32 count
            function main() -> i32
                return count
            end
            end tac
        ",
        fixed: "
            tac 1
            i32 count
            end tac
            tac 1
            extern i32 count
            function main() -> i32
                return count
            end
            end tac
        ",
    }

    NO_MAIN = Error "E0803" {
        reason: "A run begins by calling the function `main`, so one of the files must define it, \
            and not as `static`.",
        wrong: "
            int start(void) {
                return 0;
            }
        ",
        fixed: "
            int main(void) {
                return 0;
            }
        ",
    }

    KINDS_DIFFER = Error "E0804" {
        reason: "Files that share a name must agree on what it is. One that takes a function for \
            a variable would read machine code as data, and the other way round would run \
            data as code.",
        wrong: "
            tac 1
            function count()
                return
            end
            end tac
            tac 1
            extern i32 count
            function main() -> i32
                return count
            end
            end tac
        ",
        fixed: "
            tac 1
            i32 count
            end tac
            tac 1
            extern i32 count
            function main() -> i32
                return count
            end
            end tac
        ",
    }

    OBJECT_TOO_LARGE = Error "E0805" {
        reason: "Under `--run`, one object can take at most 2 GiB, and no more than the machine \
            can supply.",
        wrong: "
            char table[1L << 32];
            int main(void) {
                return table[0];
            }
        ",
        fixed: "
            char table[1L << 20];
            int main(void) {
                return table[0];
            }
        ",
    }

    OUT_OF_BOUNDS = Error "E0901" {
        reason: "An array of n elements has the indices 0 to n - 1, and a string needs one more \
            byte than its length. Anything outside belongs to some other object, which a \
            compiled program would silently read or damage.",
        wrong: "
            int main(void) {
                int squares[4];
                for (int i = 0; i <= 4; i++)
                    squares[i] = i * i;
                return squares[0];
            }
        ",
        fixed: "
            int main(void) {
                int squares[4];
                for (int i = 0; i < 4; i++)
                    squares[i] = i * i;
                return squares[0];
            }
        ",
    }

    NULL_POINTER = Error "E0902" {
        reason: "A null pointer points to nothing, so nothing can be read or written through it. \
            Point it at an object first, or test it before using it.",
        wrong: "
            int main(void) {
                int value = 0, *pointer = 0;
                return value + *pointer;
            }
        ",
        fixed: "
            int main(void) {
                int value = 0, *pointer = &value;
                return value + *pointer;
            }
        ",
    }

    DANGLING_POINTER = Error "E0903" {
        reason: "A local variable lasts only until its block ends or its function returns. A \
            pointer to it must not be used after that.",
        wrong: "
            int *counter(void) {
                int count = 0, *pointer = &count;
                return pointer;
            }
            int main(void) {
                return *counter();
            }
        ",
        fixed: "
            int *counter(void) {
                static int count = 0, *pointer = &count;
                return pointer;
            }
            int main(void) {
                return *counter();
            }
        ",
    }

    USE_AFTER_FREE = Error "E0904" {
        reason: "After `free` or `realloc`, a block is no longer the program's, and no pointer to \
            it may be used. Take what you need from it first.",
        wrong: "
            #include <stdlib.h>
            int main(void) {
                int *cell = calloc(1, sizeof *cell);
                free(cell);
                int value = *cell;
                return value;
            }
        ",
        fixed: "
            #include <stdlib.h>
            int main(void) {
                int *cell = calloc(1, sizeof *cell);
                int value = *cell;
                free(cell);
                return value;
            }
        ",
    }

    WILD_POINTER = Error "E0905" {
        reason: "A pointer must come from `&`, an array, or a function such as `malloc`. This one \
            holds a number that is no object's address: it may be uninitialized, \
            overwritten, or made from an integer.",
        wrong: "
            int main(void) {
                int value = 0, *pointer = (int *)123456789;
                return value + *pointer;
            }
        ",
        fixed: "
            int main(void) {
                int value = 0, *pointer = &value;
                return value + *pointer;
            }
        ",
    }

    READ_ONLY = Error "E0906" {
        reason: "A string literal, or an object defined as `const`, cannot be changed. To get a \
            string that can, use the literal to initialize an array.",
        wrong: r#"
            int main(void) {
                char *name = "ada";
                name[0] = 'A';
                return 0;
            }
        "#,
        fixed: r#"
            int main(void) {
                char name[] = "ada";
                name[0] = 'A';
                return 0;
            }
        "#,
    }

    DOUBLE_FREE = Error "E0907" {
        reason: "Each block is freed once. Setting a pointer to null after freeing it makes a \
            second `free` harmless.",
        wrong: "
            #include <stdlib.h>
            int main(void) {
                char *buffer = malloc(8);
                free(buffer);
                free(buffer);
                return 0;
            }
        ",
        fixed: "
            #include <stdlib.h>
            int main(void) {
                char *buffer = malloc(8);
                free(buffer);
                buffer = NULL;
                free(buffer);
                return 0;
            }
        ",
    }

    BAD_FREE = Error "E0908" {
        reason: "`free` and `realloc` take only null or the very pointer that `malloc`, `calloc` \
            or `realloc` returned: not a variable's address, and not a pointer into the \
            middle of a block.",
        wrong: "
            #include <stdlib.h>
            int main(void) {
                char *buffer = malloc(8);
                buffer++;
                free(buffer);
                return 0;
            }
        ",
        fixed: "
            #include <stdlib.h>
            int main(void) {
                char *buffer = malloc(8);
                free(buffer);
                return 0;
            }
        ",
    }

    DIVISION_BY_ZERO = Error "E0909" {
        reason: "An integer divided by zero has no quotient and no remainder. Test the divisor \
            first.",
        wrong: "
            int main(void) {
                int sum = 0, count = 0;
                return sum / count;
            }
        ",
        fixed: "
            int main(void) {
                int sum = 0, count = 0;
                return count ? sum / count : 0;
            }
        ",
    }

    BAD_CALL = Error "E0910" {
        reason: "A call through a pointer needs that pointer to hold the address of a function.",
        wrong: "
            int zero(void) { return 0; }
            int main(void) {
                int (*action)(void) = 0;
                return action();
            }
        ",
        fixed: "
            int zero(void) { return 0; }
            int main(void) {
                int (*action)(void) = zero;
                return action();
            }
        ",
    }

    CALL_MISMATCH = Error "E0911" {
        reason: "Where a function is declared without its parameters, or called through a cast, \
            the compiler cannot check the call. This call leaves out an argument, or has an \
            integer where the function has a floating value or the other way round, so a \
            compiled program would compute with garbage.",
        wrong: "
            int half();
            int main(void) {
                return half(1);
            }
            int half(double x) { return (int)(x / 2); }
        ",
        fixed: "
            int half(double x);
            int main(void) {
                return half(1);
            }
            int half(double x) { return (int)(x / 2); }
        ",
    }

    NO_RESULT = Error "E0912" {
        reason: "A function that reaches its closing brace returns no value, so its caller has \
            none to use. Give every path a `return`.",
        wrong: "
            int sign(int n) {
                if (n != 0)
                    return n < 0 ? -1 : 1;
            }
            int main(void) {
                return sign(0);
            }
        ",
        fixed: "
            int sign(int n) {
                if (n != 0)
                    return n < 0 ? -1 : 1;
                return 0;
            }
            int main(void) {
                return sign(0);
            }
        ",
    }

    FORMAT_MISMATCH = Error "E0913" {
        reason: "`printf` and `scanf` know their arguments only from the format. Each conversion \
            needs an argument of its kind: `%d` an integer, `%f` a floating value, `%s` a \
            string, `%p` a pointer. Every argument of `scanf` is a pointer, so a plain \
            variable needs `&`.",
        wrong: r#"
            #include <stdio.h>
            int main(void) {
                printf("%d\n", 1.5);
                return 0;
            }
        "#,
        fixed: r#"
            #include <stdio.h>
            int main(void) {
                printf("%f\n", 1.5);
                return 0;
            }
        "#,
    }

    BAD_VA_ARG = Error "E0914" {
        reason: "`va_arg` cannot tell what the caller passed. It must ask for each argument with \
            the type that it has after promotion, and for no more than there are.",
        wrong: "
            #include <stdarg.h>
            int first(int count, ...) {
                va_list list;
                va_start(list, count);
                int value = va_arg(list, int);
                va_end(list);
                return value;
            }
            int main(void) {
                return first(1, 0.0);
            }
        ",
        fixed: "
            #include <stdarg.h>
            int first(int count, ...) {
                va_list list;
                va_start(list, count);
                int value = va_arg(list, int);
                va_end(list);
                return value;
            }
            int main(void) {
                return first(1, 0);
            }
        ",
    }

    STACK_OVERFLOW = Error "E0915" {
        reason: "Each call takes room on the stack for its local variables until it returns. \
            Recursion that never reaches a stopping case, or a huge local array, uses up \
            that room.",
        wrong: "
            int depth(int n) {
                return depth(n - 1);
            }
            int main(void) {
                return depth(3);
            }
        ",
        fixed: "
            int depth(int n) {
                return n == 0 ? 0 : depth(n - 1);
            }
            int main(void) {
                return depth(3);
            }
        ",
    }

    NEGATIVE_ARRAY_SIZE = Error "E0916" {
        reason: "A variable-length array takes its length when its declaration is reached, and \
            that length cannot be negative.",
        wrong: "
            int main(void) {
                int length = -1;
                int values[length];
                return values[0] = 0;
            }
        ",
        fixed: "
            int main(void) {
                int length = 1;
                int values[length];
                return values[0] = 0;
            }
        ",
    }

    BAD_STREAM = Error "E0917" {
        reason: "A `FILE *` must be one that `fopen` returned and `fclose` has not closed. \
            `fopen` returns null when it fails.",
        wrong: r#"
            #include <stdio.h>
            int main(void) {
                FILE *file = fopen("no-such-file", "r");
                fclose(file);
                return 0;
            }
        "#,
        fixed: r#"
            #include <stdio.h>
            int main(void) {
                FILE *file = fopen("no-such-file", "r");
                if (file)
                    fclose(file);
                return 0;
            }
        "#,
    }

    BAD_JUMP = Error "E0918" {
        reason: "`longjmp` goes back to where `setjmp` filled the buffer, so the function that \
            called `setjmp` must not have returned.",
        wrong: "
            #include <setjmp.h>
            jmp_buf start;
            int mark(void) { return setjmp(start); }
            int main(void) {
                if (mark())
                    return 0;
                longjmp(start, 1);
            }
        ",
        fixed: "
            #include <setjmp.h>
            jmp_buf start;
            int main(void) {
                if (setjmp(start))
                    return 0;
                longjmp(start, 1);
            }
        ",
    }

    NOT_SUPPLIED = Error "E0919" {
        reason: "`--run` has one thread, one process and no network, so it does not supply \
            `fork`, threads or sockets. It also lacks a few rarely used standard functions. Use \
            another, define the function in your program, or build it natively with `tacc --cc`.",
        wrong: r#"
            #include <wchar.h>
            int main(void) {
                int number = 0;
                swscanf(L"0", L"%d", &number);
                return number;
            }
        "#,
        fixed: r#"
            #include <wchar.h>
            int main(void) {
                int number = 0;
                number = (int)wcstol(L"0", NULL, 10);
                return number;
            }
        "#,
    }

    UNINITIALIZED_POINTER = Error "E0920" {
        reason: "Declaring a pointer makes room for an address, but not for anything to point at. \
            Until it is given the address of a variable or of a block from `malloc`, it holds \
            whatever its memory held before.",
        wrong: "
            int main(void) {
                int value = 1, *pointer;
                *pointer = 0;
                return value;
            }
        ",
        fixed: "
            int main(void) {
                int value = 1, *pointer = &value;
                *pointer = 0;
                return value;
            }
        ",
    }
}
