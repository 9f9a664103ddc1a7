"""Supports and joints broken down into connections, each holding one movement with one unknown force."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, TypeAlias

from grader.mechanics.structure import Place, Restraint, Structure, Support

Freedom: TypeAlias = Literal["across", "turning", "lengthwise"]
"""Seen with the member running to the right. `lengthwise` is stretch in a frame, and twist in a grid."""

Axis: TypeAlias = Literal["vertical", "horizontal", "about_z", "about_x"]
"""z points at the viewer."""

Axes: TypeAlias = dict[Axis, tuple[Freedom, int]]
"""A member's own freedom along each axis, and whether the two point the same way."""

_BENDING: Axes = {"vertical": ("across", 1), "about_z": ("turning", 1)}
_AXES: dict[tuple[str, str], Axes] = {
    ("beams", "right"): _BENDING,
    ("frame", "right"): {**_BENDING, "horizontal": ("lengthwise", 1)},
    ("frame", "up"): {"vertical": ("lengthwise", 1), "about_z": ("turning", 1), "horizontal": ("across", -1)},
    ("grid", "right"): {**_BENDING, "about_x": ("lengthwise", 1)},
    ("grid", "back"): {"vertical": ("across", 1), "about_x": ("turning", 1), "about_z": ("lengthwise", -1)},
}


@dataclass(frozen=True)
class Connection:
    """One restrained movement. Its force acts on `place`, and the opposite way on `base`."""

    place: Place
    axis: Axis
    base: Place | None
    restraint: Restraint
    support: Support | None
    """None in a joint."""


def axes_of(structure: Structure, member: int) -> Axes:
    return _AXES[structure.kind, structure.members[member].direction]


def axis_along(axes: Axes, freedom: Freedom) -> Axis:
    """The axis of the structure along which one of a member's own freedoms lies."""
    return next(axis for axis, (own, _) in axes.items() if own == freedom)


def connections(structure: Structure) -> Iterator[Connection]:
    for index, member in enumerate(structure.members):
        axes = axes_of(structure, index)
        for support in member.supports:
            held: dict[Axis, Restraint | None] = {"vertical": support.vertical}
            if "horizontal" in axes and support.holds_horizontally:
                held["horizontal"] = Restraint()
            held[axis_along(axes, "turning")] = support.rotation
            if "about_x" in axes and support.rotation:
                held[axis_along(axes, "lengthwise")] = Restraint()
            for axis, restraint in held.items():
                if restraint is not None:
                    yield Connection(Place(index, support.at), axis, support.base, restraint, support)
    for joint in structure.joints:
        for axis in axes_of(structure, joint.first.member):
            yield Connection(joint.first, axis, joint.second, Restraint(), None)
