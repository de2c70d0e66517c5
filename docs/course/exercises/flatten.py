#!/usr/bin/env python3
"""`build-cfg`: flattens the core language into basic blocks."""

import itertools
import json
import sys
from typing import Any

Json = dict[str, Any]

OPERATIONS = {"+": "add", "-": "sub", "*": "mul", "/": "div", "<<": "shl", ">>": "shr"}
OPERATIONS |= {"==": "eq", "<": "lt", "<=": "le", ">": "gt", ">=": "ge"}


class Builder:
    def __init__(self, params: list[Json]) -> None:
        self.numbers = itertools.count()
        self.types = {param["name"]: param["type"] for param in params}
        self.blocks: list[Json] = []
        self.start("entry")
        self.blocks[0]["params"] = [{"name": f"%p.{name}", "type": it} for name, it in self.types.items()]
        for name in self.types:
            self.emit("set", f"${name}", f"%p.{name}")

    def label(self) -> str:
        return f"b{next(self.numbers)}"

    def start(self, label: str) -> None:
        self.blocks.append({"label": label, "instructions": []})

    def end(self, op: str, *args: Any, to: tuple[str, ...] = (), then: str = "", **fields: Any) -> None:
        """mcc drops a block that nothing leads to, so there can always be a current one."""
        self.blocks[-1]["exit"] = {"op": op, "args": args, "edges": [{"target": it} for it in to], **fields}
        self.start(then or self.label())

    def emit(self, op: str, *args: Any, **fields: Any) -> None:
        self.blocks[-1]["instructions"].append({"op": op, "args": args, **fields})

    def compute(self, op: str, *args: Any, **fields: Any) -> str:
        dest = f"%{next(self.numbers)}"
        self.emit(op, *args, dest=dest, **fields)
        return dest

    def expression(self, it: Json) -> Any:
        """Gives an operand. So far, only that of a constant."""
        if it["kind"] == "constant":
            return it["value"]
        raise NotImplementedError(it["kind"])

    def statement(self, it: Json) -> None:
        """A `let` must put its variable in `self.types`."""
        match it["kind"]:
            case "print":
                self.emit("print", self.expression(it["value"]), type=it["value"]["type"])
            case "return":
                self.end("return", *map(self.expression, it["values"]))
            case kind:
                raise NotImplementedError(kind)

    def block(self, statements: list[Json]) -> None:
        for it in statements:
            self.statement(it)


def function(it: Json) -> Json:
    heading = {
        "name": f"@{it['name']}",
        "params": [p["type"] for p in it["params"]],
        "results": it["results"],
    }
    if "body" not in it:
        return {**heading, "linkage": "import"}
    builder = Builder(it["params"])
    builder.block(it["body"])
    builder.blocks[-1]["exit"] = {"op": "unreachable" if it["results"] else "return"}
    variables = [{"name": f"${name}", "type": type_} for name, type_ in builder.types.items()]
    return {**heading, "linkage": "export", "variables": variables, "blocks": builder.blocks}


json.dump({"mcc-ir": 1, "functions": [function(it) for it in json.load(sys.stdin)["functions"]]}, sys.stdout)
