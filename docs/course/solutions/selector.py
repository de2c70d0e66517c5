#!/usr/bin/env python3
"""`select`: chooses x86-64 instructions, for one operation at a time."""

import json
import struct
import sys
from typing import Any

Json = dict[str, Any]

FLOATS = {"f32": "ss", "f64": "sd"}
WIDTHS = {"bool": ".8", "i8": ".8", "i32": ".32", "i64": ""}
ARITHMETIC = {"add": "add", "sub": "sub", "mul": "imul", "shl": "shl", "shr": "sar"}
CONDITIONS = {"eq": "e", "ne": "ne", "lt": "l", "le": "le", "gt": "g", "ge": "ge", "ugt": "a"}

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


def immediate_or_register(arg: Any, type_: str) -> Any:
    return int(arg) if isinstance(arg, int) and -(2**31) <= arg < 2**31 else register(arg, type_)


def one(op: str, dests: list[str], *args: Any, **fields: Any) -> list[Json]:
    return [{"op": op, "dests": dests, "args": args, **fields}]


def convert(dest: str, arg: Any, source: str, target: str) -> list[Json]:
    if source in FLOATS and target in FLOATS:
        op = f"cvt{FLOATS[source]}2{FLOATS[target]}"
    elif source in FLOATS:
        op = f"cvtt{FLOATS[source]}2si{WIDTHS[target]}"
    elif target in FLOATS:
        op = f"cvtsi{'l' if source == 'i32' else ''}2{FLOATS[target]}"
    else:
        # Only the low bits of a narrow value matter, so extending them narrows too.
        op = {"bool": "movzx8", "i8": "movsx8"}.get(source, "movsx32")
    return one(op, [dest], register(arg, source))


def compare_floats(dest: str, op: str, a: Any, b: Any, suffix: str) -> list[Json]:
    """A NaN sets the flags as "below" and "equal" do, and the parity flag too."""
    test = one(f"ucomi{suffix}", [], *((b, a) if op in ("lt", "le") else (a, b)))
    if op not in ("eq", "ne"):
        return test + one("seta" if op in ("lt", "gt") else "setae", [dest])
    first, second, both = ("sete", "setnp", "and.32") if op == "eq" else ("setne", "setp", "or.32")
    halves = [f"{dest}.z", f"{dest}.p"]
    return test + one(first, halves[:1]) + one(second, halves[1:]) + one(both, [dest], *halves)


def instruction(it: Json) -> list[Json]:
    op, dest, type_ = it["op"], it.get("dest", ""), it.get("type", "")
    if op == "call":
        callee, *args = it["args"]
        return one(
            "call", [dest] if dest else [], *registers(args, functions[callee]["params"]), callee=callee
        )
    if op == "convert":
        return convert(dest, it["args"][0], type_, it["to"])
    a, b = registers(it["args"], [type_, type_])
    if type_ in FLOATS:
        suffix = FLOATS[type_]
        return compare_floats(dest, op, a, b, suffix) if op in CONDITIONS else one(op + suffix, [dest], a, b)
    if op == "sdiv":
        return one("idiv" + WIDTHS[type_], [dest, f"{dest}.rest"], a, b)
    b = immediate_or_register(it["args"][1], type_)
    if op in CONDITIONS:
        return one("cmp" + WIDTHS[type_], [], a, b) + one("set" + CONDITIONS[op], [dest])
    if op in ("shl", "shr") and isinstance(b, int):
        b %= 64
    return one(ARITHMETIC[op] + ("" if type_ == "i64" else ".32"), [dest], a, b)


def terminator(it: Json, results: list[str]) -> list[Json]:
    if it["op"] == "branch":
        return one("test.8", [], *registers(it["args"] * 2, ["bool"] * 2)) + one("jne", [])
    if it["op"] == "return":
        return one("ret", [], *registers(it["args"], results))
    return one("jmp" if it["op"] == "jump" else "trap", [])


def type_of(it: Json) -> str:
    if it["op"] == "call":
        return "".join(functions[it["args"][0]]["results"])
    return "bool" if it["op"] in CONDITIONS else str(it.get("to", it["type"]))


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
