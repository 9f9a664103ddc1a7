"""Sketches of the table's cases, and of a beam as the sum of its loadings."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from grader.mechanics.exact.algebra.functions import at
from grader.mechanics.exact.algebra.values import Value
from grader.notation.evaluate import evaluate
from grader.notation.tree import Expr, Sym
from grader.solutions.geometry.building_up import MovementBuilder
from grader.solutions.geometry.holding import HeldLength
from grader.solutions.geometry.sketch_data import (
    UNSEEN,
    SketchedBeam,
    SketchedLoad,
    SketchedMember,
    SketchedSupport,
    Sketcher,
    SumFigure,
    as_curve,
    height_at,
)
from grader.solutions.superposition.loadings import Loading, LoadSplitter
from grader.solutions.superposition.looking_up import unsigned
from grader.solutions.superposition.table import SIZES, TableCase, slope_formula, table_formula

_SHOWN_REACH = 0.62
"""Where a case's `a` is drawn."""


def case_figure(case: TableCase) -> SumFigure:
    """The figure of a case, as the table shows it."""
    reach = float(evaluate(table_formula(case.reach), {"L": 1.0, "a": _SHOWN_REACH}))
    beam = _case_beam(case, (0.0, 1.0), (0.0, 1.0), reach, 1, Sym(SIZES[case.shape]))
    split = (
        []
        if reach in (0, 1)
        else [table_formula(each) for each in (case.reach, case.reach.replace("a", "b"))]
    )
    dimensions = [(*ends, name) for ends, name in zip(((0.0, reach), (reach, 1.0)), split, strict=False)]
    beam = replace(beam, dimensions=tuple(dimensions) or ((0.0, 1.0, Sym("L")),))
    kind = "cantilever" if case.is_cantilever else "simply supported beam"
    return SumFigure(SketchedMember(()), (beam,), f"{case.title}: a {kind} and its deflected shape")


def sum_figure(
    builder: MovementBuilder,
    length: HeldLength,
    splitter: LoadSplitter,
    loadings: dict[int, Loading],
    caption: str,
) -> SumFigure:
    """A length with all its loads, then each loading, and then the rigid movement if there is one."""
    context, sketcher = builder.context, Sketcher(builder.context, builder.points, length.member)
    nodes = context.segmentations[length.member].nodes
    ends = sketcher.place(nodes[length.first]), sketcher.place(nodes[length.last])
    beams = []
    for number, loading in loadings.items():
        size, way = unsigned(context, loading.size)
        span = sketcher.place(loading.origin), sketcher.place(loading.position(loading.span))
        reach = sketcher.number(loading.reach / loading.span)
        beam = _case_beam(loading.case, ends, span, reach, way, sketcher.label(size))
        loads = tuple(replace(each, is_redundant=bool(context.by_unknown(size)[0])) for each in beam.loads)
        supports = beam.supports if loading.case.is_cantilever else sketcher.supports(length)
        beams.append(
            replace(beam, supports=supports, loads=loads, caption=f"({number}) case {loading.case.number}")
        )
    beams += _rigid_movement(sketcher, length, splitter.is_span, ends)
    whole = SketchedBeam(
        ends, sketcher.supports(length), _all_loads(builder, sketcher, length, splitter), (), caption
    )
    description = f"{caption or 'The beam'}, drawn as the sum of the loadings that are listed below"
    return SumFigure(sketcher.member(), (whole, *beams), description)


def _case_beam(
    case: TableCase,
    ends: tuple[float, float],
    span: tuple[float, float],
    reach: float,
    sense: int,
    label: Expr,
) -> SketchedBeam:
    """A case that runs over `span`, on a beam that may go on beyond it. `reach` is a share of the span."""
    origin, size = span[0], span[1] - span[0]
    way, stop = 1 if size > 0 else -1, origin + reach * size
    supports: Sequence[SketchedSupport] = [("pin", min(span)), ("roller", max(span))]
    if case.is_cantilever:
        supports, ends = [("fixed", origin)], (origin, ends[1]) if way > 0 else (ends[0], origin)
    if case.shape == "force" or case.shape == "couple":
        load = SketchedLoad(case.shape, ((stop, -sense * (way if case.shape == "couple" else 1)),), label)
    else:
        heights = ((origin, -sense * (case.shape != "rising")), (stop, -sense * (case.shape != "falling")))
        load = SketchedLoad("spread", tuple(sorted(heights)), label)
    places = np.linspace(*ends, 41)
    along = (places - origin) / size
    inside = np.clip(along, 0, 1)
    values = dict.fromkeys([*SIZES.values(), "L", "EI"], 1.0) | {"a": reach, "b": 1 - reach, "x": inside}
    before, after = (
        evaluate(table_formula(curve), values) + evaluate(slope_formula(curve), values) * (along - inside)
        for curve in (case.curves[0], case.curves[-1])
    )
    return SketchedBeam(
        ends, tuple(supports), (load,), as_curve(places, sense * np.where(along <= reach, before, after))
    )


def _all_loads(
    builder: MovementBuilder, sketcher: Sketcher, length: HeldLength, splitter: LoadSplitter
) -> tuple[SketchedLoad, ...]:
    context, nodes, loads = builder.context, builder.context.segmentations[length.member].nodes, []
    for action in splitter.actions:
        if not length.anchor_at(action.freedom, action.position):
            size, way = unsigned(context, action.size)
            heights, is_redundant = (
                ((sketcher.place(action.position), way),),
                bool(context.by_unknown(size)[0]),
            )
            loads.append(
                SketchedLoad(
                    "force" if action.freedom == "across" else "couple",
                    heights,
                    sketcher.label(size),
                    is_redundant,
                )
            )
    for ramp in splitter.ramps:
        ends: dict[Value, Value] = {nodes[n]: at(ramp.intensity, nodes[n]) for n in (ramp.first, ramp.last)}
        peak = max(ends.values(), key=lambda each: abs(sketcher.number(each)))
        outline = tuple((sketcher.place(position), sketcher.number(each)) for position, each in ends.items())
        loads.append(SketchedLoad("spread", outline, sketcher.label(unsigned(context, peak)[0])))
    return tuple(loads)


def _rigid_movement(
    sketcher: Sketcher, length: HeldLength, is_span: bool, ends: tuple[float, float]
) -> list[SketchedBeam]:
    segments = range(length.first, length.last)
    curve, (here, there) = (
        sketcher.elastic_curve(segments),
        (sketcher.place(a.spot.position) for a in length.anchors),
    )
    start = height_at(curve, here)
    slope = (
        (height_at(curve, there) - start) / (there - here)
        if is_span
        else height_at(sketcher.elastic_curve(segments, "turning"), here)
    )
    line = as_curve(ends, (start + slope * (end - here) for end in ends))
    is_seen = max(abs(y) for _, y in line) > UNSEEN * max(abs(y) for _, y in curve)
    return [SketchedBeam(ends, (), (), line, "as a rigid body")] if is_seen else []
