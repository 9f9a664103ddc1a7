"""How deep each member is drawn along its length, so that steps and tapers show."""

import math
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import TypeAlias

from grader.mechanics.pieces import BuiltUp
from grader.mechanics.sections import Rectangle, Round
from grader.mechanics.structure import Stretch
from grader.notation.evaluate import evaluate
from grader.notation.tree import Expr, symbols_in

Profile: TypeAlias = list[tuple[float, float]]
"""One stretch: positions along the member, each with half the drawn depth there in pixels."""

_PLAIN, _STEPPED, _TAPERED = 5.0, 9.0, 17.0
_SAMPLES = 16


def half_depth(stretches: Sequence[Profile], x: float) -> float:
    """Half the drawn depth at `x`; at a step, the greater."""
    found = [
        low + (high - low) * (x - start) / (end - start)
        for profile in stretches
        for (start, low), (end, high) in pairwise(profile)
        if start <= x <= end and start < end
    ]
    return max(found) if found else stretches[0][0][1] if x <= 0 else stretches[-1][-1][1]


def member_profiles(stretches: Sequence[Stretch], values: Mapping[str, float]) -> list[Profile]:
    """The profile of each stretch of one member."""
    depths = [_depth(stretch) for stretch in stretches]
    measures = [(depth, 1.0) for depth in depths if depth is not None]
    if len(measures) < len(stretches):
        # The square root overstates the depth a little, so that a taper in EI is easy to see.
        measures = [(stretch.rigidity, 0.5) for stretch in stretches]
    real = [sampled(stretch, *measure, values) for stretch, measure in zip(stretches, measures, strict=True)]
    sizes = [size for profile in real for _, size in profile]
    deepest = max(sizes)
    if math.isclose(min(sizes), deepest, rel_tol=1e-5):
        return [[(x, _PLAIN) for x, _ in profile] for profile in real]
    if any(len(profile) > 2 for profile in real):
        return [[(x, _TAPERED * size / deepest) for x, size in profile] for profile in real]
    # Steps go by rank, so that the slightest one shows and the greatest leaves room for the loads.
    ranks = sorted({round(size / deepest, 6) for size in sizes})
    step = (_STEPPED - _PLAIN) / (len(ranks) - 1)
    return [[(x, _PLAIN + step * ranks.index(round(size / deepest, 6))) for x, size in each] for each in real]


def _depth(stretch: Stretch) -> Expr | None:
    section = stretch.section
    if isinstance(section, Round):
        return section.diameter
    return section.depth if isinstance(section, Rectangle | BuiltUp) else None


def sampled(stretch: Stretch, measure: Expr, exponent: float, values: Mapping[str, float]) -> Profile:
    """A measure of the section, raised to `exponent`, at positions along a stretch."""
    start, end = float(evaluate(stretch.start, values)), float(evaluate(stretch.end, values))
    steps = _SAMPLES if "x" in symbols_in(measure) else 1
    xs = [start + (end - start) * step / steps for step in range(steps)] + [end]
    sizes = [float(evaluate(measure, {**values, "x": x})) for x in xs]
    return [(x, size**exponent if 0 < size < math.inf else 0.0) for x, size in zip(xs, sizes, strict=True)]
