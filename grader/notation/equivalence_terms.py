"""By how much each term of a formula is off.

Every term gets a factor of its own, and the factors are fitted so that the formula takes the wanted values.
That measures a small term as exactly as a large one, and is not upset by terms that cancel.
"""

from dataclasses import dataclass, field

import numpy as np

from grader.notation.equivalence_points import Floats, Points
from grader.notation.evaluate import evaluate
from grader.notation.tree import (
    ONE,
    Add,
    Call,
    Div,
    Expr,
    Macaulay,
    Mul,
    Neg,
    Num,
    Pow,
    Sym,
    map_children,
    walk,
)

_MOST_FACTORS = 120
_MOST_STEPS = 25
_STEP = 1e-6
_PARALLEL = 1 - 1e-12
_FAINTEST = 1e-10
"""A term this small beside the others, at every point, cannot be told from round-off."""
_MOST_CANCELLATION = 4.0


@dataclass
class _Marker:
    """Puts a factor on each term. Inside a power, a function or a divisor, only on those with a number."""

    varying: frozenset[str]
    any_number: bool
    """Whether a small whole number may be a rounded one too."""
    outer: list[bool] = field(default_factory=list)
    """For each factor: the formula is proportional to it."""
    rounded: list[bool] = field(default_factory=list)

    def terms(self, expr: Expr, rounded: bool = False) -> Expr:
        """`rounded`: a number that multiplies all of these terms looks rounded."""
        rounded = rounded or any(map(_looks_rounded, _coefficients(expr)))
        match expr:
            case Add() | Neg() if _has_terms(expr):
                return map_children(expr, lambda term: self.terms(term, rounded))
            case Div(top, bottom) if _has_terms(top):
                return Div(self.terms(top, rounded), self.inside(bottom))
            case Mul(factors) if _has_terms(expr):
                main = factors.index(max(filter(_has_terms, factors), key=self._weight))
                marked = (
                    self.terms(f, rounded) if i == main else self.inside(f) for i, f in enumerate(factors)
                )
                return Mul(tuple(marked))
        return self._with_factor(expr, outer=True, rounded=rounded)

    def inside(self, expr: Expr) -> Expr:
        if not self._varies(expr):
            return expr
        match expr:
            case Add() | Call():
                return map_children(expr, self._inner_term)
            case Pow(base, exponent):
                return Pow(self.inside(base), exponent)
        return map_children(expr, self.inside)

    def _inner_term(self, term: Expr) -> Expr:
        numbers = _coefficients(term)
        if any(self.any_number or _looks_rounded(each) for each in numbers):
            return self._with_factor(term, outer=False)
        return self.inside(term)

    def _with_factor(self, term: Expr, outer: bool, rounded: bool = False) -> Expr:
        marked = self.inside(term)
        self.outer.append(outer)
        self.rounded.append(rounded)
        return Mul((Sym(_name(len(self.outer) - 1)), marked))

    def _varies(self, expr: Expr) -> bool:
        return any(isinstance(node, Sym) and node.name in self.varying for node in walk(expr))

    def _weight(self, expr: Expr) -> tuple[bool, int]:
        return self._varies(expr), sum(isinstance(node, Num) for node in walk(expr))


def _name(index: int) -> str:
    return f"#{index}"


def _has_terms(expr: Expr) -> bool:
    match expr:
        case Neg(inner) | Div(inner, _):
            return _has_terms(inner)
        case Mul(factors):
            return any(map(_has_terms, factors))
    return isinstance(expr, Add) and not all(map(_is_step, expr.terms))


def _is_step(expr: Expr) -> bool:
    """A sum of these, such as 1 - <x - a>^0, only switches a term on and off."""
    return _is_step(expr.operand) if isinstance(expr, Neg) else expr == ONE or _is_unit_step(expr)


def _is_unit_step(expr: Expr) -> bool:
    return isinstance(expr, Macaulay) and expr.power == 0


