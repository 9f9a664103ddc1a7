"""Where each member lies in a drawing, and the numbers that it is drawn with, none from solving the problem.

Drawings are to scale, except that close points are eased apart.
"""

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import accumulate, pairwise
from statistics import geometric_mean

from grader.figures.drawing.space import DOWN, RIGHT, UP
from grader.figures.structure.depths import Profile, half_depth, member_profiles
from grader.mechanics.places import SAME_PLACE, Station, places_on, stations
from grader.mechanics.structure import Direction, Distributed, Member, Place, Structure
from grader.notation.evaluate import evaluate
from grader.notation.tree import Expr, symbols_in
from grader.problems.problem import Problem

BACK = complex(0.8, -0.6)
"""Away from the viewer, in oblique projection."""
ROLLER_GAP = 28.0
"""Between the axes of two beams where one rests directly on the other."""

_ALONG: Mapping[Direction, complex] = {"right": RIGHT, "up": UP, "back": BACK}
_CLOSEST = 36.0
_HEIGHT_SHARE = 0.55
_LOAD_ROOM, _SUPPORT_ROOM = 78.0, 46.0
_NEUTRAL_SHARE = 0.43
"""Of the way between an unknown's bounds: off centre, so as not to suggest symmetry."""


class Scale:
    """Turns real distances into pixels, linearly between the marks."""

    def __init__(self, marks: Iterable[float], pixels_per_unit: float, closest: float) -> None:
        ordered = sorted(marks)
        apart = SAME_PLACE * (ordered[-1] - ordered[0])
        self._marks = ordered[:1] + [high for low, high in pairwise(ordered) if high - low > apart]
        gaps = [(high - low) * pixels_per_unit for low, high in pairwise(self._marks)]
        roomy = sum(gap - closest for gap in gaps if gap > closest)
        needed = sum(closest - gap for gap in gaps if gap < closest)
        kept = max(0.5, 1 - needed / roomy) if roomy else 1.0
        self._pixels = [0.0, *accumulate(closest + max(0.0, gap - closest) * kept for gap in gaps)]

    def __call__(self, x: float) -> float:
        marks, pixels = self._marks, self._pixels
        if len(marks) == 1:
            return 0.0
        i = min(max(bisect_right(marks, x), 1), len(marks) - 1)
        return pixels[i - 1] + (pixels[i] - pixels[i - 1]) * (x - marks[i - 1]) / (marks[i] - marks[i - 1])


@dataclass
class Bar:
    """A member in the drawing."""

    member: Member
    values: Mapping[str, float]
    stations: Sequence[Station]
    profiles: Sequence[Profile]
    scale: Scale
    offset: float
    """Where the member starts on its scale."""
    origin: complex
    """Where the scale starts in the drawing."""
    joined: list[float] = field(default_factory=list)
    """Where other members meet it rigidly."""

    @property
    def along(self) -> complex:
        return _ALONG[self.member.direction]

    @property
    def top(self) -> complex:
        """The way that a positive load acts."""
        return RIGHT if self.member.direction == "up" else UP

    @property
    def length(self) -> float:
        return self.stations[-1].x

    def value(self, expr: Expr) -> float:
        return float(evaluate(expr, self.values))

    def point(self, x: float) -> complex:
        return self.origin + self.along * self.scale(self.offset + x)

    def half_depth(self, x: float) -> float:
        return half_depth(self.profiles, x)

    def same(self, first: float, second: float) -> bool:
        return abs(first - second) <= SAME_PLACE * self.length

    def outward(self, x: float) -> complex:
        """The way off the member's end; zero anywhere else."""
        return -self.along if self.same(x, 0) else self.along if self.same(x, self.length) else 0j


def lay_out(
    structure: Structure, values: Mapping[str, float], width: float, closest: float = _CLOSEST
) -> list[Bar]:
    """Places the members in a drawing about `width` pixels wide."""
    marks = [stations(structure, index, values) for index in range(len(structure.members))]
    starts, tiers = _arrange(structure, values)
    across: list[float] = []
    away: list[float] = []
    for member, start, own in zip(structure.members, starts, marks, strict=True):
        level = member.direction == "right"
        across += [start.real + (station.x if level else 0) for station in own]
        away += [start.imag + (0 if level else station.x) for station in own]
    second = BACK if structure.kind == "grid" else UP
    deep = max(away) - min(away)
    zoom = width / max(
        max(across) - min(across) + deep * second.real, deep * abs(second.imag) / _HEIGHT_SHARE
    )
    zoom *= 0.8 if deep else 1.0
    first_scale, second_scale = Scale(across, zoom, closest), Scale(away, zoom, closest)
    bars = []
    for member, start, own in zip(structure.members, starts, marks, strict=True):
        if member.direction == "right":
            placing = (first_scale, start.real, second * second_scale(start.imag))
        else:
            placing = (second_scale, start.imag, RIGHT * first_scale(start.real))
        bars.append(Bar(member, values, own, member_profiles(member.stretches, values), *placing))
    for joint in structure.joints:
        for place in (joint.first, joint.second):
            bars[place.member].joined.append(bars[place.member].value(place.at))
    _stack(bars, tiers)
    return bars


