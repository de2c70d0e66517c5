#!/usr/bin/env python3
"""`parse`: builds the syntax tree, by recursive descent."""

import json
import sys
from typing import Any, NoReturn

Json = dict[str, Any]

BLOCK_ENDS = ("main", "function", "while", "next-case", "default-case", "end-of-branch", "end")

tokens: list[Json] = json.load(sys.stdin)["tokens"]
tokens.append({"kind": "end", "text": "", "at": tokens[-1]["at"] if tokens else [1, 1]})


def reject(message: str, at: list[int]) -> NoReturn:
    json.dump({"mcc-errors": 1, "errors": [{"message": message, "at": at}]}, sys.stdout)
    sys.exit()


def sees(*kinds: str) -> bool:
    return tokens[0]["kind"] in kinds


def eat(*kinds: str) -> Json | None:
    return tokens.pop(0) if sees(*kinds) else None


def expect(*kinds: str) -> Json:
    return eat(*kinds) or reject(f"expected {' or '.join(kinds)}", tokens[0]["at"])


def function() -> Json:
    """So far, only main."""
    return {"at": expect("main")["at"], "result": "Necchi", "body": block()}


def block() -> list[Json]:
    statements = []
    while not sees(*BLOCK_ENDS):
        if not eat(",", ".", "!"):
            statements.append({"at": tokens[0]["at"], **statement()})
    return statements


def statement() -> Json:
    """So far, only printing."""
    value = expression()
    expect("print")
    return {"kind": "print", "value": value}


def expression() -> Json:
    """So far, only an integer. The form takes a number in a string too."""
    number = expect("integer")
    return {"kind": "integer", "at": number["at"], "value": number["text"]}


functions = []
while not sees("end"):
    functions.append(function())
json.dump({"mcc-syntax": 1, "functions": functions}, sys.stdout)
