#!/usr/bin/env python3
"""Repeats the speed comparison, with hyperfine.

Each FILE is compiled by tacc, tcc, gcc and clang. All four first read one and the same text, the
output of `tacc -E`. Then each reads its own headers, which flatters tacc, as its are smaller.
The binary is $TACC, or else target/release/tacc. Peak memory needs GNU time.
"""

import argparse
import json
import shlex
import shutil
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from operator import truediv
from pathlib import Path

from chart import bar_chart
from harness import ROOT, Result, Word, binary

ON_ONE_CORE = ["taskset", "-c", "0"]

Commands = Mapping[str, Sequence[Word]]


@dataclass(frozen=True)
class Time:
    """Medians over the rounds: seconds by the clock and on all the processors together, and the
    time by the clock over the first command's in the same round."""

    elapsed: float
    processor: float
    ratio: float


Times = dict[str, Time]


def peers(scratch: Path) -> Commands:
    return {
        # Never /dev/null: tcc removes its output before it writes it, and root may remove that.
        "tcc -c": ["tcc", "-c", "-o", scratch / "output.o"],
        "gcc -fsyntax-only": ["gcc", "-fsyntax-only"],
        "clang -fsyntax-only": ["clang", "-fsyntax-only"],
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("files", nargs="*", type=Path, metavar="FILE", help="by default, samples/hello.c")
    add("-I", action="append", default=[], metavar="DIR", help="passed to every compiler")
    add("-D", action="append", default=[], metavar="NAME", help="passed to every compiler")
    add("--run", type=Path, metavar="FILE", help="time `tacc --run` against memcheck on this")
    add("--units", nargs="+", type=Path, metavar="FILE", help="time one command for all of these")
    add("--scaling", action="store_true", help="time tacc on inputs of one and ten times the size")
    add("--rounds", type=int, default=15, help="how many turns each command takes (15)")
    add("--svg", type=Path, metavar="FILE", help="draw the times of the FILEs as a bar chart")
    options = parser.parse_intermixed_args()
    if not shutil.which("hyperfine"):
        sys.exit("hyperfine is not installed")
    flags = [f"-I{folder}" for folder in options.I] + [f"-D{name}" for name in options.D]
    files: list[Path] = options.files
    if not (files or options.run or options.units or options.scaling):
        files = [ROOT / "samples/hello.c"]

    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(binary("tacc"), ["-w", *flags], options.rounds, Path(scratch))
        groups = {title: times for file in files for title, times in bench.compiling(file).items()}
        if options.run:
            bench.running(options.run)
        if options.units:
            bench.units(options.units)
        if options.scaling:
            bench.scaling()
    if options.svg:
        drawn = ["tacc", *peers(Path())]
        bars = {
            title: {name: times[name].elapsed for name in drawn if name in times}
            for title, times in groups.items()
        }
        options.svg.write_text(bar_chart(bars), encoding="utf-8")


@dataclass(frozen=True)
class Bench:
    tacc: Path
    flags: Sequence[str]
    rounds: int
    scratch: Path

    def compiling(self, source: Path) -> dict[str, Times]:
        preprocessed = self.scratch / "preprocessed.c"
        preprocessed.write_bytes(must_run([self.tacc, *self.flags, "-E", source]).stdout)
        inputs = {f"{source.name}, preprocessed": preprocessed, source.name: source}
        return {
            title: self.table(title, self.compilation(file), self.rivals(file))
            for title, file in inputs.items()
        }

    def rivals(self, source: Path) -> Commands:
        ours = self.compilation(source)
        theirs = {name: [*peer, *self.flags, source] for name, peer in peers(self.scratch).items()}
        return {
            "tacc --system-headers": [*ours, "--system-headers"],
            "tcc -c": theirs["tcc -c"],
            "tacc on one core": [*ON_ONE_CORE, *ours],
            "tcc -c on one core": [*ON_ONE_CORE, *theirs["tcc -c"]],
            "tacc -O": [*ours, "-O"],
            "tacc -O on one core": [*ON_ONE_CORE, *ours, "-O"],
            **theirs,
        }

    def units(self, sources: Sequence[Path]) -> None:
        ours = [*self.compilation(sources[0]), *sources[1:]]
        self.table(f"{len(sources)} units", ours, {"tacc on one core": [*ON_ONE_CORE, *ours]})

    def compilation(self, source: Path) -> list[Word]:
        return [self.tacc, *self.flags, source, "-o", self.scratch / "output.tac"]

    def running(self, source: Path) -> None:
        native = self.scratch / "native"
        ours: list[Word] = [self.tacc, *self.flags, "--run", source]
        natives: Commands = {}
        if works("gcc", ["gcc", "-O0", *self.flags, source, "-o", native, "-lm"]):
            if must_run(ours).stdout != must_run([native]).stdout:
                sys.exit(f"{source} prints something else under tacc than under gcc")
            natives = {"memcheck on gcc -O0": ["valgrind", "-q", native], "gcc -O0": [native]}
        self.table(f"{source.name}, run", ours, {"tacc -O": [*ours, "-O"], **natives})

    def scaling(self) -> None:
        print(f"\n{f'{SMALL:,} items, and ten times that':34}{'time':>32}{'memory':>10}")
        for title, generate in SCALING_INPUTS.items():
            commands: dict[str, list[Word]] = {}
            for count in (SMALL, 10 * SMALL):
                source = self.scratch / f"{count}.c"
                source.write_text(generate(range(count)), encoding="utf-8")
                commands[source.name] = self.compilation(source)
            small, large = (it.elapsed for it in self.times(commands).values())
            less, more = map(self.peak_megabytes, commands.values())
            time = f"{small * 1000:.1f} to {large * 1000:.1f} ms {large / small:5.1f}x"
            memory = f"{more / less:.1f}x" if less and more else "-"
            print(f"  {title:32}{time:>32}{memory:>10}", flush=True)

    def table(self, title: str, ours: Sequence[Word], others: Commands) -> Times:
        print(f"\n{title:34}{'elapsed':>12}{'over tacc':>12}{'processor':>12}{'peak memory':>14}")
        commands = {"tacc": ours} | {name: it for name, it in others.items() if works(name, it)}
        times = self.times(commands)
        for name, time in times.items():
            peak = self.peak_megabytes(commands[name])
            memory = f"{peak:.1f} MB" if peak else "-"
            figures = f"{time.elapsed * 1000:9.2f} ms{time.ratio:11.2f}x"
            figures += f"{time.processor * 1000:9.2f} ms"
            print(f"  {name:32}{figures}{memory:>14}", flush=True)
        return times

    def times(self, commands: Commands) -> Times:
        """The commands take turns, so that a change in the machine's load falls on them all."""
        report = self.scratch / "times.json"
        lines = [shlex.join(map(str, command)) for command in commands.values()]
        elapsed: dict[str, list[float]] = {name: [] for name in commands}
        processor: dict[str, list[float]] = {name: [] for name in commands}
        for _ in range(self.rounds):
            counts = ["--warmup=1", "--min-runs=1", "--max-runs=2"]
            must_run(["hyperfine", "--shell=none", *counts, "--export-json", report, *lines])
            for name, result in zip(commands, json.loads(report.read_bytes())["results"]):
                elapsed[name].append(result["mean"])
                processor[name].append(result["user"] + result["system"])
        median = statistics.median
        first = next(iter(elapsed.values()))
        return {
            name: Time(median(own), median(processor[name]), median(map(truediv, own, first)))
            for name, own in elapsed.items()
        }

    def peak_megabytes(self, command: Sequence[Word]) -> float | None:
        """A child of this script would start with Python's memory on its account."""
        report = self.scratch / "memory"
        if not shutil.which("time") or execute(["time", "-f%M", "-o", report, *command]).returncode:
            return None
        return int(report.read_bytes()) * 1024 / 1e6


def execute(command: Sequence[Word]) -> Result:
    return subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, check=False)


