"""Finds a student's answer in a folder, and says how to run it."""

import os
import sys
from pathlib import Path

BACKUPS = (".bak", ".old", ".orig", ".swp", "~")


def interpreter(answer: Path) -> list[str]:
    """The words after `#!`, if it begins so."""
    with answer.open("rb") as file:
        line = file.readline(200)
    return os.fsdecode(line[2:]).split() if line.startswith(b"#!") else []


def namesakes(folder: Path, name: str) -> list[Path]:
    """A program in any language may stand for one in Python: `lexer.rb`, or `lexer`."""
    others = [
        it for it in folder.iterdir() if it.stem == Path(name).stem and it.name != name and it.is_file()
    ]
    return sorted(it for it in others if name.endswith(".py") and not it.name.endswith(BACKUPS))


def find(folder: Path, name: str) -> Path | None:
    programs = [it for it in namesakes(folder, name) if os.access(it, os.X_OK) or interpreter(it)]
    return next((it for it in [*programs, folder / name] if it.is_file()), None)


def command(answer: Path) -> list[str]:
    """It needs no run bit, which an upload would lose."""
    words = interpreter(answer)
    if answer.suffix == ".py" and (not words or any("python" in word for word in words)):
        words = [sys.executable, "-B", "-Xutf8"]
    return [*words, str(answer)]
