"""The two ways to integrate EI v″ = M: segment by segment, and with Macaulay brackets."""

from itertools import count

from grader.english import series
from grader.mechanics.exact.segments import order
from grader.notation.printing.pretty import symbol_text
from grader.notation.tree import ONE
from grader.solutions.integration.curves import IntegratingMethod
from grader.solutions.integration.regions import bending_region, split_member
from grader.solutions.shared.context import SolutionContext
from grader.solutions.shared.equilibrium import equilibrium_steps
from grader.solutions.shared.internal_forces import bracket_moment_step, moment_goal, segment_moment
from grader.solutions.shared.lengths import Coordinate, Length, as_a_beam, length_of, origin_name
from grader.solutions.steps import Line, Step

_CURVATURE = (
    "The elastic curve obeys EI v″ = M. Integrate once for the slope v′, and again for the deflection v."
)


class MacaulayMethod(IntegratingMethod):
    plan = (
        "Write the bending moment as one formula, with Macaulay brackets. Integrate EI v″ = M twice, "
        "and find the constants from the conditions at the supports."
    )

    def steps(self) -> list[Step]:
        context, numbers = self.context, count(1)
        steps = equilibrium_steps(context, self.bodies)
        steps += [bracket_moment_step(context, body) for body in self.bodies]
        for body in self.bodies:
            moments = [body.bending_moment(number) for number in range(len(body.segmentation.segments))]
            groups, lines = split_member(context, body.member, moments), context.once(_CURVATURE)
            if is_split := len(groups) > 1:
                lines += context.once(
                    "At a hinge, or where EI or the form of the load changes, start again with new "
                    "constants. The origin of x stays where it is."
                )
            lengths = [
                length_of(context, body.member, each, str(next(numbers)) if is_split else "")
                for each in groups
            ]
            regions = [bending_region(context, each, [moments[n] for n in each.segments]) for each in lengths]
            steps.append(self.integration_step(body, regions, lines))
        return steps + self.closing_steps()


class SegmentMethod(IntegratingMethod):
    plan = (
        "Write the bending moment in each segment of the beam, and integrate EI v″ = M twice. "
        "Find the constants from the conditions at the supports, and by matching the segments where they "
        "meet."
    )

    def steps(self) -> list[Step]:
        context, integrations = self.context, []
        steps, lengths = equilibrium_steps(context, self.bodies), _segment_lengths(context)
        if len(lengths) == 1:
            self.plan = (
                "Write the bending moment M(x), and integrate EI v″ = M twice. "
                "Find the constants from the conditions at the supports."
            )
        for body in self.bodies:
            own = [each for each in lengths if each.member == body.member]
            lines, regions = [*as_a_beam(context, body.member), *_how_to_cut(context, own)], []
            for length in own:
                written, moment = segment_moment(body, length)
                lines += [*length.heading(context), *written]
                regions.append(bending_region(context, length, [moment]))
            how = (
                f"one formula for each of the {len(own)} segments" if len(own) > 1 else "one formula will do"
            )
            title = context.titled("Bending moment", body.member)
            steps.append(Step(title, tuple(lines), moment_goal(context, body.member, how)))
            integrations.append(self.integration_step(body, regions, context.once(_CURVATURE)))
        return steps + integrations + self.closing_steps()


def _how_to_cut(context: SolutionContext, lengths: list[Length]) -> list[Line]:
    member = lengths[0].member
    origins = [
        f"{symbol_text(each.name)} {'leftward ' * (each.way < 0)}from "
        f"{origin_name(context, member, each.origin)}"
        for each in dict.fromkeys(length.coordinate for length in lengths)
    ]
    where = "each segment" if len(lengths) > 1 else "the beam"
    how = context.once(
        f"Cut {where}, and take moments about the cut for one side of it, with sagging positive."
    )
    return [" ".join([f"Measure {series(origins)}.", *map(str, how)])]


def _segment_lengths(context: SolutionContext) -> list[Length]:
    """Every segment, in the problem's own coordinate if it has one, and numbered as that is."""
    places = [(m, n) for m, each in enumerate(context.segmentations) for n in range(len(each.segments))]
    coordinates = [_coordinate(context, *place) for place in places]
    names = [each.name for each in coordinates]
    own = [name[1:].lstrip("_") if names.count(name) == 1 else "" for name in names]
    spare = (str(number) for number in count(1) if str(number) not in own)
    lengths = []
    for (member, n), coordinate, number in zip(places, coordinates, own, strict=True):
        nodes = context.segmentations[member].nodes
        number = number or (next(spare) if len(nodes) > 2 else "")
        lengths.append(Length(member, range(n, n + 1), nodes[n], nodes[n + 1], coordinate, number))
    return lengths


def _coordinate(context: SolutionContext, member: int, number: int) -> Coordinate:
    segmentation, convert = context.segmentations[member], context.translation.convert
    segment, position = segmentation.segments[number], segmentation.position
    for part in context.problem.parts:
        variable, span = part.context.variable, convert(part.span)
        if not (variable and span and span.member == member and variable.name != "x"):
            continue
        overlaps = order(position(span.start), segment.end) < 0 < order(position(span.end), segment.start)
        if overlaps and position(convert(variable.unit or ONE)) == 1:
            return Coordinate(variable.name, position(span.origin), -1 if span.leftward else 1)
    return Coordinate("x", context.algebra.zero)
