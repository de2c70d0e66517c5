#!/usr/bin/env python3
"""`ssa`: gives every block a parameter for every variable, then removes the needless ones."""

import json
import sys
from typing import Any

Json = dict[str, Any]


def meaning(arg: Any, same: dict[str, Any]) -> Any:
    while arg in same:
        arg = same[arg]
    return arg


def pass_variables(function: Json, same: dict[str, Any]) -> None:
    """`same` learns what each `get` gives."""
    variables = function.pop("variables")
    for block in function["blocks"]:
        latest: Json = {it["name"]: False if it["type"] == "bool" else 0 for it in variables}
        for it in variables if block is not function["blocks"][0] else []:
            latest[it["name"]] = f"%{it['name'][1:]}.{block['label']}"
            block["params"].append({"name": latest[it["name"]], "type": it["type"]})
        for it in block["instructions"]:
            if it["op"] == "get":
                same[it["dest"]] = latest[it["args"][0]]
            elif it["op"] == "set":
                latest[it["args"][0]] = it["args"][1]
        block["instructions"] = [it for it in block["instructions"] if it["op"] not in ("get", "set")]
        for edge in block["exit"].get("edges", []):
            edge["args"] += latest.values()


def remove_params(block: Json, edges: list[Json], same: dict[str, Any]) -> bool:
    """A parameter that only ever gets one value, besides itself, is that value."""
    count = len(block["params"])
    for place, param in reversed(list(enumerate(block["params"]))):
        # As text, since Python takes 0.0 and -0.0 to be equal.
        values = {json.dumps(meaning(edge["args"][place], same)) for edge in edges}
        values.discard(json.dumps(param["name"]))
        if len(values) == 1:
            same[param["name"]] = json.loads(values.pop())
            for args in [block["params"], *(edge["args"] for edge in edges)]:
                del args[place]
    return len(block["params"]) < count


def construct(function: Json) -> None:
    same: dict[str, Any] = {}
    pass_variables(function, same)
    blocks = function["blocks"]
    edges = [edge for block in blocks for edge in block["exit"].get("edges", [])]
    incoming = {block["label"]: [it for it in edges if it["target"] == block["label"]] for block in blocks}
    while sum(remove_params(block, incoming[block["label"]], same) for block in blocks[1:]):
        pass
    for user in edges + [it for block in blocks for it in [*block["instructions"], block["exit"]]]:
        user["args"] = [meaning(arg, same) for arg in user["args"]]


module = json.load(sys.stdin)
for function in module["functions"]:
    construct(function)
json.dump(module, sys.stdout)