def _coefficients(term: Expr) -> list[Num]:
    match term:
        case Num():
            return [term]
        case Neg(inner) | Pow(inner, _):
            return _coefficients(inner)
        case Mul(factors):
            return [each for factor in factors for each in _coefficients(factor)]
        case Div(top, bottom):
            return _coefficients(top) + _coefficients(bottom)
    return []


def _looks_rounded(number: Num) -> bool:
    return number.value.denominator != 1 or abs(number.value) >= 100


@dataclass(frozen=True)
class Fit:
    factors: Floats
    """What each term must be multiplied by."""
    allowance: Floats
    """In tolerances. More than one where rounded like terms partly cancel."""


@dataclass(frozen=True)
class Wanted:
    values: Floats
    noise: Floats
    """A value this near counts as reached."""
    sizes: Floats
    """What a miss at each point is measured against."""
    points: Points


def fit_terms(formula: Expr, wanted: Wanted, varying: frozenset[str], any_number: bool) -> Fit | None:
    """None where no change to the formula's terms gives it the wanted values."""
    marker = _Marker(varying, any_number)
    marked = marker.terms(formula)
    if len(marker.outer) > _MOST_FACTORS:
        return None
    model = _Model(marked, np.where(marker.outer, 1.0, _STEP), wanted.points, wanted.sizes)
    values, slopes = model.at(np.ones(len(marker.outer)))
    if not np.isfinite(slopes).all():
        return None
    outer, rounded = np.array(marker.outer), np.array(marker.rounded)
    # A curve written segment by segment takes one rounded polynomial away as it brings in the next.
    shared = outer & ~rounded if any(map(_is_unit_step, walk(formula))) else outer
    groups, allowance = _like_terms(slopes, shared, rounded)
    factors, linear, last = np.ones(groups.shape[1]), all(marker.outer), np.inf
    for _ in range(_MOST_STEPS):
        miss = (wanted.values - values) / wanted.sizes
        if (np.abs(miss) * wanted.sizes <= wanted.noise).all():
            return Fit(factors, allowance)
        distance = float(np.linalg.norm(miss))
        if not (distance < 0.9 * last and np.isfinite(slopes).all()):
            break
        # Damping by the distance still to go keeps a step from running off along a redundant factor.
        factors = factors + _least_change(
            slopes @ groups, miss, _FAINTEST if linear else _FAINTEST + distance / 100
        )
        values, slopes = model.at(groups @ factors)
        last = distance
    return None


@dataclass(frozen=True)
class _Model:
    marked: Expr
    steps: Floats
    points: Points
    scale: Floats

    def at(self, factors: Floats) -> tuple[Floats, Floats]:
        """The values, and how fast each factor changes them: a column a factor."""
        trials = np.vstack([factors, factors + np.diag(self.steps)])
        named = {_name(index): trials[:, index, None] for index in range(len(factors))}
        values = np.broadcast_to(
            evaluate(self.marked, {**self.points.values, **named}), (len(trials), len(self.scale))
        )
        return values[0], ((values[1:] - values[0]) / self.steps[:, None] / self.scale).T


def _like_terms(slopes: Floats, shared: np.ndarray, rounded: np.ndarray) -> tuple[Floats, Floats]:
    """Like terms share one factor, or a pair that cancels could hide any error."""
    lengths = np.linalg.norm(slopes, axis=0)
    directions = slopes / np.where(lengths > 0, lengths, 1)
    alike = (np.abs(directions.T @ directions) > _PARALLEL) & shared & shared[:, None]
    leaders = (alike | np.eye(len(shared), dtype=bool)).argmax(axis=1)
    groups = (leaders[:, None] == np.unique(leaders)).astype(float)
    cancellation = (lengths * rounded) @ groups / (np.linalg.norm(slopes @ groups, axis=0) + _FAINTEST)
    # Rounding to three figures costs at most half the usual tolerance.
    return groups, np.clip(cancellation / 2, 1, _MOST_CANCELLATION)


def _least_change(slopes: Floats, miss: Floats, damping: float) -> Floats:
    left, strengths, right = np.linalg.svd(slopes, full_matrices=False)
    change: Floats = right.T @ (strengths / (strengths**2 + damping**2) * (left.T @ miss))
    return change
