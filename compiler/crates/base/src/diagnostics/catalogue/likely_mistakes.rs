//! Codes 05xx and 06xx that the lints give: valid C that seldom does what its author meant.

codes! {
    CHAINED_COMPARISON = Warning "W0527" {
        reason: "A comparison gives 0 or 1, and the next one compares that. So `13 <= age <= 19` \
            asks whether 0 or 1 is at most 19, which it always is.",
        wrong: "
            int is_teenager(int age) {
                return 13 <= age <= 19;
            }
        ",
        fixed: "
            int is_teenager(int age) {
                return 13 <= age && age <= 19;
            }
        ",
    }
    MASK_PRECEDENCE = Warning "W0528" {
        reason: "Comparisons and `!` bind more tightly than `&`, `|` and `^`. So `flags & 4 == 4` \
            is `flags & (4 == 4)`, which tests the lowest bit.",
        wrong: "
            int is_readable(int flags) {
                return flags & 4 == 4;
            }
        ",
        fixed: "
            int is_readable(int flags) {
                return (flags & 4) == 4;
            }
        ",
    }
    CARET_AS_POWER = Warning "W0529" {
        reason: "C has no operator for a power. `^` is the exclusive or of its operands' bits, so \
            `2 ^ 10` is 8. Shift for a power of two, and otherwise multiply or call `pow`.",
        wrong: "
            int kilobyte = 2 ^ 10;
        ",
        fixed: "
            int kilobyte = 1 << 10;
        ",
    }
    CONSTANT_OPERAND = Warning "W0530" {
        reason: "Each side of `||` and `&&` is a condition of its own, and any value but zero is \
            true. A comparison on one side does not carry over to the other.",
        wrong: "
            int wants_to_quit(int key) {
                return key == 'q' || 'Q';
            }
        ",
        fixed: "
            int wants_to_quit(int key) {
                return key == 'q' || key == 'Q';
            }
        ",
    }
    FUNCTION_AS_CONDITION = Warning "W0531" {
        reason: "Without `()`, a function is not called. Its name stands for its address, which is \
            never null, and so is always true.",
        wrong: "
            int is_ready(void);
            int delay(void) {
                return is_ready ? 0 : 10;
            }
        ",
        fixed: "
            int is_ready(void);
            int delay(void) {
                return is_ready() ? 0 : 10;
            }
        ",
    }
    INTEGER_DIVISION = Warning "W0532" {
        reason: "Dividing two integers gives an integer, whatever is then done with it. The \
            fraction is gone before the result becomes a `double`, so make one operand floating \
            first.",
        wrong: "
            double celsius(double fahrenheit) {
                return 5 / 9 * (fahrenheit - 32);
            }
        ",
        fixed: "
            double celsius(double fahrenheit) {
                return 5 / 9.0 * (fahrenheit - 32);
            }
        ",
    }
    TYPE_LIMITS = Warning "W0533" {
        reason: "Every value of this type gives the same answer. An unsigned value that goes below \
            zero wraps around to the largest, so a loop that waits for it to be negative never \
            ends.",
        wrong: "
            void clear(int *row, unsigned last) {
                for (unsigned i = last; i >= 0; i--)
                    row[i] = 0;
            }
        ",
        fixed: "
            void clear(int *row, unsigned last) {
                for (long i = last; i >= 0; i--)
                    row[i] = 0;
            }
        ",
    }
    INDEX_OUT_OF_RANGE = Warning "W0534" {
        reason: "Elements are numbered from 0, so the last of five has index 4. The address just \
            past the last may be taken, but nothing may be read or stored there.",
        wrong: "
            int marks[5];
            int last_mark(void) {
                return marks[5];
            }
        ",
        fixed: "
            int marks[5];
            int last_mark(void) {
                return marks[4];
            }
        ",
    }
    SIZEOF_ARRAY_PARAMETER = Warning "W0535" {
        reason: "An array is passed as the address of its first element. The parameter is a \
            pointer even if it is written with brackets, so the length must be passed too.",
        wrong: "
            int last(int values[]) {
                return values[sizeof values / sizeof values[0] - 1];
            }
        ",
        fixed: "
            int last(int values[], int count) {
                return values[count - 1];
            }
        ",
    }
    SIZEOF_POINTER = Warning "W0536" {
        reason: "Dividing two sizes gives the length of an array, but not of what a pointer points \
            to. A pointer has the same size however many elements are there.",
        wrong: "
            int last(int *values) {
                return values[sizeof values / sizeof values[0] - 1];
            }
        ",
        fixed: "
            int last(int *values, int count) {
                return values[count - 1];
            }
        ",
    }
    UNSEQUENCED = Warning "W0537" {
        reason: "C does not say in what order the operands of most operators, or the arguments of \
            a call, are worked out. If one changes what another uses, the behaviour is undefined, \
            and compilers do differ.",
        wrong: "
            void number(int *row, int i) {
                row[i] = i++;
            }
        ",
        fixed: "
            void number(int *row, int i) {
                row[i] = i;
                i++;
            }
        ",
    }
    GETS = Warning "W0538" {
        reason: "`gets` is not told how long its array is, so a long line overwrites whatever \
            follows. C11 removed it. `fgets` takes the size, and keeps the line's newline.",
        wrong: "
            char *gets(char *);
            char name[20];
            void ask(void) {
                gets(name);
            }
        ",
        fixed: "
            #include <stdio.h>
            char name[20];
            void ask(void) {
                fgets(name, sizeof name, stdin);
            }
        ",
    }
    SCANF_WIDTH = Warning "W0539" {
        reason: "`%s` and `%[` store as many characters as the input has, and then a zero. A width \
            limits them, and must be one less than the length of the array.",
        wrong: r#"
            #include <stdio.h>
            char name[20];
            void ask(void) {
                scanf("%s", name);
            }
        "#,
        fixed: r#"
            #include <stdio.h>
            char name[20];
            void ask(void) {
                scanf("%19s", name);
            }
        "#,
    }
    MISLEADING_INDENTATION = Warning "W0612" {
        reason: "Indentation means nothing to C. The body of an `if`, an `else` or a loop is one \
            statement, and it takes braces to make one of several.",
        wrong: "
            int magnitude(int n, int *flips) {
                if (n < 0)
                    ++*flips;
                    n = -n;
                return n;
            }
        ",
        fixed: "
            int magnitude(int n, int *flips) {
                if (n < 0) {
                    ++*flips;
                    n = -n;
                }
                return n;
            }
        ",
    }
    IMPLICIT_FALLTHROUGH = Warning "W0613" {
        reason: "A `case` marks where to start, and not where to stop, so control runs on into the \
            next unless it meets `break`. Where that is meant, say so with the comment \
            `/* fall through */` or with `[[fallthrough]];`.",
        wrong: "
            void move(char key, int *x) {
                switch (key) {
                case 'l':
                    --*x;
                case 'r':
                    ++*x;
                }
            }
        ",
        fixed: "
            void move(char key, int *x) {
                switch (key) {
                case 'l':
                    --*x;
                    break;
                case 'r':
                    ++*x;
                }
            }
        ",
    }
    UNINITIALIZED = Warning "W0614" {
        reason: "A local variable does not start at zero. Until it is given a value it holds \
            whatever was in its memory, which may differ with each run and each compiler.",
        wrong: "
            int sum(int last) {
                int total;
                for (int i = 1; i <= last; i++)
                    total += i;
                return total;
            }
        ",
        fixed: "
            int sum(int last) {
                int total = 0;
                for (int i = 1; i <= last; i++)
                    total += i;
                return total;
            }
        ",
    }
    MAYBE_UNINITIALIZED = Warning "W0615" {
        reason: "One branch gives this variable a value and another does not, and both lead to \
            where it is read. Look for a missing `else`, or a `default` that sets nothing.",
        wrong: "
            int fee(int age) {
                int price;
                if (age >= 18)
                    price = 10;
                return price;
            }
        ",
        fixed: "
            int fee(int age) {
                int price = 0;
                if (age >= 18)
                    price = 10;
                return price;
            }
        ",
    }
}
