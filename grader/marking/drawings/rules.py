"""What a student is told about a wrong feature: the rule that it breaks, and where. Never a true value."""

from collections.abc import Mapping
from typing import NamedTuple

from grader.marking.drawings.axes import DiagramAxes, SymbolValues, drawn_sign
from grader.marking.drawings.features import Feature
from grader.marking.drawings.qualities import Holds
from grader.marking.policy import Policy
from grader.mechanics.places import Station, place_name, stations
from grader.mechanics.structure import Couple, Force, Restraint, Structure
from grader.notation.evaluate import evaluate
from grader.notation.tree import Expr

_SHAPES: Mapping[int, str] = {-1: "concave down (cap)", 0: "straight", 1: "concave up (cup)"}
_TRENDS: Mapping[int, str] = {-1: "falls", 0: "stays level", 1: "rises"}
_SAME = 1e-7


class Fault(NamedTuple):
    name: str
    """Such as "The jump at C". It holds for any student's numbers."""
    rule: str
    start: float
    end: float
    """Where it is marked, as shares of the beam's length. These are stations, or the student's own points."""


class BeamPlaces:
    """The beam's stations at one value of each symbol, and what acts at them."""

    def __init__(self, axes: DiagramAxes, values: SymbolValues) -> None:
        self._member, self._values = axes.member, values
        self._stations = stations(Structure((axes.member,)), 0, values)
        self.length = self._stations[-1].x

    def _station(self, x: float) -> Station:
        return min(self._stations, key=lambda station: abs(station.x - x))

    def _x(self, at: Expr) -> float:
        return self._station(evaluate(at, self._values)).x

    def holds(self, length: float) -> Holds:
        """With the right end at exactly `length`, which may have been worked out another way."""

        def places(ats: list[Expr]) -> list[float]:
            return sorted({length if x == self.length else x for x in map(self._x, ats)})

        supports = self._member.supports
        return Holds(
            places([each.at for each in supports if each.vertical]),
            places([each.at for each in supports if each.rotation == Restraint()]),
            places(list(self._member.hinges)),
        )

    def name(self, x: float) -> str:
        station = self._station(x)
        is_there = abs(station.x - x) <= _SAME * self.length
        return station.name or place_name(self._member, station.at) if is_there else "the change in the load"

    def around(self, start: float, end: float) -> tuple[float, float]:
        """The nearest stations that have this length between them."""
        margin, xs = _SAME * self.length, [station.x for station in self._stations]
        return max(x for x in xs if x <= start + margin), min(x for x in xs if x >= end - margin)

    def causes(self, x: float, diagram: str) -> list[str]:
        """What makes that diagram jump at a place."""
        x, member = self._station(x).x, self._member
        supports = [each for each in member.supports if self._x(each.at) == x]
        loads = [each for each in member.loads if isinstance(each, Force | Couple) and self._x(each.at) == x]
        if diagram == "shear":
            found = ["the reaction" for each in supports if each.vertical]
            return found + ["the force" for each in loads if isinstance(each, Force) and not each.horizontal]
        found = ["the support's moment" for each in supports if each.rotation]
        return found + ["the couple" for each in loads if isinstance(each, Couple)]

    def is_hinge(self, x: float) -> bool:
        return self._station(x).x in map(self._x, self._member.hinges)


def fault_of(feature: Feature, diagram: str, places: BeamPlaces, policy: Policy) -> Fault:
    start, end = feature.start, feature.end
    low, high = places.around(start, end)
    where = (
        f"at {places.name(start)}" if low == high else f"between {places.name(low)} and {places.name(high)}"
    )
    if diagram == "deflection":
        what, rule = _of_shape(feature, where)
    elif start == end and feature.name != "stray":
        where = f"at {places.name(start)}"
        what, rule = _at_corner(feature, diagram, places)
    else:
        what, rule = _along(
            feature, diagram, where, policy, fills=abs(start - low) + abs(high - end) < _SAME * places.length
        )
    if feature.name not in ("stray", "kink", "break"):
        start, end = low, high
    return Fault(f"{what} {where}", rule, start / places.length, end / places.length)


