"""Whether a statement's sides are equal, in every way that it can be read."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import IntEnum
from functools import lru_cache
from itertools import islice
from math import degrees, log
from typing import Any

import numpy as np

from grader.marking.working.judging.estimates import Estimate, NoValue, rounded_share
from grader.marking.working.judging.memory import Choice, Convention, Memory
from grader.marking.working.judging.trial import Attempt, TrialReading
from grader.marking.working.lines.statements import keys_in
from grader.marking.working.lines.student_names import RIGIDITY_LETTERS, is_movement_letter
from grader.notation.dimension import has_units
from grader.notation.evaluate import Value
from grader.notation.products import flatten
from grader.notation.tree import Add, Div, Expr, Neg, Num, Sym, has_node, neg

_MOST_TERMS = 12
_THOUSANDS = [1000.0**power for power in range(-4, 5)]


class Match(IntEnum):
    EQUAL = 0
    NEAR = 1
    """Too far apart for the rounding that can be seen, but too close to call a mistake."""
    LACKS_RIGIDITY = 2
    UNSIGNED = 3
    """A negative movement is said to equal its own size."""
    UNEQUAL = 4


@dataclass
class Outcome:
    """What one trial of a statement came to."""

    trial: TrialReading
    trees: list[Expr]
    values: list[Estimate]
    match: Match = Match.EQUAL
    side: int = 0
    """The first side that differs."""
    gap: Value = 0.0
    allowed: Value = 0.0
    is_reversed: bool = False
    """Whether only its direction is wrong."""
    found: dict[str, Estimate] = field(default_factory=dict)
    """The values that its unknowns had to take."""
    ratio: float = 1.0
    """Of the first side to the last, in the same units."""
    alike: list[Convention] = field(default_factory=list)
    """The living conventions that lead to it."""

    @property
    def conventions(self) -> list[dict[Choice, Any]]:
        """Each of those, with what this trial has chosen and found."""
        made = {choice: each for choice, each in self.trial.made.items() if choice in self.trial.consulted}
        made |= {("value", key): value for key, value in self.found.items()}
        return [{**each, **made} for each in self.alike]

    @property
    def distance(self) -> float:
        size = np.max(np.abs(self.values[0].value)) + np.max(np.abs(self.values[self.side].value))
        return float(np.max(np.abs(self.gap)) / size) if size else 0.0

    @property
    def drift(self) -> float:
        """The share by which the last side is off, unless the first is as good as zero."""
        value, error = self.values[0]
        return abs(abs(self.ratio) - 1) if np.all(np.abs(value) > error) else 0.0

    @property
    def terms(self) -> list[Expr]:
        """Those of the sums that make up the gap, with the signs that they have in it."""
        sides = [
            list(islice(_terms(side), _MOST_TERMS)) for side in (self.trees[0], neg(self.trees[self.side]))
        ]
        return [term for side in sides if len(side) > 1 for term in side]

    def is_closed_by(self, change: Value) -> bool:
        """Whether this much less would leave no gap."""
        return bool((np.abs(self.gap - change) <= self.allowed + 1e-3 * np.abs(self.gap)).all())


def _terms(expr: Expr) -> Iterator[Expr]:
    """The terms of a sum, with any common factor multiplied in."""
    match expr:
        case Add(terms):
            yield from (term for each in terms for term in _terms(each))
        case Neg(operand):
            yield from map(neg, _terms(operand))
        case Div(Add() as top, bottom):
            yield from (Div(term, bottom) for term in _terms(top))
        case _:
            yield expr


def outcomes(memory: Memory, attempt: Attempt, kind: type[TrialReading] = TrialReading) -> Iterator[Outcome]:
    """The outcome under each living convention, and each choice that is still open."""
    tried: list[tuple[list[Choice], list[Any], list[Convention]]] = []
    for convention in memory.conventions:
        same = (alike for choices, made, alike in tried if list(map(convention.get, choices)) == made)
        if alike := next(same, None):
            alike.append(convention)
            continue
        pending, alike, consulted = [dict(convention)], [convention], set[Choice]()
        while pending:
            trial = kind(memory, attempt, pending.pop(), pending)
            consulted |= trial.consulted
            trial.consulted = consulted  # A later trial starts from the choices of earlier ones.
            try:
                trial.begin()
                outcome = _compared(trial)
            except (NoValue, OverflowError, np.linalg.LinAlgError):
                continue
            outcome.alike = alike
            yield outcome
        choices = [choice for choice in consulted if choice[0] != "here"]
        tried.append((choices, list(map(convention.get, choices)), alike))


def _compared(trial: TrialReading) -> Outcome:
    attempt = trial.attempt
    trees = [
        trial.choose(("here", "reading", number), side) if attempt.other_readings else side[0]
        for number, side in enumerate(attempt.statement.sides)
    ]
    found, spread = _fitted(trial, trees) if attempt.unknowns else ({}, 0.0)
    values = [_side_value(trial, tree) for tree in trees]
    outcome = Outcome(trial, trees, values, found=found)
    factor = 1.0
    for side in range(1, len(trees)):
        was_converted = abs(factor) != 1
        match, gap, allowed, factor = _link(trial, outcome, 0, side, spread)
        if match and side > 1 and not (was_converted and has_units(trees[side])):
            # Rounding may build up along a chain.
            if _link(trial, outcome, side - 1, side, spread, convert=False)[0] == Match.EQUAL:
                continue
            match = Match.UNSIGNED if _drops_sign(outcome, side) else match
        if (
            attempt.other_units
            and attempt.place == "along"
            and np.max(allowed) > 0.2 * np.max(np.abs(values[0].value))
        ):
            raise NoValue  # In these units the rounding would excuse anything.
        if match > outcome.match:
            outcome.match, outcome.side, outcome.gap, outcome.allowed = match, side, gap, allowed
        if not np.ndim(values[0].value) and not np.ndim(values[side].value) and values[side].value:
            outcome.ratio = float(values[0].value / values[side].value / factor)
    if outcome.match == Match.EQUAL and _is_reversed(trial, trees[0], values[-1]):
        outcome.match, outcome.is_reversed = Match.UNEQUAL, True
    return outcome


def _drops_sign(outcome: Outcome, side: int) -> bool:
    names = outcome.trial.attempt.statement.names
    before, after = outcome.values[side - 1].value, outcome.values[side].value
    is_movement = bool(names) and is_movement_letter(names[0].letter) and not np.ndim(before + after)
    return (
        is_movement
        and after > 0 > before
        and _link(outcome.trial, outcome, side - 1, side, 0, convert=False, is_size=True)[0] == Match.EQUAL
    )


def _side_value(trial: TrialReading, tree: Expr) -> Estimate:
    value, error = trial.estimate(tree)
    if not np.isfinite(value + error).all():
        raise NoValue
    if trial.attempt.place != "along" and (_is_number(tree) or not trial.beam.has_units):
        error = max(error, 0.7 * rounded_share(tree, trial.beam.has_units) * abs(value))
    return Estimate(value, error)


def _is_number(tree: Expr) -> bool:
    return RIGIDITY_LETTERS.issuperset(keys_in(tree))


def _fitted(trial: TrialReading, trees: list[Expr]) -> tuple[dict[str, Estimate], Value]:
    """Gives the unknowns the values that bring the sides closest, and says what that does to the rounding."""
    unknowns = trial.attempt.unknowns

    def gap(guess: str) -> Estimate:
        trial.trying = {key: Estimate(float(key == guess)) for key in unknowns}
        first, *others = [trial.estimate(tree) for tree in trees]
        ones = np.ones_like(trial.x.value if trial.x else 1.0, dtype=float)
        return Estimate(
            np.ravel([ones * (first.value - other.value) for other in others]),
            np.ravel([ones * (first.error + other.error) for other in others]),
        )

    plain = gap("")
    rates = np.array([gap(key).value - plain.value for key in unknowns]).T
    if not np.isfinite(rates).all():
        raise NoValue
    sizes = np.abs(rates).max(axis=0)
    sizes[sizes == 0] = 1
    inverse = np.linalg.pinv(rates / sizes, rcond=1e-7) / sizes[:, None]
    values, errors = inverse @ -plain.value, np.abs(inverse) @ plain.error
    if len(plain.value) > len(unknowns) + 2 and plain.error.any():
        # A fit that is far closer than the rounding allows shows that little was rounded.
        errors *= min(1, 0.02 + 100 * np.abs(rates @ values + plain.value).max() / plain.error.max())
    trial.trying = {key: Estimate(float(value)) for key, value in zip(unknowns, values, strict=True)}
    is_settled = np.isclose(np.diag(inverse @ rates), 1, atol=1e-4)
    found = {
        key: Estimate(float(values[i]), float(errors[i])) for i, key in enumerate(unknowns) if is_settled[i]
    }
    if len(plain.value) == 1:
        return found, 0.0
    # Rounded coefficients make a smooth error, and the unknowns take up most of it.
    left_over = np.abs(plain.error - rates @ inverse @ plain.error).max()
    spread = (2 * left_over - 0.7 * plain.error).reshape(len(trees) - 1, -1).max(axis=0)
    return found, spread if spread.size > 1 else float(spread[0])


def _link(
    trial: TrialReading,
    outcome: Outcome,
    first: int,
    second: int,
    spread: Value,
    convert: bool = True,
    is_size: bool = False,
) -> tuple[Match, Value, Value, float]:
    """How two sides compare, their gap, the gap allowed, and the factor that changes the second's units."""
    left, right = outcome.values[first], outcome.values[second]
    is_along = trial.attempt.place == "along"
    statement = trial.attempt.statement

    def compare(factor: float) -> tuple[Match, Value, Value, float]:
        gap = left.value - factor * right.value
        size = np.maximum(abs(left.value), abs(factor * right.value))
        error = left.error + abs(factor) * right.error + spread
        is_rounded = trial.beam.has_units or _largest(error) > 1e-4 * _largest(size)
        allowed = 1.5 * error + size * ((0.002 if is_along else 0.005) if is_rounded else 1e-6)
        if (abs(gap) <= allowed).all():
            return Match.EQUAL, gap, allowed, factor
        is_near = is_rounded and (abs(gap) <= 1.5 * allowed + 0.008 * size).all()
        return Match.NEAR if is_near else Match.UNEQUAL, gap, allowed, factor

    best = compare(1.0)
    sizes = _largest(abs(left.value)), _largest(abs(right.value))
    if best[0] == Match.EQUAL or not all(sizes):
        return best
    signs = (1, -1) if is_size or statement.gives_size else (1,)
    # Among so many factors, one would fit a rough number by chance. A constant has its formula's units.
    convert = convert and sizes[0] > 12 * _largest(left.error) and sizes[1] > 12 * _largest(right.error)
    convert = convert and not trial.attempt.unknowns and statement.keys.isdisjoint(trial.memory.constants)
    factors = _conversions(trial, outcome.trees[first], outcome.trees[second]) if convert else (1.0,)
    wanted = log(sizes[0]) - log(sizes[1])
    nearest = min(factors, key=lambda factor: abs(log(factor) - wanted))
    best = min(
        [best, *(compare(sign * nearest) for sign in signs if sign * nearest != 1)], key=lambda each: each[0]
    )
    may_lack = convert and not (is_along or trial.memory.is_guarded)
    if best[0] == Match.UNEQUAL and may_lack and trial.beam.members and trial.beam.has_units:
        rigidity = trial.beam.first_rigidity(trial.units)
        if not has_units(outcome.trees[second]) and any(
            compare(sign / rigidity)[0] == Match.EQUAL for sign in signs
        ):
            return Match.LACKS_RIGIDITY, *best[1:]
    return best


