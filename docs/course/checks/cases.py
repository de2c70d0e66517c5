"""A generated text that knows how to become smaller, and the search for the smallest that an answer fails on."""

import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from .trial import TooSlow, Trial, Wrong

MOST_ATTEMPTS = 400


@dataclass(frozen=True)
class Text:
    parts: tuple["Text | str", ...]
    # Simpler things that may stand in its place.
    simpler: tuple["Text | str", ...] = ()

    def __str__(self) -> str:
        return "".join(map(str, self.parts))

    def smaller(self) -> Iterator["Text | str"]:
        """It with one change, the largest changes first."""
        yield from (other for other in self.simpler if len(str(other)) < len(str(self)))
        for place, part in enumerate(self.parts):
            for other in part.smaller() if isinstance(part, Text) else ():
                yield replace(self, parts=(*self.parts[:place], other, *self.parts[place + 1 :]))


def text(*parts: Text | str) -> Text:
    return Text(parts)


def optional(*parts: Text | str) -> Text:
    return Text(parts, ("",))


def halves(lines: list[Text]) -> Text:
    """The lines, of which half can go at a time."""
    middle = len(lines) // 2
    return optional(halves(lines[:middle]), halves(lines[middle:])) if middle else optional(lines[0], "\n")


def check_all(trial: Trial, cases: list[Text], judge: Callable[[str], object], **details: str) -> None:
    """`judge` raises `Wrong`. It must pass a text that is no fair case, as one that has shrunk may be."""
    for case in cases:
        try:
            judge(str(case))
        except Wrong as first:
            smallest, wrong = shrink(case, first, judge, time.monotonic() + 2 * trial.settings.seconds)
            wrong.details = {"case": str(smallest), **details, **wrong.details}
            raise wrong from None


def shrink(case: Text, wrong: Wrong, judge: Callable[[str], object], deadline: float) -> tuple[Text, Wrong]:
    tried = {str(case)}
    # What was tried before the last success seldom works now, so each sweep goes on from there.
    skipped, has_shrunk = 0, False
    while len(tried) < MOST_ATTEMPTS and time.monotonic() < deadline:
        others = [it for it in case.smaller() if isinstance(it, Text)]
        untried = (
            (place, it) for place, it in enumerate(others) if place >= skipped and str(it) not in tried
        )
        place, other = next(untried, (0, None))
        if other is None:
            if not has_shrunk:
                break
            skipped, has_shrunk = 0, False
            continue
        tried.add(str(other))
        try:
            judge(str(other))
        except Wrong as smaller:
            # A hang may be the machine's doing, so it does not replace a failure of another kind.
            if isinstance(wrong, TooSlow) or not isinstance(smaller, TooSlow):
                case, wrong, skipped, has_shrunk = other, smaller, place, True
    return case, wrong
