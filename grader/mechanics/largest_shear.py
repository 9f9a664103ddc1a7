"""The level at which VQ/(It) is largest in a section of pieces. It is not always the neutral axis."""

from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

import numpy as np

from grader.mechanics.pieces import BuiltUp, largest
from grader.mechanics.queries import CENTROID, SectionQuery
from grader.mechanics.sections import WideFlange
from grader.mechanics.stresses import SectionFormulas
from grader.mechanics.structure import StructureError
from grader.notation.evaluate import evaluate
from grader.notation.tree import ONE, Expr, Num, Sym, add, div, mul, sub

_POINTS = 16
_SHARE = Sym("share of the band")
_SCAN = np.linspace(0, 1, 33)[:, None]
_ZOOMS = 6
_TIE = 1e-9
_SAME_SHARE = 1e-6


def shear_area(formulas: SectionFormulas) -> Expr | None:
    """The least It/Q; None where no one formula gives it."""
    try:
        return div(ONE, largest(*(formulas.shear_stress(ONE, level) for level in critical_levels(formulas))))
    except StructureError:
        return None


def at_its_level(query: SectionQuery, formulas: SectionFormulas) -> SectionQuery:
    """A query for the largest shear stress as one at a level, if it has one. Any other, as it is."""
    if query.quantity != "largest_shear_stress" or isinstance(query.section, WideFlange):
        return query
    level, *others = critical_levels(formulas) if isinstance(query.section, BuiltUp) else [formulas.centroid]
    return (
        query
        if others
        else replace(query, quantity="shear_stress", level=CENTROID if level == formulas.centroid else level)
    )


def critical_levels(formulas: SectionFormulas) -> list[Expr]:
    """Where the shear stress is largest: one level, unless that depends on the symbols."""
    edges = formulas.edges()
    points = formulas.domain.points(_POINTS if formulas.domain.free else 1)

    def stress(level: Expr) -> np.ndarray:
        return np.atleast_1d(evaluate(formulas.shear_stress(ONE, level), points))

    levels = [formulas.centroid, *edges[1:-1]]
    best = np.max(np.broadcast_arrays(*map(stress, levels)), axis=0)
    for low, high in pairwise(edges):
        if any(piece.shape != "rectangle" for piece in formulas.across(low, 1)):
            levels += _peak_within(formulas, low, high, points, best)
    stresses = np.array(np.broadcast_arrays(*map(stress, levels)))
    wins = stresses >= stresses.max(axis=0) * (1 - _TIE)
    always = [level for level, won in zip(levels, wins, strict=True) if won.all()]
    return always[:1] or levels


def _peak_within(
    formulas: SectionFormulas, low: Expr, high: Expr, points: dict[str, np.ndarray], to_beat: np.ndarray
) -> list[Expr]:
    """A peak inside a band whose width varies, if it is higher than any other so far.

    It is placed numerically. The stress is stationary there, so an error in the place barely changes it.
    """
    level, pieces = add(low, mul(_SHARE, sub(high, low))), formulas.across(low, 1)
    within = (each.counted(each.moment_above(level, formulas.centroid)) for each in pieces)
    beyond = (
        each.counted(mul(each.area, sub(each.centroid, formulas.centroid)))
        for each in formulas.pieces
        if formulas.order(each.bottom, high) >= 0
    )
    width = add(*(each.signed(each.width_at(level)) for each in pieces))
    stress = div(add(*within, *beyond), mul(formulas.inertia, width))
    start, end = np.full(to_beat.shape, _SAME_SHARE * 100), np.full(to_beat.shape, 1 - _SAME_SHARE * 100)
    for _ in range(_ZOOMS):
        shares = start + (end - start) * _SCAN
        found = evaluate(stress, {**points, _SHARE.name: shares})
        share, step = np.choose(found.argmax(axis=0), shares), (end - start) * _SCAN[1]
        start, end = np.maximum(share - step, start), np.minimum(share + step, end)
    if (found.max(axis=0) <= to_beat * (1 + _TIE)).all():
        return []
    if np.ptp(share) > _SAME_SHARE:
        raise StructureError("the level of the largest shear stress depends on the symbols.")
    simple = Fraction(float(share[0])).limit_denominator(100)
    if abs(simple - share[0]) > _SAME_SHARE:
        simple = Fraction(f"{share[0]:.7f}")
    return [add(low, mul(Num(simple), sub(high, low)))]
