#!/usr/bin/env python3
"""Checks tacc against C programs whose right answer is known.

  cases DIR         X.c must print X.out, given X.in; lines marked `// error` must be the
                    lines with errors; a line marked `// fault` must be where --run stops
  c-testsuite DIR   a checkout of c-testsuite/c-testsuite
  wacc DIR          a checkout of nlsandler/writing-a-c-compiler-tests
  c11parser DIR     a checkout of jhjourdan/C11parser
  csmith A..B       csmith's random programs, one for each seed, against gcc
  tokens FILE...    --dump-tokens against clang's raw lexer

The binary is $TACC, or else target/release/tacc.
"""

import argparse
import json
import re
import subprocess
import tempfile
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from harness import (
    Case,
    Failure,
    NoOracle,
    Result,
    Word,
    binary,
    check_all,
    package_flags,
    run,
    seeds,
)

REJECTED, FAULT = 1, 70

# gcc accepts this one and clang rejects it.
WACC_DISPUTED = {"chapter_17/invalid_types/void/void_fun_params.c"}


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("suite", choices=SUITES, metavar="SUITE")
    parser.add_argument("inputs", nargs="+", metavar="INPUT")
    parser.add_argument(
        "--through-tac",
        action="store_true",
        help="run each program from its TAC text, which must also print back unchanged",
    )
    options = parser.parse_args()
    tacc = Tacc(binary("tacc"), options.through_tac)
    try:
        check_all(case for text in options.inputs for case in SUITES[options.suite](tacc, text))
    except (OSError, ValueError) as error:
        parser.error(f"this is no input for {options.suite}: {error}")


@dataclass(frozen=True)
class Tacc:
    """The compiler under test, and what can be asked of it."""

    path: Path
    through_tac: bool

    def __call__(self, *arguments: Word, stdin: bytes = b"") -> Result:
        return run(self.path, "--error-format", "short", *arguments, stdin=stdin)

    def execute(self, arguments: Sequence[Word], stdin: bytes = b"") -> Result:
        if not self.through_tac:
            return self("--run", *arguments, stdin=stdin)
        with tempfile.TemporaryDirectory() as folder:
            text = Path(folder, "program.tac")
            compiled = self(*arguments, "-o", text)
            if compiled.returncode != 0:
                return compiled
            again = self(text)
            if again.stdout != text.read_bytes():
                raise Failure(f"its TAC does not print back unchanged: {outcome(again)}")
            return self("--run", text, stdin=stdin)

    def prints(
        self, arguments: Sequence[Word], stdout: bytes, status: int = 0, stdin: bytes = b""
    ) -> None:
        result = self.execute(arguments, stdin)
        if result.returncode != status or error_lines(result):
            raise Failure(f"wanted exit {status}, got {outcome(result)}")
        if result.stdout != stdout:
            raise Failure("wrong output")

    def accepts(self, source: Path) -> None:
        result = self("--check", source)
        if result.returncode != 0:
            raise Failure(outcome(result))

    def rejects(self, source: Path, lines: set[int] | None = None) -> None:
        expect_errors(self("--check", "--pedantic-errors", source), REJECTED, lines)

    def follows_its_marks(self, source: Path) -> None:
        text = source.read_bytes()
        if lines := marked_lines(text, b"// error"):
            self.rejects(source, lines)
        elif lines := marked_lines(text, b"// fault"):
            expect_errors(self.execute([source]), FAULT, lines)
        else:
            package = re.match(rb"// pkg-config: (\S+)", text)
            flags = package_flags(package[1].decode()) if package else []
            given = source.with_suffix(".in")
            stdin = given.read_bytes() if given.exists() else b""
            self.prints([*flags, source], source.with_suffix(".out").read_bytes(), stdin=stdin)

    def agrees_with_gcc(self, seed: int) -> None:
        headers = [*Path("/usr").glob("include/csmith*/csmith.h")]
        headers += Path("/usr/local").glob("include/**/csmith.h")
        if not headers:
            raise Failure("csmith.h is not installed")
        flags = ["-w", f"-I{headers[0].parent}"]
        with tempfile.TemporaryDirectory() as folder:
            source, native = Path(folder, "random.c"), Path(folder, "random")
            source.write_bytes(run("csmith", "--seed", str(seed), "--no-packed-struct").stdout)
            if run("gcc", *flags, source, "-o", native).returncode != 0:
                raise Failure("gcc could not build it")
            try:
                expected = subprocess.run([native], capture_output=True, timeout=0.25, check=False)
            except subprocess.TimeoutExpired as error:
                raise NoOracle("some of csmith's programs never end") from error
            self.prints([*flags, source], expected.stdout)

    def lexes_like_clang(self, source: Path) -> None:
        dump = run(
            *["clang", "-xc", "-std=c11", "-fsyntax-only", "-Xclang", "-dump-raw-tokens"], source
        )
        pattern = r"(?s)(\w+) '(.*?)'\t[^\t]*?(?: \[UnClean='.*?'\])?\tLoc=<[^>]*:(\d+):\d+>\n"
        expected = [
            (lexeme, int(line))
            for kind, lexeme, line in re.findall(pattern, dump.stderr.decode(errors="replace"))
            if kind not in ("unknown", "comment")
        ]
        result = self("--dump-tokens", "--format", "json", source)
        rows = map(json.loads, result.stdout.splitlines())
        found = [(row["lexeme"], row["line"]) for row in rows if row["lexeme"]]
        if not expected or len(found) != len(expected):
            raise Failure(f"{len(found)} tokens, clang has {len(expected)}; {outcome(result)}")
        for ours, theirs in zip(found, expected):
            # clang dates a token that follows a line splice from the splice's line.
            if ours[0] != theirs[0] or ours[1] - theirs[1] not in (0, 1):
                raise Failure(f"{ours}, clang has {theirs}")
        differences = sum(ours != theirs for ours, theirs in zip(found, expected))
        if differences > source.read_bytes().count(b"\\\n"):
            raise Failure("line numbers differ from clang's")


