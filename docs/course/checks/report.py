"""Results as text for a terminal. Names and output are students' own, so nothing in them may steer it."""

import unicodedata

from .lessons import Result

MOST_LINES = 30
LONGEST_LINE = 160


def printable(line: str) -> str:
    return "".join(it if it.isprintable() else ascii(it)[1:-1] for it in line)


def excerpt(text: str, start: int) -> list[str]:
    lines = text.rstrip("\n").split("\n")
    shown = [
        printable(it[:LONGEST_LINE]) + "…" * (len(it) > LONGEST_LINE)
        for it in lines[start : start + MOST_LINES]
    ]
    return ["…"] * (start > 0) + (shown or [""]) + ["…"] * (len(lines) > start + MOST_LINES)


def describe(result: Result) -> str:
    heading = f"{result.lesson:2} {result.exercise}:"
    if score := result.score:
        return f"{heading} right. {score.yours} {score.unit}: {score.nothing} with nothing done, {score.mcc} with mcc's pass"
    if result.right:
        return f"{heading} right"
    lines, details = [f"{heading} not yet. {printable(result.reason[:LONGEST_LINE])}"], result.details
    pairs = zip(*(details.get(it, "").split("\n") for it in ("expected", "actual")), strict=False)
    difference = next((number for number, (a, b) in enumerate(pairs) if a != b), 0)
    # A long output is shown from where it goes wrong, and a long message to its end.
    starts = dict.fromkeys(["expected", "actual"], difference if difference >= MOST_LINES else 0)
    starts["message"] = max(details.get("message", "").count("\n") - MOST_LINES, 0)
    for label, text in details.items():
        for number, line in enumerate(excerpt(text, starts.get(label, 0))):
            lines.append(f"      {label + ':' if number == 0 else '':10}{line}".rstrip())
    return "\n".join(lines)


def width(text: str) -> int:
    return sum(
        0 if unicodedata.combining(it) else 1 + (unicodedata.east_asian_width(it) in "WF") for it in text
    )


def aligned(rows: list[list[str]]) -> str:
    widths = [max(map(width, column)) for column in zip(*rows, strict=True)]
    padded = (
        [cell + " " * (room - width(cell)) for cell, room in zip(row, widths, strict=True)] for row in rows
    )
    return "\n".join("  ".join(cells).rstrip() for cells in padded)


def tables(students: dict[str, list[Result]]) -> str:
    """How many of each lesson's exercises are right; and under that the scores, if there are any."""
    lessons = sorted({it.lesson for results in students.values() for it in results})
    rows = [["student", *map(str, lessons), "all"]]
    for name, results in students.items():
        groups = [[it for it in results if it.lesson == lesson] for lesson in lessons] + [results]
        rows.append([printable(name), *(f"{sum(it.right for it in group)}/{len(group)}" for group in groups)])

    scores = {it.exercise: it.score for results in students.values() for it in results if it.score}
    scored = [["score", *scores]]
    scored.append(["(nothing done)", *(str(it.nothing) for it in scores.values())])
    scored.append(["(mcc's pass)", *(str(it.mcc) for it in scores.values())])
    for name, results in students.items():
        own = {it.exercise: str(it.score.yours) for it in results if it.score}
        scored.append([printable(name), *(own.get(exercise, "-") for exercise in scores)])
    return aligned(rows) + ("\n\n" + aligned(scored) if scores else "")
