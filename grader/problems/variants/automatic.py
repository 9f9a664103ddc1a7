"""Which givens to vary, and over what values, where the author has not said."""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from itertools import count
from math import ceil, floor

from grader.mechanics.places import places_on
from grader.mechanics.sections import in_pieces
from grader.mechanics.structure import size_of
from grader.notation.tree import ONE, Div, Expr, Mul, number, symbols_in
from grader.problems.parse.ranges import amount_in, unit_of
from grader.problems.problem import Problem
from grader.problems.variants.literals import fixed_by_wording
from grader.problems.variants.numbers import givens_behind

_LOAD_SPREAD = Fraction(2, 5)
_OTHER_SPREAD = Fraction(1, 4)
_MATERIAL_SYMBOLS = {"E", "G", "alpha"}
_FEWEST_VALUES = {1: 80, 2: 16, 3: 8}
"""For each given, by how many vary together, so that two classmates rarely share them all."""


def automatic_options(problem: Problem) -> Iterator[dict[str, tuple[Expr, ...]]]:
    """Groups of givens, the most natural first: loads, then sizes and limits, materials, and last lengths."""
    stretches = [stretch for member in problem.members for stretch in member.stretches]
    numbers = {
        name for name, value in problem.domain.given.items() if not symbols_in(value) and _amount(value)
    }
    numbers -= fixed_by_wording(problem)

    def behind(formulas: Iterable[Expr]) -> set[str]:
        return givens_behind(formulas, problem) & numbers

    lengths = behind(place for member in problem.members for place in places_on(member))
    stiffness = behind(stretch.rigidity for stretch in stretches)
    sizes = [size_of(load) for member in problem.members for load in member.loads]
    sizes += filter(None, vars(problem.cut.forces).values() if problem.cut else ())
    loads = behind(sizes) - lengths - stiffness
    moduli = [stretch.modulus for stretch in stretches]
    moduli += [piece.modulus for section in problem.sections for piece in in_pieces(section).pieces]
    materials = behind(filter(None, moduli)) | (numbers & _MATERIAL_SYMBOLS)
    for names in (loads, numbers - loads - lengths - materials, materials - lengths, lengths):
        spread = _LOAD_SPREAD if names is loads else _OTHER_SPREAD
        fewest = _FEWEST_VALUES.get(len(names), 5)
        options = {name: _values(problem, name, spread, fewest) for name in sorted(names)}
        if options := {name: values for name, values in options.items() if values}:
            yield options


def _amount(value: Expr) -> Fraction:
    return amount_in(value, unit_of(value))


def _values(problem: Problem, name: str, spread: Fraction, fewest: int) -> tuple[Expr, ...]:
    """Round numbers about the given's own, which is left out because its answers are in print."""
    value = problem.domain.given[name]
    amount, unit = _amount(value), unit_of(value)
    low, high = sorted((amount * (1 - spread), amount * (1 + spread)))
    step = _round_step((high - low) / fewest)
    if unit == ONE and problem.dimensions and amount.denominator == 1:
        step = max(step, Fraction(1))  # a whole number among quantities with units is a count
    amounts = (step * multiple for multiple in range(ceil(low / step), floor(high / step) + 1))
    return tuple(_quantity(each, unit) for each in amounts if each != amount)


def _quantity(amount: Fraction, unit: Expr) -> Expr:
    """The amount with its unit, as `1 kip` and `0.000012/K` rather than `kip` and `0.000012*1/K`."""
    if isinstance(unit, Div):
        return Div(_quantity(amount, unit.top), unit.bottom)
    return number(amount) if unit == ONE else Mul((number(amount), unit))


def _round_step(widest: Fraction) -> Fraction:
    """The largest of 1, 2 or 5 times a power of ten that is no wider."""
    start = len(str(ceil(widest)))
    steps = (digit * Fraction(10) ** exponent for exponent in count(start, -1) for digit in (5, 2, 1))
    return next(step for step in steps if step <= widest)
