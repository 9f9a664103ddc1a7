"""A figure drawn once for many students, with blanks for the digits of their loads and stiffness.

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
from grader.figures.structure.depths import member_profiles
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
    """All that a variant's figure depends on, but for the digits of its own numbers."""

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
    digits, labels = "", []
    for name in pattern.stand_ins:
        label, its_digits = _blanked(problem.own_numbers[name], len(digits))
        digits += its_digits
        labels.append((name, label))
    if len(digits) > len(BLANKS):
        return None
    pieces = _with_blanks(draw, _Layout(pattern, tuple(labels), _shape(problem), problem))
    if pieces is None:
        return None
    return "".join([digits[piece] if isinstance(piece, int) else piece for piece in pieces])


@lru_cache(maxsize=8192)
def _blanked(value: Expr, first: int) -> tuple[Text, str]:
    """A value's lettering with blanks, from the `first` on, and the digits that they stand for."""
    digits: list[str] = []

    def blank(digit: re.Match[str]) -> str:
        digits.append(digit[0])
        return BLANKS[(first + len(digits) - 1) % len(BLANKS)]

    runs = (run if run.script else Run(_DIGIT.sub(blank, run.letters), run.italic) for run in formula(value))
    return tuple(runs), "".join(digits)


def _differs_in_numbers_alone(problem: Problem, pattern: Problem) -> bool:
    """Whether it is a plain variant. One made from a variant, say with a load left out, has a pattern too."""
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
    """What is drawn to scale: distributed loads, as shares of the largest, steps in EI, and a cut's tilt."""
    if problem.cut and problem.cut.tilt:
        return (evaluate(problem.cut.tilt, problem.domain.typical()),)
    loads = [load for member in problem.members for load in member.loads if isinstance(load, Distributed)]
    sizes = [size for load in loads for size in _sizes(load, problem.domain.typical())]
    largest = max(map(abs, sizes), default=0.0) or 1.0
    stepped = [member.stretches for member in problem.members if len(member.stretches) > 1]
    profiles = [each for steps in stepped for each in member_profiles(steps, problem.domain.typical())]
    depths = [depth for profile in profiles for _, depth in profile]
    return tuple(round(each, 9) for each in (*(size / largest for size in sizes), *depths))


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
