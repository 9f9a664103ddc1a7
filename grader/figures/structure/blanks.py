"""A figure drawn once for many students, with blanks for the digits of their loads.

Every digit is as wide as every other, so numbers of one form (`00.0 kN`) give one layout. The figure that
comes of filling in the blanks is the very one that would have been drawn.
"""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from math import isfinite
from typing import TypeAlias

import numpy as np

from grader.figures.drawing.lettering import BLANKS, Run, Text, formula
from grader.figures.wording import Wording
from grader.mechanics.structure import Distributed, X
from grader.notation.evaluate import evaluate
from grader.notation.tree import Expr, Sym, symbols_in
from grader.problems.problem import Problem

Draw: TypeAlias = Callable[[Problem, Callable[[], Wording]], str]
"""Draws a problem, given a way to get a fresh wording."""

_DIGIT = re.compile("[0-9]")
_BLANK = re.compile(f"([{BLANKS}])")
_PLACES_ON_CURVE = 61


@dataclass(frozen=True)
class _Layout:
    """All that a variant's figure depends on, but for the digits of its loads."""

    pattern: Problem
    labels: tuple[tuple[str, Text], ...]
    shape: tuple[float, ...]
    example: Problem = field(compare=False)


class _NotJustDigitsError(Exception):
    """A label is worked out from a student's numbers, as that of a load `2*P` is."""


def filled_in(draw: Draw, problem: Problem) -> str | None:
    """A variant's figure, from one that it shares with others; None where it needs a drawing of its own."""
    pattern = problem.pattern
    if pattern is None or problem.search or not _differs_in_numbers_alone(problem, pattern):
        return None
    digits: list[str] = []

    def blank(digit: re.Match[str]) -> str:
        digits.append(digit[0])
        return BLANKS[(len(digits) - 1) % len(BLANKS)]

    def blanked(run: Run) -> Run:
        return run if run.script else Run(_DIGIT.sub(blank, run.letters), run.italic)

    labels = tuple(
        (name, tuple(map(blanked, formula(value))))
        for name, value in problem.own_numbers.items()
        if value != pattern.domain.given[name]
    )
    if len(digits) > len(BLANKS):
        return None
    pieces = _with_blanks(draw, _Layout(pattern, labels, _shape(problem), problem))
    if pieces is None:
        return None
    return "".join(digits[piece] if isinstance(piece, int) else piece for piece in pieces)


def _differs_in_numbers_alone(problem: Problem, pattern: Problem) -> bool:
    """A problem that was made from a variant, such as one with a load left out, has its pattern too."""
    return (
        problem.structure is pattern.structure
        and problem.cut is pattern.cut
        and problem.domain.given == {**pattern.domain.given, **problem.own_numbers}
        and [part.span for part in problem.parts] == [part.span for part in pattern.parts]
    )


@lru_cache(maxsize=1024)
def _with_blanks(draw: Draw, layout: _Layout) -> list[str | int] | None:
    """The figure's text, with the number of a digit at each blank."""
    problem, document = layout.example, layout.pattern.document
    if document is None or _BLANK.search(repr(document.data)):
        return None
    try:
        figure = draw(problem, lambda: _BlankWording(problem, dict(layout.labels)))
    except _NotJustDigitsError:
        return None
    return [BLANKS.index(piece) if index % 2 else piece for index, piece in enumerate(_BLANK.split(figure))]


def _shape(problem: Problem) -> tuple[float, ...]:
    """What is drawn to scale: distributed loads, as shares of the largest, and the tilt of a cut."""
    if problem.cut and problem.cut.tilt:
        return (evaluate(problem.cut.tilt, problem.domain.typical()),)
    loads = [load for member in problem.members for load in member.loads if isinstance(load, Distributed)]
    values = problem.domain.typical()
    sizes = [size for load in loads for size in _sizes(load, values)]
    largest = max(map(abs, sizes), default=0.0) or 1.0
    return tuple(round(size / largest, 9) for size in sizes)


def _sizes(load: Distributed, values: Mapping[str, float]) -> list[float]:
    if load.ends or X.name not in symbols_in(load.intensity):
        return [evaluate(size, values) for size in load.ends or [load.intensity]]
    xs = np.linspace(evaluate(load.start, values), evaluate(load.end, values), _PLACES_ON_CURVE)
    return [size for size in evaluate(load.intensity, {**values, X.name: xs}).tolist() if isfinite(size)]


class _BlankWording(Wording):
    def __init__(self, problem: Problem, labels: Mapping[str, Text]) -> None:
        super().__init__(problem)
        self._labels = labels

    def value(self, expr: Expr) -> Text:
        text = super().value(expr)
        if isinstance(expr, Sym):
            label = self._labels.get(expr.name)
            return text[: -len(label)] + label if label else text
        if X.name not in symbols_in(expr) and self._uses_blanks(expr):
            raise _NotJustDigitsError
        return text

    def _uses_blanks(self, expr: Expr) -> bool:
        given = self._domain.given
        return any(
            name in self._labels or self._uses_blanks(given[name]) for name in symbols_in(expr) & given.keys()
        )
