"""One way of reading a statement: the values of its names under one set of choices."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, Literal, TypeVar

import numpy as np

from grader.marking.working.judging.estimates import (
    NOISE,
    Estimate,
    Estimator,
    NoValue,
    coarsened,
    typed_number,
)
from grader.marking.working.judging.memory import Choice, CurveFormula, Memory
from grader.marking.working.lines.statements import INTEGRAL, Statement
from grader.marking.working.lines.student_names import Name
from grader.marking.working.truth.name_meanings import LEVEL_DIMENSIONS, distinct
from grader.marking.working.truth.true_beam import (
    DEFLECTION,
    LOAD,
    MOMENT,
    RIGIDITY,
    SHEAR,
    SLOPE,
    BeamAxis,
    BeamSpot,
    Reach,
    UnitSystem,
)
from grader.mechanics.queries import Field
from grader.notation.dimension import unit_dimension
from grader.notation.evaluate import Value, evaluate
from grader.notation.tree import Call, Expr, Macaulay, Num, Sym, Unit, walk

_SHARES = np.array([0.043, 0.171, 0.337, 0.521, 0.683, 0.829, 0.967])
"""Where a formula is tried along each segment."""
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(64)
_MOVEMENTS: tuple[Field, ...] = ("deflection", "horizontal_deflection")
_DEEPEST = 6

Option = TypeVar("Option")


@dataclass(frozen=True)
class Attempt:
    """A statement, where it is taken to hold, and which liberties are taken in reading it."""

    statement: Statement
    curves: tuple[Name, ...] = ()
    place: Literal["along", "at", "anywhere"] = "at"
    unknowns: tuple[str, ...] = ()
    """Names that take whatever values make it true."""
    new_axis: bool = False
    other_readings: bool = False
    other_units: bool = False
    any_signs: bool = False
    """Whether the signs that names have had so far are set aside."""
    is_coarse: bool = False
    """Whether numbers such as 22 and 0.8 may have been rounded too."""


class TrialReading(Estimator):
    """Takes the first option at each new choice, and leaves the others in `pending` for later trials."""

    def __init__(
        self, memory: Memory, attempt: Attempt, made: dict[Choice, Any], pending: list[dict[Choice, Any]]
    ) -> None:
        self.memory, self.beam, self.attempt = memory, memory.beam, attempt
        self.made, self._pending = made, pending
        self.consulted: set[Choice] = {("units",)}
        """The choices that it has looked at or made. Conventions that agree on them give the same outcome."""
        self.trying: dict[str, Estimate] = {}
        """Values that override all others."""
        self.x: Estimate | None = None
        self.reach: Reach | None = None
        self.in_integral: Call | None = None
        self._depth = 0
        memory.spend(20 * len(attempt.statement.sides) + 30 * len(attempt.unknowns) + len(made))
        self._drift = memory.drift
        if attempt.other_units:
            made["units",] = self.choose(("here", "units"), self.beam.systems)
        self.units: UnitSystem = made.get(("units",), self.beam.systems[0])

    def choose(self, choice: Choice, options: Sequence[Option]) -> Option:
        self.consulted.add(choice)
        if choice not in self.made:
            if not options:
                raise NoValue
            self._pending += [{**self.made, choice: option} for option in options[:0:-1]]
            self.made[choice] = options[0]
        option: Option = self.made[choice]
        return option

    def chosen(self, choice: Choice, otherwise: Any = None) -> Any:
        self.consulted.add(choice)
        return self.made.get(choice, otherwise)

    def begin(self) -> None:
        """Gives x its values."""
        at = self.attempt.statement.at
        if self.attempt.place == "along":
            self.reach = reach = self._choose_reach()
            cuts = [
                reach.low,
                *(x for x in self.beam.cuts(reach.axis) if reach.low < x < reach.high),
                reach.high,
            ]
            spans = [(a, b) for a, b in pairwise(cuts) if b - a > 0.01 * (reach.high - reach.low)]
            self.x = Estimate(np.concatenate([a + (b - a) * _SHARES for a, b in spans]) / self.units.length)
        elif at is not None and not isinstance(at, str):
            self.x = self.estimate(at)

    def index(self, name: Name) -> str:
        return name.index or self.attempt.statement.coordinate.partition("_")[2]

    def _choose_reach(self) -> Reach:
        statement = self.attempt.statement
        index = self.index(self.attempt.curves[0]) if self.attempt.curves else ""
        held: Reach | None = self.chosen(("reach", index)) if index else None
        if held and not statement.interval:
            return held
        axis = held.axis if held else self.choose(("here", "axis"), self._axes(index))
        reach = Reach(axis, *self.choose(("here", "reach"), self._bounds(axis)))
        if statement.has_x:
            self.made["axes",] = self.chosen(("axes",), frozenset()) | {axis}
            self.made |= {("reach", index): reach} if index else {}
        return reach

    def _axes(self, index: str) -> list[BeamAxis]:
        beam, statement = self.beam, self.attempt.statement
        members = [{spot.member for spot in beam.points.get(point, ())} for point in index]
        named = {number for number, member in enumerate(beam.members) if index and member.name == index}
        named = named or (set.intersection(*members) if members else set())
        axes = [axis for axis in beam.axes if not named or axis.member in named]
        used = [axis for axis in axes if axis in self.chosen(("axes",), ())]
        if statement.has_x and (origins := self.memory.origins.get(statement.coordinate)):
            return [axis for axis in axes if axis.origin in origins]
        if used and "_" not in statement.coordinate and not self.attempt.new_axis:
            return used
        if not statement.has_x and not statement.interval:
            return [axis for axis in axes if axis.origin in (0, beam.lengths[axis.member])]
        return axes

    def _bounds(self, axis: BeamAxis) -> list[tuple[float, float]]:
        statement, cuts = self.attempt.statement, self.beam.cuts(axis)
        ahead = [0.0, *(x for x in cuts if x > 1e-9 * cuts[-1])]
        if statement.interval:
            low, high = (
                float(self.estimate(each).value) * self.units.length if each else None
                for each in statement.interval
            )
            lows = [low] if low is not None else ahead[:-1]
            highs = [high] if high is not None else ahead[1:]
            margin = 0.01 * (cuts[-1] - cuts[0])
            found = [(min(a, b), max(a, b)) for a in lows for b in highs if a < b or None not in (low, high)]
            # Feet that are read as inches give a sliver, along which much is true by chance.
            found = [
                (a, b)
                for a, b in found
                if not self.attempt.other_units or b - a > 9 * margin or self.beam.is_stated_distance(b)
            ]
            return [(a, b) for a, b in found if cuts[0] - margin < a < b - margin < cuts[-1]]
        brackets = [
            node.inner for tree in statement.trees for node in walk(tree) if isinstance(node, Macaulay)
        ]
        if not brackets:
            return [(a, b) for a, b in pairwise(ahead) if self._is_named(axis, (a + b) / 2)]
        # Brackets are for the whole beam, or for as much of it as can be solved alone.
        hinges = [abs(self.beam.number(at) - axis.origin) for at in self.beam.members[axis.member].hinges]
        halves = [abs(self.beam.lengths[0] / 2 - axis.origin)] * self.beam.is_symmetric
        highs = [high for high in (cuts[-1], *hinges, *halves) if 0 < high <= cuts[-1]]
        return [
            (0.0, high)
            for high in highs
            if high == self.beam.lengths[axis.member] or self._opens(brackets, high, axis)
        ]

    def _is_named(self, axis: BeamAxis, x: float) -> bool:
        """Whether a value of x is in one of the lengths of beam that the words name, if they name any."""
        beam, at = self.beam, axis.origin + axis.direction * x
        ends = [sorted(beam.points[point][0].x for point in each) for each in self.attempt.statement.lengths]
        return len(beam.members) > 1 or not ends or any(a < at < b for a, b in ends)

    def _opens(self, brackets: list[Expr], high: float, axis: BeamAxis) -> bool:
        """Whether some bracket comes into play between the origin and here, and none only beyond."""
        # From left to right, a bracket may be written for what acts at the very end.
        self.x = Estimate(np.array([0.02, 0.999, 1 + 0.001 * axis.direction]) * high / self.units.length)
        signs = [np.sign(self.estimate(inner).value + 0 * self.x.value) for inner in brackets]
        return any(each[0] != each[1] for each in signs) and all(max(each) >= 0 for each in signs)

    def leaf(self, expr: Num | Sym | Unit) -> Estimate:
        memory, beam = self.memory, self.beam
        memory.spend(1 if self.x is None else 2)
        if isinstance(expr, Num):
            found = typed_number(expr.value, beam.has_units, beam.stated_numbers, self._drift)
            is_coarse = self.attempt.is_coarse and expr.value not in beam.stated_numbers
            return coarsened(found) if is_coarse else found
        if isinstance(expr, Unit):
            return Estimate(evaluate(expr, {}) / self.units.size(unit_dimension(expr.name)))
        key = expr.name
        if key in self.trying:
            return self.trying[key]
        name = memory.names.get(key)
        if key == "x" or (name and name.is_position and not memory.is_known(name)):
            return self.x or self._any_position()
        if name is None:
            value = beam.values[key] / self.units.size(beam.dimension(key))
            return Estimate(value, NOISE * abs(value) * beam.is_design)
        if name in self.attempt.curves or (self.in_integral and self._formulas(name)):
            own = dict(self.attempt.statement.positions).get(name.index)
            return self.curve(name, self.estimate(own) if own else self.x)
        return self._nested(memory.shorthands[key]) if key in memory.shorthands else self.scalar(name)

    def _any_position(self) -> Estimate:
        """An x that has no value here: the last one given, or that of some turning point."""
        stated = [self._nested(self.memory.position)] if self.memory.position else []
        turning = [
            spot
            for level, spots in self.beam.zeros.items()
            for spot in spots
            if self.memory.sought in (None, level)
        ]
        distances = distinct(abs(spot.x - x) for spot in turning for x in self.beam.stations[spot.member])
        found = [Estimate(x / self.units.length, 1e-4 * x / self.units.length) for x in distances]
        return self.choose(("here", "x"), stated + found)

    def _nested(self, expr: Expr) -> Estimate:
        self._depth += 1
        if self._depth > _DEEPEST:
            raise NoValue
        found = self.estimate(expr)
        self._depth -= 1
        return found

    def scalar(self, name: Name) -> Estimate:
        """The value of a name that stands for one number."""
        meant = self.memory.referent(name)
        if meant is None:
            own: Estimate | None = self.chosen(("value", name.key))
            own = own or self.choose(("here", name.key), self.memory.values.get(name.key, []))
            is_size = self.attempt.any_signs and name.key in self.memory.values
            return own._replace(
                value=own.value * self.choose(("here", "sign", name.key), (1, -1)[: 1 + is_size])
            )
        is_subject = self.attempt.statement.trees[0] == Sym(name.key)
        pieces = [] if is_subject else self.memory.pieces.get(name.key, [])
        if piece := self.choose(("here", "piece", name.key), [None, *pieces]):
            return piece._replace(value=piece.value * self.choose(("here", "sign", name.key), (1, -1)))
        options = [
            (value, sign)
            for value in meant.values
            for sign in (1, -1)[: 1 + (meant.is_signed and value != 0)]
        ]
        is_free = self.attempt.any_signs or meant.topic in ("given", "section") or name.tag.startswith("m")
        value, sign = self.choose(("here" if is_free else "value", name.key), options)
        self.made["here", "true", name.key] = value
        size = self.units.size(meant.dimension)
        share = NOISE + self.memory.slack.get(name.key, 0.0) * (not is_subject)
        return Estimate(sign * value / size, share * abs(value) / size)

    def spike(self, inner: Value, power: int) -> Estimate:
        if self.reach is None or np.ndim(inner) == 0 or inner[0] > 0:
            return Estimate(0.0)
        return Estimate(
            (inner > 0) * (self.units.length / self.beam.lengths[self.reach.axis.member]) ** -power
        )

    def applied(self, expr: Call) -> Estimate:
        if expr.name == INTEGRAL:
            return self._integral(expr)
        name = self.memory.names[expr.name]
        argument = self.estimate(expr.args[0])
        # After "M = 5" and with no formula for M, M(2) may be M times 2.
        may_multiply = name.key in self.memory.slack and not self._formulas(name)
        if name in self.attempt.curves and self.choose(("here", expr), (True, False)[: 1 + may_multiply]):
            return self.curve(name, argument)
        value, error = self._at_spot(name) if name in self.attempt.curves else self.leaf(Sym(name.key))
        if (
            name.base
            and name.key in self.memory.values
            and self.choose(("here", "level", expr), (True, False))
        ):
            return Estimate(value, error)  # A member's curve that was given one value has it all along.
        return Estimate(value * argument.value, abs(value) * argument.error + abs(argument.value) * error)

    def _integral(self, expr: Call) -> Estimate:
        if self.in_integral:
            raise NoValue
        low, high = (self.estimate(limit).value for limit in expr.args[2:])
        if np.ndim(low) or np.ndim(high):
            raise NoValue
        outer, half = self.x, (high - low) / 2
        self.x, self.in_integral = Estimate(low + half * (_NODES + 1)), expr
        value, error = self.estimate(expr.args[0])
        self.x, self.in_integral = outer, None
        return Estimate(
            half * np.sum(_WEIGHTS * value), abs(half) * np.sum(_WEIGHTS * (error + 2e-4 * abs(value)))
        )

    def _formulas(self, name: Name) -> list[CurveFormula]:
        return [each for each in self.memory.formulas[::-1] if each.name == name]

    def from_formula(self, formula: CurveFormula, x: Estimate) -> Estimate:
        """A curve's value by the student's own equation, which is linear in it."""
        outer, self.x, gaps = self.x, x, []
        for guess in (0.0, 1.0):
            self.trying[formula.name.key] = Estimate(guess)
            left, right = self._nested(formula.left), self._nested(formula.right)
            gaps.append(Estimate(left.value - right.value, left.error + right.error))
        del self.trying[formula.name.key]
        self.x, rate = outer, gaps[1].value - gaps[0].value
        return Estimate(np.divide(-gaps[0].value, rate), np.divide(gaps[0].error, abs(rate)))

    def curve(self, name: Name, x: Estimate | None) -> Estimate:
        """The value of a name that varies along the beam."""
        is_other = self.reach is not None and name.index not in ("", self.attempt.curves[0].index)
        if x and (self.in_integral or is_other or name.letter == "m" or name.by):
            formula = self.choose(("here", name.key, self.in_integral), self._formulas(name))
            return self.from_formula(formula, x)
        if self.reach and x:
            return self._true_curve(name, self.reach.axis, x.value)
        if x is None or self.attempt.place == "anywhere":
            return self._at_spot(name)
        held: Reach | None = self.chosen(("reach", self.index(name)))
        used = sorted(self.chosen(("axes",), ()))
        is_settled = used and any(self.memory.is_movement(each.name) for each in self.memory.formulas)
        axis = (
            held.axis
            if held
            else self.choose(("here", "axis", name.index), used if is_settled else self.beam.axes)
        )
        cuts = self.beam.cuts(axis)
        low, high = held[1:] if held else (cuts[0], cuts[-1])
        at, near = x.value * self.units.length, 1e-8 * (high - low)
        if np.ndim(at) or not low - 0.005 * (high - low) < at < high + 0.005 * (high - low):
            return self.from_formula(self.choose(("here", name.key), self._formulas(name) if held else []), x)
        spread = near + 1.5 * x.error * self.units.length
        places = np.clip(at + np.array([-near, near, -spread, spread]), low + near, high - near)
        values, error = self._true_curve(name, axis, places / self.units.length)
        jumps = abs(values[0] - values[1]) > 2 * np.max(error)
        side = self.choose(("here", "side", name.key, at), (0, 1)) if jumps else 0
        return Estimate(values[side], np.max(error) + abs(values[2:] - values[:2]).max())

    def _at_spot(self, name: Name) -> Estimate:
        """At the point that the statement names, or else at any that it might mean."""
        at = self.attempt.statement.at
        spots = self.beam.points.get(at, []) if isinstance(at, str) else list(self.beam.spots)
        if self.memory.position and not isinstance(at, str):
            x = float(self._nested(self.memory.position).value) * self.units.length
            spots += [BeamSpot(axis.member, axis.origin + axis.direction * x) for axis in self.beam.axes]
        spot = self.choose(("here", "spot"), spots)
        values, error = self._true_curve(
            name, BeamAxis(spot.member, 0, 1), self.beam.beside(spot) / self.units.length, False
        )
        value = self.choose(("here", name.key), distinct([*values, *-values]))
        return Estimate(value, np.max(error) + 2e-3 * abs(value) * (spot not in self.beam.spots))

    def _true_curve(self, name: Name, axis: BeamAxis, x: Value, is_signed: bool = True) -> Estimate:
        level, beam = self.memory.level(name), self.beam
        self.memory.spend(10 + len(beam.breaks[axis.member]) * (1 + np.size(x) // 7))
        if level > LOAD:
            raise NoValue
        xs = np.atleast_1d(axis.origin + axis.direction * self.units.length * x)
        scale = axis.direction**name.order / self.units.size(LEVEL_DIMENSIONS[level])
        if level >= MOMENT and self.memory.is_movement(name):
            scale = scale * self.units.size(RIGIDITY) / beam.rigidity(axis.member, xs)
        size = beam.largest[MOMENT] / beam.lengths[axis.member] ** (level - MOMENT) if level > MOMENT else 0
        noise = NOISE * max(beam.largest[level], size) * (1 + 50 * (level == LOAD))
        values = beam.level(level, axis.member, xs)
        # The sense of a slope or a shear may go with that of x, and M is squared in the energy methods.
        first = level - name.order
        turns = first in (SLOPE, SHEAR) or (first == MOMENT and bool(self.memory.integrals))
        signs: list[Choice] = [("sign", name.letter, axis.member, axis.direction * turns)] * is_signed
        if level == DEFLECTION and beam.is_frame:
            field = self.choose(("field", name.letter, axis.member), _MOVEMENTS)
            # An upright that turns counterclockwise moves to the left, so this sign is not the slope's.
            signs += [("sense", name.letter, axis.member)] * (field == "horizontal_deflection")
            values = beam.field(field, axis.member, xs)
        if self.reach and self.attempt.statement.has_spikes:
            values = values + beam.spikes(level, axis, xs)
        for choice in signs if np.abs(values).max() > noise else ():
            scale = scale * self.choose(choice, (1, -1))
        # At a support the value is exactly zero, however small a number it is compared with.
        counts = self.reach is not None or np.abs(values).min() > noise
        return Estimate(scale * values * (np.abs(values) > noise), noise * abs(scale) * counts)
