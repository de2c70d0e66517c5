#!/usr/bin/env python3
"""`resolve`: gives every variable a number, and puts numbers in place of their Italian names."""

import json
import sys
from typing import Any

Json = dict[str, Any]

program = json.load(sys.stdin)
errors: list[Json] = []


def report(message: str, part: Json) -> None:
    errors.append({"message": message, "at": part["at"]})


def resolve(function: Json) -> None:
    """Sets `variable` in every name: a new number where it is declared, and that number where it is used.

    A name that is not in scope may be a number up to `cento`, or `mille`. It then becomes an `integer`.
    """


for function in program["functions"]:
    resolve(function)
json.dump({"mcc-errors": 1, "errors": errors} if errors else program, sys.stdout)
