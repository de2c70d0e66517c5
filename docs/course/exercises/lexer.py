#!/usr/bin/env python3
"""`lex`: splits Monicelli's text into tokens."""

import json
import re
import sys
from typing import Any

Json = dict[str, Any]

# Each kind of token, with a pattern for it. The first that matches wins, and a `gap` is dropped.
# docs/forms.md has the kinds, and docs/monicelli.md their phrases.
RULES = [
    ("gap", r"\s+"),
    ("main", r"Lei\s+ha\s+clacsonato\b"),
    ("print", r"a\s+posterdati\b"),
    ("integer", r"\d+"),
    ("stray", r"."),
]


def lex(text: str) -> list[Json]:
    tokens, start = [], 0
    rules = [(kind, re.compile(pattern)) for kind, pattern in RULES]
    while start < len(text):
        kind, words = next((kind, found[0]) for kind, rule in rules if (found := rule.match(text, start)))
        at = [text.count("\n", 0, start) + 1, start - text.rfind("\n", 0, start)]
        if kind != "gap":
            tokens.append({"kind": kind, "text": words, "at": at})
        start += len(words)
    return tokens


json.dump({"mcc-tokens": 1, "tokens": lex(json.load(sys.stdin)["text"])}, sys.stdout)
