#!/usr/bin/env python3
"""`desugar-branches`: turns every `branch` into an `if`."""

import json
import sys
from typing import Any

Json = dict[str, Any]


def desugar(block: list[Json] | None) -> None:
    for statement in block or []:
        if statement["kind"] == "branch":
            statement["kind"], subject = "if", statement.pop("subject")
            for case in statement["cases"]:
                op, value = case.pop("op", "=="), case.pop("value")
                case["condition"] = {"kind": "binary", "op": op, "left": subject, "right": value}
        for case in statement.get("cases", []):
            desugar(case["body"])
        desugar(statement.get("body"))
        desugar(statement.get("default"))


program = json.load(sys.stdin)
for function in program["functions"]:
    desugar(function.get("body"))
json.dump(program, sys.stdout)