def outcome(result: Result) -> str:
    lines = result.stderr.decode(errors="replace").splitlines()
    first_error = next((line for line in lines if "error" in line or "panicked" in line), "")
    return f"exit {result.returncode} {first_error[-160:]}"


def error_lines(result: Result) -> set[int]:
    return {int(line) for line in re.findall(rb"\.c:(\d+):\d+: error", result.stderr)}


def marked_lines(text: bytes, mark: bytes) -> set[int]:
    return {number for number, line in enumerate(text.split(b"\n"), 1) if mark in line}


def expect_errors(result: Result, status: int, lines: set[int] | None) -> None:
    found = error_lines(result)
    if result.returncode != status or not found:
        raise Failure(f"wanted exit {status} with a located error, got {outcome(result)}")
    if lines is not None and found != lines:
        raise Failure(f"errors on lines {sorted(found)}, wanted {sorted(lines)}")


def cases(tacc: Tacc, folder: str) -> Iterator[Case]:
    for source in sorted(Path(folder).resolve(strict=True).rglob("*.c")):
        yield source.name, partial(tacc.follows_its_marks, source)


def c_testsuite(tacc: Tacc, checkout: str) -> Iterator[Case]:
    for source in sorted(Path(checkout, "tests/single-exec").resolve(strict=True).glob("*.c")):
        expected = Path(f"{source}.expected").read_bytes()
        yield source.name, partial(tacc.prints, [source], expected)


def wacc(tacc: Tacc, checkout: str) -> Iterator[Case]:
    """Chapters 1 to 19, less the programs that need assembly files."""
    tests = Path(checkout, "tests").resolve()
    results = json.loads(Path(checkout, "expected_results.json").read_bytes())
    properties = json.loads(Path(checkout, "test_properties.json").read_bytes())
    for name, expected in sorted(results.items()):
        if name.startswith("chapter_20/") or name in properties["assembly_libs"]:
            continue
        sources = [tests / part for part in [name, *properties["libs"].get(name, [])]]
        if (client := tests / name.replace(".c", "_client.c")).exists():
            sources.append(client)
        stdout = expected.get("stdout", "").encode()
        yield name, partial(tacc.prints, sources, stdout, expected["return_code"])
    for source in sorted(tests.glob("*/invalid*/**/*.c")):
        name = str(source.relative_to(tests))
        if name not in WACC_DISPUTED:
            yield name, partial(tacc.rejects, source)


def c11parser(tacc: Tacc, checkout: str) -> Iterator[Case]:
    for source in sorted(Path(checkout, "tests").resolve(strict=True).glob("*.c")):
        if source.name.endswith(".fail.c"):
            yield source.name, partial(tacc.rejects, source)
        else:
            yield source.name, partial(tacc.accepts, source)


def csmith(tacc: Tacc, span: str) -> Iterator[Case]:
    for seed in seeds(span):
        yield f"seed {seed}", partial(tacc.agrees_with_gcc, seed)


def tokens(tacc: Tacc, file: str) -> Iterator[Case]:
    yield file, partial(tacc.lexes_like_clang, Path(file).resolve(strict=True))


SUITES: dict[str, Callable[[Tacc, str], Iterator[Case]]] = {
    "cases": cases,
    "c-testsuite": c_testsuite,
    "wacc": wacc,
    "c11parser": c11parser,
    "csmith": csmith,
    "tokens": tokens,
}

if __name__ == "__main__":
    main()
