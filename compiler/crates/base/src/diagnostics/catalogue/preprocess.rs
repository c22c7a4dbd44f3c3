//! Codes 02xx: directives and macros.

codes! {
    UNKNOWN_DIRECTIVE = Error "E0201" {
        reason: "A line that starts with `#` is an order to the preprocessor, such as \
            `#include`, `#define` or `#if`. The word after the `#` must be one of those, in \
            lower case. A comment starts with `//`, not with `#`.",
        wrong: "#inlcude <stdio.h>\nint main(void) { puts(\"hello\"); }\n",
        fixed: "#include <stdio.h>\nint main(void) { puts(\"hello\"); }\n",
    }
    MALFORMED_DIRECTIVE = Error "E0202" {
        reason: "Each directive has a fixed form and ends with its line. `#include` takes a \
            name in angle brackets or double quotes. `#define`, `#undef` and `#ifdef` take a \
            macro's name, and a macro's parameters are names with commas between them.",
        wrong: "#include stdio.h\nint main(void) { puts(\"hello\"); }\n",
        fixed: "#include <stdio.h>\nint main(void) { puts(\"hello\"); }\n",
    }
    HEADER_NOT_FOUND = Error "E0203" {
        reason: "A name in double quotes is looked for beside the file that includes it. Then, \
            like a name in angle brackets, it is looked for in each folder given with `-I` and \
            among the standard headers. None of them had a readable text file of this name.",
        wrong: "#include <stido.h>\nint main(void) { puts(\"hello\"); }\n",
        fixed: "#include <stdio.h>\nint main(void) { puts(\"hello\"); }\n",
    }
    HEADER_NOT_AVAILABLE = Error "E0204" {
        reason: "tacc has the headers of standard C, less those for threads, atomics, complex \
            numbers and the floating-point environment. Headers of one operating system, such \
            as <conio.h> and <unistd.h>, and those of C++, such as <iostream>, are not part of C.",
        wrong: "#include <conio.h>\nint main(void) { return getch(); }\n",
        fixed: "#include <stdio.h>\nint main(void) { return getchar(); }\n",
    }
    UNCLOSED_IF = Error "E0205" {
        reason: "Every `#if`, `#ifdef` and `#ifndef` needs an `#endif` in the same file, to say \
            where the text that it governs ends.",
        wrong: "#ifndef SIZE\n#define SIZE 10\nint table[SIZE];\n",
        fixed: "#ifndef SIZE\n#define SIZE 10\n#endif\nint table[SIZE];\n",
    }
    UNMATCHED_DIRECTIVE = Error "E0206" {
        reason: "A conditional is one `#if`, any number of `#elif`, at most one `#else`, and one \
            `#endif`, in that order and in one file. This directive has no place in one.",
        wrong: "#define SIZE 10\n#endif\nint table[SIZE];\n",
        fixed: "#ifndef SIZE\n#define SIZE 10\n#endif\nint table[SIZE];\n",
    }
    BAD_CONDITION = Error "E0207" {
        reason: "The condition of `#if` is worked out before the program is read, from integers, \
            macros, `defined` and C's arithmetic, comparing and logical operators. It knows no \
            variables, types or strings, and cannot assign.",
        wrong: "#define LEVEL 2\n#if LEVEL = 2\n#endif\nint level = LEVEL;\n",
        fixed: "#define LEVEL 2\n#if LEVEL == 2\n#endif\nint level = LEVEL;\n",
    }
    DIVISION_BY_ZERO = Error "E0208" {
        reason: "A condition that divides by zero has no value. In `#if`, a name that is not a \
            macro counts as 0, so look for a macro that is missing or misspelled.",
        wrong: "#if 100 % STEP == 0\n#endif\nint total;\n",
        fixed: "#define STEP 5\n#if 100 % STEP == 0\n#endif\nint total;\n",
    }
    ERROR_DIRECTIVE = Error "E0209" {
        reason: "The program itself asks for this error, with `#error`, usually because a macro \
            that it needs is missing or has the wrong value. The conditions around the \
            directive say what it wants; `-D NAME=VALUE` defines a macro.",
        wrong: "#ifndef SIZE\n#error define SIZE first\n#endif\nint total;\n",
        fixed: "#define SIZE 10\n#ifndef SIZE\n#error define SIZE first\n#endif\nint total;\n",
    }
    DUPLICATE_PARAMETER = Error "E0210" {
        reason: "Each parameter of a macro needs a name of its own, or the body could not say \
            which one it means.",
        wrong: "#define AREA(side, side) ((side) * (side))\nint area = AREA(2, 3);\n",
        fixed: "#define AREA(width, height) ((width) * (height))\nint area = AREA(2, 3);\n",
    }
    MISPLACED_OPERATOR = Error "E0211" {
        reason: "In a macro that takes arguments, `#` makes a string of the parameter after it. \
            In any macro, `##` joins the tokens on its two sides. Neither works without its \
            operands.",
        wrong: "#define NAME(x) #y\nint total;\n",
        fixed: "#define NAME(x) #x\nint total;\n",
    }
    BAD_RESULT = Error "E0212" {
        reason: "`##` must make exactly one token, as `item` and `1` make `item1`, and `#` must \
            make a whole string. Tokens that only need to follow each other are written side \
            by side.",
        wrong: "#define NEGATIVE(x) - ## x\nint low = NEGATIVE(1);\n",
        fixed: "#define NEGATIVE(x) -x\nint low = NEGATIVE(1);\n",
    }
    ARGUMENT_COUNT = Error "E0213" {
        reason: "A macro needs one argument for each of its parameters. Every comma that is not \
            inside inner parentheses starts a new argument, even between braces.",
        wrong: "#define SUM(a, b) ((a) + (b))\nint total = SUM(1);\n",
        fixed: "#define SUM(a, b) ((a) + (b))\nint total = SUM(1, 2);\n",
    }
    UNCLOSED_CALL = Error "E0214" {
        reason: "The arguments of a macro run to the `)` that matches its `(`. None was found \
            before the end of the file, so one is missing in or near this call.",
        wrong: "#define TWICE(x) (2 * (x))\nint total = TWICE((1 + 2);\n",
        fixed: "#define TWICE(x) (2 * (x))\nint total = TWICE((1 + 2));\n",
    }
    VA_OPT = Error "E0215" {
        reason: "`__VA_OPT__(…)` stands for its contents only if the macro is given variable \
            arguments. So it belongs in a macro that takes `...`, and not inside another \
            `__VA_OPT__`.",
        wrong: "
            #define CALL(f) f(0 __VA_OPT__(,) 1)
        ",
        fixed: "
            #define CALL(f) f(0, 1)
        ",
    }
    LIMIT = Error "E0216" {
        reason: "The preprocessor limits how deep includes and macro calls nest and how much \
            text they produce, and a file may come to 16 million tokens, so that a runaway stops \
            quickly. The usual cause is a file that includes itself, directly or through \
            another, with no guard.",
        wrong: "#define A(x) x##x##x##x##x##x##x##x##x##x##x##x##x##x##x##x\n\
            #define B(x) A(x)\n\
            int B(B(B(B(B(B(B(name)))))));\n",
        fixed: "#define A(x) x##x\n#define B(x) A(x)\nint B(B(name));\n",
    }
    EXTRA_TOKENS = Pedantic "W0201" {
        reason: "A directive ends with its line and takes no `;`. Whatever follows its operands \
            is ignored, so a remark there must be written as a comment.",
        wrong: "#include <stdio.h>;\nint main(void) { puts(\"hello\"); }\n",
        fixed: "#include <stdio.h>\nint main(void) { puts(\"hello\"); }\n",
    }
    REDEFINED = Pedantic "W0202" {
        reason: "A macro may be defined twice only if both definitions are the same. To change \
            one on purpose, remove it with `#undef` first. Built-in macros such as `__LINE__` \
            are not to be changed at all.",
        wrong: "#define SIZE 10\n#define SIZE 20\nint table[SIZE];\n",
        fixed: "#define SIZE 10\n#undef SIZE\n#define SIZE 20\nint table[SIZE];\n",
    }
    NO_SPACE_AFTER_NAME = Pedantic "W0203" {
        reason: "Everything after a macro's name is its replacement, and a space must come \
            between the two. An `=` there would become part of the replacement.",
        wrong: "#define LOWEST-1\nint low = LOWEST;\n",
        fixed: "#define LOWEST -1\nint low = LOWEST;\n",
    }
    MISPLACED_VA_ARGS = Pedantic "W0204" {
        reason: "`__VA_ARGS__` stands for the arguments that match the `...` at the end of a \
            macro's parameters. Anywhere else it is a reserved name.",
        wrong: "#define LIST(items) {__VA_ARGS__}\nint total;\n",
        fixed: "#define LIST(...) {__VA_ARGS__}\nint total;\n",
    }
    EXTENSION = Pedantic "W0205" {
        reason: "`#elifdef`, `#elifndef` and a name before a macro's `...` are not part of C11. \
            tacc reads them, but another compiler may not.",
        wrong: "#define LIST(items...) {items}\nint primes[] = LIST(2, 3, 5);\n",
        fixed: "#define LIST(...) {__VA_ARGS__}\nint primes[] = LIST(2, 3, 5);\n",
    }
    OVERFLOW = Pedantic "W0206" {
        reason: "`#if` computes with 64-bit integers, which are signed unless an operand has the \
            suffix `u`. A signed result that does not fit wraps around.",
        wrong: "#if 1 << 63 > 0\n#endif\nint total;\n",
        fixed: "#if 1u << 63 > 0\n#endif\nint total;\n",
    }
    LINE_RANGE = Pedantic "W0207" {
        reason: "`#line` gives the number of the line after it. Lines count from 1, and the \
            standard allows them up to 2147483647.",
        wrong: "#line 0\nint total;\n",
        fixed: "#line 1\nint total;\n",
    }
    WARNING_DIRECTIVE = Warning "W0208" {
        reason: "The program itself asks for this warning, with `#warning`. The conditions \
            around the directive say what it is unhappy about.",
        wrong: "#ifndef SIZE\n#warning SIZE is not set\n#endif\nint total;\n",
        fixed: "#define SIZE 10\n#ifndef SIZE\n#warning SIZE is not set\n#endif\nint total;\n",
    }
    LAYOUT_PRAGMA = Warning "W0209" {
        reason: "`#pragma pack` takes an alignment of 1, 2, 4, 8 or 16, written as a number. Like \
            gcc, tacc ignores any other, so the structs after it keep their padding.",
        wrong: "
            #pragma pack(3)
            struct header { char kind; int size; };
        ",
        fixed: "
            #pragma pack(1)
            struct header { char kind; int size; };
        ",
    }
    SKIPPED_MISSPELLING = Warning "W0210" {
        reason: "Text that a conditional leaves out is searched only for `#elif`, `#else` and \
            `#endif`. A misspelling of one is passed over with the rest, and the lines after it \
            are left out too.",
        wrong: "#if 0\n#elseif 1\n#define FAST 1\n#endif\nint total;\n",
        fixed: "#if 0\n#elif 1\n#define FAST 1\n#endif\nint total;\n",
    }
}
