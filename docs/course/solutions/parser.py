#!/usr/bin/env python3
"""`parse`: builds the syntax tree, by recursive descent."""

import json
import sys
from typing import Any, NoReturn

Json = dict[str, Any]

TYPES = ("Necchi", "Mascetti", "Perozzi", "Melandri", "Sassaroli")
LEVELS = {"<": 1, ">": 1, "<=": 1, ">=": 1, "<<": 2, ">>": 2, "+": 3, "-": 3, "*": 4, "/": 4}
BLOCK_ENDS = ("main", "function", "while", "next-case", "default-case", "end-of-branch", "end")

tokens: list[Json] = json.load(sys.stdin)["tokens"]
for token in tokens:
    token.setdefault("name", token["text"])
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
    start = expect("main", "function")
    if start["kind"] == "main":
        return {"at": start["at"], "result": "Necchi", "body": block()}
    result, name, params = eat(*TYPES), expect("name"), list[Json]()
    while eat("," if params else "with"):
        params.append({"target": variable(), "type": expect(*TYPES)["kind"]})
    end_of_list()
    heading = {"name": name["name"], "at": name["at"], "params": params, "result": result and result["kind"]}
    return {**heading, "body": block() or None}


def end_of_list() -> None:
    expect("end-of-list")
    eat("?")


def block() -> list[Json]:
    statements = []
    while not sees(*BLOCK_ENDS):
        if not eat(",", ".", "!"):
            statements.append({"at": tokens[0]["at"], **statement()})
    return statements


def statement() -> Json:
    if eat("declare"):
        target, _, type_ = variable(), expect(","), expect(*TYPES)["kind"]
        eat(",")
        return {"kind": "declare", "target": target, "type": type_, "value": eat("assign") and expression()}
    if eat("read"):
        return {"kind": "read", "target": variable()}
    if eat("loop"):
        body, _ = block(), expect("while")
        return {"kind": "loop", "body": body, "condition": expression()}
    if eat("branch"):
        return branch()
    if eat("return"):
        value, _ = None if sees("!") else expression(), expect("!")
        return {"kind": "return", "value": value}
    if eat("assert"):
        before = list(tokens)
        condition = expression()
        text = " ".join(token["text"] for token in before[: len(before) - len(tokens)])
        expect("!")
        return {"kind": "assert", "condition": condition, "text": text.replace("' ", "'")}
    if eat("abort"):
        return {"kind": "abort"}
    first = expression()
    if first["kind"] == "name" and eat("assign"):
        return {"kind": "assign", "target": first, "value": expression()}
    if first["kind"] == "call" and not sees("print"):
        return first
    expect("print")
    return {"kind": "print", "value": first}


def branch() -> Json:
    subject, _, cases = variable(), expect("?"), list[Json]()
    while not cases or eat("next-case"):
        at, op, value, _ = tokens[0]["at"], operator(1), expression(), eat(":")
        cases.append({"at": at, "op": op and op["kind"], "value": value, "body": block()})
    default = None
    if eat("default-case"):
        eat(":")
        default = block()
    expect("end-of-branch")
    return {"kind": "branch", "subject": subject, "cases": cases, "default": default}


def operator(level: int) -> Json | None:
    """The next token, if it is an operator that is at least so tight."""
    op = eat(*(kind for kind, its in LEVELS.items() if its >= level))
    if op and op["kind"] in ("<<", ">>"):
        expect("*")
    return op


def expression(level: int = 1) -> Json:
    left = operand()
    while op := operator(level):
        right = expression(LEVELS[op["kind"]] + 1)
        left = {"kind": "binary", "at": op["at"], "op": op["kind"], "left": left, "right": right}
    return left


def operand() -> Json:
    if number := eat("integer", "float"):
        # The form takes a number in a string too.
        return {"kind": number["kind"], "at": number["at"], "value": number["text"]}
    if call := eat("call"):
        name, args = expect("name")["name"], list[Json]()
        while eat("," if args else "with"):
            args.append(expression())
        end_of_list()
        return {"kind": "call", "at": call["at"], "name": name, "args": args}
    return variable()


def variable() -> Json:
    article, name = eat("article"), expect("name")
    return {"kind": "name", "at": name["at"], "article": article and article["text"], "name": name["name"]}


functions = []
while not sees("end"):
    functions.append(function())
json.dump({"mcc-syntax": 1, "functions": functions}, sys.stdout)
