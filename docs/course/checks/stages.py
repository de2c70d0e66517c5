"""Checks the answers that stand in for a pass of mcc. A program must do with them what it does without."""

import copy
import json
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

from .cases import Text, check_all, text
from .drills import drills
from .monicelli import input_of, programs, wrong_programs
from .trial import Json, Ran, Score, Trial, Wrong, same

UNOPTIMIZED = ["-w", "-O0"]
# What the count of a selector's instructions prints, before the length of each block that runs.
MARK = 7_770_000_000_000_000


@dataclass(frozen=True)
class Stage:
    """One program, `x.mc`, and one pass of the student's."""

    trial: Trial
    name: str
    stdin: str

    def interpret(self, *options: str) -> Ran:
        command = [self.trial.mcc, "run", "--interpret", "--count", *UNOPTIMIZED, *options, "x.mc"]
        return self.trial.execute(*command, stdin=self.stdin)

    def execute(self, *options: str) -> Ran:
        return self.trial.execute(self.trial.mcc, "run", *UNOPTIMIZED, *options, "x.mc", stdin=self.stdin)

    def result(self, *options: str, after: str = "") -> Json:
        return self.trial.dump_json("x.mc", after or self.name, *UNOPTIMIZED, *options)

    def replaying(self, result: Json) -> str:
        return f"--replace-pass={self.name}=cat {self.trial.write('result.json', json.dumps(result))}"


def agree(expected: Ran, actual: Ran) -> None:
    if "error: " in actual.errors:
        raise Wrong("The program is not compiled.", message=actual.errors)
    same(expected.output, actual.output, "The program now prints something else.")
    endings = [
        f"status {it.status}" if it.status >= 0 else f"signal {-it.status}" for it in (expected, actual)
    ]
    same(endings[0], endings[1], "The program now ends in another way.")


# For one program: with nothing done, with the answer, and with mcc's own pass.
Counts = tuple[int, int, int]
# It checks the answer on one program that mcc accepts, and may give a way to count for a score.
Measure = Callable[[Stage, Ran], Callable[[], Counts] | None]


def check_stage(
    trial: Trial, name: str, measure: Measure, unit: str = "", more: tuple[Text, ...] = ()
) -> Score | None:
    counts: list[Counts] = []

    def judge(source: str, is_scored: bool = False) -> None:
        trial.write("x.mc", source)
        stage = Stage(trial, name, input_of(source))
        expected = stage.interpret()
        count = measure(stage, expected) if "total" in expected.counts() else None
        if count and is_scored:
            counts.append(count())

    check_all(trial, [*programs(trial.random, trial.settings.cases), *more], partial(judge, is_scored=True))
    check_all(trial, drills(trial.random), judge)
    for case in wrong_programs(trial.random, name):
        message = first_error(trial, str(case)).get("message")
        check_all(trial, [case], partial(rejects, trial, name, message))
    return Score(unit, *map(sum, zip(*counts, strict=True))) if unit else None


def first_error(trial: Trial, source: str, *options: str) -> Json:
    ran = trial.execute(trial.mcc, "-nw", "--error-format=json", *options, trial.write("x.mc", source))
    return next((it for it in map(json.loads, ran.errors.splitlines()) if it["severity"] == "error"), {})


def rejects(trial: Trial, name: str, message: str | None, source: str) -> None:
    expected = first_error(trial, source)
    if expected.get("message") != message:
        return
    actual = first_error(trial, source, *trial.replacing(name))
    # Parsers notice a mistake at different tokens.
    if not actual.get("line") or name != "parse" and actual["line"] != expected["line"]:
        found = "\n".join([actual.get("message", "no error"), *actual.get("notes", [])])
        raise Wrong(
            "It must report this program's mistake.",
            expected=f"line {expected['line']}: {message}",
            actual=f"line {actual['line']}: {found}" if actual.get("line") else found,
        )


def translates(name: str) -> Callable[[Trial], Score | None]:
    def measure(stage: Stage, expected: Ran) -> None:
        agree(expected, stage.interpret(*stage.trial.replacing(name)))

    return lambda trial: check_stage(trial, name, measure)


def optimizes(
    name: str, leftovers: Callable[[Json], Iterator[str]], plain_case: str
) -> Callable[[Trial], Score | None]:
    """`leftovers` names the work that the assignment asks for and a function still has. `plain_case` has some."""

    def measure(stage: Stage, expected: Ran) -> Callable[[], Counts]:
        only = f"--passes={name}"
        result = stage.result(only, *stage.trial.replacing(name))
        actual = stage.interpret(only, stage.replaying(result))
        agree(expected, actual)
        for function in result["functions"]:
            for leftover in leftovers(function):
                raise Wrong(f"In `{function['name']}`, {leftover}.")
        return lambda: (
            expected.counts()["total"],
            actual.counts()["total"],
            stage.interpret(only).counts()["total"],
        )

    def check(trial: Trial) -> Score | None:
        numbers = (trial.random.randint(2, 99) for _ in range(9))
        case = text("Lei ha clacsonato voglio n, Necchi, mi porga n\n", plain_case.format(*numbers), "\n")
        return check_stage(trial, name, measure, "instructions run", (case,))

    return check


def own_functions(machine: Json) -> list[Json]:
    return [function for function in machine["functions"] if "." not in function["name"]]


def instructions_run(stage: Stage, machine: Json) -> int:
    """Has each block print its length as it starts."""
    functions = copy.deepcopy(own_functions(machine))
    for function in functions:
        for number, block in enumerate(function["blocks"]):
            length = sum(it["op"] != "entry" for it in block["instructions"])
            report = {"op": "call", "callee": "@mcc.print_integer", "args": [{"int": MARK + length}]}
            block["instructions"].insert(1 if number == 0 else 0, report)
    ran = stage.execute(stage.replaying({**machine, "functions": functions}))
    return sum(int(piece[:6]) for piece in ran.output.split(str(MARK)[:-6])[1:])


def selects(trial: Trial) -> Score | None:
    def measure(stage: Stage, expected: Ran) -> Callable[[], Counts]:
        result = stage.result(*trial.replacing("select"))
        agree(expected, stage.execute(stage.replaying(result)))
        return lambda: (
            expected.counts()["total"],
            instructions_run(stage, result),
            instructions_run(stage, stage.result()),
        )

    return check_stage(trial, "select", measure, "instructions run")


def instructions(machine: Json) -> list[Json]:
    return [
        it
        for function in own_functions(machine)
        for block in function["blocks"]
        for it in block["instructions"]
    ]


def spills_and_moves(it: Json) -> int:
    if it["op"] in ("mov", "moves", "swap"):
        return sum(dest != arg for dest, arg in zip(it["dests"], it["args"], strict=True))
    return sum(isinstance(arg, dict) and "spill" in arg for arg in it["args"])


def allocation_counts(stage: Stage, result: Json) -> Counts:
    # With no allocation, each operand is loaded and each result is stored.
    operands = [x for it in instructions(stage.result(after="coalesce")) for x in it["dests"] + it["args"]]
    yours, own = (sum(map(spills_and_moves, instructions(it))) for it in (result, stage.result()))
    return sum(not isinstance(it, int) for it in operands), yours, own


def allocates(trial: Trial) -> Score | None:
    def measure(stage: Stage, expected: Ran) -> Callable[[], Counts]:
        result = stage.result(*trial.replacing("regalloc"))
        agree(expected, stage.execute(stage.replaying(result)))
        return lambda: allocation_counts(stage, result)

    return check_stage(trial, "regalloc", measure, "spills and moves")
