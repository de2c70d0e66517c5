"""Makes up programs in the Monicelli that the assignments must handle. Each ends, and soon."""

from dataclasses import dataclass, field, replace
from random import Random

from .cases import Text, optional, text

INTEGERS = ["Necchi", "Necchi", "Necchi", "Mascetti", "Melandri"]
FLOATS = ["Sassaroli", "Perozzi"]
NAMES = [
    "antani",
    "tapioca",
    "sbiriguda",
    "pastene",
    "cofandina",
    "dito",
    "vicesindaco",
    "unità",
    "perno",
    "x",
]
ARTICLES = ["", "", "", "il ", "la ", "l'", "un ", "gli "]
WORDS = ["zero", "uno", "due", "sette", "dodici", "venti", "ventuno", "quarantacinque", "cento", "mille"]
COMPARISONS = ["minore di", "maggiore di", "minore o uguale a", "maggiore uguale a", "minore del"]
SHIFTS = ["con scappellamento a sinistra per", "con scappellamento a destra per"]
INPUT = "# Its input is:"

# For each stage, statements that it must reject. The last line of each is the one that is wrong.
MISTAKES = {
    "parse": [
        "voglio {a} Necchi",
        "{n} per a posterdati",
        "ho visto {n}, {n} a posterdati",
        "stuzzica {n} a posterdati",
    ],
    "resolve": [
        "ignoto{n} a posterdati",
        "voglio {a}{n}, Necchi\nvoglio {a}{n}, Perozzi",
        "stuzzica voglio {a}{n}, Necchi e brematura anche, se 0\nmi porga {a}{n}",
        "brematurata la supercazzola ignota{n} o scherziamo?",
        "blinda la supercazzola f{n} con {a} Necchi o scherziamo?\nvoglio {a}, Necchi",
        "blinda la supercazzola f{n} o scherziamo? vaffanzum!\nblinda la supercazzola f{n} o scherziamo? vaffanzum!",
    ],
    "typecheck": [
        "{n}.5 con scappellamento a destra per 1 a posterdati",
        "1 con scappellamento a sinistra per {n}.5 a posterdati",
        "brematurata la supercazzola nulla con {n} o scherziamo?",
        "blinda la supercazzola f{n} con {a} Necchi o scherziamo?\nbrematurata la supercazzola f{n} o scherziamo?",
        "blinda la supercazzola f{n} o scherziamo?\nvaffanzum {n}!",
        "brematurata la supercazzola nulla o scherziamo? a posterdati",
    ],
}


@dataclass(frozen=True)
class Scope:
    # Each variable's type. A loop's counter is not here, so nothing else changes it.
    types: dict[str, str] = field(default_factory=dict)
    declared: set[str] = field(default_factory=set)
    result: str = "Necchi"
    depth: int = 1
    calls: int = 0

    def inner(self, levels: int) -> "Scope":
        return replace(self, types=dict(self.types), declared=set(), depth=self.depth + levels)


