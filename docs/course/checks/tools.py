"""Runs mcc and a student's programs."""

import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

COURSE = Path(__file__).resolve().parent.parent
PATIENCE_SECONDS = 60


class Wrong(Exception):
    """Why an answer is not right yet."""


def require(condition: object, reason: str) -> None:
    if not condition:
        raise Wrong(reason)


def execute(*command: str | Path, stdin: str = "") -> subprocess.CompletedProcess[str]:
    name = Path(command[0]).name
    if name.endswith(".py") and not os.access(command[0], os.X_OK):
        command = (sys.executable, *command)
    try:
        done = subprocess.run(
            command, input=stdin, capture_output=True, errors="replace", timeout=PATIENCE_SECONDS, check=False
        )
    except subprocess.TimeoutExpired:
        raise Wrong(f"{name} did not finish. Is there an endless loop?") from None
    except OSError as error:
        raise Wrong(f"{name} cannot be run: {error.strerror}.") from None
    require(done.returncode == 0, f"{name} failed:\n{done.stderr}")
    return done


def run(*command: str | Path, stdin: str = "") -> str:
    return execute(*command, stdin=stdin).stdout


def dump(program: Path, after: str, *options: str) -> str:
    return run("mcc", f"--dump-ir={after}", *options, program)


def interpret(program: Path, stdin: str, passes: str = "") -> tuple[str, dict[str, int]]:
    """What it prints, and how often it executes each operation, and in `total`."""
    options = ["-w", "--interpret", "--count", f"--passes={passes}"]
    done = execute("mcc", "run", *options, program, stdin=stdin)
    counts = re.findall(r"^(\S+) +(\d+)$", done.stderr, re.MULTILINE)
    return done.stdout, {operation: int(count) for operation, count in counts}


def prints(program: Path, cases: dict[str, object]) -> None:
    """Each case is an input, and the words that the program must print for it."""
    for stdin, expected in cases.items():
        printed = " ".join(interpret(program, stdin)[0].split())
        require(printed == str(expected), f"Given `{stdin}` it prints `{printed}`, not `{expected}`.")


def counts_with(filter_: Path, program: Path, stdin: str) -> dict[str, int]:
    """Sends a program through a student's pass, which must not change what it prints."""
    changed = run(filter_, stdin=dump(program, "ssa", "--ir-format=json"))
    printed, counts = interpret_text(changed, stdin)
    require(printed == interpret(program, stdin)[0], f"It changes what {program.name} prints.")
    return counts


def interpret_text(ir: str, stdin: str) -> tuple[str, dict[str, int]]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "output.ir")
        path.write_text(ir, encoding="utf-8")
        return interpret(path, stdin)


def function_in(listing: str, name: str) -> list[str]:
    """The instructions of one function."""
    found = re.search(rf"function @{name}\b.*?\n}}", listing, re.DOTALL)
    if found is None:
        raise Wrong(f"There is no function @{name}.")
    return [line.strip() for line in found[0].splitlines() if line.startswith(" ")]


def at_most(count: int, limit: int, what: str) -> None:
    require(count <= limit, f"{what}: {count}. The goal is {limit}.")
