"""The lettering of figures: italic symbols, upright units, real subscripts, and how wide it all comes out."""

import re
import unicodedata
from functools import lru_cache
from html import escape
from typing import NamedTuple, TypeAlias

from grader.files.safe_text import on_one_line
from grader.notation.printing.pretty import pretty, unit_text
from grader.notation.tree import Call, Expr, Sym, Unit, walk

FONT = "'Times New Roman',Times,'Liberation Serif',Tinos,serif"
SIZE = 17
BLANKS = "".join(map(chr, range(0x2801, 0x2841)))
"""Characters that hold the places of digits, in a figure that is yet to be filled in."""
_SCRIPT_SIZE = 12
_DROP = {"": 0, "_": 4, "^": -6}

_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"
_SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉ₐₑₒₓₕₖₗₘₙₚₛₜᵢᵣᵤᵥⱼ"
_TOKEN = re.compile(
    rf"(?P<above>[{_SUPERSCRIPTS}]+|\^\([\d/.]+\))|(?P<below>[{_SUBSCRIPTS}]+|_[A-Za-z0-9]+)"
    rf"|(?P<word>[^\W\d_{_SUPERSCRIPTS}{_SUBSCRIPTS}]+)|[0-9 .]+|.",
    re.DOTALL,
)

# Widths of Times, in ems: for each letter the wider of upright and italic.
_EMS = {
    letter: width
    for letters, width in (
        (" .,·", 0.25),
        ("ijlt/:;'f", 0.29),
        ("I()[]-⟨⟩", 0.34),
        ("Jrsz°", 0.41),
        ("ce", 0.45),
        (f"0123456789{BLANKS}abdghknopquvxy", 0.5),
        ("S=+−×", 0.58),
        ("EFLPTZ", 0.62),
        ("BCR", 0.67),
        ("ADGHKNOQUVXYw", 0.73),
        ("m", 0.78),
        ("MW", 0.95),
    )
    for letter in letters
}


class Run(NamedTuple):
    letters: str
    italic: bool = False
    script: str = ""
    """`_` for a subscript and `^` for a superscript."""


Text: TypeAlias = tuple[Run, ...]
"""One line. Lines are put together with `+`."""


def words(letters: str) -> Text:
    """Upright text."""
    return (Run(on_one_line(letters)),)


def symbol(name: str) -> Text:
    return formula(Sym(name))


@lru_cache(maxsize=4096)
def formula(expr: Expr) -> Text:
    """A formula lettered with italic symbols, upright units and real scripts."""
    nodes = list(walk(expr))
    upright = {unit_text(node.name).lstrip("°") for node in nodes if isinstance(node, Unit)}
    upright.update(node.name for node in nodes if isinstance(node, Call))
    runs: list[Run] = []
    for token in _TOKEN.finditer(on_one_line(pretty(expr))):
        run = _run(token, upright)
        if runs and runs[-1][1:] == run[1:]:
            run = Run(runs.pop().letters + run.letters, run.italic, run.script)
        runs.append(run)
    return tuple(runs)


def _run(token: re.Match[str], upright: set[str]) -> Run:
    if token.lastgroup in ("above", "below"):
        letters = unicodedata.normalize("NFKC", token[0].strip("_^()"))
        return Run(letters, letters.isalpha(), "^" if token.lastgroup == "above" else "_")
    return Run(token[0], token.lastgroup == "word" and token[0] not in upright)


def spoken(text: Text) -> str:
    """The line as plain Unicode."""
    return "".join(_spoken_run(run) if run.script else run.letters for run in text)


def _spoken_run(run: Run) -> str:
    if run.script == "^" and not run.letters.lstrip("−").isdigit():
        return f"^({run.letters})"
    if run.script == "^":
        return run.letters.translate(str.maketrans("0123456789−", _SUPERSCRIPTS))
    if run.letters.isdigit():
        return run.letters.translate(str.maketrans("0123456789", _SUBSCRIPTS[:10]))
    return f"_{run.letters}"


@lru_cache(maxsize=4096)
def width(text: Text) -> float:
    """The width of a line, in pixels."""
    return sum((_SCRIPT_SIZE if run.script else SIZE) * sum(map(_ems, run.letters)) for run in text)


def _ems(letter: str) -> float:
    return _EMS.get(letter) or (1.0 if unicodedata.east_asian_width(letter) in "WF" else 0.65)


@lru_cache(maxsize=4096)
def markup(text: Text) -> str:
    """The content of a `<text>` element. It shifts with `dy`, since Firefox ignores `baseline-shift`."""
    tspans, dropped = [], 0
    for run in text:
        drop = _DROP[run.script]
        attributes = ' font-style="italic"' if run.italic else ""
        attributes += f' font-size="{_SCRIPT_SIZE}"' if run.script else ""
        attributes += f' dy="{drop - dropped}"' if drop != dropped else ""
        letters = escape(run.letters)
        tspans.append(f"<tspan{attributes}>{letters}</tspan>" if attributes else letters)
        dropped = drop
    return "".join(tspans)
