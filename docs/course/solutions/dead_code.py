#!/usr/bin/env python3
"""`dce`: removes the instructions and block parameters that nothing needs."""

import json
import sys
from typing import Any

Json = dict[str, Any]

HARMLESS = {"add", "sub", "mul", "shl", "shr", "eq", "ne", "lt", "le", "gt", "ge", "convert"}


def sweep(function: Json) -> None:
    blocks = function["blocks"]
    params = {block["label"]: block["params"] for block in blocks}
    edges = [edge for block in blocks for edge in block["exit"].get("edges", [])]
    needs: dict[str, list[Any]] = {}
    pending = []
    for it in (it for block in blocks for it in [*block["instructions"], block["exit"]]):
        if it["op"] in HARMLESS:
            needs[it["dest"]] = it["args"]
        else:
            pending += it["args"]
    for edge in edges:
        for param, arg in zip(params[edge["target"]], edge["args"], strict=True):
            needs.setdefault(param["name"], []).append(arg)

    needed = set()
    while pending:
        if (value := pending.pop()) not in needed:
            needed.add(value)
            pending += needs.get(value, [])

    for edge in edges:
        pairs = zip(params[edge["target"]], edge["args"], strict=True)
        edge["args"] = [arg for param, arg in pairs if param["name"] in needed]
    for block in blocks[1:]:
        block["params"] = [param for param in block["params"] if param["name"] in needed]
    for block in blocks:
        block["instructions"] = [
            it for it in block["instructions"] if it["op"] not in HARMLESS or it["dest"] in needed
        ]


module = json.load(sys.stdin)
for function in module["functions"]:
    sweep(function)
json.dump(module, sys.stdout)
