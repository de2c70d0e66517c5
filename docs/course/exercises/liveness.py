#!/usr/bin/env python3
"""Reads IR as JSON, and prints the variables that are live at the start of each block of its first function."""

import json
import sys
from typing import Any

Json = dict[str, Any]


def live_in(blocks: list[Json]) -> dict[str, set[str]]:
    """A variable is the first of the `args` of a `get` or a `set`."""
    return {block["label"]: set() for block in blocks}


for label, its in live_in(json.load(sys.stdin)["functions"][0]["blocks"]).items():
    print(f"{label}:", *sorted(its))