class Generator:
    def __init__(self, random: Random, size: int) -> None:
        self.random, self.size = random, size
        # Each one's name, number of parameters and result. A function calls only earlier ones.
        self.functions: list[tuple[str, int, str]] = []

    def chance(self, share: float) -> bool:
        return self.random.random() < share

    def mention(self, name: str) -> Text:
        return text(optional(self.random.choice(ARTICLES)), name)

    def call(self, scope: Scope, name: str, count: int) -> Text:
        scope = replace(scope, calls=scope.calls + 1)
        args = [text(", " if n else " con ", self.expression(scope, 1)) for n in range(count)]
        return text(self.random.choice("bp"), f"rematurata la supercazzola {name}", *args, " o scherziamo?")

    def operand(self, scope: Scope, types: list[str]) -> Text:
        names = [name for name, its in scope.types.items() if its in types]
        functions = [it for it in self.functions if it[2] in types]
        value: Text | str
        if names and self.chance(0.6):
            value = self.mention(self.random.choice(names))
        elif functions and scope.calls < 2 and self.chance(0.15):
            value = self.call(scope, *self.random.choice(functions)[:2])
        elif "Sassaroli" in types and self.chance(0.4):
            value = f"{self.random.uniform(-9, 9):.2f}"
        else:
            numbers = [self.random.randint(-9, 99), self.random.randint(0, 9), self.random.getrandbits(52)]
            value = str(self.random.choice([*numbers, *numbers[:2], self.random.choice(WORDS)]))
        return Text((value,), ("1",))

    def expression(self, scope: Scope, longest: int = 3) -> Text:
        types = INTEGERS + FLOATS if self.chance(0.3) else INTEGERS
        operators = 3 * ["più", "meno", "per"] + [self.random.choice(COMPARISONS)]
        operators += SHIFTS if types == INTEGERS else []
        steps = []
        for _ in range(self.random.randint(0, longest)):
            if self.chance(0.15):
                steps.append(optional(f" diviso {self.random.choice([2, 3, 7, -5, 10])}"))
            else:
                steps.append(optional(f" {self.random.choice(operators)} ", self.operand(scope, types)))
        return text(self.operand(scope, types), *steps)

    def declaration(self, scope: Scope, name: str) -> Text:
        type_, value = self.random.choice(INTEGERS * 2 + FLOATS), self.expression(scope)
        scope.types[name] = type_
        scope.declared.add(name)
        assign = self.random.choice([" come fosse ", " come se fosse "])
        return text(
            "voglio ", self.mention(name), f", {type_}", optional(assign, value) if self.chance(0.8) else ""
        )

    def loop(self, scope: Scope) -> Text:
        indent, counter = "    " * scope.depth, f"giro{self.random.randrange(10**6)}"
        body = self.block(scope.inner(1), 3)
        start = f"{indent}voglio {counter}, Necchi\n{indent}stuzzica\n{indent}    {counter} come fosse {counter} più 1\n"
        end = f"{indent}e brematura anche, se {counter} minore di {self.random.randint(2, 5)}\n"
        return Text((start, body, end), ("", body))

    def branch(self, scope: Scope) -> Text:
        indent, bodies = (
            "    " * scope.depth,
            [self.block(scope.inner(2), 2, may_return=True) for _ in range(3)],
        )
        tests = [
            text(self.random.choice(["", *COMPARISONS[:3]]), " ", self.expression(scope, 1)) for _ in range(2)
        ]
        parts = (
            text(f"{indent}che cos'è ", self.mention(self.random.choice(list(scope.types))), "?\n"),
            text(f"{indent}    ", tests[0], ":\n", bodies[0]),
            optional(f"{indent}    o magari ", tests[1], ":\n", bodies[1]) if self.chance(0.5) else "",
            optional(f"{indent}    o tarapia tapioco:\n", bodies[2]) if self.chance(0.6) else "",
            f"{indent}e velocità di esecuzione\n",
        )
        return Text(parts, ("", *bodies))

    def line(self, scope: Scope, *parts: Text | str) -> Text:
        ending = self.random.choice(8 * [""] + [",", " .", " # così", ", bitumando più o meno"])
        return optional("    " * scope.depth, *parts, optional(ending), "\n")

    def statement(self, scope: Scope) -> Text:
        kind = self.random.choice(
            ["declare", "assign", "assign", "print", "twice", "read", "loop", "branch", "other"]
        )
        name = self.random.choice(NAMES)
        if kind in ("loop", "branch") and scope.depth < 4 and scope.types:
            return self.loop(scope) if kind == "loop" else self.branch(scope)
        if name not in scope.declared and (kind == "declare" or not scope.types):
            return self.line(scope, self.declaration(scope, name))
        variable, value = self.mention(self.random.choice(list(scope.types))), self.expression(scope)
        if kind == "assign":
            return self.line(scope, variable, " come fosse ", value)
        if kind == "read":
            return self.line(scope, "mi porga ", variable)
        if kind == "other" and self.functions:
            return self.line(scope, self.call(scope, *self.random.choice(self.functions)[:2]))
        if kind == "other":
            return self.line(scope, f"ho visto {self.random.randint(1, 9)} maggiore di zero!")
        shown = self.line(scope, value, " a posterdati")
        return text(shown, shown) if kind == "twice" else shown

    def block(self, scope: Scope, longest: int, may_return: bool = False) -> Text:
        statements = [self.statement(scope) for _ in range(self.random.randint(1, longest))]
        if may_return and self.chance(0.1):
            value = self.expression(scope, 1) if scope.result else ""
            statements.append(self.line(scope, "vaffanzum ", value, "!"))
        return optional(*statements)

    def function(self, name: str) -> Text:
        result = self.random.choice([*INTEGERS, *FLOATS, ""])
        types = {
            it: self.random.choice(INTEGERS + FLOATS)
            for it in self.random.sample(NAMES, self.random.randint(0, 4))
        }
        params = [
            text(", " if n else " con ", self.mention(it), f" {types[it]}") for n, it in enumerate(types)
        ]
        scope = Scope(dict(types), set(types), result)
        body = self.block(scope, 3)
        last = text("    vaffanzum ", self.expression(scope) if result else "", "!\n")
        self.functions.append((name, len(types), result))
        return optional(
            f"blinda la supercazzola {result} {name}", *params, " o scherziamo?\n", body, last, "\n"
        )

    def program(self, mistake: str = "") -> Text:
        functions = [self.function(f"zingarata{n}") for n in range(min(self.size // 3, 3))]
        scope = Scope()
        # They are all live to the end, so in a large program there are not enough registers.
        inputs = {f"dato{n}": self.random.choice(4 * ["Necchi"] + FLOATS) for n in range(2 * self.size)}
        scope.types.update(inputs)
        reads = [
            self.line(scope, f"voglio {name}, {type_}, mi porga {name}") for name, type_ in inputs.items()
        ]
        body = optional(*(self.statement(scope) for _ in range(self.size + 2)))
        prints = optional(*(self.line(scope, f"{name} a posterdati") for name in [*scope.types, "0"]))
        if mistake:
            functions.append(optional("blinda la supercazzola nulla o scherziamo? vaffanzum!\n\n"))
            mistake = mistake.format(a=self.random.choice(NAMES), n=self.random.randrange(1000)) + "\n"
        return text(
            *functions,
            "Lei ha clacsonato\n",
            optional(optional(*reads), body, prints),
            mistake,
            some_input(self.random),
        )


def programs(random: Random, count: int) -> list[Text]:
    """From small to large."""
    return [Generator(random, 1 + 9 * n // max(count - 1, 1)).program() for n in range(count)]


def wrong_programs(random: Random, stage: str) -> list[Text]:
    return [Generator(random, 2).program(mistake) for mistake in MISTAKES.get(stage, [])]


def some_input(random: Random) -> Text:
    """A comment that holds the program's input, so that the two shrink together."""
    rest = text()
    for count in (24, 8, 4, 2, 1, 1):
        rest = optional(*(f" {random.randint(-20, 60)}" for _ in range(count)), rest)
    return optional(INPUT, rest, "\n")


def input_of(source: str) -> str:
    return source.partition(INPUT)[2].strip()
