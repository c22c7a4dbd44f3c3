#!/usr/bin/env python3
"""Checks lexer-gen against answers that were worked out without it.

  textbook      the classic exercises, by both constructions
  random A..B   random rule sets, one for each seed
  flex DIR      each X.l on X.in: our C scanner prints what flex's prints
  actions A..B  the same for random specifications whose actions move the input about
  patterns A..B the same for random patterns in odd syntax, unless a bug of flex is warned of
  examples DIR  the same for the examples that come with flex, unless a feature is refused

Tokens come from Python's re, and state counts from derivatives.py.
The binary is $LEXER_GEN, or else target/release/lexer-gen.
"""

import json
import re
import sys
import tempfile
from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path
from random import Random

import odd_patterns
from derivatives import analyse
from harness import Case, Failure, NoOracle, Word, binary, check_all, run, seeds

LAYOUTS = ("dense", "packed", "code")
LETTER, DIGIT = "|".join("abcdefghij"), "|".join("01234")
# Rules, an input, and the minimal state count where a textbook prints one.
TEXTBOOK: list[tuple[str, str, int | None]] = [
    ("(a|b)*abb", "ababbabba", 4),
    ("(a|b)(a|b)(a|b)", "ababbab", 4),
    ("011(0|1)*", "0110101", 4),
    ("a(a|b)*|c", "abbacca", 3),
    ("a*b c+", "aabbaccabc", 4),
    ("a abb a*b+", "aabaabbabba", 6),
    ("a*|b a|b* a*", "aababb", 4),
    (f"if ({LETTER})({LETTER}|{DIGIT})* ({DIGIT})+", "if.iff.i.042j", 5),
    ("(ab)+|(a|b)*b", "ababbaab", None),
    ("ab ab* a|b", "abaabb", None),
    ("aa aaaa a|b", "aaabaaaaa", None),
    ("a*|b a* b*|a", "aababb", None),
    ("a* ba* a|b*", "aababb", None),
    ("a*b a* b*a", "aababb", None),
    ("a*|c a|b* bc*", "aaabcacc", None),
    ("ab* (a|c)* bc*", "abbcac", None),
    ("a|b* b|c* a*c", "abbcac", None),
    ("a*|b b*c (a|c)*", "abbcac", None),
]

PATTERNS = [
    *("a", "b", "ab", "a+", "a*b", "[ab]+c", "(ab)*c?", "abcab", ".", "[^a]", "[^c]+c"),
    *(r"\n", r"b\n+", r"\0", r"a\0b", "^a", "^[bc]+", "c$", "a+$", "a/b", "b+/ca", "c/a*b"),
]
ACTIONS = [
    *("", "", "return 1;", "ECHO;", "BEGIN S;", "BEGIN X;", "BEGIN 0;", "yymore();"),
    *("yyless(yyleng / 2 + yyleng % 2);", 'printf("%d", input());', "unput('c');"),
    *(r"unput('\n'); unput('b');", "{ int c = input(); if (c > 0) unput(c); }"),
]
# flex counts the newlines of a rejected match twice, so these go without yylineno.
REJECTING = ["REJECT;", "BEGIN S; REJECT;", "if (yyleng % 2) REJECT;"]
PROLOGUE = r"""%option noyywrap
%s S
%x X
    static int fuel = 500;
    #define YY_USER_ACTION if (!fuel--) exit(0); printf("<%d:%d:", yy_act, yylineno); ECHO;
%%
"""
# From the warnings of `lexer-gen flex` that it does not copy a bug.
FLEX_BUGS = rb"flex may end this token|flex leaves out here|flex drops"
REENTRANT_MAIN = """%%
int main(void) {
    yyscan_t scanner;
    yylex_init(&scanner);
    while (yylex(scanner)) {}
    return yylex_destroy(scanner);
}
"""


