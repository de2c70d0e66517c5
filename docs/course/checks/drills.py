"""Programs that go through every case of a rule, which chance would take too long to reach. Only their numbers vary."""

import itertools
import re
from random import Random

from .cases import Text, halves, optional, text
from .monicelli import COMPARISONS, FLOATS, SHIFTS
from .trial import COURSE

MAIN = "Lei ha clacsonato\n"
TYPES = ["Necchi", "Mascetti", "Melandri", *FLOATS]
ENDINGS = [
    "vaffanzum N!",
    "ho visto N minore di 1!",
    "avvertite don ulrico",
    "voglio z, Necchi, mi porga z, N diviso z a posterdati",
]


def with_numbers(template: str, random: Random) -> str:
    return re.sub(r"N(?!ecchi)", lambda _: str(random.randint(2, 40)), template)


def forms(random: Random) -> Text:
    paragraphs = (
        with_numbers((COURSE / "checks/drill.mc").read_text(encoding="utf-8"), random).strip().split("\n\n")
    )
    return text(*(MAIN if it == MAIN.strip() else optional(it, "\n") for it in paragraphs[1:]))


def types(random: Random) -> Text:
    """Every operator on, and every conversion between, every two types."""
    declarations, lines = [], []
    for type_ in TYPES:
        for name, value in [("a", random.uniform(-120, -70)), ("b", random.uniform(3, 9))]:
            declarations.append(optional(f"voglio {name}{type_}, {type_} come fosse {value:.2f}\n"))
    for left, right in itertools.product(TYPES, repeat=2):
        operators = [
            "più",
            "meno",
            "per",
            "diviso",
            *COMPARISONS[:4],
            *([] if {left, right} & {*FLOATS} else SHIFTS),
        ]
        lines += [text(f"a{left} {it} b{right} a posterdati") for it in operators]
        lines += [text(f"a{left} {it} a{right} a posterdati") for it in COMPARISONS[:4] if left == right]
        lines.append(text(f"voglio {left}{right}, {right} come fosse a{left}, {left}{right} a posterdati"))
    return text(MAIN, *declarations, halves(lines))


def drills(random: Random) -> list[Text]:
    endings = [text(MAIN, with_numbers(f"N a posterdati, {it}\n", random)) for it in ENDINGS]
    return [*endings, forms(random), types(random)]
