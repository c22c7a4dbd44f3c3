#!/usr/bin/env python3
"""Measures lexer-gen beside flex and re2c.

  sizes           bytes of tables in a C scanner for the rules of compiler/crates/front/src/lexer/c.l
  speed FILE...   those scanners' throughput on the files, joined and repeated to 32 MB
  re2c FILE...    the throughput of tests/bench/c-tokens.l and c-tokens.re on text in memory
  keywords        the time to build a scanner for 5,000 keywords
  linear          the time that `scan -e a -e 'a*b'` takes on 1 MB and on 4 MB of `a`

Commands run in turns, and each figure is the median of their processor times.
The binary is $LEXER_GEN, or else target/release/lexer-gen.
"""

import re
import resource
import statistics
import string
import subprocess
import sys
import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path
from random import Random

from harness import ROOT, Word, binary

ROUNDS = 21
MEGABYTE = 1_000_000
# How many times the programs in tests/bench scan their input.
PASSES_IN_MEMORY = 20
MAIN = r"""%%
int main(int argc, char **argv) {
    unsigned long sum = 0;
    int token;
    yyin = fopen(argv[argc - 1], "rb");
    while ((token = yylex()) != 0)
        sum = sum * 31 + token + yyleng;
    printf("%lx\n", sum);
    return 0;
}
"""


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        generator, folder = binary("lexer-gen"), Path(name)
        match sys.argv[1:]:
            case ["sizes"]:
                sizes(generator, folder)
            case ["speed", *files] if files:
                speed(generator, folder, b"".join(Path(file).read_bytes() for file in files))
            case ["re2c", *files] if files:
                re2c(generator, folder, b"".join(Path(file).read_bytes() for file in files))
            case ["keywords"]:
                keywords(generator, folder)
            case ["linear"]:
                linear(generator, folder)
            case _:
                sys.exit(__doc__)


def sizes(generator: Path, folder: Path) -> None:
    """Unoptimized, so that the compiler keeps each array as it was written."""
    for name, program in c_scanners(generator, folder, "-O0").items():
        symbols = [line.split() for line in output("nm", "-S", program).splitlines()]
        arrays = [row for row in symbols if row[2:3] == ["r"] and row[3].startswith("yy")]
        print(f"{name:10} {sum(int(row[1], 16) for row in arrays):6} bytes")


def speed(generator: Path, folder: Path, text: bytes) -> None:
    text *= -(-32 * MEGABYTE // len(text))
    (folder / "input").write_bytes(text)
    programs = c_scanners(generator, folder, "-O2")
    commands = {name: [program, folder / "input"] for name, program in programs.items()}
    print_throughputs(commands, len(text), [("packed", "flex"), ("dense", "flex -Cf")])


def re2c(generator: Path, folder: Path, text: bytes) -> None:
    (folder / "input").write_bytes(text)
    commands: dict[str, Sequence[Word]] = {}
    builders: dict[str, list[Word]] = {**c_builders(generator), "re2c": ["re2c"]}
    for number, (name, builder) in enumerate(builders.items()):
        spec = ROOT / "tests/bench" / ("c-tokens.re" if name == "re2c" else "c-tokens.l")
        commands[name] = [compile_scanner(builder, spec, folder / str(number)), folder / "input"]
    print_throughputs(commands, PASSES_IN_MEMORY * len(text), [("code", "re2c")])


def print_throughputs(
    commands: Mapping[str, Sequence[Word]], size: int, pairs: Sequence[tuple[str, str]]
) -> None:
    """A ratio is taken within each round, so that the load of the machine cancels out."""
    if len({output(*command) for command in commands.values()}) != 1:
        sys.exit("the scanners disagree on the tokens")
    times = times_by_round(commands)
    for name, taken in times.items():
        print(f"{name:10} {size / MEGABYTE / statistics.median(taken):6.0f} MB/s")
    for ours, theirs in pairs:
        ratio = statistics.median(slow / fast for slow, fast in zip(times[theirs], times[ours]))
        print(f"{ours} over {theirs}: ratio {ratio:.2f}")


def keywords(generator: Path, folder: Path) -> None:
    random = Random(1)
    words: dict[str, None] = {}
    while len(words) < 5000:
        words["".join(random.choices(string.ascii_lowercase, k=random.randint(3, 7)))] = None
    rules = "".join(f"{word} return {number};\n" for number, word in enumerate(words, 2))
    spec = folder / "keywords.l"
    spec.write_text(f"%%\n{rules}[a-z]+ return 1;\n")
    # Without -Ca, flex refuses rules that are this many.
    builders = c_builders(generator)
    builders.update({"flex": ["flex", "-Caem"], "flex -Cf": ["flex", "-Caf"]})
    commands = {name: [*it, "-o", folder / "out.c", spec] for name, it in builders.items()}
    for name, taken in time_in_turns(commands).items():
        print(f"{name:10} {taken:.3f} s")


def linear(generator: Path, folder: Path) -> None:
    commands: dict[str, Sequence[Word]] = {}
    for size in (1, 4):
        path = folder / f"{size}.txt"
        path.write_bytes(b"a" * size * MEGABYTE)
        commands[f"{size} MB"] = [generator, "scan", "-e", "a", "-e", "a*b", "--input", path]
    seconds = time_in_turns(commands)
    for name, taken in seconds.items():
        print(f"{name} {taken:.2f} s")
    print(f"ratio {seconds['4 MB'] / seconds['1 MB']:.2f}")


def c_builders(generator: Path) -> dict[str, list[Word]]:
    return {
        "packed": [generator, "build", "--lang", "c", "--tables", "packed"],
        "flex": ["flex"],
        "dense": [generator, "build", "--lang", "c", "--tables", "dense"],
        "flex -Cf": ["flex", "-Cf", "-8"],
        "code": [generator, "build", "--lang", "c", "--tables", "code"],
    }


def c_scanners(generator: Path, folder: Path, optimization: str) -> dict[str, Path]:
    """tacc's rules, with each token's name replaced by a statement that returns a number."""
    definitions, rules = (ROOT / "compiler/crates/front/src/lexer/c.l").read_text().split("\n%%\n")[:2]
    rules = re.sub(r"(?m) skip$", " ;", rules)
    rules = re.sub(r"(?m) [A-Z][A-Za-z]+$", lambda name: f" return {name.start()};", rules)
    (folder / "c.l").write_text(f"%option noyywrap\n{definitions}\n%%\n{rules}\n{MAIN}")
    return {
        name: compile_scanner(builder, folder / "c.l", folder / str(number), optimization)
        for number, (name, builder) in enumerate(c_builders(generator).items())
    }


def compile_scanner(
    builder: Sequence[Word], spec: Path, program: Path, optimization: str = "-O2"
) -> Path:
    output(*builder, "-o", program.with_suffix(".c"), spec)
    output("cc", optimization, "-w", program.with_suffix(".c"), "-o", program)
    return program


def time_in_turns(commands: Mapping[str, Sequence[Word]]) -> dict[str, float]:
    return {name: statistics.median(taken) for name, taken in times_by_round(commands).items()}


def times_by_round(commands: Mapping[str, Sequence[Word]]) -> dict[str, list[float]]:
    times: dict[str, list[float]] = {name: [] for name in commands}
    for _ in range(ROUNDS):
        for name, command in commands.items():
            before = children_seconds()
            subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
            times[name].append(children_seconds() - before)
    return times


def children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def output(*command: Word) -> str:
    return subprocess.run(command, stdout=subprocess.PIPE, check=True, text=True).stdout


if __name__ == "__main__":
    main()