def main() -> None:
    match sys.argv[1:]:
        case ["textbook"]:
            check_all(textbook(binary("lexer-gen")))
        case ["random", span] if re.fullmatch(r"\d+\.\.\d+", span):
            check_all(random_rules(binary("lexer-gen"), seeds(span)))
        case ["flex", folder]:
            check_all(flex(binary("lexer-gen"), Path(folder).resolve()))
        case ["actions", span] if re.fullmatch(r"\d+\.\.\d+", span):
            check_all(random_actions(binary("lexer-gen"), seeds(span)))
        case ["patterns", span] if re.fullmatch(r"\d+\.\.\d+", span):
            check_all(random_patterns(binary("lexer-gen"), seeds(span)))
        case ["examples", folder]:
            check_all(examples(binary("lexer-gen"), Path(folder).resolve()))
        case _:
            sys.exit(__doc__)


def textbook(generator: Path) -> Iterator[Case]:
    for rules, text, states in TEXTBOOK:
        assert states in (None, analyse(rules.split())[0]), f"the oracle is wrong on {rules}"
        yield from by_both_methods(generator, rules.split(), text)


def random_rules(generator: Path, span: range) -> Iterator[Case]:
    for random in map(Random, span):
        rules = [random_regex(random, 4) for _ in range(random.randint(1, 4))]
        yield from by_both_methods(generator, rules, "".join(random.choices("aabbcd", k=14)))


def flex(generator: Path, folder: Path) -> Iterator[Case]:
    for spec in sorted(folder.glob("*.l")):
        for tables in LAYOUTS:
            text = spec.with_suffix(".in").read_bytes()
            yield f"{spec.name} ({tables})", partial(matches_flex, generator, tables, spec, [text])


def random_actions(generator: Path, span: range) -> Iterator[Case]:
    for seed in span:
        yield f"seed {seed}", partial(acts_as_flex, generator, Random(seed))


def random_patterns(generator: Path, span: range) -> Iterator[Case]:
    for seed in span:
        yield f"seed {seed}", partial(reads_as_flex, generator, Random(seed))


def examples(generator: Path, folder: Path) -> Iterator[Case]:
    files = sorted(path for path in folder.rglob("*") if path.suffix in (".dat", ".txt", ".y"))
    texts = [b"1 + 2 * 3\n(4 - 1) / 2\n", *map(Path.read_bytes, files)]
    for spec in sorted([*folder.rglob("*.l"), *folder.rglob("*.lex")]):
        for tables in LAYOUTS:
            check = partial(matches_flex_or_refuses, generator, tables, spec, texts)
            yield f"{spec.name} ({tables})", check


def random_regex(random: Random, depth: int) -> str:
    if depth == 0 or random.random() < 0.2:
        return random.choice("abc")
    left, right = random_regex(random, depth - 1), random_regex(random, depth - 1)
    repeated = f"({left}){random.choice('*+?')}"
    return random.choice([left + right, left + right, f"({left}|{right})", repeated])


def by_both_methods(generator: Path, rules: Sequence[str], text: str) -> Iterator[Case]:
    for method in ("direct", "subset"):
        check = partial(matches_oracle, generator, rules, text, method)
        yield f"{' '.join(rules)} ({method})", check


def matches_oracle(generator: Path, rules: Sequence[str], text: str, method: str) -> None:
    flags = ["--format", "json", "--method", method]
    flags += [word for rule in rules for word in ("-e", rule)]
    report = json.loads(run(generator, "check", *flags).stdout)
    found, expected = (report["minimal_states"], report["never_matched"]), analyse(rules)
    if found != expected:
        raise Failure(f"(minimal states, rules never matched) is {found}, wanted {expected}")
    rows = map(json.loads, run(generator, "scan", *flags, stdin=text.encode()).stdout.splitlines())
    tokens, wanted = [(row["rule"], row["text"]) for row in rows], list(tokenize(rules, text))
    if tokens != wanted:
        raise Failure(f"{text} scans as {tokens}, wanted {wanted}")


def tokenize(rules: Sequence[str], text: str) -> Iterator[tuple[int, str]]:
    """The longest match, then the first rule. Rule 0 is one unmatched character."""
    while text:
        matches = (
            (number, text[:end])
            for end in range(len(text), 0, -1)
            for number, rule in enumerate(rules, 1)
            if re.fullmatch(rule, text[:end])
        )
        number, lexeme = next(matches, (0, text[0]))
        yield number, lexeme
        text = text[len(lexeme) :]


