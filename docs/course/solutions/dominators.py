#!/usr/bin/env python3
"""Reads IR as JSON, and prints the dominators of each block of its first function."""

import json
import sys
from typing import Any

Json = dict[str, Any]


def dominators(blocks: list[Json]) -> dict[str, set[str]]:
    labels = [block["label"] for block in blocks]
    found = {label: set(labels) for label in labels}
    found[labels[0]] = {labels[0]}
    changed = True
    while changed:
        changed = False
        for block in blocks:
            for edge in block["exit"].get("edges", []):
                target = edge["target"]
                smaller = found[target] & (found[block["label"]] | {target})
                changed |= smaller != found[target]
                found[target] = smaller
    return found


# Later exercises can import the function.
if __name__ == "__main__":
    for label, its in dominators(json.load(sys.stdin)["functions"][0]["blocks"]).items():
        print(f"{label}:", *sorted(its))
