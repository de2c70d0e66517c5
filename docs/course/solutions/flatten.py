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
        match it["kind"]:
            case "constant":
                return it["value"]
            case "variable":
                return self.compute("get", f"${it['name']}")
            case "call":
                return self.compute("call", f"@{it['name']}", *map(self.expression, it["args"]))
            case "convert":
                return self.convert(self.expression(it["value"]), it["value"]["type"], it["type"])
        left, right = self.expression(it["left"]), self.expression(it["right"])
        return self.compute(OPERATIONS[it["op"]], left, right, type=it["left"]["type"], at=it.get("at"))

    def convert(self, value: Any, source: str, target: str) -> str:
        if target == "bool":
            return self.compute("ne", value, 0, type=source)
        if source in ("bool", "i8") and target in ("f32", "f64"):
            value, source = self.convert(value, source, "i32"), "i32"
        return self.compute("convert", value, type=source, to=target)

    def statement(self, it: Json) -> None:
        match it["kind"]:
            case "let" | "assign":
                self.types[it["name"]] = it["value"]["type"]
                self.emit("set", f"${it['name']}", self.expression(it["value"]))
            case "call":
                self.emit("call", f"@{it['name']}", *map(self.expression, it["args"]))
            case "print":
                self.emit("print", self.expression(it["value"]), type=it["value"]["type"])
            case "read":
                old = self.compute("get", f"${it['name']}")
                self.emit("set", f"${it['name']}", self.compute("read", old, type=self.types[it["name"]]))
            case "if":
                join = self.label()
                for case in it["cases"]:
                    yes, no = self.label(), self.label()
                    self.end("branch", self.expression(case["condition"]), to=(yes, no), then=yes)
                    self.block(case["body"])
                    self.end("jump", to=(join,), then=no)
                self.block(it["default"])
                self.end("jump", to=(join,), then=join)
            case "loop":
                top, after = self.label(), self.label()
                self.end("jump", to=(top,), then=top)
                self.block(it["body"])
                self.end("branch", self.expression(it["condition"]), to=(top, after), then=after)
            case "return":
                self.end("return", *map(self.expression, it["values"]))
            case "assert":
                yes, no = self.label(), self.label()
                self.end("branch", self.expression(it["condition"]), to=(yes, no), then=no)
                self.end("fail", message=it["message"], at=it.get("at"), then=yes)
            case "fail":
                self.end("fail", message=it["message"], at=it.get("at"))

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
