#!/usr/bin/env python3
"""`licm`: moves what a loop does not change to before the loop."""

import json
import sys
from typing import Any

from dominators import dominators

Json = dict[str, Any]

# They have no effect and cannot fail, so it does no harm if the loop would have skipped them.
MOVABLE = {"add", "sub", "mul", "shl", "shr", "eq", "ne", "lt", "le", "gt", "ge", "convert"}


def hoist(function: Json) -> None:
    blocks = {block["label"]: block for block in function["blocks"]}
    above = dominators(function["blocks"])
    sources: dict[str, list[str]] = {label: [] for label in blocks}
    for label, block in blocks.items():
        for edge in block["exit"].get("edges", []):
            sources[edge["target"]].append(label)
    # Inner loops first, so that what leaves one may leave the next too.
    for header in sorted(blocks, key=lambda label: -len(above[label])):
        pending = [source for source in sources[header] if header in above[source]]
        body = {header} if pending else set()
        while pending:
            if (label := pending.pop()) not in body:
                body.add(label)
                pending += sources[label]
        inside = [blocks[label] for label in sorted(body, key=lambda label: (len(above[label]), label))]
        changing = {param["name"] for block in inside for param in block["params"]}
        for block in inside:
            before = blocks[max(above[header] - {header}, key=lambda label: len(above[label]))]
            for it in list(block["instructions"]):
                if it["op"] in MOVABLE and changing.isdisjoint(it["args"]):
                    block["instructions"].remove(it)
                    before["instructions"].append(it)
                else:
                    changing.add(it.get("dest"))


module = json.load(sys.stdin)
for function in module["functions"]:
    if function["blocks"]:
        hoist(function)
json.dump(module, sys.stdout)
