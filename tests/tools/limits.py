#!/usr/bin/env python3
"""Checks tacc's limits at full size, and that its time and memory are linear below them.

Each limit is tried where it is promised to work and at 100 times that, and must end in 10 s and
2 GiB, with a result or with one error that names the limit. Then ten times the input must cost at
most twelve times as much. The binary is $TACC, or else target/release/tacc.
"""

import argparse
import os
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import chdir, contextmanager
from dataclasses import dataclass
from pathlib import Path
from statistics import mean, median

from harness import binary

MOST_SECONDS, MOST_MIB, MOST_GROWTH = 10, 2048, 12
ROUNDS = 7

# Writes a program of some size. It may put headers in the current folder.
Generator = Callable[[int], str]


def main_of(body: str) -> str:
    return f"int main(void) {{\nint a = 1;\n{body}\n}}\n"


def each(count: int, piece: str) -> str:
    return "".join(piece.replace("@", str(number)) for number in range(count))


def with_globals(generator: Generator) -> Generator:
    return lambda size: "int rand(void), b[100];\n" + generator(size)


def includes(depth: int) -> str:
    for number in range(1, depth + 1):
        Path(f"{number}.h").write_text(f'#include "{number + 1}.h"\n' if number < depth else "")
    return '#include "1.h"\n'


def doubling(levels: int) -> str:
    macros = "".join(f"#define M{n + 1} M{n} M{n}\n" for n in range(levels))
    return f"#define M0 a++;\n{macros}" + main_of(f"M{levels}")


def recursion(depth: int) -> str:
    return "int f(int n) { return n ? f(n - 1) : 0; }\n" + main_of(f"return f({depth});")


def allocation(mebibytes: int) -> str:
    is_refused = int(mebibytes > 2048)
    body = f"return (malloc({mebibytes}ul << 20) == NULL) != {is_refused};"
    return "#include <stdlib.h>\n" + main_of(body)


