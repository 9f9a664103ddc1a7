"""The first step of a worked solution: the data, the units, and what is assumed for now."""

from collections.abc import Mapping
from dataclasses import replace

from grader.mechanics.sections import vertical_inertia
from grader.mechanics.structure import all_formulas
from grader.notation.dimension import first_unit
from grader.notation.printing.pretty import symbol_text, unit_in_prose
from grader.notation.tree import Expr, Sym, map_children, power
from grader.problems.display import in_working_units
from grader.problems.problem import Problem
from grader.problems.solving import Solved
from grader.problems.variants.numbers import givens_behind
from grader.solutions.shared.translation import Translation
from grader.solutions.steps import Line

_TILT = (
    "The section is tilted, so resolve the load along the section's own axes, each with its own I. Together "
    "they resist vertical bending as I_v would, where 1/I_v = cos²(tilt)/I_strong + sin²(tilt)/I_weak."
)


def opening_lines(translation: Translation) -> list[Line]:
    """The units to work in, and the givens in those units."""
    problem, solved = translation.problem, translation.solved
    lines: list[Line] = []
    units = {"forces": problem.force_unit, "lengths": problem.length_unit}
    if problem.structure and any(units.values()):
        named = " and ".join(f"{kind} in {unit_in_prose(unit)}" for kind, unit in units.items() if unit)
        lines.append(f"Work with {named}. A number without a unit is in these units.")
    unconverted = _for_the_section_alone(problem)
    for name, value in problem.domain.given.items():
        lines += translation.converted(Sym(name), value)[: 1 if name in unconverted else None]
    if inertias := tilted_inertias(problem):
        lines.append(_TILT)
        for formula, symbol in inertias.items():
            stated = translation.converted(symbol, _inertia(formula, problem, solved))
            lines += stated if solved.structure and solved.structure.has_stiffness else stated[:1]
    if problem.search:
        lines.append(f"Carry {symbol_text(problem.search.unknown)} as a symbol until the condition fixes it.")
    return lines


def _for_the_section_alone(problem: Problem) -> set[str]:
    """The givens that the beam's own working never uses. Stresses are worked out in the section's units."""
    if not (problem.structure and problem.sections) or problem.structure.has_stiffness:
        return set()
    beams = tuple(replace(member, stretches=()) for member in problem.members)
    queries = tuple(part.ask.queries for part in problem.parts if part.ask)
    return problem.domain.given.keys() - givens_behind(all_formulas((beams, queries)), problem)


def tilted_inertias(problem: Problem) -> dict[Expr, Expr]:
    """Short names for a tilted section's second moments of area, whose formulas would swamp the steps."""
    stretch = problem.structure.members[0].stretches[0] if problem.structure else None
    if not stretch or not stretch.section or stretch.tilt is None:
        return {}
    return {
        stretch.section.inertia: Sym("I_strong"),
        stretch.section.on_its_side().inertia: Sym("I_weak"),
        vertical_inertia(stretch.section, stretch.tilt): Sym("I_v"),
    }


def abbreviated(formula: Expr, names: Mapping[Expr, Expr]) -> Expr:
    """The formula with short `names` in place of the parts that have them."""
    return names.get(formula) or map_children(formula, lambda child: abbreviated(child, names))


def _inertia(formula: Expr, problem: Problem, solved: Solved) -> Expr:
    """A second moment of area, in the unit that the section was given in."""
    filled = solved.fill(formula)
    length = first_unit(filled)
    return in_working_units(filled, problem, length and power(length, 4))