def _largest(value: Value) -> float:
    """As np.max, which is slow on a single number."""
    return float(value.max() if isinstance(value, np.ndarray) else value)


def _conversions(trial: TrialReading, first: Expr, second: Expr) -> tuple[float, ...]:
    """The factors by which two sides may differ, since bare numbers may be in other units."""
    beam, memory = trial.beam, trial.memory
    name = memory.names.get(first.name) if isinstance(first, Sym) else None
    meant = memory.referent(name) if name else None
    is_exact = all(key not in memory.own for key in keys_in(first)) and not has_node(first, Num)
    is_lone = not has_node(second, Add) and rounded_share(second, True) > 0
    if has_units(second) and is_lone and (is_exact or (has_units(first) and len(flatten(first).top) < 4)):
        return (1.0,)
    if not beam.has_units:
        return 1.0, 1 / degrees(1)
    # Pieces, and numbers over EI, are in the units of a movement or of EI times one.
    is_over_rigidity = (
        beam.is_customary
        and bool(keys_in(second))
        and not has_units(second)
        and all(
            key in RIGIDITY_LETTERS or (key in memory.values and is_movement_letter(key[0]))
            for key in keys_in(second)
        )
    )
    power = int(meant.dimension.length) if meant and (is_over_rigidity or not keys_in(second)) else None
    if is_over_rigidity and power is not None:
        return 12.0**power, 12.0**-power, *_factors(False, power + 2)
    return _factors(not beam.is_customary, power)


@lru_cache
def _factors(is_metric: bool, length_power: int | None) -> tuple[float, ...]:
    """What changes the units of a quantity that has this power of length, if that is known."""
    if is_metric:
        return *_THOUSANDS, 1 / degrees(1), 0.01 ** (length_power or 0), 0.01 ** (4 * (length_power is None))
    powers = range(-4, 5) if length_power is None else (0, length_power, -length_power)
    return *(12.0**power * each for power in powers for each in _THOUSANDS[2:-2]), 1 / degrees(1)


def _is_reversed(trial: TrialReading, first: Expr, last: Estimate) -> bool:
    """Whether a size is given with the direction that it does not have."""
    direction, memory = trial.attempt.statement.direction, trial.memory
    meant = (
        memory.referent(memory.names[first.name])
        if isinstance(first, Sym) and first.name in memory.names
        else None
    )
    if not (meant and meant.senses and direction in meant.senses and isinstance(first, Sym)) or np.ndim(
        last.value
    ):
        return False
    true = trial.made.get(("here", "true", first.name), 0)
    return bool(true and last.value > 0 and direction != meant.senses[true < 0])
