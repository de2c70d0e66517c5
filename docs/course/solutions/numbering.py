#!/usr/bin/env python3
"""`gvn`: reuses a value that has been computed on every path to here."""

import json
import sys
from typing import Any

from dominators import dominators

Json = dict[str, Any]

COMMUTATIVE = {"add", "mul", "eq", "ne"}
# A division that did not fail the first time will not the second.
REPEATABLE = COMMUTATIVE | {"sub", "div", "shl", "shr", "lt", "le", "gt", "ge", "convert"}


def number(function: Json) -> None:
    above = dominators(function["blocks"])
    same: dict[str, str] = {}
    # By the block that computes it, and what it is.
    table: dict[tuple[str, str], str] = {}
    for block in sorted(function["blocks"], key=lambda block: len(above[block["label"]])):
        for it in [*block["instructions"], block["exit"], *block["exit"].get("edges", [])]:
            it["args"] = [same.get(arg, arg) for arg in it["args"]]
            if it.get("op") in REPEATABLE:
                args = sorted(it["args"], key=str) if it["op"] in COMMUTATIVE else it["args"]
                key = json.dumps([it["op"], it["type"], it.get("to"), args])
                if earlier := [table[label, key] for label in above[block["label"]] if (label, key) in table]:
                    same[it["dest"]] = earlier[0]
                else:
                    table[block["label"], key] = it["dest"]
        block["instructions"] = [it for it in block["instructions"] if it.get("dest") not in same]


module = json.load(sys.stdin)
for function in module["functions"]:
    if function["blocks"]:
        number(function)
json.dump(module, sys.stdout)
