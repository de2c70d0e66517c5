#!/usr/bin/env python3
"""Reads IR as JSON, and prints the dominators of each block of its first function."""

import json
import sys
from typing import Any

Json = dict[str, Any]


def dominators(blocks: list[Json]) -> dict[str, set[str]]:
    return {block["label"]: {block["label"]} for block in blocks}


# Later exercises can import the function.
if __name__ == "__main__":
    for label, its in dominators(json.load(sys.stdin)["functions"][0]["blocks"]).items():
        print(f"{label}:", *sorted(its))
