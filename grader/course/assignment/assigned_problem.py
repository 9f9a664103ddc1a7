"""One problem of an assignment: its parts, their points, its tolerance and students' own numbers."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from grader.course.assignment.assignment_file import ProblemEntry
from grader.errors import InputError
from grader.files.documents import Document
from grader.files.yaml_lines import KeyPath
from grader.marking.policy import Policy
from grader.notation.formula import parse_tolerance
from grader.notation.tree import Expr
from grader.problems.parse.problem_file import VaryEntry
from grader.problems.parse.ranges import read_values
from grader.problems.problem import Problem
from grader.problems.variants.picking import can_vary, variant_for


@dataclass(frozen=True, eq=False)
class AssignedProblem:
    problem: Problem
    points: Mapping[str, float]
    """By part id, in the order asked."""
    policy: Policy
    varied: bool = False
    vary: Mapping[str, tuple[Expr, ...]] | None = None
    """The assignment's own values to pick from; None leaves them to the problem."""


def read_assigned_problem(
    document: Document, at: KeyPath, entry: ProblemEntry, problem: Problem, policy: Policy, vary: bool | None
) -> AssignedProblem:
    """The problem with its entry's settings. `vary` is the assignment's; None leaves it to the file."""
    points = _points(document, at, entry, problem)
    if entry.tolerance:
        with document.at(*at, "tolerance"):
            policy = replace(policy, tolerance=parse_tolerance(entry.tolerance))
    if isinstance(entry.vary, dict) and entry.vary:
        return AssignedProblem(
            problem, points, policy, True, _listed_values(document, (*at, "vary"), entry.vary, problem)
        )
    wanted = vary if entry.vary is None else bool(entry.vary)
    varied = bool(problem.vary) if wanted is None else wanted and can_vary(problem)
    if entry.vary and not varied:
        raise document.error((*at, "vary"), f"{problem.id} has no given numbers to vary. Delete this 'vary'.")
    return AssignedProblem(problem, points, policy, varied)


def _points(document: Document, at: KeyPath, entry: ProblemEntry, problem: Problem) -> dict[str, float]:
    by_part = entry.points if isinstance(entry.points, dict) else {}
    parts = (list(by_part) or [part.id for part in problem.parts]) if entry.parts is None else entry.parts
    if not parts:
        raise document.error((*at, "parts"), "there are no parts. List some, or leave 'parts' out for all.")
    for index, part in enumerate(parts):
        with document.at(*at, *(("parts", index) if entry.parts else ("points", part))):
            problem.part(part)
            if part in parts[:index]:
                raise InputError(f"{part} is listed twice. Keep one.")
    if by_part and set(by_part) != set(parts):
        raise document.error((*at, "points"), f"give points for exactly these parts: {', '.join(parts)}.")
    each = entry.points / len(parts) if isinstance(entry.points, float) else 1.0
    return {part: by_part.get(part, each) for part in parts}


def _listed_values(
    document: Document, at: KeyPath, entries: Mapping[str, VaryEntry], problem: Problem
) -> dict[str, tuple[Expr, ...]]:
    values = {}
    for name, entry in entries.items():
        with document.at(*at, name):
            values[name] = read_values(entry, name, problem.domain)
    with document.at(*at):
        variant_for(
            problem, "", values
        )  # Values that spoil the beam show up here, where their line is known.
    return values
