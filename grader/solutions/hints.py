"""Hints for one part, made from its worked solution, to be given one at a time."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from grader.english import capitalised, series
from grader.errors import InputError
from grader.mechanics.actions import actions_on
from grader.mechanics.places import place_name
from grader.mechanics.queries import Indeterminacy
from grader.mechanics.structure import X
from grader.notation.dimension import has_units
from grader.notation.printing.plain import plain
from grader.notation.printing.pretty import pretty, symbol_text, unit_in_prose
from grader.problems.cache import cached
from grader.problems.parse.problem_file import Method
from grader.problems.problem import Part, Problem
from grader.solutions.choosing import METHOD_NAMES, asked_parts
from grader.solutions.steps import Equation, FreeBodyFigure, Line, WorkedSolution
from grader.solutions.worked import solution_digest, worked_solution

_DETERMINACY = re.compile("redundant|determina|statics alone|compatib|releas|unknowns", re.IGNORECASE)
_LETTER = re.compile(r"(?<![A-Za-z])[A-Z](?![A-Za-z_])")
_FIRST_MOVE = "Start from the free body and its equilibrium."
_COUNTING = (
    "Count the reactions that the supports can give. Compare that with the number of equations of "
    "equilibrium, to which each hinge adds one."
)


@dataclass(frozen=True)
class Hint:
    title: str
    lines: tuple[Line, ...]


def hints_for(
    problem: Problem, part_id: str, asked: Sequence[str] | None = None, method: Method | None = None
) -> tuple[Hint, ...]:
    """The author's hints, the plan, the free body, and then each thing to find, followed by its value.

    None gives the key of this part or of another that is `asked`: by default, of any that the problem asks.
    """
    part = problem.part(part_id)
    others = list(dict.fromkeys([part_id, *(asked_parts(problem) if asked is None else asked)]))
    made = cached(
        "hints",
        solution_digest(problem, method, *others),
        lambda: tuple(_from_solution(problem, part, [problem.part(each) for each in others], method)),
    )
    return (*(Hint("For this problem", (text,)) for text in part.hints), *made)


def _from_solution(problem: Problem, part: Part, asked: list[Part], method: Method | None) -> Iterator[Hint]:
    from grader.solutions.withholding import AskedKeys

    if _counts_redundants(part):
        yield Hint("The plan", (_COUNTING,))
        yield _free_body(problem)
        return
    try:
        solution = worked_solution(problem, None if part.id == "working" else [part.id], method)
    except InputError:
        yield Hint("The plan", (_FIRST_MOVE,))
        return
    hides_determinacy = any(map(_counts_redundants, asked))

    def safe(text: str) -> str:
        sentences = re.split(r"(?<=\.) ", text)
        return " ".join(each for each in sentences if not (hides_determinacy and _DETERMINACY.search(each)))

    yield Hint("The plan", (safe(_plan(solution)) or _FIRST_MOVE,))
    lines = [line for step in solution.steps for line in step.lines]
    if solution.method or any(isinstance(line, FreeBodyFigure) for line in lines):
        yield _free_body(problem)
    keys, gives_values, given = AskedKeys(problem, asked, solution), True, set()
    letters = dict(solution.letters)

    def placed(text: str) -> list[Line]:
        """Where each point is that the text first names and the problem does not, unless that is a key."""
        new = {name: letters.pop(name) for name in sorted(_LETTER.findall(text)) if name in letters}
        said = [
            f"{name} is at x = {pretty(x)}"
            for name, x in new.items()
            if not keys.are_given_by(Equation(X, x))
        ]
        return [f"Here {series(said)}."] if said else []

    for step in solution.steps:
        values = [line for line in step.lines if isinstance(line, Equation) and line.is_hint]
        goal = safe(step.goal)
        # Each value builds on those before it, so none is given once one would give a key away.
        gives_values &= not any(map(keys.are_given_by, values))
        if goal and goal not in given:
            yield Hint("What to find next", (goal, *placed(goal)))
        if goal and values and gives_values:
            names = " ".join(f"{plain(each.left)} {each.note}" for each in values)
            yield Hint(step.title, (*_how_to_read(problem, values), *placed(names), *map(_alone, values)))
        given.add(goal)


def _plan(solution: WorkedSolution) -> str:
    if solution.method is None or solution.refusals:
        return solution.plan
    return f"{capitalised(METHOD_NAMES[solution.method])}. {solution.plan}"


def _counts_redundants(part: Part) -> bool:
    return part.ask is not None and any(isinstance(each, Indeterminacy) for each in part.ask.queries.values())


def _free_body(problem: Problem) -> Hint:
    assert problem.structure is not None
    lines: list[Line] = []
    for index, member in enumerate(problem.members):
        names: dict[str, list[str]] = {}
        for action in actions_on(problem.structure, index):
            names.setdefault(place_name(member, action.at), []).append(symbol_text(action.name))
        which = f"member {member.name or index + 1}" if problem.members[1:] else "the beam"
        where = "; ".join(f"{series(each)} at {place}" for place, each in names.items())
        lines += [f"Draw {which} alone, with its loads and these reactions: {where}.", FreeBodyFigure(index)]
    return Hint("The free body", tuple(lines))


def _how_to_read(problem: Problem, values: list[Equation]) -> list[Line]:
    """The signs, coordinates and units of some values, which the steps around them would have told."""
    if all(has_units(each.right) for each in values) or problem.cut:
        return []
    variables = {each.over.variable for each in values if each.over}
    if variables:
        origin = "the start of its member" if problem.members[1:] else "the left end"
        text = "Sagging and upward are positive" + f", and x runs from {origin}" * ("x" in variables) + "."
    else:
        text = "Upward and counterclockwise are positive."
    units = [unit_in_prose(unit) for unit in (problem.force_unit, problem.length_unit) if unit]
    return [text + f" Numbers are in {series(units or [''])}." * bool(units)]


def _alone(equation: Equation) -> Equation:
    """The equation as it must read without the lines around it."""
    over, note = equation.over, equation.note
    if over:
        note = f"{pretty(over.start)} ≤ {symbol_text(over.variable)} ≤ {pretty(over.end)}" * over.is_partial
    return replace(equation, follows=False, note=note)
