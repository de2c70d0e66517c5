"""Checks the small answers that are programs: each is asked questions, and must print their answers."""

import json
from collections.abc import Callable
from random import Random

from .cases import Text, check_all, halves, optional, text
from .trial import Json, Trial, Wrong, same

REGISTERS = ["rax", "rcx", "rdx", "rbx", "rsp", "rbp", "rsi", "rdi", *(f"r{n}" for n in range(8, 16))]


def graph(random: Random, size: int, variables: str) -> Text:
    """A function with any edges at all. It is never run."""
    labels = [f"b{number}" for number in random.sample(range(100), size)]
    blocks = []
    for place, label in enumerate(labels):
        chosen = random.choices(variables, k=random.randint(0, 3)) if variables else []
        lines = [random.choice([f"%{label}.{n} = get ${it}", f"set ${it}, 1"]) for n, it in enumerate(chosen)]
        a, b = random.choice(labels[place + 1 : place + 3] or labels[1:]), random.choice(labels[1:])
        ways = (f"branch %x, {a}, {b}", "return", f"jump {a}", f"jump {b}")
        end = Text(
            (random.choice([ways[0], ways[0], ways[2]]) if label != labels[-1] else ways[1],), ways[1:]
        )
        heading = f"{label}:\n" if place else f"{label}(%x: bool):\n"
        block: tuple[Text | str, ...] = (
            heading,
            *(optional(f"  {line}\n") for line in lines),
            "  ",
            end,
            "\n",
        )
        blocks.append(optional(*block) if place else text(*block))
    declared = (optional(f"  var ${name}: i64\n") for name in variables)
    return text("mcc-ir 1\nfunction @f(bool) {\n", *declared, *blocks, "}\n")


def reached(blocks: dict[str, Json], start: str, may_pass: Callable[[Json], bool]) -> list[Json]:
    found = [blocks[start]]
    for block in found:
        targets = [blocks[edge["target"]] for edge in block["exit"].get("edges", []) if may_pass(block)]
        for target in targets:
            found += [target] if target not in found else []
    return found


def facts(trial: Trial, variables: str, facts_of: Callable[[dict[str, Json], str], list[str]]) -> None:
    """The answer prints a set for each block. `facts_of` finds it from its definition, by trying every path."""

    def judge(source: str) -> None:
        dump = trial.execute(trial.mcc, "--dump-ir=read-ir", "--ir-format=json", trial.write("x.ir", source))
        if dump.status == 0:
            blocks = {block["label"]: block for block in json.loads(dump.output)["functions"][0]["blocks"]}
            lines = [line.split() for line in trial.ask(dump.output).splitlines() if line.strip()]
            expected = sorted(" ".join([f"{label}:", *sorted(facts_of(blocks, label))]) for label in blocks)
            same("\n".join(expected), "\n".join(sorted(" ".join([it[0], *sorted(it[1:])]) for it in lines)))

    check_all(trial, [graph(trial.random, 4 + n, variables) for n in range(trial.settings.cases)], judge)


def dominators(trial: Trial) -> None:
    def dominates(blocks: dict[str, Json], a: str, b: str) -> bool:
        return a == b or blocks[b] not in reached(blocks, next(iter(blocks)), lambda it: it["label"] != a)

    facts(trial, "", lambda blocks, b: [a for a in blocks if dominates(blocks, a, b)])


def liveness(trial: Trial) -> None:
    def is_live(blocks: dict[str, Json], label: str, name: str) -> bool:
        def first_use(block: Json) -> str:
            return next((it["op"] for it in block["instructions"] if name in it["args"]), "")

        return "get" in map(first_use, reached(blocks, label, lambda it: not first_use(it)))

    facts(
        trial, "abcd", lambda blocks, label: [f"${it}" for it in "abcd" if is_live(blocks, label, f"${it}")]
    )


def line_by_line(trial: Trial, questions: list[Text], judge_line: Callable[[str, str], None]) -> None:
    def judge(source: str) -> None:
        asked, replies = source.splitlines(), trial.ask(source).splitlines()
        same(f"{len(asked)} lines", f"{len(replies)} lines", "It must write one line for each that it reads.")
        for question, reply in zip(asked, replies, strict=True):
            judge_line(question, reply)

    check_all(trial, [text(halves(questions))], judge)


def moves(trial: Trial) -> None:
    def question() -> Text:
        targets = trial.random.sample("abcdef", trial.random.randint(1, 6))
        sources = trial.random.choice(
            [trial.random.sample(targets, len(targets)), trial.random.choices("abcdef", k=6)]
        )
        first, *others = (f"{to}={source}" for to, source in zip(targets, sources, strict=False))
        return text(first, *(optional(" ", it) for it in others))

    def judge(question: str, reply: str) -> None:
        holds = {name: name for name in "abcdeft"}
        for to, _, source in (move.partition("=") for move in reply.split()):
            if to not in holds or source not in holds:
                raise Wrong("It must write moves among a to f and t.", actual=reply)
            holds[to] = holds[source]
        wanted = dict(move.split("=") for move in question.split())
        expected, actual = (" ".join(f"{to}={it.get(to, to)}" for to in "abcdef") for it in (wanted, holds))
        same(expected, actual, f"After `{reply}` the registers hold other values.")

    line_by_line(trial, [question() for _ in range(20 * trial.settings.cases)], judge)


def encode(trial: Trial) -> None:
    def judge(question: str, reply: str) -> None:
        a, b = map(REGISTERS.index, question.replace(",", "").split()[1:])
        # The instruction has two encodings, with the registers the other way round.
        usual, other = (
            bytes([0x48 + reg // 8 * 4 + rm // 8, opcode, 0xC0 + reg % 8 * 8 + rm % 8]).hex(" ")
            for opcode, reg, rm in [(0x03, a, b), (0x01, b, a)]
        )
        if reply.strip().lower() != other:
            same(usual, reply.strip().lower())

    questions = [text(f"add {a}, {b}") for a in REGISTERS for b in REGISTERS]
    line_by_line(trial, trial.random.sample(questions, len(questions)), judge)


def postfix(trial: Trial) -> None:
    def term(depth: int) -> Text:
        if depth == 0:
            return Text((str(trial.random.randint(-99, 99)),), ("1",))
        left, op = term(depth - 1), trial.random.choice("+-*/")
        right = text(str(trial.random.randint(2, 9))) if op == "/" else term(trial.random.randrange(depth))
        return Text((left, " ", right, " ", op), (left, right))

    def judge(source: str) -> None:
        stack: list[int] = []
        for word in source.split():
            if word in "+-*/":
                b, a = stack.pop(), stack.pop()
                quotient = abs(a) // b * (-1 if a < 0 else 1) if word == "/" else 0
                stack.append(
                    ({"+": a + b, "-": a - b, "*": a * b, "/": quotient}[word] + 2**63) % 2**64 - 2**63
                )
            else:
                stack.append(int(word))
        same(f"{stack[0]}\n", trial.interpret(trial.write("x.ir", trial.ask(source)), "").output)

    check_all(trial, [text(term(n % 5)) for n in range(trial.settings.cases)], judge)
