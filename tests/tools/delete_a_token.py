#!/usr/bin/env python3
"""Measures error recovery: deletes one token from a valid sample, and counts the errors.

One mistake should give one error. Every compiler gets the same inputs, and its score is the share
that gave exactly one, of those that gave any. The binary is $TACC, or else target/release/tacc.
"""

import argparse
import os
import re
import shutil
import sys
import tempfile
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from random import Random

from harness import ROOT, Result, Word, binary, run

# Preprocessing tokens, found without the help of any compiler under test.
TOKEN = re.compile(
    rb"""
      (?P<skipped> /\*.*?\*/ | //[^\n]* | \\\n )
    | (?<=include\ ) <[^>\n]*>
    | (?:u8|[uUL])? (?: "(?:\\.|[^"\\])*" | '(?:\\.|[^'\\])*' )
    | \.?\d (?:[eEpP][+-]|[\w.])*
    | [\w\x80-\xff]+
    | \.\.\. | <<=? | >>=? | -> | \+\+ | -- | && | \|\| | \#\# | [-+*/%&|^<>=!]=
    | \S
    """,
    re.VERBOSE | re.DOTALL,
)
ERROR = re.compile(r"^\S[^\n]*?: (?:fatal )?error(?:\[\w+\])?: .*", re.MULTILINE)


@dataclass(frozen=True)
class Deletion:
    sample: Path
    start: int
    end: int

    def source(self) -> bytes:
        text = self.sample.read_bytes()
        return text[: self.start] + b" " * (self.end - self.start) + text[self.end :]

    def __str__(self) -> str:
        text = self.sample.read_bytes()
        before = text[: self.start].split(b"\n")
        token, after = text[self.start : self.end], text[self.end :].split(b"\n")[0]
        line = f"{before[-1].decode()}«{token.decode()}»{after.decode()}"
        return f"{self.sample.name}:{len(before)}: {line.strip()}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("samples", nargs="*", type=Path, help="valid C files (samples/*.c)")
    parser.add_argument("--runs", type=int, default=500, help="how many deletions (500)")
    parser.add_argument("--seed", type=int, default=1, help="chooses the tokens (1)")
    parser.add_argument("--misses", action="store_true", help="list where tacc gave several errors")
    parser.add_argument("--no-peers", action="store_true", help="leave out clang and gcc")
    options = parser.parse_args()

    samples: list[Path] = options.samples or sorted(ROOT.glob("samples/*.c"))
    tokens = [
        Deletion(sample, *match.span())
        for sample in samples
        for match in TOKEN.finditer(sample.read_bytes())
        if not match["skipped"]
    ]
    deletions = Random(options.seed).sample(tokens, min(options.runs, len(tokens)))
    print(f"{len(deletions)} deletions from {len(samples)} files, seed {options.seed}")

    compilers: dict[str, list[Word]] = {
        "tacc": [binary("tacc"), "--check", "--error-format", "short"]
    }
    for peer in [] if options.no_peers else ["clang", "gcc"]:
        if shutil.which(peer):
            compilers[peer] = [peer, "-std=c11", "-fsyntax-only"]
        else:
            print(f"{peer} is not installed, so it is left out")
    for name, command in compilers.items():
        score(name, command, deletions, list_misses=options.misses and name == "tacc")


def score(
    name: str, command: Sequence[Word], deletions: Sequence[Deletion], list_misses: bool
) -> None:
    for sample in {deletion.sample for deletion in deletions}:
        if compile_text(command, sample.read_bytes()).returncode != 0:
            sys.exit(f"{name} rejects {sample} with nothing deleted")
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = list(pool.map(partial(compile_text, command), map(Deletion.source, deletions)))

    rejected = exactly_one = 0
    for deletion, result in zip(deletions, results):
        errors = ERROR.findall(result.stderr.decode(errors="replace"))
        if result.returncode != (1 if errors else 0):
            sys.exit(f"{name} ended with status {result.returncode} on {deletion}")
        rejected += len(errors) > 0
        exactly_one += len(errors) == 1
        if list_misses and len(errors) > 1:
            print(deletion, *errors, sep="\n    ")
    share = f"{exactly_one / rejected:.1%}" if rejected else "-"
    print(f"{name:6}{share:>6}  exactly one error in {exactly_one} of the {rejected} that gave any")


def compile_text(command: Sequence[Word], source: bytes) -> Result:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "sample.c").write_bytes(source)
        return run(*command, "sample.c", folder=Path(folder))


if __name__ == "__main__":
    main()