def acts_as_flex(generator: Path, random: Random) -> None:
    """Our buffer is made tiny, so that every token meets its edges."""
    conditions = ["", "", "", "<S>", "<X>", "<*>"]
    rejects, is_reentrant = random.random() < 0.25, random.random() < 0.3
    actions = [*ACTIONS[:7], *REJECTING * 2] if rejects else ACTIONS
    rules = [
        f"{random.choice(conditions)}{pattern} {{ {random.choice(actions)} }}"
        for pattern in random.sample(PATTERNS, random.randint(2, 8))
    ]
    text = ("" if rejects else "%option yylineno\n") + PROLOGUE + "\n".join(rules) + "\n"
    if is_reentrant:
        text = f"%option reentrant\n{text}{REENTRANT_MAIN}".replace("input()", "input(yyscanner)")
    texts = [random_text(random) for _ in range(20)]
    flags = [f"-DYY_BUF_SIZE={random.choice([1, 2, 5, 100, 999])}", "-O1"]
    flags.append("-fsanitize=address,undefined")
    with tempfile.TemporaryDirectory() as folder:
        spec = Path(folder, "random.l")
        spec.write_text(text)
        try:
            matches_flex(generator, random.choice(LAYOUTS), spec, texts, flags)
        except Failure as failure:
            raise Failure(f"{failure}\n{text}") from None


def reads_as_flex(generator: Path, random: Random) -> None:
    text, texts = odd_patterns.specification(random), [odd_patterns.text(random)]
    with tempfile.TemporaryDirectory() as folder:
        spec = Path(folder, "random.l")
        spec.write_text(text)
        if re.search(FLEX_BUGS, run(generator, "flex", spec).stderr):
            raise NoOracle
        try:
            matches_flex(generator, random.choice(LAYOUTS), spec, texts)
        except Failure as failure:
            raise Failure(f"{failure}\n{text}") from None


def random_text(random: Random) -> bytes:
    """Its few long runs are for the memo, and for the loops that take 16 bytes at once."""
    letters = random.choices(b"aaabbbcc\n\0", k=random.randint(0, 60))
    return b"".join(bytes([it]) * random.choice([1] * 30 + [20, 90]) for it in letters)


def matches_flex_or_refuses(
    generator: Path, tables: str, spec: Path, texts: Sequence[bytes]
) -> None:
    if b"not supported" not in run(generator, "build", "--lang", "c", spec).stderr:
        matches_flex(generator, tables, spec, texts)


def matches_flex(
    generator: Path, tables: str, spec: Path, texts: Sequence[bytes], flags: Sequence[str] = ()
) -> None:
    try:
        theirs = outputs(["flex"], spec, texts, [])
    except Failure as failure:
        raise NoOracle from failure
    ours = outputs([generator, "flex", f"--tables={tables}"], spec, texts, flags)
    for text, found, wanted in zip(texts, ours, theirs):
        if found != wanted:
            raise Failure(f"{text!r:.200} gives {found!r:.600}, and under flex {wanted!r:.600}")


def outputs(
    generate: Sequence[Word], spec: Path, texts: Sequence[bytes], flags: Sequence[str]
) -> list[tuple[int, bytes]]:
    """Builds the scanner, with the bison grammar of the same name if there is one, and runs it."""
    steps: list[Sequence[Word]] = [[*generate, "-o", "scanner.c", spec]]
    sources = ["scanner.c"]
    if spec.with_suffix(".y").exists():
        steps.append(["bison", "-d", "-o", "y.tab.c", spec.with_suffix(".y")])
        sources.append("y.tab.c")
    steps.append(["cc", "-w", "-fcommon", *flags, *sources, "-o", "scanner", "-lfl", "-lm"])
    with tempfile.TemporaryDirectory() as folder:
        for step in steps:
            if (result := run(*step, folder=Path(folder))).returncode != 0:
                complaint = result.stderr.decode(errors="replace")[:160]
                raise Failure(f"{Path(step[0]).name} failed: {complaint!r}")
        results = [run("./scanner", stdin=text, folder=Path(folder)) for text in texts]
        return [(result.returncode, result.stdout) for result in results]


if __name__ == "__main__":
    main()
