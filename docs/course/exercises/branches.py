#!/usr/bin/env python3
"""`desugar-branches`: turns every `branch` into an `if`."""

import json
import sys
from typing import Any

Json = dict[str, Any]


def desugar(block: list[Json] | None) -> None:
    """A `branch` loses its `subject`, and each of its cases gets a `condition`. Blocks hold more blocks."""


program = json.load(sys.stdin)
for function in program["functions"]:
    desugar(function.get("body"))
json.dump(program, sys.stdout)
