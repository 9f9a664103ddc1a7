"""The fixed points at which two formulas are compared."""

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import combinations
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from grader.notation.context import Context, Variable
from grader.notation.domain import Domain
from grader.notation.evaluate import Value, Values, evaluate, magnitude
from grader.notation.tree import (
    Call,
    Expr,
    Macaulay,
    Neg,
    has_node,
    map_children,
    mul,
    power,
    sub,
    substitute,
    symbols_in,
    walk,
)

Floats: TypeAlias = NDArray[np.float64]

_ORDINARY, _WIDE = 16, 32
_ROWS = _ORDINARY + _WIDE
_IS_ORDINARY = np.arange(_ROWS) < _ORDINARY
_MOST_SEGMENTS = 12
"""That get every row. More of them share the rows out, so that the work stays bounded."""
_SAME_PLACE = 1e-9
# Steps of the golden ratio spread evenly over a segment, and stay clear of its ends and of round fractions.
_FRACTIONS = 0.02 + 0.96 * (np.arange(1, _ROWS + 1) * (5**0.5 - 1) / 2 % 1)


class Points:
    """Values of the symbols, at which formulas are evaluated: a column for each one that is not constant."""

    def __init__(
        self, columns: Mapping[str, Floats], ordinary: NDArray[np.bool_], constants: Mapping[str, float]
    ) -> None:
        self.columns, self.constants = columns, constants
        self.values: Values = {**constants, **columns}
        self.ordinary = ordinary
        """Where the symbols are of like size. At the other points they differ by many decades."""
        self._last: tuple[Expr, Floats] | None = None

    def of(self, expr: Expr) -> Floats:
        """A formula's values. The last are kept, as a wrong answer is compared with many things in turn."""
        if isinstance(expr, Neg):
            return -self.of(expr.operand)
        last = self._last
        if last is None or last[0] is not expr:
            last = self._last = (expr, self._at_each(evaluate(expr, self.values)))
        return last[1]

    def term_sizes(self, expr: Expr) -> Floats:
        """What the formula would come to if it were multiplied out and no terms cancelled."""
        has_brackets = has_node(expr, Macaulay)
        return self._at_each(magnitude(_with_steps(expr) if has_brackets else expr, self.values))

    def _at_each(self, value: Floats | float) -> Floats:
        return value if isinstance(value, np.ndarray) and value.ndim else np.full(self.ordinary.shape, value)

    def only(self, kept: NDArray[np.bool_]) -> "Points":
        return Points(
            {name: column[kept] for name, column in self.columns.items()}, self.ordinary[kept], self.constants
        )


def _with_steps(expr: Expr) -> Expr:
    if isinstance(expr, Macaulay) and expr.power > 0:
        return mul(Macaulay(expr.inner, 0), power(expr.inner, expr.power))
    return map_children(expr, _with_steps)


@lru_cache(maxsize=4096)
def symbol_points(domain: Domain) -> Points:
    """Ordinary and extreme points for the domain's symbols, without a curve's coordinate."""
    names = [name for name in (*domain.free, *domain.given) if name not in domain.constants]
    samples = (domain.points(_ORDINARY), domain.points(_WIDE, wide=True)) if names else ()
    columns = {name: np.concatenate([each[name] for each in samples]) for name in names}
    return Points(columns, _IS_ORDINARY, domain.constants)


@lru_cache(maxsize=4096)
def base_points(context: Context) -> Points:
    """The points for a question. For a curve, they cover each segment of the beam."""
    rows = symbol_points(context.domain)
    if context.variable is None:
        return rows
    return _between(_edges(context), rows, context.variable.name)


@lru_cache(maxsize=4096)
def typical_point(context: Context) -> Values:
    """One well-proportioned point, in plain floats."""
    return with_coordinate(context.domain.typical(), context, 0.41)


def with_coordinate(values: Values, context: Context, share: Value) -> Values:
    """The values, and a curve's coordinate at that share of its length."""
    if context.variable is None:
        return values
    start, end = evaluate(context.variable.start, values), evaluate(context.variable.end, values)
    return {**values, context.variable.name: start + share * (end - start)}


