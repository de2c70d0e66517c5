"""Every exercise: its lesson, its file, and its check, which raises `Wrong` or may give a score."""

import tempfile
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from random import Random

from . import filters, leftovers, new_pass, puzzles
from .answers import find, namesakes
from .stages import allocates, optimizes, selects, translates
from .trial import Score, Settings, Trial, Wrong

Check = Callable[[Trial], Score | None]

# Each optimizer also gets one plain case of its work, whatever else the seed brings.
DETOUR = "che cos'è n? {}: n a posterdati e velocità di esecuzione"
CONSTANT = "{} per {} meno {} più n a posterdati"
INVARIANT = "voglio k, Necchi stuzzica k come fosse k più 1, n per {} a posterdati e brematura anche, se k minore di 9"
REPEAT = "n per {0} più n per {0} a posterdati"
UNUSED = "voglio k, Necchi come fosse n per {} più {}"

LESSONS: dict[int, dict[str, Check]] = {
    1: {
        "slips.mc": puzzles.slips,
        "tree.mc": puzzles.tree,
        "lexer.py": translates("lex"),
        "parser.py": translates("parse"),
    },
    2: {
        "sugar.mc": puzzles.sugar,
        "shadow.mc": puzzles.shadow,
        "articles.py": translates("desugar-articles"),
        "branches.py": translates("desugar-branches"),
        "resolver.py": translates("resolve"),
    },
    3: {"mean.mc": puzzles.mean, "upper.mc": puzzles.upper, "typecheck.py": translates("typecheck")},
    4: {
        "gcd.ir": puzzles.gcd,
        "jumps.py": optimizes("simplify-cfg", leftovers.detours, DETOUR),
        "flatten.py": translates("build-cfg"),
    },
    5: {"fibonacci.ir": puzzles.fibonacci, "dominators.py": filters.dominators, "ssa.py": translates("ssa")},
    6: {"hidden.mc": puzzles.hidden, "fold.py": optimizes("const-fold", leftovers.constants, CONSTANT)},
    7: {
        "hoist.ir": puzzles.hoist,
        "order.txt": puzzles.order,
        "licm.py": optimizes("licm", leftovers.invariants, INVARIANT),
    },
    8: {"times.ir": puzzles.times, "tenth.ir": puzzles.tenth, "selector.py": selects},
    9: {"crowded.ir": puzzles.crowded, "moves.py": filters.moves},
    10: {"encode.py": filters.encode, "cubo.c": puzzles.cubo},
    11: {"squares.cl": puzzles.cheese, "postfix.py": filters.postfix},
    12: {"factor.rs": new_pass.factor},
    13: {"liveness.py": filters.liveness},
    14: {
        "numbering.py": optimizes("gvn", leftovers.repeats, REPEAT),
        "dead_code.py": optimizes("dce", leftovers.unused, UNUSED),
    },
    15: {"allocator.py": allocates},
    16: {"strides.ir": puzzles.strides},
}


@dataclass(frozen=True)
class Result:
    lesson: int
    exercise: str
    right: bool
    score: Score | None = None
    reason: str = ""
    # Any of `case`, `input`, `expected`, `actual`, `message` and `note`.
    details: dict[str, str] = field(default_factory=dict)


def grade(folder: Path, lesson: int, name: str, settings: Settings) -> Result:
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        try:
            # Behind a link, the student's name gets into no command.
            link = Path(scratch, "answers")
            link.symlink_to(folder / "exercises" if (folder / "exercises").is_dir() else folder)
            answer = find(link, name)
            if answer is None:
                raise Wrong("There is no such file.")
            trial = Trial(answer, settings, Random(f"{settings.seed}/{name}"), Path(scratch))
            return Result(lesson, name, True, LESSONS[lesson][name](trial))
        except Wrong as wrong:
            if others := " and ".join(it.name for it in namesakes(link, name) if it != answer):
                wrong.details["note"] = f"{others} was not run. A program needs a `#!` line or a run bit."
            return Result(lesson, name, False, None, str(wrong), wrong.details)
        # Whatever an answer has done to its folder or its output, the rest of the class is still graded.
        except (OSError, ValueError, LookupError, TypeError) as error:
            return Result(lesson, name, False, None, "It could not be checked.", {"message": repr(error)})
