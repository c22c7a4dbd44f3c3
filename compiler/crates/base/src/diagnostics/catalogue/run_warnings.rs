//! Codes W09xx: warnings at run time, mostly of undefined behaviour. The program goes on after them.

codes! {
    UNINITIALIZED_VALUE = Warning "W0921" {
        reason: "A local variable and a block from `malloc` start with whatever their memory held \
            before. Under tacc that is usually zero, so the program seems to work; built another \
            way, it may not. Copying such a value does no harm, so the warning comes where it \
            first decides something. For a string, the cause is often a missing null character at \
            its end.",
        wrong: "
            #include <stdlib.h>
            int main(void) {
                int *total = malloc(sizeof *total);
                *total += 6;
                int status = *total == 6 ? 0 : 1;
                free(total);
                return status;
            }
        ",
        fixed: "
            #include <stdlib.h>
            int main(void) {
                int *total = calloc(1, sizeof *total);
                *total += 6;
                int status = *total == 6 ? 0 : 1;
                free(total);
                return status;
            }
        ",
    }

    LEAK = Warning "W0922" {
        reason: "A block from `malloc` lasts until it is given to `free`, which is impossible once \
            no pointer to it is left. The locals of `main` end when it returns. A block that a \
            static variable still leads to at exit is not a leak.",
        wrong: "
            #include <stdlib.h>
            int main(void) {
                char *line = malloc(80);
                return line == NULL;
            }
        ",
        fixed: "
            #include <stdlib.h>
            int main(void) {
                char *line = malloc(80);
                free(line);
                return 0;
            }
        ",
    }

    SIGNED_OVERFLOW = Warning "W0923" {
        reason: "C does not say what happens when the result of signed arithmetic is too big for \
            its type. Under tacc it wraps round, but an optimizing compiler may assume that it \
            never happens. An operation is done in the type of its operands, whatever its result \
            is assigned to. Unsigned arithmetic wraps by right.",
        wrong: "
            int main(void) {
                int side = 50000;
                long area = side * side;
                return area < 0;
            }
        ",
        fixed: "
            int main(void) {
                int side = 50000;
                long area = (long)side * side;
                return area < 0;
            }
        ",
    }

    SHIFT_TOO_FAR = Warning "W0924" {
        reason: "The count of a shift must be at least 0, and less than the number of bits in its \
            left operand. The constant `1` is an `int`, with 32 bits, whatever the result is \
            assigned to.",
        wrong: "
            int main(void) {
                int bit = 40;
                long mask = 1 << bit;
                return mask == 0;
            }
        ",
        fixed: "
            int main(void) {
                int bit = 40;
                long mask = 1L << bit;
                return mask == 0;
            }
        ",
    }

    FLOATING_OUT_OF_RANGE = Warning "W0925" {
        reason: "Converting a floating value to an integer type drops its fraction. If what is \
            left does not fit the type, or the value is infinite or not a number, the result \
            differs from one machine to the next. No negative whole number fits an unsigned \
            type.",
        wrong: "
            int main(void) {
                double distance = 1e12;
                int whole = distance;
                return whole < 0;
            }
        ",
        fixed: "
            int main(void) {
                double distance = 1e12;
                long whole = distance;
                return whole < 0;
            }
        ",
    }

    INDEX_OUT_OF_RANGE = Warning "W0926" {
        reason: "Each row of an array, and each array in a struct, has bounds of its own. An index \
            past them stays within the whole object, so nothing crashes, but it reaches the next \
            row or member. Only an array at the end of a struct that a pointer points at may be \
            longer than it is declared.",
        wrong: "
            int main(void) {
                int grid[2][3] = {0};
                for (int column = 0; column <= 3; column++)
                    grid[0][column] = 1;
                return grid[1][0];
            }
        ",
        fixed: "
            int main(void) {
                int grid[2][3] = {0};
                for (int column = 0; column < 3; column++)
                    grid[0][column] = 1;
                return grid[1][0];
            }
        ",
    }

    OVERLAPPING_COPY = Warning "W0927" {
        reason: "`memcpy`, `strcpy`, `strcat`, `sprintf` and their kin may copy in any order, so \
            they can overwrite bytes that they have yet to read. `memmove` is made for a source \
            and a target that overlap.",
        wrong: r#"
            #include <string.h>
            int main(void) {
                char word[] = "stone";
                memcpy(word, word + 1, 5);
                return word[4];
            }
        "#,
        fixed: r#"
            #include <string.h>
            int main(void) {
                char word[] = "stone";
                memmove(word, word + 1, 5);
                return word[4];
            }
        "#,
    }

    UNRELATED_POINTERS = Warning "W0928" {
        reason: "Where one object lies in relation to another is up to the compiler. So only \
            pointers into the same array or struct can be subtracted, or compared with `<` and \
            `>`. Any two can be compared with `==`, and strings are ordered by `strcmp`.",
        wrong: r#"
            #include <string.h>
            int main(void) {
                char first[] = "ant", second[] = "bee";
                return first > second;
            }
        "#,
        fixed: r#"
            #include <string.h>
            int main(void) {
                char first[] = "ant", second[] = "bee";
                return strcmp(first, second) > 0;
            }
        "#,
    }

    BLOCK_HAS_ENDED = Warning "W0929" {
        reason: "A compound literal, a variable-length array or any other local lasts only until \
            control leaves its block, by its end or by `goto`. A compiler may then use its memory \
            for something else. Declare the object in a block that lasts as long as the pointer is \
            used.",
        wrong: "
            int main(void) {
                int *pair = 0;
                if (pair == 0) {
                    pair = (int[]){0, 1};
                }
                return pair[0];
            }
        ",
        fixed: "
            int main(void) {
                int *pair = 0, fallback[] = {0, 1};
                if (pair == 0) {
                    pair = fallback;
                }
                return pair[0];
            }
        ",
    }

    ENDED_BY_SIGNAL = Warning "W0930" {
        reason: "Most signals end a program that has no handler for them: Ctrl-C sends `SIGINT`, \
            `timeout` sends `SIGTERM`, and writing to a pipe that nobody reads brings `SIGPIPE`. \
            The report shows what was running. If the program seemed to hang, look there for a \
            loop that never ends, or for input that never comes.",
        wrong: "
            #include <signal.h>
            int main(void) {
                return raise(SIGTERM);
            }
        ",
        fixed: "
            #include <signal.h>
            int main(void) {
                signal(SIGTERM, SIG_IGN);
                return raise(SIGTERM);
            }
        ",
    }
}
