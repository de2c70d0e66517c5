#!/usr/bin/env python3
"""`typecheck`: builds the core language, with a type on every expression and every conversion written out."""

import json
import sys
from typing import Any, NoReturn

Json = dict[str, Any]

TYPES = {"Melandri": "bool", "Mascetti": "i8", "Necchi": "i64", "Perozzi": "f32", "Sassaroli": "f64"}
FLOATS = {"f32", "f64"}

functions: dict[str | None, Json] = {it.get("name"): it for it in json.load(sys.stdin)["functions"]}
variables: dict[str, str] = {}


def reject(message: str, at: list[int]) -> NoReturn:
    json.dump({"mcc-errors": 1, "errors": [{"message": message, "at": at}]}, sys.stdout)
    sys.exit()


def unique(name: Json) -> str:
    return f"{name['name']}.{name['variable']}"


def declare(declaration: Json) -> Json:
    name, type_ = unique(declaration["target"]), TYPES[declaration["type"]]
    variables[name] = type_
    return {"name": name, "type": type_}


def convert(value: Json, type_: str) -> Json:
    if value["type"] in FLOATS and type_ in ("i8", "i32"):
        value = convert(value, "i64")
    return value if value["type"] == type_ else {"kind": "convert", "type": type_, "value": value}


def common_type(types: set[str]) -> str:
    if types & FLOATS:
        return "f32" if types == {"f32"} else "f64"
    return "i8" if types - {"bool"} == {"i8"} else "i64"


def call(it: Json) -> Json:
    params = functions[it["name"]]["params"]
    if len(params) != len(it["args"]):
        reject(f"`{it['name']}` takes {len(params)} arguments", it["at"])
    pairs = zip(it["args"], params, strict=True)
    return {**it, "args": [convert(expression(arg), TYPES[param["type"]]) for arg, param in pairs]}


def expression(it: Json) -> Json:
    if it["kind"] in ("integer", "float"):
        return {**it, "kind": "constant", "type": "f64" if it["kind"] == "float" else "i64"}
    if it["kind"] == "name":
        return {"kind": "variable", "type": variables[unique(it)], "name": unique(it)}
    if it["kind"] == "call":
        result = functions[it["name"]].get("result") or reject(f"`{it['name']}` returns nothing", it["at"])
        return {**call(it), "type": TYPES[result]}
    left, right = expression(it["left"]), expression(it["right"])
    common = working = common_type({left["type"], right["type"]})
    if it["op"] in ("<<", ">>"):
        working = reject("a shift cannot take a float", it["at"]) if common in FLOATS else "i64"
    done = {**it, "left": convert(left, working), "right": convert(right, working)}
    if it["op"] in ("<", ">", "<=", ">=", "=="):
        return {**done, "type": "bool"}
    return convert({**done, "type": working}, common)


def value_or_zero(statement: Json, type_: str) -> Json:
    return convert(expression(statement.get("value", {"kind": "integer", "value": 0})), type_)


def condition(it: Json) -> Json:
    return convert(expression(it["condition"]), "bool")


def statement(it: Json, results: list[str]) -> Json:
    match it["kind"]:
        case "declare":
            return {"kind": "let", "value": value_or_zero(it, TYPES[it["type"]]), "name": declare(it)["name"]}
        case "assign":
            name = unique(it["target"])
            return {"kind": "assign", "name": name, "value": value_or_zero(it, variables[name])}
        case "print":
            return {"kind": "print", "value": expression(it["value"])}
        case "read":
            return {"kind": "read", "name": unique(it["target"])}
        case "loop":
            return {"kind": "loop", "body": block(it["body"], results), "condition": condition(it)}
        case "if":
            cases = [
                {"condition": condition(arm), "body": block(arm["body"], results)} for arm in it["cases"]
            ]
            return {"kind": "if", "cases": cases, "default": block(it.get("default", []), results)}
        case "return" if "value" in it and not results:
            reject("this function has no type, so it cannot return a value", it["at"])
        case "return":
            return {"kind": "return", "values": [value_or_zero(it, result) for result in results]}
        case "assert":
            return {
                "kind": "assert",
                "condition": condition(it),
                "message": f"assertion failed: {it['text']}",
            }
        case "abort":
            return {"kind": "fail", "message": "aborted: avvertite don ulrico"}
    return call(it)


def block(statements: list[Json], results: list[str]) -> list[Json]:
    return [{"at": it["at"], **statement(it, results)} for it in statements]


def function(it: Json) -> Json:
    is_main = "name" not in it
    results = ["i32"] if is_main else [TYPES[it["result"]]] if "result" in it else []
    params = [declare(param) for param in it["params"]]
    body = block([*it["body"], {"kind": "return", "at": it["at"]}], results) if "body" in it else None
    return {
        "name": it.get("name", "main"),
        "entry": is_main,
        "params": params,
        "results": results,
        "body": body,
    }


json.dump({"mcc-core": 1, "functions": [function(it) for it in functions.values()]}, sys.stdout)
