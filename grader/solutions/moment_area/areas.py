"""The M/EI diagram cut into shapes whose areas and centroids are known, in whichever way takes the fewest."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from itertools import pairwise

from grader.mechanics.exact.algebra.calculus import limit
from grader.mechanics.exact.algebra.functions import at
from grader.mechanics.exact.algebra.signs import sign, vanishes
from grader.mechanics.exact.algebra.values import Value
from grader.mechanics.exact.bending import integrate_twice
from grader.mechanics.exact.segments import order
from grader.solutions.shared.context import NotApplicableError, SolutionContext
from grader.solutions.shared.statics import FreeBody
from grader.solutions.shared.stiffness import rigidity_along


@dataclass(frozen=True)
class AreaShape:
    name: str
    profile: tuple[int, ...]
    """Its height as a polynomial, by rising powers, on a base from 0 to 1. Its greatest height is 1."""

    @property
    def area(self) -> Fraction:
        return sum((Fraction(each, n + 1) for n, each in enumerate(self.profile)), Fraction())

    @property
    def centroid(self) -> Fraction:
        return sum((Fraction(each, n + 2) for n, each in enumerate(self.profile)), Fraction()) / self.area


_NAMES = ("rectangle", "triangle", "parabolic spandrel", "cubic spandrel")
_HUMPS = (AreaShape("parabola", (0, 4, -4)), AreaShape("half parabola", (0, 2, -1)))


def spandrel(degree: int) -> AreaShape:
    name = _NAMES[degree] if degree < len(_NAMES) else f"spandrel of degree {degree}"
    return AreaShape(name, (*[0] * degree, 1))


@dataclass(frozen=True)
class Band:
    """M/EI, or one load's share of it, along a length where it has one formula."""

    start: Value
    end: Value
    curvature: Value
    """In the member's x."""
    rigidity: Value
    """One where it varies."""


@dataclass(frozen=True)
class AreaPart:
    band: Band
    area: Value
    centroid: Value
    shape: AreaShape | None = None
    height: Value | None = None
    """With no standard shape there is none, and the area is found by integration."""


