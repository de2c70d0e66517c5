#!/usr/bin/env python3
"""`lex`: splits Monicelli's text into tokens."""

import json
import re
import sys
from typing import Any

Json = dict[str, Any]

DI = "(di|del|dello|della|dei|degli|delle|dell')"
A = f"(a|al|allo|alla|ai|agli|alle|all'|{DI})"
# A phrase stands before any shorter one that it begins with.
PHRASES = {
    "main": "Lei ha clacsonato",
    "function": "blinda la supercazzo[lr]a",
    "call": "[bp]rematurata la supercazzo[lr]a",
    "<<": "con scappellamento a sinistra",
    ">>": "con scappellamento a destra",
    "with": "con",
    "end-of-list": "o scherziamo",
    "declare": "voglio",
    "assign": "come (se )?fosse",
    "print": "a posterdati",
    "read": "mi porga",
    "loop": "stuzzica",
    "while": "e [bp]rematura anche, se",
    "branch": "che cos'è",
    "next-case": "o magari",
    "default-case": "(o )?tarapia tapioco",
    "end-of-branch": "e velocità di esecuzione",
    "return": "vaffanzum",
    "assert": "ho visto",
    "abort": "avvertite don ulrico",
    "*": "per",
    "/": "diviso",
    "+": "più",
    "-": "meno",
    "<=": f"minore (o )?uguale {A}",
    ">=": f"maggiore (o )?uguale {A}",
    "<": f"minore {DI}",
    ">": f"maggiore {DI}",
    "article": "il|lo|la|i|gli|le|un|una|dei|delle|l'|un'",
    **{name: name for name in ("Necchi", "Mascetti", "Perozzi", "Melandri", "Sassaroli")},
}
# A word ends at an apostrophe, or where no letter follows.
WORD_END = r"((?<=')|(?![\w']))"
RULES = [
    ("gap", r"\s+|(#|bituma).*"),
    *((kind, "(" + phrase.replace(" ", r"\s+") + ")" + WORD_END) for kind, phrase in PHRASES.items()),
    ("float", r"[+-]?((\d+\.\d*|\.\d+)([eE][+-]?\d+)?|\d+[eE][+-]?\d+)"),
    ("integer", r"[+-]?\d+"),
    ("name", r"\w+"),
    ("mark", r"[<>]=?|[,.:?!{}]"),
    ("stray", r"."),
]


def lex(text: str) -> list[Json]:
    tokens, start = [], 0
    rules = [(kind, re.compile(pattern)) for kind, pattern in RULES]
    while start < len(text):
        kind, words = next((kind, found[0]) for kind, rule in rules if (found := rule.match(text, start)))
        at = [text.count("\n", 0, start) + 1, start - text.rfind("\n", 0, start)]
        if kind != "gap":
            tokens.append({"kind": words if kind == "mark" else kind, "text": words, "at": at})
        if kind == "name":
            tokens[-1]["name"] = words.replace("é", "è")
        start += len(words)
    return tokens


json.dump({"mcc-tokens": 1, "tokens": lex(json.load(sys.stdin)["text"])}, sys.stdout)
