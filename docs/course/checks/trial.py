"""One answer under test: its random numbers, its folder, and the limits on all that is run for it."""

import contextlib
import json
import os
import re
import shlex
import signal
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path
from random import Random
from typing import IO, Any

from .answers import command

Json = dict[str, Any]

COURSE = Path(__file__).resolve().parent.parent
# For any file that is written, in blocks of 512 bytes; and for what is read of one, in bytes.
FILE_BLOCKS = 2**17
LONGEST_OUTPUT = 2**24
# What mcc itself may take, beyond an answer's time.
MCC_SECONDS = 5


class Wrong(Exception):
    """Why an answer is not right yet, and on what."""

    def __init__(self, reason: str, **details: str) -> None:
        super().__init__(reason)
        self.details = details


class TooSlow(Wrong):
    """Something did not end in time."""


def require(condition: object, reason: str) -> None:
    if not condition:
        raise Wrong(reason)


def at_most(count: int, limit: int, what: str) -> None:
    require(count <= limit, f"{what}: {count}. The goal is {limit}.")


@dataclass(frozen=True)
class Settings:
    seed: str
    cases: int = 12
    seconds: int = 10
    megabytes: int = 1024


@dataclass(frozen=True)
class Score:
    """Totals over all the cases. Lower is better."""

    unit: str
    nothing: int
    yours: int
    mcc: int


@dataclass(frozen=True)
class Ran:
    status: int
    output: str
    errors: str

    def counts(self) -> dict[str, int]:
        """What `--count` has reported: how often each operation ran, and the `total`."""
        return {name: int(count) for name, count in re.findall(r"^(\S+) +(\d+)$", self.errors, re.MULTILINE)}


def contents(file: IO[bytes]) -> str:
    file.seek(0)
    return file.read(LONGEST_OUTPUT).decode(errors="backslashreplace")


@dataclass
class Trial:
    answer: Path
    settings: Settings
    random: Random
    folder: Path
    mcc: str = "mcc"

    def write(self, name: str, text: str) -> str:
        (self.folder / name).write_text(text, encoding="utf-8")
        return name

    def replacing(self, stage: str) -> list[str]:
        """mcc's options for the answer to do this pass."""
        return [
            f"--replace-pass={stage}=exec {shlex.join(command(self.answer))}",
            f"--replace-timeout={self.settings.seconds}",
        ]

    def shortened(self, message: str) -> str:
        """Without the paths, which are the same in every message."""
        short = message.replace(f"exec {shlex.join(command(self.answer))}", self.answer.name)
        for folder in (self.answer.parent, self.answer.parent.resolve(), COURSE):
            short = short.replace(f"{folder}/", "")
        return short.replace("--replace-timeout", "--seconds")

    def execute(self, *words: str | Path, stdin: str = "") -> Ran:
        limits = f'ulimit -d {self.settings.megabytes * 1024} 2>/dev/null; ulimit -c 0; ulimit -f {FILE_BLOCKS}; exec "$@"'
        patience = self.settings.seconds + (MCC_SECONDS if words[0] == self.mcc else 0)
        with (
            tempfile.TemporaryFile() as source,
            tempfile.TemporaryFile() as output,
            tempfile.TemporaryFile() as errors,
        ):
            source.write(stdin.encode())
            source.seek(0)
            process = subprocess.Popen(
                ["/bin/sh", "-c", limits, "sh", *words],
                stdin=source,
                stdout=output,
                stderr=errors,
                cwd=self.folder,
                start_new_session=True,
            )
            try:
                return Ran(process.wait(patience), contents(output), self.shortened(contents(errors)))
            except subprocess.TimeoutExpired:
                raise TooSlow(f"It did not finish in {patience} s. Is there an endless loop?") from None
            finally:
                # The first signal lets mcc end a pass that it has started.
                for ending in (signal.SIGTERM, signal.SIGKILL):
                    with contextlib.suppress(OSError, subprocess.TimeoutExpired):
                        os.killpg(process.pid, ending)
                        process.wait(1)

    def run(self, *words: str | Path, stdin: str = "") -> Ran:
        """The same, for what must succeed."""
        ran = self.execute(*words, stdin=stdin)
        if ran.status != 0:
            raise Wrong("It fails.", message=ran.errors)
        return ran

    def ask(self, question: str) -> str:
        return self.run(*command(self.answer), stdin=question).output

    def dump(self, program: str | Path, after: str, *options: str) -> str:
        return self.run(self.mcc, "-w", f"--dump-ir={after}", *options, program).output

    def dump_json(self, program: str | Path, after: str, *options: str) -> Json:
        return dict(json.loads(self.dump(program, after, "--ir-format=json", *options)))

    def interpret(self, program: str | Path, stdin: str, passes: str = "") -> Ran:
        return self.run(
            self.mcc, "run", "-w", "--interpret", "--count", f"--passes={passes}", program, stdin=stdin
        )


def same(expected: str, actual: str, reason: str = "It prints something else.", **details: str) -> None:
    # A NaN's sign is left open.
    if expected.replace("-nan", "nan") != actual.replace("-nan", "nan"):
        raise Wrong(reason, **details, expected=expected, actual=actual)
