#!/usr/bin/env python3
"""`select`: chooses x86-64 instructions, for one operation at a time."""

import json
import struct
import sys
from typing import Any

Json = dict[str, Any]

FLOATS = {"f32": "ss", "f64": "sd"}

functions: dict[str, Json] = {it["name"]: it for it in json.load(sys.stdin)["functions"]}


def register(arg: Any, type_: str) -> Any:
    if str(arg).startswith("%"):
        return arg
    if type_ in FLOATS:
        packed = struct.pack("<f" if type_ == "f32" else "<d", float(arg))
        return {"float": int.from_bytes(packed.ljust(8, b"\0"), "little", signed=True)}
    return {"int": arg if str(arg).startswith("@") else int(arg)}


def registers(args: list[Any], types: list[str]) -> list[Any]:
    return [register(arg, type_) for arg, type_ in zip(args, types, strict=True)]


def one(op: str, dests: list[str], *args: Any, **fields: Any) -> list[Json]:
    return [{"op": op, "dests": dests, "args": args, **fields}]


def instruction(it: Json) -> list[Json]:
    """So far, only a call. docs/machine-ir.md has the instructions to choose from."""
    if it["op"] == "call":
        callee, *args = it["args"]
        dests = [it["dest"]] if "dest" in it else []
        return one("call", dests, *registers(args, functions[callee]["params"]), callee=callee)
    raise NotImplementedError(it["op"])


def terminator(it: Json, results: list[str]) -> list[Json]:
    if it["op"] == "return":
        return one("ret", [], *registers(it["args"], results))
    raise NotImplementedError(it["op"])


def type_of(it: Json) -> str:
    """That of its result. So far, only for a call."""
    return "".join(functions[it["args"][0]]["results"]) if it["op"] == "call" else ""


def select(function: Json) -> Json:
    types = {block["label"]: [param["type"] for param in block["params"]] for block in function["blocks"]}
    floats, blocks = list[str](), list[Json]()
    for block in function["blocks"]:
        floats += [param["name"] for param in block["params"] if param["type"] in FLOATS]
        floats += [it["dest"] for it in block["instructions"] if type_of(it) in FLOATS]
        params, code = [param["name"] for param in block["params"]], list[Json]()
        if not blocks:
            params, code = [], one("entry", params)
        for it in block["instructions"]:
            code += instruction(it)
        code += terminator(block["exit"], function["results"])
        edges = block["exit"].get("edges", [])
        edges = [{"target": it["target"], "args": registers(it["args"], types[it["target"]])} for it in edges]
        blocks.append({"label": block["label"], "params": params, "instructions": code, "edges": edges})
    return {"name": function["name"], "floats": floats, "blocks": blocks}


# mcc does its run-time support, whose names have a dot, itself.
ours = [it for name, it in functions.items() if it["blocks"] and "." not in name]
json.dump({"mcc-machine": 1, "functions": [select(it) for it in ours]}, sys.stdout)
