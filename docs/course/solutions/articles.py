#!/usr/bin/env python3
"""`desugar-articles`: drops the article of every name."""

import json
import sys
from typing import Any


def desugar(tree: Any) -> Any:
    if isinstance(tree, list):
        return [desugar(part) for part in tree]
    if isinstance(tree, dict):
        return {key: desugar(part) for key, part in tree.items() if key != "article"}
    return tree


json.dump(desugar(json.load(sys.stdin)), sys.stdout)
