"""Checks the answers that are written in Monicelli, IR, cheese-lang or C, by running them on made-up input."""

import math
import re
from collections.abc import Callable, Sequence

from .trial import COURSE, Trial, at_most, require, same

HERE = COURSE / "checks"


def prints(
    trial: Trial,
    ranges: Sequence[tuple[int, int]],
    expected: Callable[..., object],
    edges: Sequence[tuple[int, ...]] = (),
    run: Callable[[str], str] | None = None,
) -> None:
    """Gives the program a number from each range, and the `edges` too. The smallest go first."""
    cases = [tuple(trial.random.randint(*it) for it in ranges) for _ in range(trial.settings.cases)]
    for case in sorted([*cases, *edges], key=lambda numbers: sum(map(abs, numbers))):
        stdin = " ".join(map(str, case))
        printed = run(stdin) if run else trial.interpret(trial.answer, stdin).output
        same(str(expected(*case)), " ".join(printed.split()), input=stdin)


def has_lines(listing: str, *wanted: str) -> None:
    lines = [line.strip() for line in listing.splitlines()]
    for line in wanted:
        require(line in lines, f"The dump has no line `{line}`.")


def function_in(listing: str, name: str) -> list[str]:
    """The instructions of one function."""
    found = re.search(rf"function @{name}\b.*?\n}}", listing, re.DOTALL)
    require(found, f"There is no function @{name}.")
    return [line.strip() for line in (found[0] if found else "").splitlines() if line.startswith(" ")]


def slips(trial: Trial) -> None:
    prints(trial, [(1, 30)], lambda n: " ".join(map(str, range(n, 0, -1))))


def tree(trial: Trial) -> None:
    has_lines(trial.dump(trial.answer, "parse"), "print ((a + (b * 2)) >> 1) < ((a - b) - 1)")
    prints(trial, [(-50, 50), (-20, 20)], lambda a, b: int((a + b * 2) >> 1 < a - b - 1), [(9, 0), (0, 9)])


def sugar(trial: Trial) -> None:
    has_lines(trial.dump(trial.answer, "parse"), "declare il voto: Necchi", "branch on il voto")
    has_lines(
        trial.dump(trial.answer, "desugar-branches"), "if voto == 30", "else if voto >= (20 - 2)", "else"
    )
    prints(trial, [(0, 40)], lambda mark: 2 if mark == 30 else int(mark >= 18), [(17,), (18,), (30,)])


def shadow(trial: Trial) -> None:
    prints(trial, [(1, 999)], lambda n: n * (n + 1) // 2)


def mean(trial: Trial) -> None:
    prints(trial, [(-99, 99), (-99, 99)], lambda a, b: f"{(a + b) / 2:f}", [(2, 3)])


def upper(trial: Trial) -> None:
    for letter in ["a", *trial.random.choices("bcdefghijklmnopqrstuvwxyz", k=trial.settings.cases)]:
        same(letter.upper(), trial.interpret(trial.answer, letter).output.strip(), input=letter)


def gcd(trial: Trial) -> None:
    prints(trial, [(1, 300), (1, 300)], math.gcd, [(7, 0), (0, 9), (12, 18)])


def fibonacci(trial: Trial) -> None:
    numbers = [0, 1]
    for _ in range(90):
        numbers.append(numbers[-1] + numbers[-2])
    prints(trial, [(1, 90)], numbers.__getitem__, [(1,), (2,)])
    require("var $" not in trial.dump(trial.answer, "read-ir"), "It still has variables.")


def hidden(trial: Trial) -> None:
    prints(trial, [(-(10**18), 10**18)], lambda _: 1, [(0,), (-(2**63),)])
    require(
        "print i64 1\n" not in trial.dump(trial.answer, "const-fold", "--passes=const-fold"),
        "const-fold finds the 1.",
    )


def hoist(trial: Trial) -> None:
    def expected(n: int, a: int, b: int) -> int:
        return sum(i + (abs(a) // b) ** 2 for i in range(n))

    prints(trial, [(0, 99), (-99, 99), (1, 9)], expected, [(0, 7, 0)])
    at_most(
        trial.interpret(trial.answer, "100 -9 4").counts()["total"],
        520,
        "Instructions executed for 100 rounds",
    )


def order(trial: Trial) -> None:
    passes = ",".join(
        trial.answer.read_text(encoding="utf-8-sig", errors="replace").replace(",", " ").split()
    )
    at_most(len(passes.split(",")), 4, "Passes")
    rounds, x = trial.random.randint(50, 500), trial.random.randint(2, 99)
    count = trial.interpret(HERE / "scaled.mc", f"{rounds} {x}", passes).counts()["total"]
    at_most(count, 5 * rounds + 10, f"Instructions executed in scaled.mc for `{rounds} {x}`")


def times(trial: Trial) -> None:
    prints(trial, [(-(10**15), 10**15)], lambda x: 45 * x, [(0,), (1,)])
    require("mul" not in trial.interpret(trial.answer, "1").counts(), "It still multiplies.")
    instructions = function_in(trial.dump(trial.answer, "select", "--passes="), "times")
    at_most(len(instructions) - 2, 2, "Instructions between `entry` and `ret`")


def tenth(trial: Trial) -> None:
    prints(
        trial,
        [(0, 2**32 - 1)],
        lambda x: x // 10,
        [(x,) for x in (9, 10, 81929, 2**30 + 5, 2**32 - 7, 2**32 - 1)],
    )
    require(not any("div" in it for it in trial.interpret(trial.answer, "1").counts()), "It still divides.")


def crowded(trial: Trial) -> None:
    prints(trial, [(0, 2**50)], lambda x: sum(x // 2**n for n in range(1, 19)), [(1000,)])
    instructions = function_in(trial.dump(trial.answer, "regalloc", "--passes="), "halves")
    at_most(sum(line.startswith("spill") for line in instructions), 0, "Spills")


def cubo(trial: Trial) -> None:
    trial.run(trial.mcc, HERE / "cubes.mc", trial.answer, "-o", "cubes")
    prints(
        trial,
        [(-(10**6), 10**6)],
        lambda x: x**3,
        [(3,)],
        lambda stdin: trial.run("./cubes", stdin=stdin).output,
    )


def cheese(trial: Trial) -> None:
    prints(trial, [(1, 200)], lambda n: sum(k * k for k in range(2 * n + 1)))


def strides(trial: Trial) -> None:
    prints(trial, [(1, 20), (-99, 99)], lambda n, a: " ".join(str(k * k + a * k) for k in range(n)))
    require("mul" not in trial.interpret(trial.answer, "9 5").counts(), "It still multiplies.")
    at_most(
        trial.interpret(trial.answer, "100 5").counts()["total"], 710, "Instructions executed for 100 rounds"
    )
