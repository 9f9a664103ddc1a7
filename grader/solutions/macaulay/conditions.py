"""The conditions at supports, joints and the ends of reaches, and the unknowns that they settle."""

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


def conditions_step(sheet: SolutionContext, curves: Curves) -> Step:
    lines: list[Line] = ["Put each condition on how the structure moves into these formulas."]
    for hold in sheet.fields.acting:
        lines += _at_connection(sheet, curves, hold)
    for before, after in pairwise(curves.reaches):
        if before.member == after.member and "across" in after.movements:
            lines += _between_reaches(sheet, curves, before, after)
    is_simple = len(curves.reaches) == 1 and not sheet.fields.indeterminacy()
    return Step("Boundary conditions" if is_simple else "Boundary and compatibility conditions", tuple(lines))


def solving_step(sheet: SolutionContext, curves: Curves) -> Step:
    reactions = sheet.reveal(sheet.reactions.values())
    constants = sheet.reveal(constant for reach in curves.reaches for constant in reach.constants)
    together = ", together with those of equilibrium" if reactions else ""
    lines: list[Line] = [f"Solve these equations{together}.", *reactions, *constants]
    for hold in sheet.equations.holds:
        if hold.connection.restraint.gap is not None:
            lines += _gap_check(sheet, hold)
    return Step("Reactions and constants" if reactions else "Constants", tuple(lines))


def _gap_check(sheet: SolutionContext, hold: Hold) -> list[Line]:
    where = sheet.place_of(hold)
    if hold in sheet.fields.acting:
        return [f"The support at {where} pushes on the beam, so its gap does close."]
    clearance = sheet.fields.determined(hold.misfit)
    assert clearance is not None
    return [f"A clearance of {sheet.words(clearance)} is left at {where}, so that gap does stay open."]


def _movement(
    sheet: SolutionContext, curves: Curves, place: Place, axis: Axis
) -> tuple[Expr, list[Value], Value]:
    """A place's movement along an axis: its name, its terms, and the rigidity that multiplies it."""
    layout, (freedom, way) = sheet.layouts[place.member], sheet.equations.axes[place.member][axis]
    reach, position = curves.reach_at(place.member, freedom, layout.node(place.at)), layout.position(place.at)
    name = curves.movement(reach, freedom, sheet.write(position))
    return (
        name if way > 0 else neg(name),
        [term * way for term in reach.at(freedom, position)],
        reach.rigidity,
    )


def _at_connection(sheet: SolutionContext, curves: Curves, hold: Hold) -> list[Line]:
    connection, restraint = hold.connection, hold.connection.restraint
    layout = sheet.layouts[connection.place.member]
    name, terms, rigidity = _movement(sheet, curves, connection.place, connection.axis)
    allowed = [
        layout.position(restraint.offset),
        -layout.position(restraint.gap or ZERO),
        -layout.position(restraint.flexibility) * sheet.reactions[hold],
    ]
    stated, expanded = sheet.write_sum(allowed), [sheet.so_far(each) * rigidity for each in allowed]
    if connection.base is not None:
        other, other_terms, other_rigidity = _movement(sheet, curves, connection.base, connection.axis)
        stated = add(other, stated)
        expanded = [term * rigidity / other_rigidity for term in other_terms] + expanded
    kind = connection.support.kind if connection.support else "rigid joint"
    where = sheet.place(connection.place.member, layout.position(connection.place.at))
    note = f"{_SUPPORTS.get(kind, kind)} at {where}{_yielding(kind, restraint)}"
    if isinstance(name, Neg):
        name, stated = name.operand, neg(stated)
    return [Equation(name, stated, note), _expanded(sheet, terms, expanded)]


def _yielding(kind: str, restraint: Restraint) -> str:
    """Why a movement is not zero at a support."""
    give = "gives L/EA for each unit of its force" if kind in ("rod", "post") else "gives under its reaction"
    reasons = {"moves by a set amount": restraint.offset, give: restraint.flexibility}
    given = " and ".join(reason for reason, size in reasons.items() if size != ZERO)
    return f", which {given}" * bool(given) + ", supposing that its gap closes" * (restraint.gap is not None)


def _between_reaches(sheet: SolutionContext, curves: Curves, before: Region, after: Region) -> list[Line]:
    position, where = after.start, sheet.place(after.member, after.start)
    is_hinge = after.segments[0] in sheet.layouts[after.member].hinges
    notes: dict[Freedom, str] = {"across": f"no break at {where}", "turning": f"no kink at {where}"}
    if is_hinge:
        notes = {"across": f"hinge at {where}: no break, though the slope may jump"}
    lines: list[Line] = []
    for freedom, note in notes.items():
        left, right = (curves.movement(reach, freedom, sheet.write(position)) for reach in (before, after))
        scaled = [term * before.rigidity / after.rigidity for term in after.at(freedom, position)]
        lines += [Equation(left, right, note), _expanded(sheet, before.at(freedom, position), scaled)]
    return lines


def _expanded(sheet: SolutionContext, left: list[Value], right: list[Value]) -> Equation:
    """A constant that this shows to be zero is left out of the conditions after it."""
    first, second = (sheet.without_zeros(sheet.algebra.sum(side)) for side in (left, right))
    if not second and -first in sheet.truth:
        first = -first
    if not second and first in sheet.truth:
        sheet.zeros.add(first)
    return Equation(sheet.write_sum([first]), sheet.write_sum([second]), follows=True)
