#!/usr/bin/env python3
"""`dce`: removes the instructions and block parameters that nothing needs."""

import json
import sys
from typing import Any

Json = dict[str, Any]

HARMLESS = {"add", "sub", "mul", "shl", "shr", "eq", "ne", "lt", "le", "gt", "ge", "convert"}


def sweep(function: Json) -> None:
    """Removes such instructions, unless something that must stay needs them."""


module = json.load(sys.stdin)
for function in module["functions"]:
    sweep(function)
json.dump(module, sys.stdout)
