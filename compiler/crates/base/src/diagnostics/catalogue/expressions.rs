//! Codes 05xx: expressions.

codes! {
    UNDECLARED = Error "E0501" {
        reason: "A name must be declared before it is used, and is known only until the end of \
            the block that declares it. Check the spelling, in which case matters, and \
            whether a header is missing.",
        wrong: "
            int main(void) {
                int total = 3;
                return totl;
            }
        ",
        fixed: "
            int main(void) {
                int total = 3;
                return total;
            }
        ",
    }
    IMPLICIT_FUNCTION = Pedantic "W0502" {
        reason: "The compiler has not seen this function, so it has to guess its type and cannot \
            check the call. Include the function's header, or declare the function above the \
            call.",
        wrong: r#"
            int main(void) {
                puts("hello");
            }
        "#,
        fixed: r#"
            #include <stdio.h>
            int main(void) {
                puts("hello");
            }
        "#,
    }
    BAD_OPERANDS = Error "E0503" {
        reason: "The operator does not work on these types. `%`, the shifts and the bitwise \
            operators need integers; pointers can be compared, subtracted and moved by an \
            integer; structs can only be assigned.",
        wrong: "
            int is_even(double x) {
                return x % 2 == 0;
            }
        ",
        fixed: "
            int is_even(int x) {
                return x % 2 == 0;
            }
        ",
    }
    NOT_ASSIGNABLE = Error "E0504" {
        reason: "Assignment, `++` and `--` store into an object, such as a variable, an element \
            or a member. A computed value has nowhere to store into, and an array cannot be \
            assigned as a whole.",
        wrong: "
            int is_last(int i, int n) {
                return i + 1 = n;
            }
        ",
        fixed: "
            int is_last(int i, int n) {
                return i + 1 == n;
            }
        ",
    }
    READ_ONLY = Error "E0505" {
        reason: "A `const` object gets its value from its initializer, and cannot be changed \
            afterwards. Nor can it be changed through a pointer to `const`, or as part of a \
            whole struct.",
        wrong: "
            int main(void) {
                const int limit = 3;
                limit = 4;
                return limit;
            }
        ",
        fixed: "
            int main(void) {
                int limit = 3;
                limit = 4;
                return limit;
            }
        ",
    }
    INCOMPATIBLE_TYPES = Error "E0506" {
        reason: "A value that is assigned, passed or returned is converted to the type that is \
            wanted. Numbers convert to each other, but a struct converts to nothing else, \
            and a pointer never to or from a floating type.",
        wrong: "
            struct point { int x, y; };
            int left(struct point p) {
                return p;
            }
        ",
        fixed: "
            struct point { int x, y; };
            int left(struct point p) {
                return p.x;
            }
        ",
    }
    POINTER_MISMATCH = Pedantic "W0507" {
        reason: "These pointers point to different types, so the same bytes would be read as \
            something that they are not. Only `void *` converts freely.",
        wrong: "
            int count;
            double *where = &count;
        ",
        fixed: "
            int count;
            int *where = &count;
        ",
    }
    POINTER_AND_INTEGER = Pedantic "W0508" {
        reason: "An address is not an ordinary number; only a constant 0 stands for a pointer. \
            Look for a missing `&` or `*`, or for a string in double quotes where a \
            character in single quotes was meant.",
        wrong: r#"
            int is_yes(char answer) {
                return answer == "y";
            }
        "#,
        fixed: "
            int is_yes(char answer) {
                return answer == 'y';
            }
        ",
    }
    DISCARDED_QUALIFIER = Pedantic "W0509" {
        reason: "A pointer to `const` promises not to change what it points to. Copying it into a \
            pointer without `const` would let that promise be broken.",
        wrong: "
            char first(const char *name) {
                char *letter = name;
                return *letter;
            }
        ",
        fixed: "
            char first(const char *name) {
                const char *letter = name;
                return *letter;
            }
        ",
    }
    NO_SUCH_MEMBER = Error "E0510" {
        reason: "The struct or union has no member of this name. Compare the spelling with its \
            definition.",
        wrong: "
            struct box { int width, height; };
            int area(struct box b) {
                return b.width * b.hieght;
            }
        ",
        fixed: "
            struct box { int width, height; };
            int area(struct box b) {
                return b.width * b.height;
            }
        ",
    }
    WRONG_MEMBER_ACCESS = Error "E0511" {
        reason: "`.` reaches a member of a struct, and `->` reaches one through a pointer to a \
            struct: `p->x` is short for `(*p).x`.",
        wrong: "
            struct point { int x, y; };
            int left(struct point *p) {
                return p.x;
            }
        ",
        fixed: "
            struct point { int x, y; };
            int left(struct point *p) {
                return p->x;
            }
        ",
    }
    NOT_CALLABLE = Error "E0512" {
        reason: "Parentheses after an expression call it, and this is not a function. An operator \
            may be missing, or a variable may be hiding a function of the same name.",
        wrong: "
            int perimeter(int a, int b) {
                return 2(a + b);
            }
        ",
        fixed: "
            int perimeter(int a, int b) {
                return 2 * (a + b);
            }
        ",
    }
    ARGUMENT_COUNT = Error "E0513" {
        reason: "A call needs one argument for each parameter in the function's declaration.",
        wrong: "
            int add(int a, int b) { return a + b; }
            int main(void) {
                return add(1);
            }
        ",
        fixed: "
            int add(int a, int b) { return a + b; }
            int main(void) {
                return add(1, 2);
            }
        ",
    }
    BAD_CAST = Error "E0514" {
        reason: "A cast converts between numbers, between pointers, or between a pointer and an \
            integer. It cannot make or take apart a struct or an array, and it does not read \
            a number from text.",
        wrong: "
            double parse(char *text) {
                return (double)text;
            }
        ",
        fixed: "
            #include <stdlib.h>
            double parse(char *text) {
                return atof(text);
            }
        ",
    }
    BAD_ADDRESS = Error "E0515" {
        reason: "`&` gives the address of an object in memory. A computed value, a bit-field and \
            a `register` variable have none. Put the value in a variable first.",
        wrong: "
            int *answer = &42;
        ",
        fixed: "
            int value = 42;
            int *answer = &value;
        ",
    }
    NOT_CONSTANT = Error "E0516" {
        reason: "The compiler needs this value while it compiles, so it must be an integer made \
            of literals, enumerators and `sizeof`. A variable will not do, even a `const` \
            one.",
        wrong: "
            int is_chosen(int key, int chosen) {
                switch (key) {
                case chosen: return 1;
                }
                return 0;
            }
        ",
        fixed: "
            int is_chosen(int key, int chosen) {
                return key == chosen;
            }
        ",
    }
    GENERIC_SELECTION = Error "E0517" {
        reason: "`_Generic` picks the one choice whose type is that of its first operand, or else \
            the `default`. There must be exactly one to pick.",
        wrong: "
            int kind = _Generic(1.5, int: 1, float: 2);
        ",
        fixed: "
            int kind = _Generic(1.5, int: 1, double: 2);
        ",
    }
    BAD_VARARGS = Error "E0518" {
        reason: "The macros of <stdarg.h> work on a `va_list`, which `va_start` sets up in a \
            function whose parameters end in `...`.",
        wrong: "
            #include <stdarg.h>
            void skip(int count) {
                va_list list;
                va_start(list, count);
                va_end(list);
            }
        ",
        fixed: "
            #include <stdarg.h>
            void skip(int count, ...) {
                va_list list;
                va_start(list, count);
                va_end(list);
            }
        ",
    }
    SIZELESS = Pedantic "W0519" {
        reason: "`void` and functions have no size, so standard C has no `sizeof` for them and no \
            arithmetic on pointers to them. To count in bytes, use a `char *`.",
        wrong: "
            void *second_byte(void *start) {
                return start + 1;
            }
        ",
        fixed: "
            void *second_byte(void *start) {
                return (char *)start + 1;
            }
        ",
    }
    VOID_VALUE = Error "E0520" {
        reason: "A `void` function returns nothing, so its call cannot be assigned, passed on or \
            computed with.",
        wrong: "
            void answer(void);
            int main(void) {
                return answer();
            }
        ",
        fixed: "
            int answer(void);
            int main(void) {
                return answer();
            }
        ",
    }
    FORMAT = Warning "W0521" {
        reason: "`printf` and `scanf` know their arguments' types only from the format, so each \
            conversion must match its argument. `scanf` stores what it reads, and so needs \
            addresses.",
        wrong: r#"
            #include <stdio.h>
            int main(void) {
                int age = 0;
                scanf("%d", age);
            }
        "#,
        fixed: r#"
            #include <stdio.h>
            int main(void) {
                int age = 0;
                scanf("%d", &age);
            }
        "#,
    }
    FORMAT_SECURITY = Warning "W0550" {
        reason: "Every `%` in a format makes `printf` take an argument, and `%n` makes it write to \
            memory. So whoever chooses a text that is used as a format can crash the program, or \
            take it over. Print a text with `%s`.",
        wrong: r#"
            #include <stdio.h>
            void say(const char *text) {
                printf(text);
            }
        "#,
        fixed: r#"
            #include <stdio.h>
            void say(const char *text) {
                printf("%s", text);
            }
        "#,
    }
    FORMAT_NONLITERAL = Warning "W0551" {
        reason: "The arguments of `printf` and `scanf` can be checked only against a format that \
            is known when the program is compiled.",
        wrong: r#"
            #include <stdio.h>
            void show(int number, int in_hex) {
                const char *format = in_hex ? "%x" : "%d";
                printf(format, number);
            }
        "#,
        fixed: r#"
            #include <stdio.h>
            void show(int number, int in_hex) {
                printf(in_hex ? "%x" : "%d", number);
            }
        "#,
    }
    CONSTANT_DOES_NOT_FIT = Warning "W0522" {
        reason: "The constant is too large for the type that receives it, so another value is \
            stored. Use a wider type. Arithmetic on `int` constants is done in `int`, \
            wherever the result goes, unless one of them has the suffix `L`.",
        wrong: "
            int population = 8000000000;
        ",
        fixed: "
            long population = 8000000000;
        ",
    }
    DIVISION_BY_ZERO = Warning "W0523" {
        reason: "Dividing an integer by zero has no result, and stops the program. Note that \
            dividing two integers gives an integer, so `1 / 2` is zero.",
        wrong: "
            int twice(int x) {
                return x / (1 / 2);
            }
        ",
        fixed: "
            int twice(int x) {
                return x * 2;
            }
        ",
    }
    MIXED_STRINGS = Error "E0524" {
        reason: "Adjacent string literals are joined into one, which has a single type of \
            character. Those that have a prefix must have the same one.",
        wrong: r#"
            const void *text = u"wide " U"wider";
        "#,
        fixed: r#"
            const void *text = U"wide " U"wider";
        "#,
    }
    PROMOTED_VARARG = Warning "W0525" {
        reason: "An argument passed through `...` is promoted: a `char` or `short` arrives as \
            `int`, and a `float` as `double`. Ask `va_arg` for the promoted type.",
        wrong: "
            #include <stdarg.h>
            double next(va_list list) {
                return va_arg(list, float);
            }
        ",
        fixed: "
            #include <stdarg.h>
            double next(va_list list) {
                return va_arg(list, double);
            }
        ",
    }
    STRING_COMPARISON = Warning "W0526" {
        reason: "A string in an expression stands for the address of its first character, so \
            `==` asks whether two strings are at the same place, and not whether they read the \
            same. `strcmp` compares the text, and gives 0 when it is equal.",
        wrong: r#"
            int is_yes(const char *answer) {
                return answer == "yes";
            }
        "#,
        fixed: r#"
            #include <string.h>
            int is_yes(const char *answer) {
                return strcmp(answer, "yes") == 0;
            }
        "#,
    }
}
