"""Inverse questions: the value of an unknown at which a condition holds.

The value is first found numerically, at one typical point of the domain. That tells which extreme, which
side of an `abs` and which root is meant. The exact form found there is then checked over the whole domain.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from functools import partial

import numpy as np

from grader.mechanics.exact.algebra.crossings import crossings
from grader.mechanics.exact.algebra.decimals import DecimalStyle
from grader.mechanics.exact.algebra.from_tree import read
from grader.mechanics.exact.algebra.functions import root
from grader.mechanics.exact.algebra.roots import closed_roots, is_tidy
from grader.mechanics.exact.algebra.signs import UndecidedError, factored_tree, sample, sign
from grader.mechanics.exact.algebra.textbook import presented, textbook
from grader.mechanics.exact.algebra.values import Algebra, Atom, Value
from grader.mechanics.exact.segments import words
from grader.mechanics.exact.solver import solve_exact
from grader.mechanics.queries import Ask, Search
from grader.mechanics.structure import Structure, StructureError, map_formulas
from grader.notation.domain import Domain
from grader.notation.evaluate import evaluate
from grader.notation.tree import ZERO, Call, Expr, Sym, number, sub, substitute

Residual = Callable[[Mapping[str, float]], float]

_AGREEMENT = 1e-7
_ALL_THAT_IS_KNOWN = DecimalStyle(15, always_decimal=True)


def find_unknown(structure: Structure, search: Search, domain: Domain) -> Expr:
    """The formula for the unknown that meets the search's condition all over the domain."""
    condition, typical = _without_outer_abs(search.residual), domain.typical()
    search = replace(search, residual=condition)
    general = _general_residual(structure, search, domain)
    size = _only_crossing(search, typical, _as_function(structure, search, general), general is None)
    residual = general or _local_residual(structure, search, {**typical, search.unknown: size})
    doubts: list[UndecidedError] = []
    for candidate in _candidates(residual, search, typical, size):
        try:
            _check_bounds(read(candidate, Algebra(domain)), search)
        except UndecidedError as error:
            doubts.append(error)
            continue
        if _holds_throughout(structure, search, domain, candidate, general):
            return candidate
    if doubts:
        raise doubts[0]
    raise StructureError(
        f"no one formula gives '{search.unknown}' for all values of the symbols. "
        "Give them values, add their order to 'assume', or give 'between'."
    )


def _without_outer_abs(residual: Ask) -> Ask:
    """Drops an outer `abs`: abs(...) = 0 never changes sign, so it could not be bracketed."""
    match residual.formula:
        case Call("abs", (inner,)):
            return replace(residual, formula=inner)
    return residual


def _general_residual(structure: Structure, search: Search, domain: Domain) -> Value | None:
    """The residual as one formula for every value of the unknown, where there is one."""
    unknown = Sym(search.unknown)
    bounds = (sub(unknown, search.between[0]), sub(search.between[1], unknown)) if search.between else ()
    wider = Domain((*domain.free, search.unknown), domain.given, (*domain.assume, *bounds))
    try:
        residual = solve_exact(structure, wider).values(search.residual)[0]
    except UndecidedError:
        return None
    unsettled = (residual.algebra.atoms[index].name in ("abs", "min", "max") for index in residual.contents())
    return None if any(unsettled) else residual


def _local_residual(structure: Structure, search: Search, point: Mapping[str, float]) -> Value:
    """The formula that the residual has around one point."""
    pinned = Domain((), {name: number(value) for name, value in point.items()})
    return solve_exact(structure, pinned).values(search.residual)[0]


def _as_function(structure: Structure, search: Search, general: Value | None) -> Residual:
    if general is None:
        return partial(_residual_at, structure, search)
    return partial(evaluate, factored_tree(general))


def _residual_at(structure: Structure, search: Search, point: Mapping[str, float]) -> float:
    numbers = {name: number(value) for name, value in point.items()}
    numeric, ask = map_formulas((structure, search.residual), lambda formula: substitute(formula, numbers))
    return float(sample(solve_exact(numeric, Domain(())).values(ask)[0], {}))


def _only_crossing(search: Search, point: Mapping[str, float], residual: Residual, is_costly: bool) -> float:
    bounds = None
    if search.between:
        bounds = float(evaluate(search.between[0], point)), float(evaluate(search.between[1], point))
    found = crossings(lambda trial: residual({**point, search.unknown: trial}), bounds, is_costly=is_costly)
    if not found:
        raise StructureError(
            f"no value of '{search.unknown}' meets the condition. Check its signs, and any 'between'; "
            "if it can be met only for some values of the symbols, say which in 'assume'."
        )
    if len(found) > 1:
        raise StructureError(f"several values of '{search.unknown}' meet the condition. Narrow 'between'.")
    return found[0]


def _candidates(residual: Value, search: Search, typical: Mapping[str, float], size: float) -> Iterator[Expr]:
    """Formulas that equal `size` at the typical point, the best to read first."""
    algebra, point = residual.algebra, {name: np.array(value) for name, value in typical.items()}
    index = algebra.index(Atom(Sym(search.unknown)))
    factors = [factor for factor, exponent in residual.factors()[1] if exponent > 0 and factor.varies(index)]
    roots = [each for factor in factors for each in closed_roots(factor, index)]
    closed = [each for each in roots if abs(sample(each, point) / size - 1) < _AGREEMENT]
    yield from map(textbook, filter(is_tidy, closed))
    for scale in _scales(factors, index, search):
        if (scale_size := float(sample(scale, point))) and np.isfinite(scale_size):
            yield presented(scale * Fraction(size / scale_size), _ALL_THAT_IS_KNOWN)
    yield from map(textbook, closed)


def _scales(factors: list[Value], index: int, search: Search) -> Iterator[Value]:
    """Values with the dimension of the unknown, of which it may be a plain multiple."""
    for factor in factors:
        if search.between:
            yield from (read(bound, factor.algebra) for bound in reversed(search.between))
        if factor.is_polynomial(index) and (coefficients := factor.coefficients(index))[0]:
            ratio = coefficients[0] / coefficients[-1]
            yield root(ratio * (sign(ratio) or 1), len(coefficients) - 1)


def _check_bounds(found: Value, search: Search) -> None:
    algebra = found.algebra
    low = read(search.between[0] if search.between else ZERO, algebra)
    margins = [found - low, *([read(search.between[1], algebra) - found] if search.between else [])]
    for margin in margins:
        if sign(margin) != 1:
            raise UndecidedError(
                f"'{search.unknown}' would be {words(found)}, which is in range only for some values of "
                f"the symbols. Add '{words(margin)} > 0' to 'assume'."
            )


def _holds_throughout(
    structure: Structure, search: Search, domain: Domain, found: Expr, general: Value | None
) -> bool:
    """Whether the residual changes sign across the formula's value, at points all over the domain."""
    if not domain.free:
        return True
    points = domain.points(4 if general is None else 16)
    residual = _as_function(structure, search, general)
    for index in range(len(points[domain.free[0]])):
        point = {name: float(values[index]) for name, values in points.items()}
        size = float(evaluate(found, point))
        if not np.isfinite(size):
            return False
        below, above = (residual({**point, search.unknown: size * (1 + step)}) for step in (-1e-6, 1e-6))
        if not below * above <= 0:
            return False
    return True