def clearest_place(start: float, end: float, obstacles: Iterable[float]) -> float:
    """The middle of the longest free run from `start` to `end`."""
    xs = [start, *sorted(x for x in obstacles if start < x < end), end]
    low, high = max(pairwise(xs), key=lambda run: run[1] - run[0])
    return (low + high) / 2


def _connections(structure: Structure) -> Iterator[tuple[Place, Place, int]]:
    """Each pair of places that meet, both ways round, and how many tiers lower the second is."""
    for joint in structure.joints:
        yield from ((joint.first, joint.second, 0), (joint.second, joint.first, 0))
    for index, member in enumerate(structure.members):
        for support in member.supports:
            if support.base:
                own = Place(index, support.at)
                yield from ((own, support.base, 1), (support.base, own, -1))


def _arrange(structure: Structure, values: Mapping[str, float]) -> tuple[list[complex], list[int]]:
    """Where each member starts (across + j * up or back, in real lengths), and its tier from the top."""

    def from_start(place: Place) -> complex:
        level = structure.members[place.member].direction == "right"
        return float(evaluate(place.at, values)) * (1 + 0j if level else 1j)

    starts: dict[int, complex] = {}
    tiers: dict[int, int] = {}
    connections = list(_connections(structure))
    indices = range(len(structure.members))
    for root in indices:
        if root not in starts:
            starts[root], tiers[root] = 0j, max(tiers.values(), default=-1) + 1
        while step := next(
            (c for c in connections if c[0].member in starts and c[1].member not in starts), None
        ):
            known, new, lower = step
            starts[new.member] = starts[known.member] + from_start(known) - from_start(new)
            tiers[new.member] = tiers[known.member] + lower
    return [starts[index] for index in indices], [tiers[index] for index in indices]


def _stack(bars: Sequence[Bar], tiers: Sequence[int]) -> None:
    """Lowers each member until it is clear of those above it, and of its neighbours in the same tier."""
    placed: list[tuple[int, Bar]] = []
    drop = 0.0
    for tier in sorted(set(tiers)):
        row = [bar for bar, own in zip(bars, tiers, strict=True) if own == tier]
        needs = [_lowering(upper, bar) for _, upper in placed for bar in row]
        drop = max([drop, *needs])
        for bar in row:
            rivals = [upper for own, upper in placed if own == tier and _collide(upper, bar)]
            bar.origin += DOWN * max([drop, *(_lowering(upper, bar) for upper in rivals)])
            placed.append((tier, bar))


def _extent(bar: Bar) -> tuple[float, float]:
    return bar.point(0).real, bar.point(bar.length).real


def overlap(first: Bar, second: Bar) -> bool:
    """Whether one lies over the other for more than a point."""
    (left, right), (low, high) = _extent(first), _extent(second)
    return min(right, high) - max(left, low) > 1


def _collide(first: Bar, second: Bar) -> bool:
    return not (first.joined and second.joined) and overlap(first, second)


def _lowering(upper: Bar, lower: Bar) -> float:
    def within(bar: Bar, start: Expr, end: Expr, other: Bar) -> bool:
        left, right = _extent(other)
        return bar.point(bar.value(start)).real < right + 20 and bar.point(bar.value(end)).real > left - 20

    spans = [(q.start, q.end) if isinstance(q, Distributed) else (q.at, q.at) for q in lower.member.loads]
    loaded = any(within(lower, start, end, upper) for start, end in spans)
    held = any(within(upper, s.at, s.at, lower) for s in upper.member.supports if s.labels or not s.base)
    walled = any(
        within(lower, s.at, s.at, upper) for s in lower.member.supports if s.rotation or s.kind == "rod"
    )
    room = ROLLER_GAP + _LOAD_ROOM * loaded + _SUPPORT_ROOM * (held or (walled and not loaded))
    return upper.point(0).imag + room - lower.point(lower.length).imag


def drawing_values(problem: Problem) -> dict[str, float]:
    """A value to draw each symbol with. The unknown of a search gets a neutral one."""
    values = dict(problem.domain.typical())
    if problem.search is None:
        return values
    unknown = problem.search.unknown
    if problem.search.between:
        low, high = (float(evaluate(bound, values)) for bound in problem.search.between)
        values[unknown] = low + _NEUTRAL_SHARE * (high - low)
    else:
        values[unknown] = _like_its_kind(unknown, problem, values)
    for name, value in problem.domain.given.items():
        if name not in values:
            values[name] = float(evaluate(problem.domain.resolve(value), values))
    return values


def is_to_scale(problem: Problem) -> bool:
    """Whether the figure may be measured. It may not where a position is the unknown."""
    if problem.search is None or problem.structure is None:
        return True
    places = [place for member in problem.structure.members for place in places_on(member)]
    return all(problem.search.unknown not in symbols_in(problem.domain.resolve(place)) for place in places)


def _like_its_kind(unknown: str, problem: Problem, values: dict[str, float]) -> float:
    kinds = problem.dimensions or {}
    alike = [value for name, value in values.items() if kinds.get(name) == kinds.get(unknown) and value > 0]
    return geometric_mean(alike) if alike else 1.0
