//! Codes 01xx: characters, tokens and literals.

codes! {
    STRAY = Error "E0101" {
        reason: "Characters such as `@`, a backtick or a lone backslash mean nothing in C. They \
            may stand only in a comment, a string or a character constant.",
        wrong: "int total@ = 1;\n",
        fixed: "int total = 1;\n",
    }
    LOOKALIKE = Error "E0102" {
        reason: "Word processors, slides and web pages replace quotes, minus signs and spaces \
            with characters that look almost the same. C knows only the plain ones, so type \
            them again.",
        wrong: "const char *greeting = “hello”;\n",
        fixed: "const char *greeting = \"hello\";\n",
    }
    UNTERMINATED_LITERAL = Error "E0103" {
        reason: "A string or a character constant must be closed on the line where it opens. \
            To spread a long string over several lines, close it on each: strings that stand \
            side by side are joined.",
        wrong: "const char *greeting = \"hello;\n",
        fixed: "const char *greeting = \"hello\";\n",
    }
    UNTERMINATED_COMMENT = Error "E0104" {
        reason: "A comment that opens with `/*` runs to the next `*/`. Without one it swallows \
            the rest of the file.",
        wrong: "int count; /* how many so far\n",
        fixed: "int count; /* how many so far */\n",
    }
    MALFORMED_NUMBER = Error "E0105" {
        reason: "Whatever starts with a digit is read as one number, with all the letters, \
            digits and points that touch it. Only a few letters may end a number: `u` and `l` \
            for an integer, `f` and `l` for a floating constant. A name cannot start with a \
            digit, and a product needs its `*`.",
        wrong: "int twice(int x) { return 2x; }\n",
        fixed: "int twice(int x) { return 2 * x; }\n",
    }
    BAD_DIGIT = Error "E0106" {
        reason: "An integer that starts with `0` is in base 8, so it cannot hold an 8 or a 9. \
            One that starts with `0b` is in base 2. Leave out the leading zero to write decimal.",
        wrong: "int september = 09;\n",
        fixed: "int september = 9;\n",
    }
    INTEGER_TOO_LARGE = Error "E0107" {
        reason: "The widest integer type has 64 bits, which hold up to 18446744073709551615. A \
            larger number can only be approximated, by a floating constant.",
        wrong: "double atoms = 602214076000000000000000;\n",
        fixed: "double atoms = 6.02214076e23;\n",
    }
    IMAGINARY_TYPE = Error "E0108" {
        reason: "Imaginary types are an optional part of C that neither tacc nor gcc has. A complex \
            number whose real part is zero does the same work.",
        wrong: "
            double _Imaginary current;
        ",
        fixed: "
            double _Complex current;
        ",
    }
    EMPTY_CHARACTER = Error "E0109" {
        reason: "A character constant stands for exactly one character, so it cannot be empty \
            as a string can. A space is `' '`, and the null character is `'\\0'`.",
        wrong: "char blank = '';\n",
        fixed: "char blank = ' ';\n",
    }
    MALFORMED_ESCAPE = Error "E0110" {
        reason: "Between quotes, `\\x` must be followed by hexadecimal digits, `\\u` by four \
            and `\\U` by eight that name a Unicode character. For a backslash itself, as in a \
            Windows path, write two.",
        wrong: "const char *folder = \"C:\\Users\";\n",
        fixed: "const char *folder = \"C:\\\\Users\";\n",
    }
    CODE_UNITS = Error "E0111" {
        reason: "A `u8` character constant is one byte of UTF-8, so it holds only an ASCII \
            character. In C23, a `u` one is likewise one unit of UTF-16, and a `U` one of UTF-32. \
            Use a wider prefix, or a string.",
        wrong: "unsigned tilde = u8'ñ';\n",
        fixed: "unsigned tilde = U'ñ';\n",
    }
    BINARY_CONSTANT = Strict "W0101" {
        reason: "Binary constants came with C23. tacc takes them, but C11 has only decimal, octal and \
            hexadecimal.",
        wrong: "
            int mask = 0b1010;
        ",
        fixed: "
            int mask = 0xa;
        ",
    }
    IMPLICITLY_UNSIGNED = Pedantic "W0102" {
        reason: "A decimal constant without `u` must fit a signed type, and the widest holds up \
            to 9223372036854775807. A minus sign is not part of the constant. tacc takes a \
            larger one as unsigned.",
        wrong: "unsigned long most = 18446744073709551615;\n",
        fixed: "unsigned long most = 18446744073709551615u;\n",
    }
    FLOATING_RANGE = Warning "W0103" {
        reason: "A `float` holds sizes from about 1e-45 to 3e38, and a `double` from about \
            5e-324 to 1e308. A constant beyond its type's range becomes infinity or zero.",
        wrong: "double googol = 1e100f;\n",
        fixed: "double googol = 1e100;\n",
    }
    UNKNOWN_ESCAPE = Pedantic "W0104" {
        reason: "Between quotes, a backslash starts an escape such as `\\n` or `\\t`. Before a \
            character that has no such meaning, the backslash is lost. For a backslash itself, \
            write two.",
        wrong: "const char *folder = \"C:\\projects\";\n",
        fixed: "const char *folder = \"C:\\\\projects\";\n",
    }
    ESCAPE_RANGE = Pedantic "W0105" {
        reason: "An octal or hexadecimal escape gives the value of one character, so it must fit \
            in one. `\\x` takes all the hexadecimal digits that follow, even letters that were \
            meant as text; closing the string and opening another stops it.",
        wrong: "const char *price = \"\\x24five\";\n",
        fixed: "const char *price = \"\\x24\" \"five\";\n",
    }
    MULTI_CHARACTER = Warning "W0106" {
        reason: "Single quotes hold one character, and a plain one holds one byte. Several are \
            packed into a number that differs between compilers. Text, and letters outside \
            ASCII, belong in double quotes.",
        wrong: "int answer = 'no';\n",
        fixed: "const char *answer = \"no\";\n",
    }
}
