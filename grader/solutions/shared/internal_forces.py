"""Shear, bending moment and torque from the part of a free body on one side of a cut."""

from grader.mechanics.exact.algebra.brackets import BracketTerm, bracket_terms, written_out
from grader.mechanics.exact.algebra.calculus import derivative, finite_part
from grader.mechanics.exact.algebra.functions import at
from grader.mechanics.exact.algebra.values import Value
from grader.mechanics.structure import X
from grader.notation.tree import Add, Expr, add, sub, walk
from grader.solutions.shared.context import SolutionContext
from grader.solutions.shared.equilibrium import lever_term
from grader.solutions.shared.lengths import Length, as_a_beam, origin_name
from grader.solutions.shared.method import Derived, WantedValue
from grader.solutions.shared.statics import FreeBody
from grader.solutions.steps import Equation, Interval, Line, SolvedCurve, Step

_GOAL = "Cut the beam, and find the bending moment at the cut"


def is_simpler_from_right(body: FreeBody, number: int) -> bool:
    """Whether the part to the right of a cut has fewer unknowns on it, or else fewer forces."""

    def effort(from_right: bool) -> tuple[int, int]:
        levers, _ = body.cut(number, from_right)
        return sum(len(body.context.by_unknown(size)[0]) for size, _ in levers), len(levers)

    return effort(True) < effort(False)


def segment_moment(body: FreeBody, length: Length) -> tuple[list[Line], Value]:
    """The lines that give M along one segment, force by force and then collected, and M in its coordinate."""
    context, coordinate, number = body.context, length.coordinate, length.segments[0]
    from_right = coordinate.way < 0 or (not coordinate.origin and is_simpler_from_right(body, number))
    levers, own = body.cut(number, from_right)
    moment = coordinate.restated(body.bending_moment(number, from_right))
    terms = [_with_arm(context, size, coordinate.restated(arm)) for size, arm in levers]
    if own := coordinate.restated(own):
        terms.append(context.write(own))
    name, over = length.call(context, SolvedCurve("moment", body.member)), length.interval(context)
    collected = context.write_formula(moment)
    note = f"from the part to the {'right' if from_right else 'left'} of the cut"
    sides = [coordinate.written(side) for side in (add(*terms), collected)]
    is_collected = not any(isinstance(node, Add) for term in terms for node in walk(term))
    lines: list[Line] = [] if is_collected else [Equation(name, sides[0], over=over)]
    return [*lines, Equation(name, sides[1], note, over, follows=bool(lines), is_hint=True)], moment


def _with_arm(context: SolutionContext, size: Value, arm: Value) -> Expr:
    """A force times an arm such as x − a or L − x."""
    offset = at(arm, context.algebra.zero)
    if not (arm.varies() and offset):
        return context.write_sum([size * arm])
    distance = add(X, context.write(offset)) if derivative(arm) == 1 else sub(context.write(offset), X)
    return context.write_product(size, distance)


def moment_goal(context: SolutionContext, member: int, how: str) -> str:
    return f"{_GOAL}{f' in member {context.member_name(member)}' * (len(context.segmentations) > 1)}: {how}."


def bracket_moment_step(context: SolutionContext, body: FreeBody, with_shear: bool = False) -> Step:
    """The step that writes M(x) for a whole member with Macaulay brackets, and V(x) too if asked."""
    nodes, member = body.segmentation.nodes, body.member
    moments = [(nodes[number], body.bending_moment(number)) for number in range(len(nodes) - 1)]
    terms, whole = bracket_terms(moments), Interval("x", context.write(nodes[0]), context.write(nodes[-1]))
    how = context.once("Sum the moments about the cut of everything to its left, with sagging positive.")
    lines = [
        *as_a_beam(context, member),
        " ".join([f"Cut at a distance x from {origin_name(context, member, nodes[0])}.", *map(str, how)]),
        *about_brackets(context, body, terms),
        Equation(
            context.call("moment", member, X), written_out(terms, context.style), over=whole, is_hint=True
        ),
    ]
    if with_shear:
        shear = written_out(
            bracket_terms([(start, derivative(each)) for start, each in moments]), context.style
        )
        lines.append(Equation(context.call("shear", member, X), shear, "V = dM/dx", whole))
    form = "one formula in x" + ", with a Macaulay bracket for each load that starts partway" * (
        len(nodes) > 2
    )
    return Step(context.titled("Bending moment", member), tuple(lines), moment_goal(context, member, form))


def about_brackets(context: SolutionContext, body: FreeBody, terms: list[BracketTerm]) -> list[Line]:
    """What the reader must know about the brackets in these terms."""
    bracketed = [term for term in terms if term.start is not None]
    if not bracketed:
        return []
    lines = context.once(
        "A Macaulay bracket ⟨…⟩ is zero while what it holds is negative, and an ordinary bracket after that. "
        "So each term starts where its load does, and one formula covers the whole length."
    )
    if any(term.power == 0 for term in bracketed):
        lines += context.once("To the power 0, a bracket is a step from 0 to 1.")
    if body.has_load_that_stops_short():
        lines += context.once(
            "A distributed load that stops short is carried on to the end, and cancelled by an opposite one "
            "from where it stops."
        )
    return lines


def force_at(body: FreeBody, wanted: WantedValue) -> Derived:
    """The shear, bending moment, torque or axial force at one place, once the reactions are known."""
    context, one = body.context, body.context.algebra.one
    from_right = is_simpler_from_right(body, wanted.segment)
    levers, own = body.cut(wanted.segment, from_right)
    spread, moment = (finite_part(each, wanted.position) for each in (derivative(own), own))
    if wanted.field == "shear":
        what, levers = "forces", [*((size * derivative(arm), one) for size, arm in levers), (spread, one)]
    elif wanted.field == "moment":
        what, levers = "moments", [(size, at(arm, wanted.position)) for size, arm in levers]
        levers.append((spread, moment / spread) if spread else (moment, one))
    elif context.described.kind == ("grid" if wanted.field == "torque" else "frame"):
        what, from_right = "torques" if wanted.field == "torque" else "forces along the member", False
        levers = [(-context.so_far(size), one) for size in body.forces("lengthwise", wanted.segment)]
    else:
        return Derived(["Nothing acts that way on this structure."], context.algebra.zero)
    nodes, where = body.segmentation.nodes, context.place(wanted.member, wanted.position)
    if wanted.position in nodes and (
        wanted.field != "moment"
        or any(each.position == wanted.position and each.freedom == "turning" for each in body.actions)
    ):
        where = f"just {'right' if wanted.position == nodes[wanted.segment] else 'left'} of {where}"
    else:
        where = f"at {where}"
    lines: list[Line] = [
        f"Cut {where}, and sum the {what} on the part to the {'right' if from_right else 'left'}."
    ]
    if all(each.load.is_exact for each in context.equations.bendings[wanted.member]):
        lines.append(
            Equation(wanted.name, add(*(lever_term(context, *lever) for lever in levers if all(lever))))
        )
    return Derived(lines, context.algebra.sum(size * arm for size, arm in levers))
