"""One problem of an assignment: its parts, their points, its tolerance and students' own numbers."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from grader.course.assignment.assignment_file import NEWEST_FORMAT, AssignmentFile, ProblemEntry
from grader.course.submission import WORKING
from grader.errors import InputError
from grader.files.documents import Document
from grader.files.yaml_lines import KeyPath
from grader.marking.kinds.kind import answer_kind
from grader.marking.policy import Policy
from grader.notation.formula import parse_tolerance
from grader.notation.tree import Expr
from grader.problems.parse.problem_file import Method, VaryEntry
from grader.problems.parse.ranges import read_values
from grader.problems.problem import Problem
from grader.problems.variants.picking import can_vary, variant_for, with_shuffled_options


@dataclass(frozen=True, eq=False)
class AssignedProblem:
    problem: Problem
    points: Mapping[str, float]
    """By part id, in the order asked."""
    policy: Policy
    own_numbers: bool = False
    vary: Mapping[str, tuple[Expr, ...]] | None = None
    """The assignment's own values to pick from; None leaves them to the problem."""
    few_sets: bool = True
    """Automatic numbers come from a limited stock of sets, as format 1 has it."""
    shuffles: bool = False
    method: Method | None = None
    """For the worked solution and hints, in place of the problem's own."""

    @property
    def varied(self) -> bool:
        """Whether one student's answers would not do for another."""
        return self.own_numbers or self.shuffles

    def variant(self, seed: str) -> Problem:
        """The problem with the seed's own numbers and order of options."""
        problem = (
            variant_for(self.problem, seed, self.vary, self.few_sets) if self.own_numbers else self.problem
        )
        return with_shuffled_options(problem, seed) if self.shuffles else problem


def read_assigned_problem(
    document: Document,
    at: KeyPath,
    entry: ProblemEntry,
    problem: Problem,
    policy: Policy,
    file: AssignmentFile,
) -> AssignedProblem:
    """The problem with its entry's settings, and the assignment's where the entry has none."""
    points = _points(document, at, entry, problem, file.format)
    if entry.working is not None:
        with document.at(*at, "working"):
            points[problem.part(WORKING).id] = entry.working
    if entry.tolerance:
        with document.at(*at, "tolerance"):
            policy = replace(policy, tolerance=parse_tolerance(entry.tolerance))
    has_options = any(answer_kind(problem.part(part)).options for part in points)
    shuffles = file.format > 1 and bool(file.secret) and file.shuffle and has_options
    assigned = AssignedProblem(
        problem, points, policy, few_sets=file.format == 1, shuffles=shuffles, method=entry.method
    )
    if isinstance(entry.vary, dict) and entry.vary:
        return replace(
            assigned, own_numbers=True, vary=_listed_values(document, (*at, "vary"), entry.vary, problem)
        )
    wanted = file.vary if entry.vary is None else bool(entry.vary)
    own_numbers = bool(file.secret and problem.vary) if wanted is None else wanted and can_vary(problem)
    if entry.vary and not own_numbers:
        raise document.error((*at, "vary"), f"{problem.id} has no given numbers to vary. Delete this 'vary'.")
    return replace(assigned, own_numbers=own_numbers)


def default_parts(problem: Problem, assignment_format: int = NEWEST_FORMAT) -> list[str]:
    """The parts of a problem that is listed without any.

    Format 2 adds the diagrams, and leaves out a choice whose options would print another part's key.
    """
    if assignment_format == 1:
        return [part.id for part in problem.parts]
    open_asks = [part.ask for part in map(answer_kind, problem.parts) if part.ask and not part.options]
    repeats = {part.id for part in map(answer_kind, problem.parts) if part.options and part.ask in open_asks}
    return list(
        dict.fromkeys([*problem.diagrams, *(part.id for part in problem.parts if part.id not in repeats)])
    )


def _points(
    document: Document, at: KeyPath, entry: ProblemEntry, problem: Problem, assignment_format: int
) -> dict[str, float]:
    by_part = entry.points if isinstance(entry.points, dict) else {}
    parts = (
        (list(by_part) or default_parts(problem, assignment_format)) if entry.parts is None else entry.parts
    )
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
        # Values that spoil the beam show up here, where their line is known.
        variant_for(problem, "", values)
    return values
