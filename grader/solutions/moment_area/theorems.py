"""The two moment-area theorems, applied from one reference tangent on each length of a structure."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from grader.english import series
from grader.mechanics.exact.algebra.calculus import finite_part
from grader.mechanics.exact.algebra.functions import at
from grader.mechanics.exact.algebra.values import Value
from grader.mechanics.exact.bending import integrate_twice
from grader.mechanics.exact.connections import Freedom
from grader.mechanics.exact.equations import Hold
from grader.mechanics.exact.segments import order
from grader.mechanics.queries import Ask, Query, ValueAt
from grader.mechanics.structure import X
from grader.notation.tree import ZERO, Add, Expr, Sym, add, div, mul, neg, number, power, sub, walk
from grader.solutions.geometry.compatibility import GeometricMethod
from grader.solutions.geometry.holding import HeldLength, Movement
from grader.solutions.geometry.lettered_points import side_of
from grader.solutions.moment_area.areas import spandrel
from grader.solutions.moment_area.curvature_diagram import CurvatureDiagram, area_product
from grader.solutions.moment_area.tangent_sketch import tangents_figure
from grader.solutions.shared.context import SolutionContext
from grader.solutions.shared.method import asked_movements
from grader.solutions.shared.stiffness import over_rigidity, rigidity_along
from grader.solutions.shared.summands import (
    Summand,
    added_up,
    as_hint,
    bracketed,
    in_brackets,
    scaled,
    signed,
    total,
)
from grader.solutions.steps import Line, Step

_FIRST = "First theorem: the change of slope between two points is the area of the M/EI diagram between them."
_SECOND = (
    "Second theorem: the deviation of one point from the tangent at another is the moment, about the first "
    "point, of the area between the two. It is positive where the point is above the tangent."
)


class MomentAreaMethod(GeometricMethod):
    plan = (
        "Draw the M/EI diagram, and choose a reference tangent. An area of the diagram is a change of slope, "
        "and the moment of an area is a deviation from the tangent."
    )
    last_hint = (
        "Sketch the elastic curve with its reference tangent. A slope is that of the tangent plus the area "
        "between the two points. A deflection is the height of the tangent plus the deviation from it."
    )

    def __init__(self, context: SolutionContext) -> None:
        super().__init__(context)
        self._diagrams: dict[int, CurvatureDiagram] = {}
        self._middles: dict[HeldLength, Value] = {}
        self._measured: dict[Movement, list[Summand]] = {}

    def setting_out(self, is_indeterminate: bool) -> list[Step]:
        bending = [length for length in self.lengths if not length.is_lengthwise]
        middles = {} if is_indeterminate else {length: self._axis_of_symmetry(length) for length in bending}
        self._middles = {length: middle for length, middle in middles.items() if middle is not None}
        self._measured, steps = {}, []
        for body in self.bodies:
            self._diagrams[body.member] = diagram = CurvatureDiagram(self.context, body, self.points)
            steps.append(diagram.step(list(dict.fromkeys(self._cuts(body.member)))))
        if not is_indeterminate:
            asked = {query.member for query in asked_movements(self.context)}
            steps += [self._reference(length) for length in bending if length.member in asked]
        return steps

    def about_redundants(self, holds: Sequence[Hold], released: Sequence[Hold]) -> Step:
        self.plan += (
            " Keep the reactions as unknowns, until the supports' conditions on the curve settle them."
        )
        places = series(list(dict.fromkeys(map(self.context.place_of, holds))))
        goal = (
            "Keep the reactions as unknowns in the M/EI diagram. What equilibrium lacks will come from how "
            f"the elastic curve must lie at {places}."
        )
        return Step("Conditions on the curve", (goal,), goal)

    def once_solved(self) -> list[Step]:
        return [
            replace(step, title=f"{step.title}, with the reactions known", goal="")
            for step in self.setting_out(False)
        ]

    def tangent_point(self, length: HeldLength) -> Value:
        return self._middles.get(length, length.anchors[0].spot.position)

    def is_level(self, length: HeldLength) -> bool:
        return length in self._middles

    def lead_in(self, spot: Movement, measured: Movement) -> list[Line]:
        length = spot.length
        here, there = self.letter(length, self.tangent_point(length)), self.letter(length, measured.position)
        if spot == measured and spot.freedom == "turning":
            sentence = f"The slope at {there} is that at {here}, changed by the area between them."
        elif spot == measured:
            is_flat = not any(
                self.known(Movement(length, f, self.tangent_point(length))) for f in ("across", "turning")
            )
            sentence = f"The deflection of {there} is " + (
                f"its deviation from the tangent at {here}, since that tangent has not moved."
                if is_flat
                else f"the height there of the tangent at {here}, plus the deviation from that tangent."
            )
        else:
            what = "slope" if spot.freedom == "turning" else "height"
            sentence = (
                f"The curve must pass through the support at {there}, so the deviation of {there} from the "
                f"tangent at {here} gives that tangent's {what}."
            )
        if self.context.segmentations[1:]:
            sentence = f"Take member {self.context.member_name(length.member)}. {sentence}"
        figure = tangents_figure(self, spot, measured, self._name(measured))
        return [sentence, *([figure] if figure else [])]

    def bending(self, spot: Movement) -> list[Summand]:
        if spot not in self._measured:
            self._measured[spot] = self._by_theorem(spot)
        return self._measured[spot]

    def bending_along(self, length: HeldLength, freedom: Freedom, segment: int) -> list[Summand]:
        context, touching, x = self.context, self.tangent_point(length), self.context.algebra.x
        start, end = context.segmentations[length.member].nodes[segment : segment + 2]
        way = -1 if order(end, touching) <= 0 else 1
        near = end if way < 0 else start if order(start, touching) > 0 else touching
        reach, summands = (x - near) * way, []
        ends = " and ".join(self.letter(length, each) for each in (start, end))
        what = "areas" if freedom == "turning" else "moments of the areas"
        self.lines.append(
            f"For any x between {ends}, take the {what} from {self.letter(length, touching)} as far as x."
        )
        if near != touching:
            turned = self.bending(Movement(length, "turning", near))
            moved = self.bending(Movement(length, "across", near)) if freedom == "across" else []
            summands = turned if freedom == "turning" else moved + scaled(context, turned, x - near)
        own = list(self._as_far_as_x(length.member, segment, near, reach, freedom))
        return summands + signed(own, way if freedom == "turning" else 1)

    def _as_far_as_x(
        self, member: int, segment: int, near: Value, reach: Value, freedom: Freedom
    ) -> Iterator[Summand]:
        """Each area between a position and x, or its moment about x. `reach` is the distance between them."""
        context, rigidity = self.context, rigidity_along(self.context, member, segment)
        way = reach.partial()
        curvature, x = self.bodies[member].bending_moment(segment) / rigidity, context.algebra.x
        if not curvature.is_polynomial():
            start, end = context.segmentations[member].nodes[segment : segment + 2]
            totals = integrate_twice(at(curvature, x + start), end - start)
            area, moment = (
                at(each, x - start) - finite_part(each, near - start) for each in (totals.once, totals.twice)
            )
            value = (
                area * way
                if freedom == "turning"
                else moment - finite_part(totals.once, near - start) * (x - near)
            )
            yield Summand(context.write(value), value, context.algebra.one)
            return
        rigidity = context.algebra.one if rigidity.varies() else rigidity
        for degree, each in enumerate(at(curvature, near + x * way).coefficients()):
            if each:
                shape, arm, distance = spandrel(degree), reach / (degree + 2), in_brackets(context, reach)
                height = context.write_product(
                    over_rigidity(context, each, rigidity), *[power(distance, degree)] * bool(degree)
                )
                written, area = (
                    area_product(shape, distance, height),
                    each * reach ** (degree + 1) * shape.area,
                )
                if freedom == "across":
                    written, area = mul(written, bracketed(div(distance, number(degree + 2)))), area * arm
                yield Summand(written, area, rigidity)

    def _cuts(self, member: int) -> Iterator[Value]:
        """The points that areas will be taken between."""
        context, segmentation = self.context, self.context.segmentations[member]
        yield from (each.position for each in self.bodies[member].actions if context.by_unknown(each.size)[0])
        yield from (segmentation.nodes[node] for node in segmentation.hinges)
        yield from (middle for length, middle in self._middles.items() if length.member == member)
        for query in asked_movements(context):
            if isinstance(query, ValueAt) and query.member == member and query.at != X:
                yield segmentation.position(query.at)

    def _axis_of_symmetry(self, length: HeldLength) -> Value | None:
        """The middle of a span whose supports stay put, and whose M/EI diagram is symmetric."""
        if length.has_held_slope or any(each.other or self.slack(each) for each in length.anchors):
            return None
        context, nodes = self.context, self.context.segmentations[length.member].nodes
        left, right = (each.spot.position for each in length.anchors)
        span = range(nodes.index(left), nodes.index(right))
        body = self.bodies[length.member]
        curvatures = [body.bending_moment(n) / rigidity_along(context, length.member, n) for n in span]
        is_symmetric = all(
            nodes[n] + nodes[m + 1] == left + right and own == at(other, left + right - context.algebra.x)
            for n, m, own, other in zip(span, span[::-1], curvatures, curvatures[::-1], strict=True)
        )
        return (left + right) / 2 if is_symmetric and any(curvatures) else None

    def _reference(self, length: HeldLength) -> Step:
        touching = self.tangent_point(length)
        here, ends = (
            self.letter(length, touching),
            [self.letter(length, each.spot.position) for each in length.anchors],
        )
        if self.is_level(length):
            why = f"The span {''.join(ends)} bends symmetrically, so it is level at its middle, {here}."
        elif length.has_held_slope:
            is_level = not (length.anchors[0].other or self.slack(length.anchors[0]))
            holder = "joint" if length.anchors[0].other else "support"
            why = f"The {holder} at {here} {'stops any turning' if is_level else 'sets the slope'} there."
        else:
            why = f"No slope is known beforehand, but the beam is held at {series(ends)}."
        self.lines.append(goal := f"{why} Take the tangent at {here} as the reference.")
        slope = Movement(length, "turning", touching)
        if not (self.is_level(length) or length.has_held_slope):
            goal += f" Find its slope from the deviation of {ends[1]}."
            if not self._is_asked_first(slope):
                self.known(slope)
        return Step(self.titled("Reference tangent", length), tuple(self.taken()), goal)

    def _is_asked_first(self, slope: Movement) -> bool:
        """Whether this slope is the first thing asked, and so is worked out in the step that it answers."""
        first, member = asked_movements(self.context)[0], slope.length.member
        if not isinstance(first, ValueAt) or (first.member, first.field) != (member, "slope"):
            return False
        return self.context.segmentations[member].position(first.at) == slope.position

    def _name(self, spot: Movement) -> str:
        """t_B/A, for B from the tangent at A; or θ_B/A, with A the point on the left."""
        ends = [spot.position, self.tangent_point(spot.length)]
        is_swapped = spot.freedom == "turning" and order(*ends) < 0
        letters = [self.letter(spot.length, end) for end in (ends[::-1] if is_swapped else ends)]
        return f"{'theta' if spot.freedom == 'turning' else 't'}_{'/'.join(letters)}"

    def _by_theorem(self, spot: Movement) -> list[Summand]:
        context, touching = self.context, self.tangent_point(spot.length)
        way = order(spot.position, touching)
        lines, areas = self._diagrams[spot.length.member].between(*(touching, spot.position)[::way])
        self.lines += lines
        if not areas:
            self.lines.append("There is no area between the two, so the beam is straight there.")
            return []
        name, is_slope = context.named(self._name(spot), self._meaning(spot, way)), spot.freedom == "turning"
        self.lines += context.once(_FIRST if is_slope else _SECOND)
        summands = [
            area if is_slope else _moment(context, area, *(spot.position, centroid)[::way])
            for area, centroid in areas
        ]
        self.lines += as_hint(added_up(context, name, summands))
        return signed([total(context, summands, name)], way if is_slope else 1)

    def _meaning(self, spot: Movement, way: int) -> Ask:
        """A change of slope or a deviation, in terms that any solver can be asked."""
        context, member = self.context, spot.length.member
        touching = replace(spot, position=self.tangent_point(spot.length))
        spots = {"here": touching, "there": spot, "slope": replace(touching, freedom="turning")}
        queries: dict[str, Query] = {
            name: ValueAt(
                context.field_of(member, each.freedom)[0],
                member,
                context.write(each.position),
                side_of(context, each),
            )
            for name, each in spots.items()
        }
        change = mul(
            number(way if spot.freedom == "turning" else self.way_of(spot)), sub(Sym("there"), Sym("here"))
        )
        tangent = mul(Sym("slope"), context.write(spot.position - touching.position))
        return Ask(change if spot.freedom == "turning" else sub(change, tangent), queries)


def _moment(context: SolutionContext, area: Summand, right: Value, left: Value) -> Summand:
    """An area times the distance between its centroid and the point, written as a difference."""
    ends = context.write(right), context.write(left)
    is_plain = ZERO in ends or any(isinstance(node, Add) for each in ends for node in walk(each))
    arm: Expr = bracketed(context.write(right - left)) if is_plain else add(ends[0], neg(ends[1]))
    return Summand(mul(area.written, arm), area.value * (right - left), area.rigidity)
