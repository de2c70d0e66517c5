#!/usr/bin/env python3
"""`resolve`: gives every variable a number, and puts numbers in place of their Italian names."""

import itertools
import json
import sys
from collections import ChainMap
from typing import Any

Json = dict[str, Any]
Scope = ChainMap[str, int]

SMALL = """zero uno due tre quattro cinque sei sette otto nove dieci undici dodici tredici quattordici
    quindici sedici diciassette diciotto diciannove"""
TENS = "venti trenta quaranta cinquanta sessanta settanta ottanta novanta"
NUMBERS = {word: value for value, word in enumerate(SMALL.split())} | {"cento": 100, "mille": 1000}
for tens, word in enumerate(TENS.split(), 2):
    for units, ending in enumerate(["", *SMALL.replace("tre", "trè").split()[1:10]]):
        NUMBERS[(word[:-1] if units in (1, 8) else word) + ending] = 10 * tens + units

program = json.load(sys.stdin)
functions = {function.get("name"): function for function in reversed(program["functions"])}
numbers = itertools.count()
errors: list[Json] = []


def report(message: str, part: Json) -> None:
    errors.append({"message": message, "at": part["at"]})


def declare(name: Json, scope: Scope) -> None:
    if name["name"] in scope.maps[0]:
        report(f"`{name['name']}` is declared twice in one scope", name)
    name["variable"] = scope[name["name"]] = next(numbers)


def find(name: Json, scope: Scope) -> None:
    if name["name"] not in scope:
        report(f"there is no variable `{name['name']}`", name)
    name["variable"] = scope.get(name["name"])


def expression(it: Json, scope: Scope) -> None:
    if it["kind"] == "name" and it["name"] not in scope and it["name"] in NUMBERS:
        it.update(kind="integer", value=NUMBERS[it.pop("name")])
    elif it["kind"] == "name":
        find(it, scope)
    elif it["kind"] == "call" and it["name"] not in functions:
        report(f"there is no function `{it['name']}`", it)
    for part in [it["left"], it["right"]] if it["kind"] == "binary" else it.get("args", []):
        expression(part, scope)


def block(statements: list[Json], scope: Scope) -> None:
    for it in statements:
        for case in it.get("cases", []):
            expression(case["condition"], scope)
            block(case["body"], scope.new_child())
        block(it.get("body") or it.get("default") or [], scope.new_child())
        if value := it if it["kind"] == "call" else it.get("value", it.get("condition")):
            expression(value, scope)
        # After the value, which still sees an outer variable of that name.
        if "target" in it:
            (declare if it["kind"] == "declare" else find)(it["target"], scope)


for function in program["functions"]:
    if functions[function.get("name")] is not function:
        report("this function is defined twice", function)
    outermost = Scope()
    for param in function["params"]:
        declare(param["target"], outermost)
    block(function.get("body", []), outermost)
json.dump({"mcc-errors": 1, "errors": errors} if errors else program, sys.stdout)