def points_for(formulas: Sequence[Expr], context: Context) -> Points:
    """Points that also cover each segment that the formulas have of their own."""
    if context.variable is None:
        return base_points(context)
    edges, rows = _edges(context), symbol_points(context.domain)
    own = np.array([at for formula in formulas for at in breaks_of(formula, context.variable, rows)])
    if not len(own) or (np.abs(own[:, None] - edges) <= _SAME_PLACE * np.abs(edges)).any(axis=1).all():
        return base_points(context)
    return _between(np.sort(np.concatenate([edges, own]), axis=0), rows, context.variable.name)


def with_exact_breaks(formula: Expr, context: Context, slack: float) -> Expr:
    """The brackets nearest to each of the beam's breaks are moved onto it, if rounding made them miss."""
    variable, rows = context.variable, symbol_points(context.domain)
    assert variable is not None
    inners = {node.inner for node in walk(formula) if isinstance(node, Macaulay)}
    positions = {inner: at for inner in inners for at in breaks_of(Macaulay(inner, 1), variable, rows)}
    moved: dict[Expr, Expr] = {}
    for edge in (variable.start, *variable.breaks):
        exact = rows.of(edge)
        misses = {inner: np.abs(at / exact - 1).max() for inner, at in positions.items()}
        least = min(misses.values(), default=0.0)
        for inner, miss in misses.items():
            if _SAME_PLACE < least <= slack and miss <= least + _SAME_PLACE:
                moved[inner] = sub(inner, substitute(inner, {variable.name: edge}))

    def move(node: Expr) -> Expr:
        if isinstance(node, Macaulay) and node.inner in moved:
            return Macaulay(moved[node.inner], node.power)
        return map_children(node, move)

    return move(formula)


def breaks_of(formula: Expr, variable: Variable, rows: Points, sharp: bool = False) -> list[Floats]:
    """Where a curve's formula changes its form, kept within the curve's interval.

    With `sharp`, only where its height or its slope could jump.
    """
    if not has_node(formula, Macaulay, Call):
        return []
    switches = [
        each for each in dict.fromkeys(_switches(formula, sharp)) if variable.name in symbols_in(each)
    ]
    if not switches:
        return []
    start, end = rows.of(variable.start), rows.of(variable.end)
    at_ends = {**rows.values, variable.name: np.array([start, end])}
    first, last = np.array([evaluate(switch, at_ends) for switch in switches]).swapaxes(0, 1)
    with np.errstate(all="ignore"):
        shares = np.fmin(np.fmax(first / (first - last), 0), 1)
    return list(start + shares * (end - start))


def _switches(formula: Expr, sharp: bool) -> Iterator[Expr]:
    """The expressions whose sign decides which form a formula takes."""
    for node in walk(formula):
        if type(node) is Macaulay and not (sharp and node.power > 1):
            yield node.inner
        elif type(node) is Call and node.name == "abs":
            yield node.args[0]
        elif type(node) is Call and node.name in ("min", "max"):
            yield from (sub(first, second) for first, second in combinations(node.args[:4], 2))


@lru_cache(maxsize=4096)
def _edges(context: Context) -> Floats:
    variable, rows = context.variable, symbol_points(context.domain)
    assert variable is not None
    return np.array([rows.of(edge) for edge in (variable.start, *variable.breaks, variable.end)])


def _between(edges: Floats, rows: Points, name: str) -> Points:
    """One point in each segment, for each set of the symbols' values."""
    places, indices = _places(edges.tobytes())
    columns = {symbol: column[indices] for symbol, column in rows.columns.items()}
    return Points({**columns, name: places}, rows.ordinary[indices], rows.constants)


@lru_cache(maxsize=256)
def _places(edge_bytes: bytes) -> tuple[Floats, NDArray[np.intp]]:
    """Each point's coordinate and its row. Students whose lengths are the same share them."""
    edges = np.frombuffer(edge_bytes).reshape(-1, _ROWS)
    widths = np.diff(edges, axis=0)
    wide = widths > 10 * _SAME_PLACE * np.abs(edges[1:])
    stride = 1 + (wide.sum(axis=0).max() - 1) // _MOST_SEGMENTS
    kept = wide & ((wide.cumsum(axis=0) + np.arange(_ROWS)) % max(stride, 1) == 0)
    return (edges[:-1] + widths * _FRACTIONS)[kept], kept.nonzero()[1]
