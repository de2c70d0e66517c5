#!/usr/bin/env python3
"""Reads IR as JSON, and prints the variables that are live at the start of each block of its first function."""

import json
import sys
from typing import Any

Json = dict[str, Any]


def live_in(blocks: list[Json]) -> dict[str, set[str]]:
    targets = {it["label"]: [edge["target"] for edge in it["exit"].get("edges", [])] for it in blocks}
    found: dict[str, set[str]] = {label: set() for label in targets}
    pending = list(blocks)
    while pending:
        block = pending.pop()
        live = {name for target in targets[block["label"]] for name in found[target]}
        for it in reversed(block["instructions"]):
            if it["op"] == "get":
                live.add(it["args"][0])
            elif it["op"] == "set":
                live.discard(it["args"][0])
        if live != found[block["label"]]:
            found[block["label"]] = live
            pending += [it for it in blocks if block["label"] in targets[it["label"]]]
    return found


for label, its in live_in(json.load(sys.stdin)["functions"][0]["blocks"]).items():
    print(f"{label}:", *sorted(its))
