"""Checks the pass in Rust of lesson 12, in an mcc that is built with it."""

import fcntl
import os
import subprocess
from pathlib import Path

from .cases import Text, check_all, optional, text
from .trial import COURSE, TooSlow, Trial, Wrong, at_most, require, same

PROJECT = COURSE.parent.parent
# It is kept, so that only the first build is slow.
COPY = PROJECT / "target/tmp/new-pass"
SOURCES = ["Cargo.toml", "Cargo.lock", "ir", "passes", "src", "tests/bench"]
WORK = Path("passes/src/middle/optimize/work")
TABLE = Path("passes/src/pipeline/table.rs")
ROW = 'row(Stage::Optimize, O2, "factor", Run::Function(work::factor::run), "take out common factors"),\n'
BUILD_SECONDS = 1200


def sources_with(answer: bytes) -> dict[Path, bytes]:
    """The project's files, with the pass added as the lesson adds it."""
    paths = [it for name in SOURCES for it in [PROJECT / name, *(PROJECT / name).rglob("*")]]
    files = {
        it.relative_to(PROJECT): it.read_bytes()
        for it in paths
        if it.is_file() and "node_modules" not in it.parts
    }
    files[WORK / "factor.rs"] = answer
    if b'"factor"' not in files[TABLE]:
        files[WORK / "mod.rs"] += b"pub mod factor;\n"
        before, last, after = files[TABLE].rpartition(b"DCE.at")
        files[TABLE] = before + ROW.encode() + last + after
    return files


def build(answer: Path) -> Path:
    files = sources_with(answer.read_bytes())
    for stale in (it for name in SOURCES for it in (COPY / name).rglob("*.rs")):
        if stale.relative_to(COPY) not in files:
            stale.unlink()
    for name, contents in files.items():
        if not (COPY / name).exists() or (COPY / name).read_bytes() != contents:
            (COPY / name).parent.mkdir(parents=True, exist_ok=True)
            (COPY / name).write_bytes(contents)
    quick = [f"--config=profile.dev{it}.opt-level=0" for it in ("", ".package.mcc-ir", ".package.mcc-passes")]
    try:
        built = subprocess.run(
            ["cargo", "build", "--quiet", "--locked", "--bin=mcc", "--target-dir=target", *quick],
            cwd=COPY,
            env={**os.environ, "CARGO_INCREMENTAL": "1"},
            capture_output=True,
            errors="replace",
            timeout=BUILD_SECONDS,
            check=False,
        )
    except subprocess.TimeoutExpired:
        raise TooSlow(f"mcc was not built with it in {BUILD_SECONDS} s.") from None
    if built.returncode != 0:
        raise Wrong("mcc does not build with it.", message=built.stderr)
    return COPY / "target/debug/mcc"


def products(trial: Trial, number: int, type_: str) -> Text:
    """A sum or difference of two products, with a factor in common on either side."""
    common, *others = trial.random.sample([f"%{type_}.{it}" for it in "abc"], 3)
    lines = []
    for side, other in zip("lr", others, strict=True):
        factors = [common, other] if number >> "lr".index(side) & 1 else [other, common]
        lines.append(f"  %{type_}{number}{side} = mul {type_} {', '.join(factors)}\n")
    name, op = f"%{type_}{number}", "sub" if number & 4 else "add"
    return optional(*lines, f"  {name} = {op} {type_} {name}l, {name}r\n  print {type_} {name}\n")


def judge_mcc(trial: Trial) -> None:
    # Floats of this size round differently if the factor is taken out.
    large = trial.random.randint(10**16, 10**17)
    stdin = " ".join(map(str, [*(trial.random.getrandbits(60) for _ in range(3)), 0.1, large, 16 - large]))

    def judge(source: str) -> None:
        before, after = (trial.interpret(trial.write("x.ir", source), stdin, it) for it in ("", "factor,dce"))
        same(before.output, after.output, "The program now prints something else.")
        at_most(
            after.counts().get("mul", 0),
            source.count("mul i64") // 2 + source.count("mul f64"),
            "Multiplications left",
        )

    reads = "".join(f"  %{type_}.{it} = read {type_} 0\n" for type_ in ("i64", "f64") for it in "abc")
    sums = [
        products(trial, number, type_)
        for type_ in ("i64", "f64")
        for number in trial.random.sample(range(16), 16)
    ]
    case = text("mcc-ir 1\nexport function @main() -> i32 {\nentry:\n", reads, *sums, "  return 0\n}\n")
    check_all(trial, [case], judge, input=stdin)


def factor(trial: Trial) -> None:
    given = COURSE / "exercises/factor.rs"
    if trial.answer.resolve() == given:
        # Whoever has followed the lesson has changed a copy, and installed an mcc with that.
        require(
            "factor" in trial.run(trial.mcc, "--list-passes").output.split(),
            "This mcc has no pass called `factor`.",
        )
        return judge_mcc(trial)
    require(trial.answer.read_bytes() != given.read_bytes(), "It is unchanged.")
    COPY.mkdir(parents=True, exist_ok=True)
    with (COPY / "lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        trial.mcc = str(build(trial.answer))
        judge_mcc(trial)
