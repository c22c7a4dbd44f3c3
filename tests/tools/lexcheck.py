#!/usr/bin/env python3
"""Checks lexer-gen against answers that were worked out without it.

  textbook      the classic exercises, by both constructions
  random A..B   random rule sets, one for each seed
  flex DIR      each X.l on X.in: our C scanner prints what flex's prints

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

from derivatives import analyse
from harness import Case, Failure, Word, binary, check_all, run, seeds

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


def main() -> None:
    match sys.argv[1:]:
        case ["textbook"]:
            check_all(textbook(binary("lexer-gen")))
        case ["random", span] if re.fullmatch(r"\d+\.\.\d+", span):
            check_all(random_rules(binary("lexer-gen"), seeds(span)))
        case ["flex", folder]:
            check_all(flex(binary("lexer-gen"), Path(folder).resolve()))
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
        for tables in ("dense", "packed"):
            yield f"{spec.name} ({tables})", partial(matches_flex, generator, spec, tables)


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


def matches_flex(generator: Path, spec: Path, tables: str) -> None:
    ours = scanner_output([generator, "build", "--lang", "c", "--tables", tables], spec)
    if ours != scanner_output(["flex"], spec):
        raise Failure("output differs from flex's")


def scanner_output(generate: Sequence[Word], spec: Path) -> tuple[int, bytes]:
    steps: list[Sequence[Word]] = [
        [*generate, "-o", "scanner.c", spec],
        ["cc", "-w", "scanner.c", "-o", "scanner", "-lfl"],
    ]
    with tempfile.TemporaryDirectory() as folder:
        for step in steps:
            if (result := run(*step, folder=Path(folder))).returncode != 0:
                complaint = result.stderr.decode(errors="replace")[:160]
                raise Failure(f"{Path(step[0]).name} failed: {complaint!r}")
        result = run(Path(folder, "scanner"), stdin=spec.with_suffix(".in").read_bytes())
        return result.returncode, result.stdout


if __name__ == "__main__":
    main()
