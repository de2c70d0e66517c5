#!/usr/bin/env python3
"""mcc with the stages in a folder in place of its own: ./compile.py solutions squares.mc -o squares"""

import os
import shlex
import sys
from pathlib import Path

from checks.answers import command, find

OPTIMIZERS = {
    "const-fold": "fold.py",
    "simplify-cfg": "jumps.py",
    "gvn": "numbering.py",
    "licm": "licm.py",
    "dce": "dead_code.py",
}
STAGES = {
    "lex": "lexer.py",
    "parse": "parser.py",
    "desugar-articles": "articles.py",
    "desugar-branches": "branches.py",
    "resolve": "resolver.py",
    "typecheck": "typecheck.py",
    "build-cfg": "flatten.py",
    "ssa": "ssa.py",
    **OPTIMIZERS,
    "select": "selector.py",
    "regalloc": "allocator.py",
}

folder = Path(*sys.argv[1:2]).resolve()
answers = {stage: it for stage, name in STAGES.items() if folder.is_dir() and (it := find(folder, name))}
if not answers or len(sys.argv) < 3:
    print(__doc__ if len(sys.argv) < 3 else f"{folder} has no stage, such as lexer.py", file=sys.stderr)
    sys.exit(2)
if missing := [stage for stage in STAGES if stage not in answers]:
    print("mcc does these itself:", *missing, file=sys.stderr)
options = [f"--replace-pass={stage}={shlex.join(command(it))}" for stage, it in answers.items()]
os.execvp("mcc", ["mcc", "-O0", "--passes=" + ",".join(OPTIMIZERS), *options, *sys.argv[2:]])
