"""The right drawing, as text that a student could have typed."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from grader.errors import InputError
from grader.marking.drawings.axes import DiagramAxes
from grader.marking.drawings.drawn_text import BEND_WORDS
from grader.marking.drawings.rules import BeamPlaces
from grader.marking.drawings.solved_diagrams import SolvedDiagram, true_diagram
from grader.marking.drawings.true_curve import NOISE, TrueCurve
from grader.mechanics.queries import Ask, Extreme, Query, ValueAt
from grader.notation.context import Context
from grader.notation.dimension import has_units
from grader.notation.domain import Domain
from grader.notation.evaluate import evaluate
from grader.notation.printing.plain import plain
from grader.notation.tidying import rounded, with_short_decimals
from grader.notation.tree import ONE, ZERO, Expr, Num, Sym, add, mul, neg, number, sub
from grader.problems.display import in_working_units
from grader.problems.problem import Problem
from grader.problems.question import Key

if TYPE_CHECKING:
    from grader.mechanics.exact.solver import ExactSolution

_FIGURES = 5
_LONGEST_FORMULA = 400


@dataclass(frozen=True)
class DrawingKey(Key):
    solved: SolvedDiagram = field(default=SolvedDiagram(()), compare=False)
    """The formulas that it is a drawing of, by which marks are given."""


class KeyPoint(NamedTuple):
    x: float
    y: float
    bend: int
    """Of the line that arrives here."""
    side: int = 0
    """At a corner, -1 for the value on its left and 1 for that on its right."""
    turn: int = 0
    """1 at a top, and -1 at a bottom."""


def key_points(truth: TrueCurve) -> Iterator[KeyPoint]:
    """The corners, the peaks and the changes of curvature, from left to right."""
    before = None
    for run in truth.runs:
        start = float(run.ys[0])
        if before is None or abs(start - before) > NOISE * truth.height:
            yield KeyPoint(float(run.xs[0]), start, 0, 1)
        for bend in run.bends:
            for turn in run.turns:
                if bend.start < turn.x < bend.end:
                    yield KeyPoint(turn.x, turn.y, bend.sense, 0, turn.sense)
            yield KeyPoint(bend.end, run.at(bend.end), bend.sense, -(bend is run.bends[-1]))
        before = float(run.ys[-1])


def drawing_key(problem: Problem, axes: DiagramAxes, sign: int = 1) -> DrawingKey:
    solved = true_diagram(problem, axes.diagram)
    writer = _KeyWriter(problem, axes, solved, sign)
    words = []
    for point in writer.points():
        words += [BEND_WORDS[sign * point.bend]] if point.bend else []
        words.append("({}, {})".format(*writer.written(point)))
    return DrawingKey(" ".join(words), solved=solved)


class _KeyWriter:
    def __init__(self, problem: Problem, axes: DiagramAxes, solved: SolvedDiagram, sign: int) -> None:
        self._problem, self._axes, self._solved, self._sign = problem, axes, solved, sign
        self._values = solved.with_unknown(axes.samples[0])
        self._truth = solved.curve(self._values)
        self._in_symbols = bool(
            axes.free_in(*(each.formula for each in solved.segments)) or axes.position_symbols
        )

    def points(self) -> list[KeyPoint]:
        truth = self._truth
        if self._axes.diagram != "deflection":
            return list(key_points(truth))
        # A shape needs points only at what holds it, and where it turns or changes its bend.
        holds = BeamPlaces(self._axes, self._values).holds(truth.length)
        places = [0.0, *(x for each in holds for x in each), *(bend.end for bend in truth.bends)]
        rises, xs = np.diff(truth.ys).ravel(), truth.xs[:, 1:].ravel()
        peaks = [turn.x for run in truth.runs for turn in run.turns]
        peaks += [x for x in xs[:-1][rises[:-1] * rises[1:] < 0].tolist() if x in truth.nodes]
        kept: list[float] = []
        for x in [*places, *peaks]:
            kept += [x] if all(abs(x - other) > 1e-4 * truth.length for other in kept) else []
        kept.sort()
        middles = [(start + end) / 2 for start, end in zip([0.0, *kept], kept, strict=False)]
        bends = [next(each.sense for each in truth.bends if x <= each.end * (1 + 1e-9)) for x in middles]
        return list(map(KeyPoint, kept, truth.at(np.array(kept)).tolist(), [0, *bends[1:]]))

    def written(self, point: KeyPoint) -> tuple[str, str]:
        axes, height = self._axes, self._truth.height
        y = self._sign * point.y if abs(point.y) > NOISE * height else 0.0
        at, value = self._position(point.x), None
        if axes.diagram == "deflection":
            value_text = plain(number(rounded(y / height, 3))) if abs(y) > 1e-4 * height else "0"
        elif self._in_symbols:
            at, value = self._exact(point, at)
            value_text = self._formula(value if self._sign > 0 else neg(value))
        else:
            value_text = _decimal(y, axes.value_context)
        if not axes.free_in(at):
            return _decimal(point.x, axes.x_context), value_text
        return self._formula(at), value_text

    def _formula(self, value: Expr) -> str:
        shown = in_working_units(value, self._problem) if has_units(value) else value
        return plain(with_short_decimals(shown, _FIGURES + 1))

    def _position(self, x: float) -> Expr:
        """A node's own formula, or else a share of the way between two."""
        nodes, segments = self._truth.nodes, self._solved.segments
        index = min(int(np.searchsorted(nodes, x, side="right")) - 1, len(segments) - 1)
        start, end = map(self._problem.domain.resolve, (segments[index].start, segments[index].end))
        share = float((x - nodes[index]) / (nodes[index + 1] - nodes[index]))
        if 1e-7 < share < 1 - 1e-7 and self._keeps_its_share(x):
            start, end = ZERO, self._problem.domain.resolve(segments[-1].end)
            share = x / self._truth.length
        simple = Fraction(share).limit_denominator(12)
        is_simple = abs(simple - share) < (1e-7 if simple in (0, 1) else 1e-5)
        if is_simple and simple in (0, 1):
            return end if simple else start
        at = add(start, mul(number(simple if is_simple else rounded(share, _FIGURES)), sub(end, start)))
        if not self._axes.free_in(at):
            return at
        if is_simple:
            return self._answer(Ask(at))
        if len(self._axes.position_symbols) == 1 and not has_units(at):
            step = Sym(*self._axes.position_symbols)
            return mul(number(rounded(x / evaluate(step, self._values), _FIGURES - 1)), step)
        return add(start, mul(number(rounded(share, _FIGURES - 1)), self._answer(Ask(sub(end, start)))))

    def _keeps_its_share(self, x: float) -> bool:
        """Whether a point is at the same share of the beam for other proportions too."""
        if len(self._axes.position_symbols) < 2 or len(self._axes.samples) < 2:
            return False
        other = self._solved.curve(self._solved.with_unknown(self._axes.samples[1]))
        return any(abs(point.x / other.length - x / self._truth.length) < 1e-4 for point in key_points(other))

    def _exact(self, point: KeyPoint, at: Expr) -> tuple[Expr, Expr]:
        """A point's position and value in the problem's symbols."""
        if point.turn:
            nodes = self._truth.nodes
            index = int(np.searchsorted(nodes, point.x)) - 1
            start, end = (self._position(float(x)) for x in nodes[index : index + 2])
            peak = Extreme(self._axes.diagram, 0, start, end, "highest" if point.turn > 0 else "lowest")
            with suppress(InputError):
                where, value = self._query(replace(peak, want="position")), self._query(peak)
                is_this_one = abs(evaluate(where, self._values) - point.x) < 1e-4 * self._truth.length
                if is_this_one and len(plain(value)) < _LONGEST_FORMULA:
                    return where, value
        return at, self._query(ValueAt(self._axes.diagram, 0, at, "right" if point.side > 0 else "left"))

    def _query(self, query: Query) -> Expr:
        return self._answer(Ask.of(query))

    def _answer(self, ask: Ask) -> Expr:
        from grader.problems.solving import solve

        try:
            return solve(self._problem).answers(ask)[0]
        except InputError:
            return self._as_in_figure.answers(ask)[0]

    @cached_property
    def _as_in_figure(self) -> "ExactSolution":
        """The solution with every order and sign settled by the proportions of the problem's figure."""
        from grader.mechanics.exact.solver import solve_exact
        from grader.problems.solving import solve

        structure = solve(self._problem).structure
        assert structure is not None
        pinned: dict[str, Expr] = {name: number(self._values[name]) for name in self._problem.domain.free}
        return solve_exact(structure, Domain((), pinned))


def _decimal(value: float, context: Context) -> str:
    """A number in the unit that the part asks for."""
    size = Num(rounded(abs(value) / evaluate(context.unit or ONE, {}), _FIGURES + 1))
    return plain(neg(size) if value < 0 else size)
