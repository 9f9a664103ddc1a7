"""A problem's statement with its values filled in."""

import re
from functools import lru_cache

from grader.notation.domain import Domain
from grader.notation.printing.inline_math import fragments, without_latex
from grader.notation.printing.pretty import pretty, symbol_text

_IN_WORDS = re.compile(r"\{(\w+)\}")
_IN_LATEX = re.compile(r"(?<![A-Za-z}\]^_])\{(\w+)\}")
_pretty = lru_cache(maxsize=4096)(pretty)


def with_values_filled(text: str, domain: Domain) -> str:
    r"""Puts in the value of each `{P}`. In LaTeX, braces that hold an argument, as in `\frac{P}{A}`, stay."""
    given = domain.given
    return "".join(
        words + (form % _pretty(given[name]) if name in given else name and f"{{{name}}}")
        for words, name, form in _pieces(text)
    )


def states_all_values(statement: str, domain: Domain) -> bool:
    """Whether the words say `P = 4 kN`, or the like, of every given."""
    words = without_latex(statement)
    endings = {name: f" = {_pretty(value)}" for name, value in domain.given.items()}
    return all(name + end in words or symbol_text(name) + end in words for name, end in endings.items())


@lru_cache(maxsize=256)
def _pieces(text: str) -> list[tuple[str, str, str]]:
    """Each run of text, with the name in any braces that follow it, and how a value is written there."""
    pieces = []
    for each in fragments(text):
        pattern, form = (_IN_LATEX, r"\text{%s}") if each.dollars else (_IN_WORDS, "%s")
        split = [*pattern.split(each.as_typed), ""]
        pieces += [(words, name, form) for words, name in zip(split[::2], split[1::2], strict=True)]
    return pieces
