"""The conditions at supports, joints and the ends of regions, and the unknowns that they settle."""

from itertools import pairwise

from grader.mechanics.exact.algebra.values import Value
from grader.mechanics.exact.connections import Axis, Freedom
from grader.mechanics.exact.equations import Hold
from grader.mechanics.structure import Place, Restraint
from grader.notation.tree import ZERO, Expr, Neg, add, neg
from grader.solutions.context import SolutionContext
from grader.solutions.macaulay.curves import Curves
from grader.solutions.macaulay.regions import Region
from grader.solutions.steps import Equation, Line, Step

_SUPPORTS = {"fixed": "fixed support", "guided": "guided support", "beam": "contact between the beams"}


def conditions_step(context: SolutionContext, curves: Curves) -> Step:
    """The step that applies the boundary and compatibility conditions."""
    lines: list[Line] = ["Apply the boundary conditions."]
    for hold in context.fields.acting:
        lines += _at_connection(context, curves, hold)
    for before, after in pairwise(curves.regions):
        if before.member == after.member and "across" in after.movements:
            lines += _between_regions(context, curves, before, after)
    is_simple = len(curves.regions) == 1 and not context.fields.indeterminacy()
    return Step("Boundary conditions" if is_simple else "Boundary and compatibility conditions", tuple(lines))


def solving_step(context: SolutionContext, curves: Curves) -> Step:
    """The step that gives the constants of integration, and any reactions still unknown."""
    reactions = context.reveal(context.reactions.values())
    constants = context.reveal(constant for region in curves.regions for constant in region.constants)
    together = ", together with those of equilibrium" if reactions else ""
    lines: list[Line] = [f"Solve these equations{together}.", *reactions, *constants]
    for hold in context.equations.holds:
        if hold.connection.restraint.gap is not None:
            lines += _gap_check(context, hold)
    return Step("Reactions and constants" if reactions else "Constants", tuple(lines))


def _gap_check(context: SolutionContext, hold: Hold) -> list[Line]:
    where = context.place_of(hold)
    if hold in context.fields.acting:
        return [f"The support at {where} pushes on the beam, so its gap does close."]
    clearance = context.fields.determined(hold.misfit)
    assert clearance is not None
    return [f"A clearance of {context.words(clearance)} is left at {where}, so that gap does stay open."]


def _movement(
    context: SolutionContext, curves: Curves, place: Place, axis: Axis
) -> tuple[Expr, list[Value], Value]:
    """A place's movement along an axis: its name, its terms, and the rigidity that multiplies it."""
    segmentation, (freedom, way) = (
        context.segmentations[place.member],
        context.equations.axes[place.member][axis],
    )
    region, position = (
        curves.region_at(place.member, freedom, segmentation.node(place.at)),
        segmentation.position(place.at),
    )
    name = curves.movement(region, freedom, context.write(position))
    return (
        name if way > 0 else neg(name),
        [term * way for term in region.at(freedom, position)],
        region.rigidity,
    )


def _at_connection(context: SolutionContext, curves: Curves, hold: Hold) -> list[Line]:
    connection, restraint = hold.connection, hold.connection.restraint
    segmentation = context.segmentations[connection.place.member]
    name, terms, rigidity = _movement(context, curves, connection.place, connection.axis)
    allowed = [
        segmentation.position(restraint.offset),
        -segmentation.position(restraint.gap or ZERO),
        -segmentation.position(restraint.flexibility) * context.reactions[hold],
    ]
    stated, expanded = context.write_sum(allowed), [context.so_far(each) * rigidity for each in allowed]
    if connection.base is not None:
        other, other_terms, other_rigidity = _movement(context, curves, connection.base, connection.axis)
        stated = add(other, stated)
        expanded = [term * rigidity / other_rigidity for term in other_terms] + expanded
    kind = connection.support.kind if connection.support else "rigid joint"
    where = context.place(connection.place.member, segmentation.position(connection.place.at))
    note = f"{_SUPPORTS.get(kind, kind)} at {where}{_yielding(kind, restraint)}"
    if isinstance(name, Neg):
        name, stated = name.operand, neg(stated)
    return [Equation(name, stated, note), _expanded(context, terms, expanded)]


def _yielding(kind: str, restraint: Restraint) -> str:
    """Why a movement is not zero at a support."""
    give = "gives L/EA for each unit of its force" if kind in ("rod", "post") else "gives under its reaction"
    reasons = {"moves by a set amount": restraint.offset, give: restraint.flexibility}
    given = " and ".join(reason for reason, size in reasons.items() if size != ZERO)
    return f", which {given}" * bool(given) + ", supposing that its gap closes" * (restraint.gap is not None)


def _between_regions(context: SolutionContext, curves: Curves, before: Region, after: Region) -> list[Line]:
    position, where = after.start, context.place(after.member, after.start)
    is_hinge = after.segments[0] in context.segmentations[after.member].hinges
    notes: dict[Freedom, str] = {"across": f"no break at {where}", "turning": f"no kink at {where}"}
    if is_hinge:
        notes = {"across": f"hinge at {where}: no break, though the slope may jump"}
    lines: list[Line] = []
    for freedom, note in notes.items():
        left, right = (
            curves.movement(region, freedom, context.write(position)) for region in (before, after)
        )
        scaled = [term * before.rigidity / after.rigidity for term in after.at(freedom, position)]
        lines += [Equation(left, right, note), _expanded(context, before.at(freedom, position), scaled)]
    return lines


def _expanded(context: SolutionContext, left: list[Value], right: list[Value]) -> Equation:
    """A condition written out. A constant that it shows to be zero is left out of those after it."""
    first, second = (context.without_zeros(context.algebra.sum(side)) for side in (left, right))
    if not second and -first in context.truth:
        first = -first
    if not second and first in context.truth:
        context.zeros.add(first)
    return Equation(context.write_sum([first]), context.write_sum([second]), follows=True)
