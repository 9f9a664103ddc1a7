"""The elastic curve with the tangents and the deviation that one line of the working uses."""

from dataclasses import replace

from grader.solutions.geometry.building_up import MovementBuilder
from grader.solutions.geometry.holding import Movement
from grader.solutions.geometry.sketch_data import UNSEEN, SketchedSupport, Sketcher, TangentsFigure, height_at
from grader.solutions.shared.context import LETTERS


def tangents_figure(
    builder: MovementBuilder, spot: Movement, measured: Movement, name: str
) -> TangentsFigure | None:
    """How `spot` is found from the change of slope or the deviation at `measured`, which is called `name`."""
    context, length = builder.context, spot.length
    sketcher, touching = Sketcher(context, builder.points, length.member), builder.tangent_point(length)
    assert touching is not None
    segments = range(length.first, length.last)
    curve = sketcher.elastic_curve(range(len(context.segmentations[length.member].segments)))
    slopes = sketcher.elastic_curve(segments, "turning")
    if not any(height for _, height in curve):
        return None
    here, there = sketcher.place(touching), sketcher.place(measured.position)
    first, second = ((x, height_at(curve, x), height_at(slopes, x)) for x in (here, there))
    figure = TangentsFigure(
        sketcher.member(), _supports(builder, sketcher, length.member), curve, (first,), ()
    )
    if measured.freedom == "turning":
        return replace(figure, tangents=(first, second), angle=name)
    deviation = (name, there, first[1] + first[2] * (there - here), second[1])
    own = (
        f"{LETTERS[context.field_of(length.member, spot.freedom)[0]]}_{builder.letter(length, spot.position)}"
    )
    if spot.freedom == "turning":
        return replace(figure, gaps=(deviation,), angle=own)
    place, height, _ = second if spot == measured else first
    is_seen = abs(height) > UNSEEN * max(abs(y) for _, y in curve)
    return replace(figure, gaps=(deviation, (own, place, 0.0, height)) if is_seen else (deviation,))


def _supports(builder: MovementBuilder, sketcher: Sketcher, member: int) -> tuple[SketchedSupport, ...]:
    """The real supports and hinges, since the curve is that of the real structure."""
    segmentation = builder.context.segmentations[member]
    found: list[SketchedSupport] = [
        ("hinge", sketcher.place(segmentation.nodes[n])) for n in segmentation.hinges
    ]
    for support in segmentation.member.supports:
        place = sketcher.place(segmentation.position(support.at))
        match support.kind:
            case "pin" | "roller" | "fixed" | "guided":
                found.append((support.kind, place))
            case "spring" | "rod" | "post":
                found.append(("spring", place))
    return tuple(found)
