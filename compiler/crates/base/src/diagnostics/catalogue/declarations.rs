//! Codes 04xx: declarations, types and initializers.

codes! {
    REDECLARED = Error "E0401" {
        reason: "A name means one thing in its scope, and a function, a global or a struct is \
            defined once. To give a variable a new value, assign to it without repeating its \
            type.",
        wrong: "
            int main(void) {
                int count = 1;
                int count = 2;
                return count;
            }
        ",
        fixed: "
            int main(void) {
                int count = 1;
                count = 2;
                return count;
            }
        ",
    }
    CONFLICTING_TYPES = Error "E0402" {
        reason: "A function or a global may be declared many times, but every declaration must \
            give it the same type. A call that comes before any declaration counts as one \
            that returns `int`.",
        wrong: "
            int half(int x);
            double half(double x) {
                return x / 2;
            }
        ",
        fixed: "
            double half(double x);
            double half(double x) {
                return x / 2;
            }
        ",
    }
    CONFLICTING_LINKAGE = Error "E0403" {
        reason: "`static` keeps a name private to its file, and without it other files can use \
            the name. It cannot be both, so put `static` on the first declaration too.",
        wrong: "
            int helper(void);
            static int helper(void) { return 1; }
        ",
        fixed: "
            static int helper(void);
            static int helper(void) { return 1; }
        ",
    }
    BAD_SPECIFIERS = Error "E0404" {
        reason: "Only some type words combine: `signed` or `unsigned` with an integer type, \
            `short` or `long` with `int`, and `long` with `double`. Two whole types in a row \
            often mean that a `;` is missing between them.",
        wrong: "
            unsigned float ratio;
        ",
        fixed: "
            float ratio;
        ",
    }
    BAD_STORAGE_CLASS = Error "E0405" {
        reason: "A declaration has at most one of `typedef`, `extern`, `static`, `auto` and \
            `register`, and not every one fits every place. A parameter can only be \
            `register`, and a member can be none.",
        wrong: "
            struct counter { static int total; };
        ",
        fixed: "
            struct counter { int total; };
        ",
    }
    IMPLICIT_INT = Pedantic "W0406" {
        reason: "Early C took a declaration with no type to mean `int`. Since C99 the type must \
            be written.",
        wrong: "
            main(void) {
                return 0;
            }
        ",
        fixed: "
            int main(void) {
                return 0;
            }
        ",
    }
    INCOMPLETE_TYPE = Error "E0407" {
        reason: "The compiler needs this type's size here, and does not know it. `void` has none, \
            an array needs a length, and a struct has one only after the `}` of its \
            definition. A pointer to such a type is always fine.",
        wrong: "
            struct node { int value; struct node next; };
        ",
        fixed: "
            struct node { int value; struct node *next; };
        ",
    }
    BAD_DERIVED_TYPE = Error "E0408" {
        reason: "Not every type can be built from every other. A function cannot return an array \
            or a function, and an array cannot hold functions. Use a pointer in between.",
        wrong: "
            int handlers[4](void);
        ",
        fixed: "
            int (*handlers[4])(void);
        ",
    }
    BAD_ARRAY_LENGTH = Error "E0409" {
        reason: "An array's length is a count of elements, so it must be a positive integer.",
        wrong: "
            int samples[2.5 * 4];
        ",
        fixed: "
            int samples[10];
        ",
    }
    VARIABLE_LENGTH = Error "E0410" {
        reason: "Only an ordinary local array can have a length that is computed at run time. A \
            global, a `static` or a member needs a constant, and in C a `const` variable is \
            not one.",
        wrong: "
            const int size = 10;
            int table[size];
        ",
        fixed: "
            enum { size = 10 };
            int table[size];
        ",
    }
    WRONG_TAG_KIND = Error "E0411" {
        reason: "Structs, unions and enums share one set of tags, so a tag must always come with \
            the keyword that first declared it.",
        wrong: "
            struct shape { int sides; };
            union shape *current;
        ",
        fixed: "
            struct shape { int sides; };
            struct shape *current;
        ",
    }
    BAD_BIT_FIELD = Error "E0412" {
        reason: "A bit-field has an integer type, and is no wider than that type. Only an unnamed \
            one may have a width of zero.",
        wrong: "
            struct flags { unsigned mode : 40; };
        ",
        fixed: "
            struct flags { unsigned long mode : 40; };
        ",
    }
    BAD_MEMBER = Error "E0413" {
        reason: "Each member of a struct has a fixed size and place. The one exception is a last \
            member that is an array with no length, which stands for whatever is allocated \
            past the end.",
        wrong: "
            struct packet { int length; char data[]; int checksum; };
        ",
        fixed: "
            struct packet { int length; int checksum; char data[]; };
        ",
    }
    BAD_ALIGNMENT = Error "E0414" {
        reason: "`_Alignas` goes on a variable or a member. It takes a power of two, and can only \
            make the alignment stricter than the type's own.",
        wrong: "
            _Alignas(12) int buffer[4];
        ",
        fixed: "
            _Alignas(16) int buffer[4];
        ",
    }
    STATIC_ASSERTION = Error "E0415" {
        reason: "`_Static_assert` stops the compilation when its condition is false. Either the \
            assumption does not hold on this machine, where `int` has 4 bytes and `long` and \
            pointers have 8, or it is stated wrongly.",
        wrong: r#"
            _Static_assert(sizeof(int) == sizeof(void *), "holds a pointer");
        "#,
        fixed: r#"
            _Static_assert(sizeof(long) == sizeof(void *), "holds a pointer");
        "#,
    }
    BAD_PARAMETER = Error "E0416" {
        reason: "A parameter needs a type that has values, so it cannot be `void`. In an \
            old-style definition, the declarations before the body may declare only the listed \
            parameters.",
        wrong: "
            int add(int a, void);
        ",
        fixed: "
            int add(int a);
        ",
    }
    NESTED_FUNCTION = Error "E0417" {
        reason: "In C, functions are defined one after another, and never inside each other.",
        wrong: "
            int main(void) {
                int twice(int x) { return 2 * x; }
                return twice(2);
            }
        ",
        fixed: "
            int twice(int x) { return 2 * x; }
            int main(void) {
                return twice(2);
            }
        ",
    }
    BAD_INITIALIZER = Error "E0418" {
        reason: "This cannot be initialized in this way. An array takes a list in braces, or a \
            string if it holds characters. A variable-length array, a function and a typedef \
            take no initializer at all.",
        wrong: "
            int scores[3] = 0;
        ",
        fixed: "
            int scores[3] = {0};
        ",
    }
    BAD_DESIGNATOR = Error "E0419" {
        reason: "In an initializer, `[n]` picks an element of an array, counting from 0, and \
            `.name` picks a member of a struct or union. What it picks must exist.",
        wrong: "
            int days[12] = {[12] = 31};
        ",
        fixed: "
            int days[12] = {[11] = 31};
        ",
    }
    EXCESS_INITIALIZER = Pedantic "W0420" {
        reason: "There are more values here than the object has room for, and the extra ones are \
            dropped. Leave an array's length out to have it counted for you.",
        wrong: "
            int primes[3] = {2, 3, 5, 7};
        ",
        fixed: "
            int primes[] = {2, 3, 5, 7};
        ",
    }
    NON_CONSTANT_INITIALIZER = Error "E0421" {
        reason: "Globals and `static` variables get their values before the program starts, so \
            their initializers cannot call functions or read variables. Use constants, or \
            assign the value at run time.",
        wrong: "
            int width = 4;
            int area = width * width;
        ",
        fixed: "
            enum { width = 4 };
            int area = width * width;
        ",
    }
    DECLARES_NOTHING = Pedantic "W0422" {
        reason: "A declaration must introduce a name or a tag. This one has a type and nothing \
            else, so the name was probably left out.",
        wrong: "
            unsigned int;
        ",
        fixed: "
            unsigned int count;
        ",
    }
    FORWARD_ENUM = Pedantic "W0423" {
        reason: "An enum's size depends on its values, so standard C lets it be named only after \
            it is defined.",
        wrong: "
            enum colour *current;
            enum colour { RED, GREEN };
        ",
        fixed: "
            enum colour { RED, GREEN };
            enum colour *current;
        ",
    }
    BAD_MAIN = Pedantic "W0424" {
        reason: "`main` returns an `int`, which becomes the program's exit status: 0 for \
            success. It takes either `void` or `int argc, char *argv[]`.",
        wrong: "
            void main(void) {}
        ",
        fixed: "
            int main(void) {
                return 0;
            }
        ",
    }
    NONSTANDARD = Pedantic "W0425" {
        reason: "gcc accepts this, and so does tacc, but it is not standard C11 and another \
            compiler may refuse it.",
        wrong: "
            int one(void) { return 1; };
        ",
        fixed: "
            int one(void) { return 1; }
        ",
    }
    UNUSED_VARIABLE = Warning "W0426" {
        reason: "Nothing uses this variable. It may be left over, or another name may have been \
            written where this one was meant.",
        wrong: "
            int area(int side) {
                int square = side * side;
                return side;
            }
        ",
        fixed: "
            int area(int side) {
                int square = side * side;
                return square;
            }
        ",
    }
    TAG_IN_PARAMETERS = Warning "W0427" {
        reason: "A struct that is first mentioned in a parameter list belongs to that function \
            alone. A struct of the same name declared later is another type, so no caller \
            can pass one.",
        wrong: "
            int length(struct list *items);
        ",
        fixed: "
            struct list;
            int length(struct list *items);
        ",
    }
    TOO_LARGE = Error "E0428" {
        reason: "No object can have more than 2^63 - 1 bytes, and no type can be built from more \
            than 262,144 others.",
        wrong: "
            int grid[4000000000][4000000000];
        ",
        fixed: "
            int grid[400][400];
        ",
    }
    NEVER_DEFINED = Pedantic "W0429" {
        reason: "A `static` function is private to its file, so no other file can supply its \
            body.",
        wrong: "
            static int helper(void);
            int main(void) {
                return helper();
            }
        ",
        fixed: "
            static int helper(void) { return 0; }
            int main(void) {
                return helper();
            }
        ",
    }
    ASSUMED_LENGTH = Warning "W0430" {
        reason: "A global array with no length and no initializer gets exactly one element. It \
            does not grow.",
        wrong: "
            int scores[];
        ",
        fixed: "
            int scores[100];
        ",
    }
    HARMLESS_EXTENSION = Strict "W0431" {
        reason: "Standard C11 does not allow this, though gcc and tacc accept it without a word \
            and it does what one would expect. Another compiler may refuse it.",
        wrong: "
            int main(void) {
                void *code = (void *)main;
                return code == 0;
            }
        ",
        fixed: "
            int main(void) {
                int (*code)(void) = main;
                return code == 0;
            }
        ",
    }
    BAD_ATTRIBUTE = Error "E0432" {
        reason: "Each attribute takes certain arguments, and belongs on certain things. An `alias` \
            must name something that this file defines, and `cleanup` a function that takes the \
            variable's address.",
        wrong: "
            int twice(int x) __attribute__((alias(\"doubled\")));
        ",
        fixed: "
            int doubled(int x) { return 2 * x; }
            int twice(int x) __attribute__((alias(\"doubled\")));
        ",
    }
    DEPRECATED = Warning "W0433" {
        reason: "Whoever declared this name has marked it `deprecated`: it still works, but is to be \
            replaced, and may go away.",
        wrong: "
            __attribute__((deprecated(\"use area\"))) int size(void);
            int area(void);
            int get(void) { return size(); }
        ",
        fixed: "
            __attribute__((deprecated(\"use area\"))) int size(void);
            int area(void);
            int get(void) { return area(); }
        ",
    }
}
