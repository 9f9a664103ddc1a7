"""The value of an ask, derived from a checked solution. Extremes are found afresh."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from typing import NamedTuple

import sympy

from grader.mechanics.queries import Ask, Extreme, Query, Reaction, ValueAt
from grader.mechanics.structure import X as COORDINATE
from grader.notation.symbolic.to_sympy import exactly_in_si, symbol
from grader.notation.tree import Expr
from grader.problems.proof.conditions import CheckedSolution, DerivedSegment
from grader.problems.proof.deciding import Decider, Unproved, X, value_at


class _Contender(NamedTuple):
    """A place where an extreme could be."""

    position: sympy.Expr
    value: sympy.Expr
    is_surely_inside: bool = True


def values_of(ask: Ask, solution: CheckedSolution) -> list[sympy.Expr]:
    """The ask's value; several only where an extreme is reached in more than one place."""
    extremes = {name: query for name, query in ask.queries.items() if isinstance(query, Extreme)}
    single = {
        symbol(name): _single(query, solution) for name, query in ask.queries.items() if name not in extremes
    }
    distinct = list(dict.fromkeys(replace(query, want="value") for query in extremes.values()))
    formula, values = _formula(ask), []
    for peaks in product(*(_peaks(query, solution) for query in distinct)):
        chosen = {
            symbol(name): getattr(peaks[distinct.index(replace(query, want="value"))], query.want)
            for name, query in extremes.items()
        }
        values.append(formula.xreplace({_signed(name): value for name, value in (single | chosen).items()}))
    return [_without_abs(value, solution.decider) for value in values]


def curve_of(
    ask: Ask, member: int, start: Expr, end: Expr, solution: CheckedSolution
) -> Iterator[tuple[sympy.Expr, sympy.Expr, sympy.Expr]]:
    """For each segment its start, its length, and the ask as a function of the distance from that start."""
    for segment, left, right in _overlaps(member, start, end, solution):
        values = {
            _signed(symbol(name)): _field(query.field, segment).xreplace({X: X + left - segment.start})
            if isinstance(query, ValueAt) and query.at == COORDINATE
            else _single(query, solution)
            for name, query in ask.queries.items()
        }
        yield left, right - left, _formula(ask).xreplace({X: X + left} | values)


def _signed(placeholder: sympy.Symbol) -> sympy.Symbol:
    return sympy.Symbol(placeholder.name, real=True)


def _formula(ask: Ask) -> sympy.Expr:
    """The formula in SymPy. Its placeholders may be negative, or `abs` of one would be dropped."""
    return exactly_in_si(ask.formula, signed=ask.queries)


def _without_abs(value: sympy.Expr, decider: Decider) -> sympy.Expr:
    return value.replace(sympy.Abs, lambda inner: (decider.sign(inner) or sympy.sign(inner)) * inner)


def _field(name: str, segment: DerivedSegment) -> sympy.Expr:
    if name == "stress" and segment.section:
        return segment.fields["moment"] / segment.formula(segment.section.section_modulus)
    if name == "shear_stress" and segment.section:
        return segment.fields["shear"] / segment.formula(segment.section.shear_area)
    if name not in segment.fields:
        raise Unproved(f"the {name.replace('_', ' ')}")
    return segment.fields[name]


def _single(query: Query, solution: CheckedSolution) -> sympy.Expr:
    if isinstance(query, Reaction):
        return solution.reaction(query)
    if not isinstance(query, ValueAt):
        raise Unproved("a quantity that is not read from the curves")
    place, order = exactly_in_si(query.at), solution.decider.order
    sides = [
        each
        for each in solution.segments[query.member]
        if order(place, each.start) >= 0 >= order(place, each.end)
    ]
    segment = sides[-1 if query.side == "right" else 0]
    return value_at(_field(query.field, segment), place - segment.start)


def _overlaps(
    member: int, start: Expr, end: Expr, solution: CheckedSolution
) -> Iterator[tuple[DerivedSegment, sympy.Expr, sympy.Expr]]:
    first, last, order = exactly_in_si(start), exactly_in_si(end), solution.decider.order
    for segment in solution.segments[member]:
        if order(segment.end, first) > 0 > order(segment.start, last):
            left = first if order(first, segment.start) > 0 else segment.start
            yield segment, left, last if order(last, segment.end) < 0 else segment.end


def _peaks(query: Extreme, solution: CheckedSolution) -> list[_Contender]:
    decider, contenders = solution.decider, []
    for segment, left, right in _overlaps(query.member, query.start, query.end, solution):
        function = _field(query.field, segment).xreplace({X: left - segment.start + X * (right - left)})
        ends = [(sympy.S.Zero, True), (sympy.S.One, True)]
        for share, is_inside in (*ends, *_stationary(function, decider)):
            value = sympy.expand(value_at(function, share))
            contenders.append(_Contender(left + share * (right - left), value, is_inside))
    ways = {"size": (1, -1), "highest": (1,), "lowest": (-1,)}[query.pick]
    scores = list(dict.fromkeys(way * each.value for each in contenders for way in ways))
    peaks = [
        each
        for each in contenders
        if each.is_surely_inside
        and any(all(decider.sign(way * each.value - other) in (0, 1) for other in scores) for way in ways)
    ]
    if not peaks:
        raise Unproved("which extreme is the largest")
    return peaks


def _stationary(function: sympy.Expr, decider: Decider) -> Iterator[tuple[sympy.Expr, bool]]:
    """Every place between 0 and 1 where the derivative may change sign, and whether it surely lies there."""
    rate = sympy.factor(sympy.numer(sympy.together(function.diff(X))))
    for factor in (each.as_base_exp()[0] for each in sympy.Mul.make_args(rate)):
        if factor.has(X) and decider.sign_along(factor, sympy.S.One) is None:
            for root in _real_roots(factor):
                signs = decider.sign(root), decider.sign(1 - root)
                if not {0, -1} & set(signs):
                    yield root, signs == (1, 1)


def _real_roots(factor: sympy.Expr) -> list[sympy.Expr]:
    if not factor.is_polynomial(X):
        found = sympy.solveset(factor, X, sympy.Interval(0, 1)) if factor.free_symbols == {X} else None
        if not isinstance(found, sympy.FiniteSet):
            raise Unproved("where a derivative is zero")
        return list(found)
    polynomial = sympy.Poly(factor, X)
    roots = sympy.roots(polynomial, cubics=False, quartics=False)
    if sum(roots.values()) == polynomial.degree() and all(root.is_real is not None for root in roots):
        return [root for root in roots if root.is_real]
    if not (polynomial.domain.is_ZZ or polynomial.domain.is_QQ):
        raise Unproved("where a derivative is zero")
    return list(polynomial.real_roots())
