#!/usr/bin/env python3
"""Times flex and re2c on the rules of tacc's scanner, beside `cargo bench --bench lexer`.

The rules are taken from c.l. Each scanner has the whole FILE in memory, gives every token's kind
and span, and must find as many tokens as tacc does. The C compiler is $CC, or else cc.
"""

import argparse
import os
import re
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from harness import ROOT, Word

# `scan` sums the tokens up as the Rust benchmark does. This prints the count and the median MB/s.
DRIVER = r"""
static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + time.tv_nsec / 1e9;
}

static int ascending(const void *a, const void *b) {
    return (*(double *)a > *(double *)b) - (*(double *)a < *(double *)b);
}

int main(int count, char **arguments) {
    FILE *file = fopen(arguments[count - 1], "rb");
    if (!file || fseek(file, 0, SEEK_END)) return 1;
    size_t size = ftell(file);
    char *text = calloc(size + 2, 1);
    rewind(file);
    if (!text || fread(text, 1, size, file) != size) return 1;
    double speeds[41];
    size_t tokens;
    for (int round = 0; round < 41; round++) {
        double start = now(), bytes = 0;
        do tokens = scan(text, size), bytes += size; while (now() - start < 0.01);
        speeds[round] = bytes / 1e6 / (now() - start);
    }
    qsort(speeds, 41, sizeof *speeds, ascending);
    printf("%zu %.0f\n", tokens, speeds[20]);
}
"""
PRELUDE = """#include <stdio.h>
#include <stdlib.h>
#include <time.h>
volatile size_t checksum;
"""
FLEX_SCAN = """
static size_t scan(char *text, size_t size) {
    YY_BUFFER_STATE buffer = yy_scan_buffer(text, size + 2);
    size_t count = 0, sum = 0;
    for (int kind; (kind = yylex()); count++)
        sum += (kind ^ (yytext - text)) + (yytext + yyleng - text);
    yy_delete_buffer(buffer);
    checksum = sum;
    return count;
}
"""
RE2C_SCAN = """
static size_t scan(char *bytes, size_t size) {
    const unsigned char *text = (unsigned char *)bytes, *YYLIMIT = text + size;
    const unsigned char *YYCURSOR = text, *YYMARKER;
    size_t count = 0, sum = 0;
    for (;;) {
        const unsigned char *start = YYCURSOR;
        int kind;
        /*!re2c
        re2c:define:YYCTYPE = "unsigned char";
        re2c:yyfill:enable = 0;
        re2c:eof = 0;
        RULES
        $ { checksum = sum; return count; }
        */
    token:
        sum += (kind ^ (start - text)) + (YYCURSOR - text);
        count++;
    }
}
"""
# A string, a class, a definition's name, an escape, or any other character of a lex pattern.
PIECE = re.compile(r'"(?:\\.|[^"\\])*"|\[(?:\\.|[^]\\])*]|\{\w+}|\\.|.')


@dataclass(frozen=True)
class Rules:
    definitions: list[tuple[str, str]]
    # Each pattern with its kind of token, which is 0 if it is skipped.
    patterns: list[tuple[str, int]]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path, metavar="FILE")
    files: list[Path] = [file.resolve() for file in parser.parse_args().files]
    with tempfile.TemporaryDirectory() as scratch:
        peers = build_peers(read_rules(), Path(scratch))
        for file in files:
            report = output("cargo", "bench", "--quiet", "--bench", "lexer", "--", file)
            print(report, end="")
            for name, program in peers.items():
                count, speed = output(program, file).split()
                if f" {count} tokens" not in report:
                    sys.exit(f"{name} finds {count} tokens in {file}")
                print(f"  {name}: {speed} MB/s", flush=True)


def read_rules() -> Rules:
    """The definitions, and the rules of the start condition INITIAL."""
    first, second = (ROOT / "compiler/crates/front/src/lexer/c.l").read_text().split("\n%%\n")
    rules = re.findall(r"^([^\s<].*?) +(\w+)$", second, re.MULTILINE)
    return Rules(
        re.findall(r"^(\w+) +(.+)$", first, re.MULTILINE),
        [(pattern, 0 if name == "skip" else kind) for kind, (pattern, name) in enumerate(rules, 1)],
    )


def build_peers(rules: Rules, folder: Path) -> dict[str, Path]:
    sources = {"flex": for_flex(rules), "re2c": for_re2c(rules)}
    peers: dict[str, Path] = {}
    for index, name in enumerate(["flex", "flex -Cf", "flex -CF", "re2c", "re2c -s"]):
        tool, *flags = name.split()
        if not shutil.which(tool):
            print(f"{name} is left out, as {tool} is not installed", file=sys.stderr)
            continue
        spec, code, program = (folder / f"{index}{suffix}" for suffix in (".in", ".c", ""))
        spec.write_text(sources[tool])
        output(tool, *flags, "-o", code, spec)
        output(os.environ.get("CC", "cc"), "-O2", "-o", program, code)
        peers[name] = program
    return peers


def for_flex(rules: Rules) -> str:
    lines = ["%option noyywrap 8bit batch", "%{", PRELUDE, "%}"]
    lines += [f"{name} {pattern}" for name, pattern in rules.definitions]
    lines.append("%%")
    lines += [f"{pattern} {f'return {kind}' if kind else ''};" for pattern, kind in rules.patterns]
    return "\n".join([*lines, "%%", FLEX_SCAN, DRIVER])


def for_re2c(rules: Rules) -> str:
    lines = [f"{name} = {in_re2c_syntax(pattern)};" for name, pattern in rules.definitions]
    for pattern, kind in rules.patterns:
        action = f"kind = {kind}; goto token;" if kind else "continue;"
        lines.append(f"{in_re2c_syntax(pattern)} {{ {action} }}")
    return PRELUDE + RE2C_SCAN.replace("RULES", "\n".join(lines)) + DRIVER


def in_re2c_syntax(pattern: str) -> str:
    """There a name is bare, and every literal character is quoted."""

    def convert(piece: str) -> str:
        if piece[0] == "{":
            return piece[1:-1]
        return piece if piece[0] in '"[()|*+?.' else f'"{piece}"'

    return " ".join(map(convert, PIECE.findall(pattern)))


def output(*command: Word) -> str:
    result = subprocess.run(command, cwd=ROOT, stdout=subprocess.PIPE, text=True, check=False)
    if result.returncode != 0:
        sys.exit(f"{command[0]} failed with status {result.returncode}")
    return result.stdout


if __name__ == "__main__":
    main()
