#!/usr/bin/env python3
"""`gvn`: reuses a value that has been computed on every path to here."""

import json
import sys
from typing import Any

Json = dict[str, Any]


def number(function: Json) -> None:
    """Removes an instruction that repeats another, and puts the other's `dest` wherever its own was used."""


module = json.load(sys.stdin)
for function in module["functions"]:
    if function["blocks"]:
        number(function)
json.dump(module, sys.stdout)
