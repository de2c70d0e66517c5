"""The least that each optimizing assignment must do, as a search for what it has left undone in a function."""

import json
from collections.abc import Iterator

from .trial import Json

ARITHMETIC = ("add", "sub", "mul")


def arithmetic(block: Json) -> list[Json]:
    return [it for it in block["instructions"] if it["op"] in ARITHMETIC]


def detours(function: Json) -> Iterator[str]:
    for block in function["blocks"][1:]:
        if not block["params"] and not block["instructions"] and block["exit"]["op"] == "jump":
            yield f"an edge still leads to `{block['label']}`, which only jumps on"


def constants(function: Json) -> Iterator[str]:
    for it in (it for block in function["blocks"] for it in arithmetic(block)):
        if it["type"] == "i64" and all(isinstance(arg, int) for arg in it["args"]):
            yield f"`{it['dest']}` is still the `{it['op']}` of two constants"


def unused(function: Json) -> Iterator[str]:
    exits = [block["exit"] for block in function["blocks"]]
    users = exits + [edge for it in exits for edge in it.get("edges", [])]
    users += [it for block in function["blocks"] for it in block["instructions"]]
    used = {arg for user in users for arg in user["args"]}
    for it in (it for block in function["blocks"] for it in arithmetic(block)):
        if it["dest"] not in used:
            yield f"nothing uses `{it['dest']}`"


def repeats(function: Json) -> Iterator[str]:
    for block in function["blocks"]:
        first: dict[str, str] = {}
        for it in arithmetic(block):
            earlier = first.setdefault(json.dumps([it["op"], it["type"], it["args"]]), it["dest"])
            if earlier != it["dest"]:
                yield f"`{it['dest']}` computes `{earlier}` again"


def invariants(function: Json) -> Iterator[str]:
    """In the loops that are one block."""
    for block in function["blocks"]:
        if any(edge["target"] == block["label"] for edge in block["exit"].get("edges", [])):
            inside = {it["name"] for it in block["params"]} | {it.get("dest") for it in block["instructions"]}
            for it in arithmetic(block):
                if inside.isdisjoint(it["args"]):
                    yield f"`{it['dest']}` is the same in every round of `{block['label']}`"
