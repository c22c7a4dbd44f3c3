//! Codes 06xx: statements.

codes! {
    MISPLACED_JUMP = Error "E0601" {
        reason: "`break` leaves a loop or a `switch`, `continue` starts a loop's next round, and \
            `case` and `default` mark places in a `switch`. To leave a function, use \
            `return`.",
        wrong: "
            void check(int x) {
                if (x < 0)
                    break;
            }
        ",
        fixed: "
            void check(int x) {
                if (x < 0)
                    return;
            }
        ",
    }
    DUPLICATE_CASE = Error "E0602" {
        reason: "A `switch` jumps to one place for each value, so no two cases may have the same \
            value, however they are written.",
        wrong: "
            int points(char grade) {
                switch (grade) {
                case 'A': return 4;
                case 'A': return 3;
                }
                return 0;
            }
        ",
        fixed: "
            int points(char grade) {
                switch (grade) {
                case 'A': return 4;
                case 'B': return 3;
                }
                return 0;
            }
        ",
    }
    UNDEFINED_LABEL = Error "E0603" {
        reason: "`goto` jumps to a label in the same function. A label is a name and a `:` before \
            a statement.",
        wrong: "
            int main(void) {
                goto dnoe;
                done: return 0;
            }
        ",
        fixed: "
            int main(void) {
                goto done;
                done: return 0;
            }
        ",
    }
    BAD_CONDITION = Error "E0604" {
        reason: "A condition is compared with zero, so it must be a number or a pointer. A \
            `switch` needs an integer or a character; to choose between strings, use \
            `strcmp`.",
        wrong: "
            int is_yes(const char *answer) {
                switch (answer) {
                case 'y': return 1;
                }
                return 0;
            }
        ",
        fixed: "
            int is_yes(const char *answer) {
                switch (answer[0]) {
                case 'y': return 1;
                }
                return 0;
            }
        ",
    }
    RETURN_MISMATCH = Pedantic "W0605" {
        reason: "`return` gives a value exactly when the function's type says that it returns \
            one.",
        wrong: "
            void twice(int x) {
                return 2 * x;
            }
        ",
        fixed: "
            int twice(int x) {
                return 2 * x;
            }
        ",
    }
    JUMP_PAST_LENGTH = Error "E0606" {
        reason: "A variable-length array is made when its declaration is reached. A `goto` or a \
            `case` may not skip that declaration and land where the array is in scope. Put \
            the array in a block of its own.",
        wrong: "
            void clear(int n) {
                if (n < 1) goto done;
                int row[n];
                row[0] = 0;
                done: return;
            }
        ",
        fixed: "
            void clear(int n) {
                if (n < 1) goto done;
                {
                    int row[n];
                    row[0] = 0;
                }
                done: return;
            }
        ",
    }
    ASSIGNMENT_AS_CONDITION = Warning "W0607" {
        reason: "`=` stores a value and `==` compares two. This condition changes the variable, \
            and then tests whether the new value is other than zero.",
        wrong: "
            int is_five(int x) {
                if (x = 5)
                    return 1;
                return 0;
            }
        ",
        fixed: "
            int is_five(int x) {
                if (x == 5)
                    return 1;
                return 0;
            }
        ",
    }
    EMPTY_BODY = Warning "W0608" {
        reason: "A `;` alone is a statement that does nothing. Right after the `)` of an `if`, \
            `for` or `while` it is the whole body, and what follows runs once, whatever the \
            condition.",
        wrong: "
            int magnitude(int x) {
                if (x < 0);
                    x = -x;
                return x;
            }
        ",
        fixed: "
            int magnitude(int x) {
                if (x < 0)
                    x = -x;
                return x;
            }
        ",
    }
    MISSING_RETURN = Warning "W0609" {
        reason: "Some path through this function reaches its closing brace without a `return`, \
            and the caller would then get no value.",
        wrong: "
            int sign(int x) {
                if (x > 0) return 1;
                if (x < 0) return -1;
            }
        ",
        fixed: "
            int sign(int x) {
                if (x > 0) return 1;
                if (x < 0) return -1;
                return 0;
            }
        ",
    }
    RETURNS_LOCAL_ADDRESS = Warning "W0610" {
        reason: "A function's locals cease to exist when it returns, so a pointer to one dangles \
            at once. Use `malloc` or a `static` variable, or let the caller supply the \
            memory.",
        wrong: r#"
            char *greeting(void) {
                char text[] = "hello";
                return text;
            }
        "#,
        fixed: r#"
            char *greeting(void) {
                static char text[] = "hello";
                return text;
            }
        "#,
    }
    NO_EFFECT = Warning "W0611" {
        reason: "This statement works out a value and throws it away. To store a value, write \
            `=` and not `==`. To call a function, put `()` after its name.",
        wrong: "
            int reset(int count) {
                count == 0;
                return count;
            }
        ",
        fixed: "
            int reset(int count) {
                count = 0;
                return count;
            }
        ",
    }
}
