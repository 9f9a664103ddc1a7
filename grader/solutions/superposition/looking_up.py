"""One loading's slope or deflection at a point, from the table's formula with the beam's values put in."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from grader.mechanics.exact.algebra.from_tree import read
from grader.mechanics.exact.algebra.signs import sign
from grader.mechanics.exact.algebra.values import Value
from grader.mechanics.exact.segments import order
from grader.notation.printing.pretty import pretty
from grader.notation.products import flatten
from grader.notation.tree import Add, Expr, Neg, Sym, div, map_children, mul, neg, symbols_in, walk
from grader.solutions.shared.context import SolutionContext
from grader.solutions.shared.stiffness import rigidity_name
from grader.solutions.shared.summands import Summand, bracketed, in_brackets, signed
from grader.solutions.superposition.loadings import Loading
from grader.solutions.superposition.table import SIZES, slope_formula, table_formula

_LONGEST_WRITTEN_OUT = 30
"""In nodes of the tree. A longer formula in x, or a mirrored one, is shown multiplied out."""


@dataclass(frozen=True)
class LookedUp:
    summands: list[Summand]
    formulas: list[str]
    """The table's formulas that they come from, without their signs."""
    straight_from: Value | None = None
    """For a point past the end of the case, where the beam starts to run straight."""


def look_up(
    context: SolutionContext, loading: Loading, is_slope: bool, position: Value, near: Value
) -> LookedUp:
    """A loading's slope or deflection. `position` may be x, so `near` is a place with the same formula."""
    distance, probe = ((each - loading.origin) * loading.way for each in (position, near))
    is_behind = order(probe, probe * 0) < 0
    if is_behind and loading.case.is_cantilever:
        return LookedUp([], [])
    if not is_behind and order(probe, loading.span) <= 0:
        return _entry(context, loading, is_slope, distance, probe)
    end = probe * 0 if is_behind else loading.span
    turned, straight_from = _entry(context, loading, True, end, end), loading.position(end)
    if is_slope:
        return LookedUp(turned.summands, turned.formulas, straight_from)
    moved = _entry(context, loading, False, end, end)
    arm, way = (distance - end) * (-1 if is_behind else 1), loading.way * (-1 if is_behind else 1)
    swung = [_swung(context, each, arm) for each in turned.summands]
    return LookedUp(moved.summands + signed(swung, way), moved.formulas + turned.formulas, straight_from)


def unsigned(context: SolutionContext, size: Value) -> tuple[Value, int]:
    """A size without its minus sign, and that sign. An unknown counts as positive."""
    way = sign(size) or (-1 if flatten(context.write(size)).negative else 1)
    return size * way, way


def _entry(
    context: SolutionContext, loading: Loading, is_slope: bool, distance: Value, probe: Value
) -> LookedUp:
    case, (size, way) = loading.case, unsigned(context, context.so_far(loading.size))
    values = {
        SIZES[case.shape]: size,
        "L": loading.span,
        "a": loading.reach,
        "b": loading.span - loading.reach,
    }
    listed = (case.slopes if is_slope else case.deflections).items()
    text = next(
        (text for at, text in listed if read(table_formula(at), context.algebra, values) == distance), None
    )
    curve = case.curves[-1 if order(probe, loading.reach) > 0 else 0]
    formula = table_formula(text) if text else slope_formula(curve) if is_slope else table_formula(curve)
    values["x"] = distance
    if not (value := read(formula, context.algebra, values | {"EI": loading.rigidity})):
        return LookedUp([], [])
    trees = {name: in_brackets(context, each) for name, each in values.items()}
    if values["x"] in (values["a"], values["b"]) and isinstance(trees["x"], Sym) and not case.is_cantilever:
        trees["x"] = Add((trees["x"],))  # Or b·x would read as LL.
    trees["EI"] = _rigidity_name(context, loading.rigidity)
    summand = Summand(_put_in(formula, trees), value, loading.rigidity)
    if distance.varies() and (loading.way < 0 or sum(1 for _ in walk(formula)) > _LONGEST_WRITTEN_OUT):
        summand = replace(
            summand, written=div(bracketed(context.write_formula(value * loading.rigidity)), trees["EI"])
        )
    quoted = pretty(neg(formula) if flatten(formula).negative else formula)
    quoted = f"dv/dx = {quoted}" if is_slope and not text else quoted
    return LookedUp(signed([summand], way * (loading.way if is_slope else 1)), [quoted])


def _put_in(formula: Expr, trees: Mapping[str, Expr], is_term: bool = False) -> Expr:
    """The formula with values for its letters. A term of a sum needs no brackets, unless it is a sum."""
    if isinstance(formula, Sym):
        tree = trees[formula.name]
        return (
            tree.terms[0]
            if is_term
            and isinstance(tree, Add)
            and len(tree.terms) == 1
            and not flatten(tree.terms[0]).negative
            else tree
        )
    has_terms = isinstance(formula, Add) or (is_term and isinstance(formula, Neg))
    return map_children(formula, lambda child: _put_in(child, trees, has_terms))


def _rigidity_name(context: SolutionContext, rigidity: Value) -> Expr:
    """Its name. One such as 2EI keeps brackets, so that its 2 is not lost in the formula's own number."""
    name = rigidity_name(context, rigidity)
    return bracketed(name) if any(not symbols_in(each) for each in flatten(name).top) else name


def _swung(context: SolutionContext, slope: Summand, arm: Value) -> Summand:
    """A slope times a straight length, with its sign in front."""
    is_negative = flatten(slope.written).negative
    written = mul(bracketed(neg(slope.written) if is_negative else slope.written), in_brackets(context, arm))
    return Summand(neg(written) if is_negative else written, slope.value * arm, slope.rigidity)
