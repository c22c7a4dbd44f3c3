"""What the tools in this folder share: finding a binary, running it and counting results."""

import os
import shlex
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NoReturn

ROOT = Path(__file__).resolve().parents[2]

Word = str | Path
Result = subprocess.CompletedProcess[bytes]
# A name, and a check that raises Failure unless it holds.
Case = tuple[str, Callable[[], None]]


class Failure(Exception):
    """A check does not hold, for this reason."""


class NoOracle(Exception):
    """The right answer could not be worked out, so the case does not count."""


def binary(name: str) -> Path:
    """The program in $TACC or $LEXER_GEN, or else the release build."""
    variable = name.upper().replace("-", "_")
    path = Path(os.environ.get(variable, ROOT / "target/release" / name)).resolve()
    if not os.access(path, os.X_OK):
        sys.exit(f"there is no {path}: run `cargo build --release`, or set {variable}")
    return path


def run(*command: Word, stdin: bytes = b"", folder: Path | None = None) -> Result:
    """Runs in an empty folder unless given one, since some programs write files."""
    with tempfile.TemporaryDirectory() as empty:
        return subprocess.run(
            command, input=stdin, capture_output=True, timeout=60, cwd=folder or empty, check=False
        )


def package_flags(package: str) -> list[str]:
    result = run("pkg-config", "--cflags", package)
    if result.returncode != 0:
        raise Failure(f"pkg-config does not know {package}")
    return shlex.split(result.stdout.decode())


def seeds(text: str) -> range:
    """Reads `1..300`."""
    first, last = map(int, text.split(".."))
    return range(first, last + 1)


def attempt(case: Case) -> Exception | None:
    try:
        case[1]()
    except (Failure, NoOracle, OSError) as error:
        return error
    except subprocess.TimeoutExpired:
        return Failure("timed out")
    except (ValueError, KeyError) as error:
        return Failure(f"unreadable output: {error!r}")
    return None


def check_all(suite: Iterable[Case]) -> NoReturn:
    """Prints each failure and the totals. Exits 0 only if something ran and nothing failed."""
    cases = list(suite)
    passed = failed = skipped = 0
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for (name, _), outcome in zip(cases, pool.map(attempt, cases)):
            if outcome is None:
                passed += 1
            elif isinstance(outcome, NoOracle):
                skipped += 1
            else:
                failed += 1
                print(f"FAIL {name}: {outcome}", flush=True)
    print(f"{passed} passed, {failed} failed" + (f", {skipped} with no oracle" if skipped else ""))
    sys.exit(1 if failed or not passed else 0)
