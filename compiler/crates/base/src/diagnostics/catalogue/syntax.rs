//! Codes 03xx: the grammar.

codes! {
    EXPECTED = Error "E0301" {
        reason: "Something that C's grammar needs is missing. Most often it is the `;` that ends each \
            statement and declaration, or the `)` that closes a `(`.",
        wrong: "
            int main(void) {
                int total = 1 + 2
                return total;
            }
        ",
        fixed: "
            int main(void) {
                int total = 1 + 2;
                return total;
            }
        ",
    }
    UNEXPECTED = Error "E0302" {
        reason: "The code makes sense without this token, but not with it. An `else` must come right \
            after the one statement that its `if` governs, so several statements there need braces.",
        wrong: "
            int clamp(int x) {
                if (x > 9)
                    x = 9;
                    x = x - 1;
                else
                    x = 0;
                return x;
            }
        ",
        fixed: "
            int clamp(int x) {
                if (x > 9) {
                    x = 9;
                    x = x - 1;
                } else
                    x = 0;
                return x;
            }
        ",
    }
    UNBALANCED_BRACE = Error "E0303" {
        reason: "Every `{` needs its `}`. C itself ignores indentation, but tacc uses it to guess which \
            brace has no partner.",
        wrong: "
            int sign(int x) {
                if (x < 0) {
                    return -1;
                return x > 0;
            }
        ",
        fixed: "
            int sign(int x) {
                if (x < 0) {
                    return -1;
                }
                return x > 0;
            }
        ",
    }
    MISSPELLED_KEYWORD = Error "E0304" {
        reason: "This word is one slip away from a keyword that would fit here. Keywords are spelled \
            exactly, in lower case; any other word is an ordinary name.",
        wrong: "
            int main(void) {
                retrun 0;
            }
        ",
        fixed: "
            int main(void) {
                return 0;
            }
        ",
    }
    UNKNOWN_TYPE = Error "E0305" {
        reason: "A name stands where a type belongs, but no `typedef` has made it one. It may come from \
            a header that is not included, or be a struct's tag, which needs the word `struct` before it.",
        wrong: "
            struct point { int x, y; };
            point origin;
        ",
        fixed: "
            struct point { int x, y; };
            struct point origin;
        ",
    }
    UNSUPPORTED = Error "E0306" {
        reason: "tacc takes C11 and most of C23 and GNU C, but not vector types, `_BitInt`, decimal \
            or 128-bit floating types, or assembly with instructions in it. It refuses them by \
            name rather than compile them wrongly.",
        wrong: "
            typedef float row __attribute__((vector_size(16)));
        ",
        fixed: "
            typedef float row[4];
        ",
    }
    TOO_DEEP = Error "E0307" {
        reason: "Parentheses, brackets and braces may nest 2,000 levels deep. Only a generated program \
            goes further; have it name the inner parts instead.",
        wrong: "
            #define TEN(x) ((((((((((x))))))))))
            #define HUNDRED(x) TEN(TEN(TEN(TEN(TEN(TEN(TEN(TEN(TEN(TEN(x))))))))))
            #define FIVE_HUNDRED(x) HUNDRED(HUNDRED(HUNDRED(HUNDRED(HUNDRED(x)))))
            int one = FIVE_HUNDRED(FIVE_HUNDRED(FIVE_HUNDRED(FIVE_HUNDRED((1)))));
        ",
        fixed: "
            int one = 1;
        ",
    }
    IGNORED_ATTRIBUTE = Warning "W0308" {
        reason: "This attribute does nothing, here or in gcc: it is misspelled, belongs to another \
            compiler, or stands where it has no meaning. `packed` goes just after the word \
            `struct`, or after the closing brace.",
        wrong: "
            __attribute__((packed)) struct header { char kind; int size; };
        ",
        fixed: "
            struct __attribute__((packed)) header { char kind; int size; };
        ",
    }
    FOREIGN_SYNTAX = Error "E0309" {
        reason: "C writes this another way. Habits from Python, Java and C++ often look right, but \
            C has its own operators, puts an array's brackets after its name, and takes a list in \
            braces only in a declaration.",
        wrong: "
            int[3] scores;
        ",
        fixed: "
            int scores[3];
        ",
    }
}