def must_run(command: Sequence[Word]) -> Result:
    result = execute(command)
    if result.returncode != 0:
        sys.exit(
            f"{shlex.join(map(str, command))} failed\n{result.stderr.decode(errors='replace')}"
        )
    return result


def works(name: str, command: Sequence[Word]) -> bool:
    if not shutil.which(command[0]):
        print(f"  {name}: left out, since {command[0]} is not installed")
    elif (result := execute(command)).returncode != 0:
        complaint = result.stderr.decode(errors="replace").partition("\n")[0]
        print(f"  {name}: left out, since it fails: {complaint}")
    else:
        return True
    return False


def more_functions(items: range) -> str:
    return "".join(f"int f{n}(int a) {{ return a > {n} ? a * 2 : f{n}(a + 1); }}\n" for n in items)


def one_long_function(items: range) -> str:
    statements = "".join(f"if (a > {n}) a = a * 3 + {n};\n" for n in items)
    return f"int f(int a) {{\n{statements}return a;\n}}\n"


def more_macros(items: range) -> str:
    definitions = "".join(f"#define M{n}(x) ((x) + {n})\n" for n in items)
    return definitions + "int values[] = {\n" + "".join(f"M{n}(1),\n" for n in items) + "};\n"


def more_names_in_one_scope(items: range) -> str:
    declarations = "".join(f"int v{n + 1} = v{n // 2} + v{n};\n" for n in items)
    return f"int f(int v0) {{\n{declarations}return v{len(items)};\n}}\n"


# Large enough that starting the process does not hide the growth.
SMALL = 20_000
SCALING_INPUTS: dict[str, Callable[[range], str]] = {
    "more functions": more_functions,
    "one long function": one_long_function,
    "more macros": more_macros,
    "more names in one scope": more_names_in_one_scope,
}

if __name__ == "__main__":
    main()
