#!/usr/bin/env python3
"""`typecheck`: builds the core language, with a type on every expression and every conversion written out."""

import json
import sys
from typing import Any, NoReturn

Json = dict[str, Any]

TYPES = {"Melandri": "bool", "Mascetti": "i8", "Necchi": "i64", "Perozzi": "f32", "Sassaroli": "f64"}

functions: dict[str | None, Json] = {it.get("name"): it for it in json.load(sys.stdin)["functions"]}


def reject(message: str, at: list[int]) -> NoReturn:
    json.dump({"mcc-errors": 1, "errors": [{"message": message, "at": at}]}, sys.stdout)
    sys.exit()


def expression(it: Json) -> Json:
    """So far, only an integer."""
    if it["kind"] == "integer":
        return {"kind": "constant", "type": "i64", "value": it["value"]}
    raise NotImplementedError(it["kind"])


def statement(it: Json) -> Json:
    """So far, only printing. Two variables of a function may not share a name: call one `x.1`."""
    if it["kind"] == "print":
        return {"kind": "print", "at": it["at"], "value": expression(it["value"])}
    raise NotImplementedError(it["kind"])


def function(it: Json) -> Json:
    """So far, only main."""
    end = {"kind": "return", "values": [{"kind": "constant", "type": "i32", "value": 0}]}
    return {"name": "main", "entry": True, "results": ["i32"], "body": [*map(statement, it["body"]), end]}


json.dump({"mcc-core": 1, "functions": [function(it) for it in functions.values()]}, sys.stdout)
