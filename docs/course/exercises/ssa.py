#!/usr/bin/env python3
"""`ssa`: replaces variables by values that are assigned once."""

import json
import sys
from typing import Any

Json = dict[str, Any]


def construct(function: Json) -> None:
    """Removes its `variables` and every `get` and `set`. Blocks get `params`, and edges `args`."""


module = json.load(sys.stdin)
for function in module["functions"]:
    construct(function)
json.dump(module, sys.stdout)
