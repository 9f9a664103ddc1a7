"""A variant's key in the problem's units, from an answer that is in terms of students' numbers."""

from contextlib import suppress
from functools import lru_cache
from math import prod
from typing import TypeAlias

from grader.notation.context import Context
from grader.notation.dimension import Dimension, dimension_of
from grader.notation.domain import Domain
from grader.notation.evaluate import Values, evaluate, magnitude
from grader.notation.tidying import Powers, Term, collected, is_residue
from grader.notation.tree import Expr, Mul, Sym, map_children, power, symbols_in
from grader.problems.display import BlankSum, Restater, in_working_units, multiplies_out, si_powers
from grader.problems.parametric.answers import ParametricAnswer
from grader.problems.parametric.peaks import NoSimplePeakError
from grader.problems.problem import Problem

_Summand: TypeAlias = tuple[float, list[tuple[str, int]]]
"""A size, and the powers of a student's numbers that multiply it."""


def restated(answer: ParametricAnswer, variant: Problem, context: Context, figures: int) -> list[Expr] | None:
    """The answer in the context's unit; None unless it reads as well as one solved for these very numbers."""
    unit, domain = context.unit, variant.domain
    if unit is None or variant.pattern is None:
        return None
    with suppress(NoSimplePeakError):
        quantity = _quantity(variant.pattern, context.dimension, unit, figures)
        if quantity and (sizes := answer.numbers(variant)):
            return [quantity.filled([size]) for size in sizes]
        if shared := _multiplied_out(answer, variant.pattern, unit, figures):
            return [each.restated(domain) for each in shared]
        values = list(map(domain.resolve, answer.values(variant)))
        if all(map(multiplies_out, values)):
            return [in_working_units(value, variant, unit, figures) for value in values]
    return None


@lru_cache(maxsize=1024)
def _quantity(pattern: Problem, dimension: Dimension | None, unit: Expr, figures: int) -> BlankSum | None:
    """How a number of this dimension is written, if it is one of force and length."""
    powers = dimension and si_powers(dimension)
    return Restater.of(pattern, figures).blank_sum([powers], unit) if powers else None


@lru_cache(maxsize=1024)
def _multiplied_out(
    answer: ParametricAnswer, pattern: Problem, unit: Expr, figures: int
) -> list["_SharedValue"]:
    formulas = answer.for_all(pattern) or ()
    if all(multiplies_out(pattern.domain.resolve(each)) for each in formulas):
        return [_SharedValue(each, pattern, unit, figures) for each in formulas]
    return []


class _SharedValue:
    """A formula with symbols in it, multiplied out once for all the variants of a pattern."""

    def __init__(self, formula: Expr, pattern: Problem, unit: Expr, figures: int) -> None:
        self._formula, self._pattern, self._unit = formula, pattern, unit
        self._restater = Restater.of(pattern, figures)
        self._symbols: dict[Expr, Sym] = {}
        """A symbol for each part of the formula that comes to a number with a student's own."""
        self._terms = self._like_terms(self._restater.terms(self._with_symbols(formula)))
        self._sum = self._restater.blank_sum((powers for powers, _ in self._terms), unit)

    def restated(self, domain: Domain) -> Expr:
        """What `in_working_units` gives with a variant's numbers."""
        if sizes := self._sizes_at(domain.constants):
            return self._sum.filled(sizes)
        return self._restater.restate(domain.resolve(self._formula), self._unit)

    def _with_symbols(self, node: Expr) -> Expr:
        names, domain = symbols_in(node), self._pattern.domain
        if names.isdisjoint(self._pattern.stand_ins):
            return domain.resolve(node)
        dimension = dimension_of(domain.resolve(node), {}) if names <= domain.constants.keys() else None
        if not (units := dimension and si_powers(dimension)):
            return map_children(node, self._with_symbols)
        symbol = self._symbols.setdefault(node, Sym(f"number {len(self._symbols)}"))
        return Mul((symbol, *(power(unit, exponent) for unit, exponent in units.items())))

    def _like_terms(self, terms: list[Term]) -> list[tuple[Powers, list[_Summand]]]:
        """Each product of units and symbols, and the sum of sizes times students' numbers that multiplies it.

        There are none where a student's number is left under a root or inside a bracket.
        """
        symbols = self._symbols.values()
        varying = {*self._pattern.stand_ins, *(symbol.name for symbol in symbols)}
        groups: dict[frozenset[object], tuple[Powers, list[Term]]] = {}
        for size, powers in terms:
            numbers = {base: n for base, n in powers.items() if base in symbols}
            rest = {base: n for base, n in powers.items() if n and base not in numbers}
            if any(n % 1 for n in numbers.values()) or any(symbols_in(base) & varying for base in rest):
                return []
            groups.setdefault(frozenset(rest.items()), (rest, []))[1].append((size, numbers))
        sums = ((rest, collected(summands)) for rest, summands in groups.values())
        return [(rest, list(map(self._by_name, summands))) for rest, summands in sums if summands]

    def _by_name(self, term: Term) -> _Summand:
        (size, powers), symbols = term, self._symbols.values()
        return float(size), [(each.name, int(powers[each])) for each in symbols if each in powers]

    def _sizes_at(self, values: Values) -> list[float]:
        """The terms' sizes with these numbers; none if any cancels for them alone, and so must go."""
        numbers: dict[str, float] = {}
        for part, symbol in self._symbols.items():
            numbers[symbol.name] = evaluate(part, values)
            if not isinstance(part, Sym) and is_residue(numbers[symbol.name], magnitude(part, values)):
                return []
        totals = []
        for _, summands in self._terms:
            sizes = [size * prod([numbers[name] ** n for name, n in own]) for size, own in summands]
            totals.append(sum(sizes))
            if is_residue(totals[-1], max(map(abs, sizes))):
                return []
        return totals