NESTING: dict[str, Generator] = {
    "parentheses": lambda n: main_of(f"return {'(' * n}a{')' * n};"),
    "subscripts": lambda n: main_of(f"int b[2] = {{0}}; return {'b[' * n}a{']' * n};"),
    "calls": lambda n: "int f(int);\n" + main_of(f"return {'f(' * n}a{')' * n};"),
    "blocks": lambda n: main_of("{ int b = a; " * n + "}" * n),
    "bodies without braces": lambda n: main_of("while (a) " * n + "a--;"),
    "declarators in parentheses": lambda n: f"int {'(*' * n}p{')' * n};",
    "pointer declarators": lambda n: f"int {'*' * n}p;",
    "array declarators": lambda n: f"int b{'[1]' * n} = {{1}};",
    "structs": lambda n: "struct { " * n + "int x; " + "} m; " * n,
    "initializers": lambda n: f"int b{'[1]' * n} = {'{' * n}1{'}' * n};",
    "unary operators": lambda n: main_of(f"return {'-~' * (n // 2)}a;"),
    "casts": lambda n: main_of(f"return {'(int)(long)' * (n // 2)}a;"),
    "conditional operators": lambda n: main_of(f"return {'a ? ' * n}a{' : a' * n};"),
    "macro calls": lambda n: "#define F(x) x\n" + main_of(f"return {'F(' * n}a{')' * n};"),
    "#if": lambda n: "#if 1\n" * n + "#endif\n" * n,
    "parentheses in #if": lambda n: f"#if {'(' * n}1{')' * n}\n#endif\n",
    "statement expressions": lambda n: main_of(f"return {'({ ' * (n // 2)}a{'; })' * (n // 2)};"),
    "typeof": lambda n: f"{'__typeof__(' * n}int{')' * n} v;",
    "_Atomic": lambda n: f"{'_Atomic(' * n}int{' *)' * n} v;",
    "_Generic": lambda n: main_of(f"return {'_Generic(a, int: ' * n}a{')' * n};"),
    "?: without a middle": lambda n: main_of(f"return {'a ?: ' * n}a;"),
    "__extension__": lambda n: main_of(f"return {'__extension__ ' * n}a;"),
    "builtins": lambda n: main_of(f"return {'__builtin_expect(' * n}a{', 1)' * n};"),
    "complex operands": lambda n: main_of(
        f"_Complex double z = a; return {'z * (' * n}z{')' * n};"
    ),
    "attributed statements": lambda n: main_of("[[]] " * n + "a++;"),
    "__VA_OPT__": lambda n: (
        "#define F(...) __VA_OPT__(__VA_ARGS__)\n" + main_of(f"return {'F(' * n}a{')' * n};")
    ),
    "cleanup": lambda n: (
        "void f(int *);\n"
        + main_of("{ int b __attribute__((cleanup(f))); " * (n // 4) + "}" * (n // 4))
    ),
}

REPETITION: dict[str, Generator] = {
    "operands": lambda n: main_of(f"return {'a+' * n}a;"),
    "operands of &&": lambda n: main_of(f"return {'a&&' * n}a;"),
    "else if arms": lambda n: main_of(each(n, "if (a == @) a++; else\n") + ";"),
    "cases": lambda n: main_of(f"switch (a) {{ {each(n, 'case @: break; ')} }}"),
    "array elements": lambda n: f"int b[] = {{ {each(n, '@, ')} }};",
    "declarations": lambda n: each(n, "int v@;\n"),
    "attributes": lambda n: f"int v {'__attribute__((unused)) ' * n};",
    "range of an initializer": lambda n: f"int b[] = {{ [0 ... {n}] = 1 }};",
    "old-style parameters": lambda n: f"int f({each(n, 'p@, ')}q) {each(n, 'int p@; ')} {{ }}",
}

GROWTH: dict[str, Generator] = {
    "functions": lambda n: each(n, "int f@(int a) { return a * @ + 1; }\n"),
    "one long function": lambda n: main_of(each(n, "if (a > @) a -= 2;\n")),
    "macros": lambda n: each(n, "#define M@(x) x + @\n") + main_of(each(n, "a = M@(a);\n")),
    "names in one scope": lambda n: main_of(each(n, "int v@ = a; a += v@;\n")),
    "members": lambda n: f"struct {{ {each(n, 'int m@;')} }} s;" + main_of(each(n, "s.m@ = a;")),
    "labels": lambda n: main_of(each(n, "l@: if (a) goto l@;\n")),
    "addresses of labels": lambda n: main_of(
        f"static void *p[] = {{ {each(n, '&&l@, ')} }}; goto *p[a];" + each(n, "l@: a++;\n")
    ),
    "ranges of cases": lambda n: main_of(
        f"switch (a) {{ {each(n, 'case 1@0 ... 1@5: break; ')} }}"
    ),
    "pragmas": lambda n: each(n, "#pragma pack(2)\nstruct s@ { char c; int i; };\n"),
    "line markers": lambda n: each(n, '#line 1@ "f@.c"\nint f@(void) { return @; }\n'),
    "pragmas on warnings": lambda n: each(
        n, '#pragma GCC diagnostic ignored "-Wunused-variable"\nvoid f@(void) { int v; }\n'
    ),
}

# These also go through each phase that a flag adds.
LONG_FUNCTIONS: dict[str, Generator] = {
    "straight code": lambda n: main_of(each(n, "a = a * 3 + rand() + @;\n") + "return a;"),
    "branches": lambda n: main_of(each(n, "if (rand() > @) a -= 2;\n") + "return a;"),
    "loops": lambda n: main_of(each(n // 2, "for (int i = 0; i < a; i++) b[i] += a * @;\n")),
    "one switch": lambda n: main_of(
        f"switch (rand()) {{ {each(n, 'case @: a += @; ')} }} return a;"
    ),
}
LATER_PHASES = ("-O",), ("-Wall", "-Wextra"), ("--format", "llvm")

ERRORS: dict[str, Generator] = {
    "missing semicolons": lambda n: each(n, "int f@(int a) {\n    a++\n    return a;\n}\n"),
    "missing braces": lambda n: each(n, "int f@(int a)\n    return a;\n}\n"),
    "unknown names": lambda n: each(n, "int f@(void) { return v@; }\n"),
    "stray characters": lambda n: each(n, "int v@ = ` 1;\n"),
    "errors in one function": lambda n: main_of("a = a + ;\n" * n),
    "nonsense": lambda n: "} else ( int , 1 { ] x\n" * n,
}


@dataclass(frozen=True)
class Cost:
    status: int
    # Processor time, which a busy machine disturbs less than the clock.
    seconds: float
    mebibytes: float
    errors: list[str]


@dataclass(frozen=True)
class Row:
    name: str
    generator: Generator
    size: int
    must_work: bool
    flags: tuple[str, ...] = ()
    seconds: int = MOST_SECONDS
    mebibytes: int = MOST_MIB


def rows() -> Iterator[Row]:
    for name, generator in NESTING.items():
        yield Row(name, generator, 1_000, True)
        yield Row(name, generator, 100_000, False)
    for name, generator in REPETITION.items():
        yield Row(name, generator, 100_000, True)
        yield Row(name, generator, 10_000_000, False)
    yield Row("include depth", includes, 200, True)
    yield Row("include depth", includes, 20_000, False)
    yield Row("doubling macro", doubling, 16, True)
    yield Row("doubling macro", doubling, 1_600, False, seconds=5, mebibytes=1024)
    for size in 1 << 30, 100 << 30:
        yield Row("static array", lambda n: f"static char big[{n}] = {{1}};", size, True)
    yield Row("call depth", recursion, 100_000, True, ("--run",))
    yield Row("call depth", recursion, 10_000_000, False, ("--run",))
    for size in 2_000, 200_000:
        yield Row("malloc, in MiB", allocation, size, True, ("--run",))


@contextmanager
def program(generator: Generator, size: int) -> Iterator[Path]:
    """A scratch folder that holds the program as limit.c."""
    with tempfile.TemporaryDirectory() as folder:
        with chdir(folder):
            Path("limit.c").write_text(generator(size))
        yield Path(folder)


def measure(folder: Path, flags: tuple[str, ...]) -> Cost:
    """One run. GNU time starts tacc, as a child of ours would count our memory."""
    command = ["time", "-o", "peak", "-f", "%M", "timeout", "60", str(binary("tacc")), *flags]
    if "-Wall" not in flags:
        command.append("-w")
    command += ["--error-format", "short", "limit.c"]
    with open(folder / "errors", "wb") as errors:
        child = subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL, stderr=errors)
        _, status, usage = os.wait4(child.pid, 0)
    child.returncode = os.waitstatus_to_exitcode(status)
    peak = int((folder / "peak").read_text().split()[-1]) / 1024
    lines = (folder / "errors").read_text().splitlines()
    return Cost(child.returncode, usage.ru_utime + usage.ru_stime, peak, lines)


def measure_warm(folder: Path, flags: tuple[str, ...], runs: int) -> list[Cost]:
    """Some runs, after one that does not count. A virtual machine may hand idle memory back to its
    host, and the first run to need it again then pays more for the pages than for its work."""
    return [measure(folder, flags) for _ in range(1 + runs)][1:]


def check_row(row: Row) -> bool:
    with program(row.generator, row.size) as folder:
        cost = measure(folder, row.flags)
    is_refused = cost.status in (1, 70) and len(cost.errors) == 1
    names_limit = is_refused and any(it in cost.errors[0] for it in ("limit", "stack overflow"))
    holds = cost.status == 0 or (names_limit and not row.must_work)
    holds = holds and cost.seconds <= row.seconds and cost.mebibytes <= row.mebibytes
    result = "works" if cost.status == 0 else "".join(cost.errors[:1]).partition("error")[2]
    figures = f"{row.size:>16,} {cost.seconds:6.2f} s {cost.mebibytes:5.0f} MiB"
    print(f"{verdict(holds)} {row.name:27}{figures}  {result or cost.status}", flush=True)
    return holds


def check_growth(name: str, generator: Generator, size: int, status: int, *more: str) -> bool:
    flags = ("--error-limit", "0", *more)
    times, memories = [], []
    with program(generator, size) as little, program(generator, 10 * size) as much:
        # A shared machine's speed changes from second to second. So each large run is compared
        # with small runs that surround it, and that take about as long together.
        for _ in range(ROUNDS):
            around = measure_warm(little, flags, 5)
            [large] = measure_warm(much, flags, 1)
            around += measure_warm(little, flags, 5)
            times.append(large.seconds / mean(cost.seconds for cost in around))
            memories.append(large.mebibytes / mean(cost.mebibytes for cost in around))
    small, time, memory = around[0], median(times), median(memories)
    holds = max(time, memory) <= MOST_GROWTH and small.status == large.status == status
    figures = f"time x{time:4.1f}, memory x{memory:4.1f}, {large.seconds:.2f} s"
    if large.errors:
        figures += f", {len(small.errors):,} and {len(large.errors):,} errors reported"
    print(f"{verdict(holds)} {name:27}{size:>7,} to {10 * size:,}: {figures}", flush=True)
    return holds


def verdict(holds: bool) -> str:
    return "ok  " if holds else "FAIL"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("word", nargs="?", default="", help="only the checks with this in the name")
    word: str = parser.parse_args().word
    results = [check_row(row) for row in rows() if word in row.name]
    for group, size, status in (GROWTH, 10_000, 0), (ERRORS, 2_000, 1):
        results += [check_growth(n, it, size, status) for n, it in group.items() if word in n]
    for name, generator in LONG_FUNCTIONS.items():
        results += [
            check_growth(title, with_globals(generator), 10_000, 0, *flags)
            for flags in LATER_PHASES
            if word in (title := f"{name}, {' '.join(flags)}")
        ]
    print(f"{results.count(True)} passed, {results.count(False)} failed")
    sys.exit(0 if results and all(results) else 1)


if __name__ == "__main__":
    main()
