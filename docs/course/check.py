#!/usr/bin/env python3
"""Checks the exercises of the course, with the `mcc` that is on the PATH."""

import argparse
import dataclasses
import json
import os
import secrets
import shutil
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from checks.lessons import LESSONS, Result, grade
from checks.report import describe, tables
from checks.trial import COURSE, Settings


def positive(word: str) -> int:
    if int(word) < 1:
        raise ValueError(word)
    return int(word)


def read_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add, whose = parser.add_argument, parser.add_mutually_exclusive_group().add_argument
    add(
        "chosen",
        nargs="*",
        metavar="LESSON",
        help=f"1 to {len(LESSONS)}, or an exercise's name; by default, all",
    )
    whose(
        "--answers", type=Path, default=COURSE / "exercises", metavar="FOLDER", help="one student's answers"
    )
    whose(
        "--class",
        type=Path,
        dest="students",
        metavar="FOLDER",
        help="a folder with one folder for each student",
    )
    add("--seed", help="any text; by default `student`, or for a class a new one")
    add("--json", type=Path, metavar="FILE", help="write all the results here too")
    add("--cases", type=positive, default=Settings.cases, help="for each exercise (%(default)s)")
    add("--seconds", type=positive, default=Settings.seconds, help="for each run of an answer (%(default)s)")
    add(
        "--megabytes",
        type=positive,
        default=Settings.megabytes,
        help="of memory for each process (%(default)s)",
    )
    arguments = parser.parse_intermixed_args()

    names = {(lesson, it): {str(lesson), it, Path(it).stem} for lesson, its in LESSONS.items() for it in its}
    chosen = set(arguments.chosen)
    if unknown := chosen.difference(*names.values()):
        parser.error(f"there is no lesson or exercise {min(unknown)!r}; the lessons are 1 to {len(LESSONS)}")
    arguments.exercises = [exercise for exercise, its in names.items() if chosen & its or not chosen]
    root = (arguments.students or arguments.answers).resolve()
    if not root.is_dir():
        parser.error(f"{str(root)!r} is no folder")
    inside = sorted(it for it in root.iterdir() if it.is_dir() and not it.name.startswith("."))
    arguments.folders = inside if arguments.students else [root]
    if not arguments.folders:
        parser.error(f"{str(root)!r} has no folder for any student")
    if arguments.json and (arguments.json.is_dir() or not os.access(arguments.json.parent, os.W_OK)):
        parser.error(f"{str(arguments.json)!r} cannot be written")
    if not shutil.which("mcc"):
        parser.error("there is no `mcc` on the PATH")
    return arguments


def name_of(folder: Path) -> str:
    """JSON cannot hold a name that is not UTF-8."""
    return os.fsencode(folder.name).decode(errors="backslashreplace")


def main() -> int:
    arguments = read_arguments()
    seed = arguments.seed or (secrets.token_hex(8) if arguments.students else "student")
    settings = Settings(seed, arguments.cases, arguments.seconds, arguments.megabytes)
    students: dict[str, list[Result]] = {name_of(folder): [] for folder in arguments.folders}
    pool = ThreadPoolExecutor(os.cpu_count())
    try:
        work = [(folder, *exercise) for folder in arguments.folders for exercise in arguments.exercises]
        for folder, future in [(it[0], pool.submit(grade, it[0], it[1], it[2], settings)) for it in work]:
            students[name_of(folder)].append(future.result())
            if not arguments.students:
                print(describe(future.result()), flush=True)
    except KeyboardInterrupt:
        return 130
    finally:
        pool.shutdown(cancel_futures=True)
    if arguments.json:
        graded = [
            {"name": name, "results": list(map(dataclasses.asdict, its))} for name, its in students.items()
        ]
        report = {"mcc-grades": 1, **dataclasses.asdict(settings), "students": graded}
        arguments.json.write_text(json.dumps(report, indent=2) + "\n", encoding="utf-8")
    if arguments.students:
        print(f"{tables(students)}\n\nseed: {seed}")
        return 0
    return 0 if all(it.right for results in students.values() for it in results) else 1


if __name__ == "__main__":
    sys.exit(main())