class DiagramCutter:
    def __init__(self, context: SolutionContext, body: FreeBody) -> None:
        self._context, self._body, self._nodes = context, body, body.segmentation.nodes
        self.shapes_of = cache(self._shapes_of)

    def simplest(self, cuts: Collection[Value]) -> tuple[list[AreaPart], Value | None]:
        """The parts, none of which crosses a cut. If it is drawn by parts, also the point they run to."""
        body, numbers = self._body, range(len(self._nodes) - 1)
        whole = [body.bending_moment(number) for number in numbers]
        options: list[tuple[list[AreaPart], Value | None]] = [(self._parts([whole], cuts), None)]
        if not any(each.rigidity.varies() for each in body.segmentation.segments):
            sides = self._shares(whole, from_right=False), self._shares(whole, from_right=True)
            for node in (n for n, each in enumerate(self._nodes) if each in cuts or n in (0, len(whole))):
                zero = self._context.algebra.zero
                shares = [[m if n < node else zero for n, m in enumerate(share)] for share in sides[0]]
                shares += [[m if n >= node else zero for n, m in enumerate(share)] for share in sides[1]]
                options.append((self._parts(shares, cuts), self._nodes[node]))
        # A curved diagram that takes several shapes is easier to see load by load.
        is_curved = (
            any(part.shape in (spandrel(2), spandrel(3)) for part in options[0][0]) and options[0][0][1:]
        )
        return min(options[::-1] if is_curved else options, key=lambda option: _effort(option[0]))

    def between(self, parts: Iterable[AreaPart], low: Value, high: Value) -> list[AreaPart]:
        """The parts that lie between two positions, with those that reach beyond them cut short."""
        inside: list[AreaPart] = []
        cut: dict[tuple[Value, Value, Value], Value] = defaultdict(lambda: self._context.algebra.zero)
        for part in parts:
            band = part.band
            start = band.start if order(band.start, low) >= 0 else low
            end = band.end if order(band.end, high) <= 0 else high
            if (start, end) == (band.start, band.end):
                inside.append(part)
            elif order(start, end) < 0:
                cut[start, end, band.rigidity] += band.curvature
        bands = (Band(start, end, curvature, rigidity) for (start, end, rigidity), curvature in cut.items())
        return inside + [part for band in bands for part in self.shapes_of(band)]

    def _shares(self, whole: Sequence[Value], from_right: bool) -> list[list[Value]]:
        """The moment in each segment of each force and couple on one side, and of the distributed load."""
        context, zero = self._context, self._context.algebra.zero
        shares: dict[tuple[float, str], list[Value]] = defaultdict(lambda: [zero] * len(whole))
        for action in (each for each in self._body.actions if each.freedom != "lengthwise"):
            arm = action.position - context.algebra.x if action.freedom == "across" else context.algebra.one
            moment = context.so_far(action.size) * arm
            for number in range(len(whole)):
                if (number < action.node) == from_right:
                    shares[action.node, action.freedom][number] += moment if from_right else -moment
        rest = [m - context.algebra.sum(share[n] for share in shares.values()) for n, m in enumerate(whole)]
        return [*(shares[key] for key in sorted(shares)), rest]

    def _parts(self, shares: Iterable[Sequence[Value]], cuts: Collection[Value]) -> list[AreaPart]:
        return [
            part for share in shares for band in self._bands(share, cuts) for part in self.shapes_of(band)
        ]

    def _bands(self, moments: Sequence[Value], cuts: Collection[Value]) -> Iterator[Band]:
        bands: list[Band] = []
        for number, (start, end) in enumerate(pairwise(self._nodes)):
            rigidity = rigidity_along(self._context, self._body.member, number)
            curvature, rigidity = moments[number] / rigidity, rigidity**0 if rigidity.varies() else rigidity
            inner = (cut for cut in cuts if self._body.segmentation.locate(cut) == (number, False))
            places = [start, *sorted(inner, key=lambda cut: sum(order(cut, other) for other in cuts)), end]
            for low, high in pairwise(places):
                last = bands[-1] if bands and low not in cuts else None
                if last and (last.curvature, last.rigidity) == (curvature, rigidity):
                    bands[-1] = Band(last.start, high, curvature, rigidity)
                else:
                    bands.append(Band(low, high, curvature, rigidity))
        return (band for band in bands if band.curvature)

    def _shapes_of(self, band: Band) -> list[AreaPart]:
        if not band.curvature.is_polynomial():
            return list(self._by_integration(band))
        ends, options = ((band.start, band.end), (band.end, band.start)), []
        for near, far in ends:
            heights = at(band.curvature, near + (far - near) * self._context.algebra.x).coefficients()
            options.append(
                [_part(band, spandrel(n), each, near, far) for n, each in enumerate(heights) if each]
            )
            for shape in _HUMPS if len(heights) == len(_HUMPS[0].profile) else ():
                if heights == [heights[1] * each / shape.profile[1] for each in shape.profile]:
                    options.append([_part(band, shape, heights[1] / shape.profile[1], near, far)])
        if len(band.curvature.coefficients()) == 2:
            tips = [(at(band.curvature, far), near, far) for near, far in ends[::-1]]
            options.insert(0, [_part(band, spandrel(1), *tip) for tip in tips if tip[0]])
        return min(options, key=lambda parts: (_effort(parts), not _is_stacked(parts)))

    def _by_integration(self, band: Band) -> Iterator[AreaPart]:
        """One part for each unknown, so that no centroid depends on any."""
        algebra, (shares, rest) = self._context.algebra, self._context.by_unknown(band.curvature)
        for size, curvature in ((algebra.one, rest), *shares.items()):
            if not curvature:
                continue
            if any(limit(curvature, end) is None for end in (band.start, band.end)):
                raise NotApplicableError("M/EI is infinite at one point, so its diagram cannot be drawn")
            totals = integrate_twice(at(curvature, algebra.x + band.start), band.end - band.start)
            if not totals.is_exact or vanishes(totals.once_at_end):
                raise NotApplicableError("the M/EI diagram has a part whose centroid cannot be found")
            own = Band(band.start, band.end, size * curvature, band.rigidity)
            yield AreaPart(
                own, size * totals.once_at_end, band.end - totals.twice_at_end / totals.once_at_end
            )


def _part(band: Band, shape: AreaShape, height: Value, near: Value, far: Value) -> AreaPart:
    share = (height.algebra.x - near) / (far - near)
    curvature = height * height.algebra.sum(share**n * each for n, each in enumerate(shape.profile))
    area, centroid = height * (band.end - band.start) * shape.area, near + (far - near) * shape.centroid
    return AreaPart(Band(band.start, band.end, curvature, band.rigidity), area, centroid, shape, height)


def _effort(parts: Iterable[AreaPart]) -> float:
    """How much there is to write. A height with several terms counts for more, as does an integral."""
    return sum(10 + 3 * min(part.height.size() - 2, 2) if part.height else 30 for part in parts)


def _is_stacked(parts: Sequence[AreaPart]) -> bool:
    """Whether they are a rectangle with the rest on top of it, which is the easiest to see."""
    signs = {sign(part.area) for part in parts}
    return any(part.shape == spandrel(0) for part in parts) and signs in ({1}, {-1})
