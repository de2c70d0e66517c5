#!/usr/bin/env python3
"""`regalloc`: colours the interference graph. What gets no colour lives in a spill slot."""

import json
import sys
from typing import Any

Json = dict[str, Any]

# By whether they hold floats. Those that a function must save come last.
COLOURS = {
    False: ["rax", "rcx", "rdx", "rsi", "rdi", "r8", "r9", "rbx", "rbp", "r12", "r13", "r14", "r15"],
    True: [f"xmm{n}" for n in range(14)],
}
# These hold constants and spilled values for one instruction, so a spill needs no second colouring.
SCRATCH = {False: ["r10", "r11"], True: ["xmm14", "xmm15"]}


def virtuals(operands: list[Any]) -> set[str]:
    """Those in addresses too."""
    parts = [part for it in operands for part in (it.values() if isinstance(it, dict) else [it])]
    return {it for it in parts if isinstance(it, str) and it.startswith("%")}


def fixed_args(it: Json) -> dict[int, str]:
    return {place: name for place, name in enumerate(it.get("fixed_args", [])) if name != "any"}


def colour(function: Json) -> Json:
    """Each virtual register's home: a real register, or `{"spill": number}`.

    `rewrite` needs a home that is none of an instruction's `clobbers`, `fixed_args` and `fixed_dests` for what is
    live across that instruction, and for its operands and results that are not fixed.
    """
    return {}


def move(to: Any, source: Any, scratch: str) -> list[Json]:
    if to == source:
        return []
    if isinstance(to, str):
        return [{"op": "mov", "dests": [to], "args": [source]}]
    held = source if is_register(source) else scratch
    return [*move(held, source, scratch), {"op": "spill", "args": [to, held]}]


def is_register(place: Any) -> bool:
    return isinstance(place, str) and place.startswith(("r", "xmm"))


def rewrite(it: Json, homes: Json, floats: list[str]) -> list[Json]:
    def is_constant(operand: Any) -> bool:
        return isinstance(operand, dict) and ("int" in operand or "float" in operand)

    def home(operand: Any) -> Any:
        return next(iter(operand.values())) if is_constant(operand) else homes.get(str(operand), operand)

    def scratch(operand: Any) -> list[str]:
        return SCRATCH[operand in floats or is_constant(operand) and "float" in operand]

    if it["op"] == "mov":
        return move(home(it["dests"][0]), home(it["args"][0]), scratch(it["dests"][0])[0])
    before, fixed = list[Json](), fixed_args(it)

    def in_register(operand: Any, place: int) -> Any:
        """Loads a constant or a spilled value. An immediate stays as it is."""
        if is_constant(operand) or str(operand) in homes and not is_register(home(operand)):
            before.extend(move(scratch(operand)[place], home(operand), ""))
            return scratch(operand)[place]
        if isinstance(operand, dict):
            return {key: in_register(part, int(key == "index")) for key, part in operand.items()}
        return home(operand)

    is_moved = {*fixed, 0} if it.get("tied") else set(fixed)
    args = [
        home(arg) if place in is_moved else in_register(arg, place) for place, arg in enumerate(it["args"])
    ]
    dests = it.get("fixed_dests") or [home(x) if is_register(home(x)) else scratch(x)[0] for x in it["dests"]]
    if it.get("tied"):
        if dests[0] in args[1:] and dests[0] != args[0]:
            dests = scratch(it["dests"][0])[:1]
        before += move(dests[0], args[0], "")
        args[0] = dests[0]
    if fixed:
        before.append(
            {"op": "moves", "dests": list(fixed.values()), "args": [args[place] for place in fixed]}
        )
        args = [fixed.get(place, arg) for place, arg in enumerate(args)]

    # Spills go first, before any move overwrites a result.
    results = [(home(name), held) for name, held in zip(it["dests"], dests, strict=True)]
    after = [step for to, held in results if not is_register(to) for step in move(to, held, "")]
    if moves := {to: held for to, held in results if is_register(to) and to != held}:
        after.append({"op": "moves", "dests": list(moves), "args": list(moves.values())})
    return [*before, {**it, "dests": dests, "args": args}, *after]


module = json.load(sys.stdin)
# mcc does its run-time support, whose names have a dot, itself.
module["functions"] = [it for it in module["functions"] if "." not in it["name"]]
for function in module["functions"]:
    homes = colour(function)
    for block in function["blocks"]:
        code = block["instructions"]
        block["instructions"] = [step for it in code for step in rewrite(it, homes, function["floats"])]
json.dump(module, sys.stdout)