def _at_corner(feature: Feature, diagram: str, places: BeamPlaces) -> tuple[str, str]:
    x = feature.start
    name, causes = places.name(x), " and ".join(dict.fromkeys(places.causes(x, diagram)))
    action, area = ("force", "load") if diagram == "shear" else ("couple", "shear diagram")
    by_area = f"The {diagram} changes by the area under the {area}"
    match feature.name:
        case "jump":
            return (
                "The jump",
                f"The {diagram} jumps by {causes} at {name}. Check the jump's size and direction.",
            )
        case "no_jump":
            return "A jump", f"The {diagram} jumps only under a {action}, and none acts at {name}."
        case "spike":
            return (
                "A spike",
                f"At {name} the line runs past the values on its two sides. Draw one jump there.",
            )
        case "no_point":
            return "No point", f"The loading changes at {name}, so the diagram needs a point there."
        case "left":
            return "The value before the jump", f"Check the {diagram} just left of {name}. {by_area}."
        case "right":
            return (
                "The value after the jump",
                f"Just right of {name}, add the jump to the {diagram} before it.",
            )
    if x == 0 or x >= places.length * (1 - _SAME):
        if not causes:
            return "The value", f"No {action} acts at {name}, so this end of the beam carries no {diagram}."
        verb = "starts with a jump by" if x == 0 else "is brought back to the axis by"
        return "The value", f"The {diagram} {verb} {causes} at {name}. Check its size and sign."
    if diagram == "moment" and places.is_hinge(x):
        return "The value", f"The hinge at {name} carries no moment."
    return "The value", f"Check the {diagram} at {name}. {by_area}."


def _along(feature: Feature, diagram: str, where: str, policy: Policy, fills: bool) -> tuple[str, str]:
    drawn, true = feature.sense, feature.sense * drawn_sign(diagram, policy)
    in_shear = true * drawn_sign("shear", policy)
    here = where if fills else f"over part of the beam {where}"
    source = "the load" if diagram == "shear" else "the shear"
    match feature.name, diagram:
        case "shape", "shear":
            cause = "The load varies" if drawn else "No load varies"
            return "The shape", f"{cause} {here}, so the shear is {_SHAPES[drawn]} there."
        case "shape", _:
            cause = {-1: "falling", 0: "constant", 1: "rising"}[in_shear]
            moment = "moment, drawn on the tension side," if policy.tension_side else "moment"
            return "The shape", f"The shear is {cause} {here}, so the {moment} is {_SHAPES[drawn]} there."
        case "trend", "shear":
            cause = {-1: "The load acts downward", 0: "No load acts", 1: "The load acts upward"}[true]
            return "The slope", f"{cause} {where}, so the shear {_TRENDS[drawn]}."
        case "trend", _:
            cause = {-1: "The shear is negative", 0: "There is no shear", 1: "The shear is positive"}[
                in_shear
            ]
            return "The slope", f"{cause} {where}, so the moment diagram {_TRENDS[drawn]}."
        case "no_peak", _:
            return (
                "No peak",
                f"The {diagram} has a peak {where}, where {source} crosses zero. Put a point there.",
            )
        case "peak_place", _:
            return (
                "The place of the peak",
                f"The {diagram} peaks where {source} crosses zero: check that place {where}.",
            )
        case "peak", _:
            rule = f"The {diagram} changes by the area under {source}, up to where that crosses zero."
            return "The peak", f"Check the peak {where}. {rule}"
    return (
        "A point off the curve",
        f"A point {where} is off the curve. Nothing makes it jump or turn a corner there.",
    )


def _of_shape(feature: Feature, where: str) -> tuple[str, str]:
    sense = feature.sense
    match feature.name:
        case "support" if sense:
            return "The support", f"The beam does not stay on the axis {where}: that support lets it move."
        case "support":
            return "The support", f"The support {where} holds the beam on the axis. Put a point there."
        case "wall":
            return (
                "The slope",
                f"The beam cannot turn {where}, so it leaves there level and then curves away.",
            )
        case "direction":
            return "Up or down", f"Check which way the beam moves {where}. A load in one span lifts the next."
        case "curvature" if sense:
            cause = "sags" if sense > 0 else "hogs"
            rule = f"Where the moment {cause}, the beam is {_SHAPES[sense]}. Check the curvature {where}."
            return "The curvature", rule
        case "curvature":
            return "The curvature", f"The beam carries no moment {where}, so it stays straight there."
        case "inflection":
            return (
                "The inflection",
                f"The curvature changes where the moment changes sign. Check that place {where}.",
            )
        case "hinge":
            return (
                "The hinge",
                f"The slope jumps at the hinge {where.removeprefix('at ')}. Draw the kink there.",
            )
        case "break":
            return "A break", f"The beam is in one piece, so its deflection cannot jump {where}."
    return "A kink", f"Your curves cannot join smoothly {where}. A beam kinks only at a hinge."
