"""Random lex files that use the corners of flex's pattern syntax, and inputs for them."""

from random import Random

LEAVES = [
    *("a", "a", "b", "b", "c", "A", "B", ".", "_", "-", "]", "}", "#", "é", "$", "^", "<", ">"),
    *('"ab"', '""', '"a|"', '"é"', '"\\x41 "', "\\n", "\\$", "\\x41", "\\141", "\\xc3", "\\0"),
    *("\\d", "\\p{L}", "\\u{2}", "\\u00e9", "\\é", "\\ ", "(?#c)a", "{D}", "{D}", "{E}", "{L}"),
]
MEMBERS = [
    *("a", "b", "B", "é", "à-é", "a-c", "A-C", "X-b", "0-B", "b-~", "@-_", " -~", "^", "$", " "),
    *('"', "\\n", "\\]", "\\x80-\\xff", "\\x41-\\x42", "\\p{L}", "{D}", "\\w", "[:alpha:]"),
    *("[:upper:]", "[:^lower:]", "[:^alpha:]", "[:space:]", "[:punct:]", "[:^print:]"),
]
OPERATORS = ["*", "*", "+", "+", "?", "*?", "{2}", "{1,2}", "{0,2}", "{2,}", "{1}"]
GROUPS = ["(", "(", "(", "(?i:", "(?-i:", "(?s:", "(?x: ", "(?is-x:"]
OPTIONS = ["", "", "", "", "caseless", "caseless", "posix-compat", "lex-compat", "yylineno"]
PIECES = [b"\xc3", b"\xa9", b"\xff", *(it.encode() for it in "aaaaabbbbbcAB\n\n\néàÉ$^_ pud0\0")]
# After an empty token, SKIP takes a byte so that the scan moves on.
PROLOGUE = r"""%option main
%x SKIP
    #define SHOW(rule) printf("<%d:%d:%d>", rule, yyleng, yylineno); if (!yyleng)
"""


def specification(random: Random) -> str:
    lines = [f"{PROLOGUE}%option {random.choice(OPTIONS)} 8bit", "L [ab]"]
    for name, within in (("D", "{L}"), ("E", "{D}")):
        text = regex(random, 2).replace("{E}", within).replace("{D}", within)
        lines.append(f"{name} {maybe(random, '^', 0.1)}{text}{maybe(random, '$', 0.2)}")
    lines.append("%%")
    for number in range(random.randint(1, 3)):
        ending = random.choice(["", "", "$", f"/{regex(random, 2)}"])
        pattern = maybe(random, "^", 0.1) + regex(random, 3) + ending
        lines.append(f"{pattern} {{ SHOW({number}) BEGIN SKIP; }}")
    return "\n".join([*lines, "<SKIP>.|\\n { ECHO; BEGIN 0; }", ""])


def text(random: Random) -> bytes:
    return b"".join(random.choices(PIECES, k=3000))


def regex(random: Random, depth: int) -> str:
    if depth == 0 or random.random() < 0.25:
        if random.random() < 0.7:
            return random.choice(LEAVES)
        operator = random.choice(["", "", "", "{-}", "{+}"])
        return bracket(random) + (operator and operator + bracket(random))
    left, right = regex(random, depth - 1), regex(random, depth - 1)
    group, operator = f"{random.choice(GROUPS)}{left})", random.choice(OPERATORS)
    repeated = [group + operator, left + operator]
    return random.choice([left + right, f"{left}|{right}", group, *repeated])


def bracket(random: Random) -> str:
    members = "".join(random.choices(MEMBERS, k=random.randint(1, 2)))
    return f"[{maybe(random, '^', 0.3)}{members}{maybe(random, '-', 0.1)}]"


def maybe(random: Random, piece: str, chance: float) -> str:
    return piece if random.random() < chance else ""
