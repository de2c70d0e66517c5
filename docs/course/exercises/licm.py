#!/usr/bin/env python3
"""`licm`: moves what a loop does not change to before the loop."""

import json
import sys
from typing import Any

Json = dict[str, Any]

# They have no effect and cannot fail, so it does no harm if the loop would have skipped them.
MOVABLE = {"add", "sub", "mul", "shl", "shr", "eq", "ne", "lt", "le", "gt", "ge", "convert"}


def hoist(function: Json) -> None:
    """Moves such instructions out of loops, if their `args` are all defined outside.

    The function of your dominators.py can be imported.
    """


module = json.load(sys.stdin)
for function in module["functions"]:
    if function["blocks"]:
        hoist(function)
json.dump(module, sys.stdout)
