"""An assignment, read from a file or from text, and checked against its problems."""

import secrets
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from functools import cached_property, lru_cache
from itertools import pairwise
from pathlib import Path

from grader.course.assignment.assigned_problem import AssignedProblem, read_assigned_problem
from grader.course.assignment.assignment_file import (
    NEWEST_FORMAT,
    AssignmentFile,
    Attempts,
    ProblemEntry,
    Reveal,
)
from grader.course.assignment.deadline import (
    LatePenalty,
    parse_due,
    parse_opening,
    parse_penalty,
    parse_share,
)
from grader.course.assignment.shown_numbers import as_shown, numbers_record
from grader.course.students.roster import roster_in
from grader.course.students.roster_index import RosterIndex
from grader.course.submission import WORKING, Identity, PartKey
from grader.files.documents import Document, suggestion
from grader.files.tables.reader import read_table
from grader.library.finding import Library
from grader.marking.policy import DEFAULT_CREDIT, DIAGNOSIS_NAMES, Policy
from grader.notation.formula import parse_tolerance
from grader.problems.keys import keys_for
from grader.problems.parse.problem_file import Method
from grader.problems.problem import Problem
from grader.problems.variants.picking import prepare_variants


@dataclass(frozen=True, eq=False)
class Assignment:
    title: str
    document: Document = field(repr=False)
    """The YAML that it was read from, under the name that messages give it."""
    problems: tuple[AssignedProblem, ...]
    policy: Policy
    reveal: Reveal = "hints"
    self_check: bool = True
    columns: Mapping[str, PartKey] = field(default_factory=dict)
    attempts: Attempts = "latest"
    opens: datetime | None = None
    due: datetime | None = None
    closes: datetime | None = None
    """When the site stops taking answers from a student with no extension; None is never."""
    tries: int | None = None
    reveal_after: Reveal | None = None
    check_working: bool = True
    format: int = 1
    late_penalty: LatePenalty | None = None
    roster: list[Identity] | None = None
    secret: str = field(default="", repr=False)
    notices: list[str] = field(default_factory=list)
    """What the instructor should know: problems that cannot vary, and guesses made to read the roster."""
    shown: Mapping[str, Mapping[str, str]] = field(default_factory=dict, repr=False)
    """Records of what students have been shown, by their label and the problem's id. They keep it."""

    @cached_property
    def points(self) -> Mapping[PartKey, float]:
        """The points of every part, in the order asked."""
        return {
            (assigned.problem.id, part): worth
            for assigned in self.problems
            for part, worth in assigned.points.items()
        }

    @cached_property
    def by_id(self) -> Mapping[str, AssignedProblem]:
        """The problems, by their ids."""
        return {assigned.problem.id: assigned for assigned in self.problems}

    @property
    def possible(self) -> float:
        return round(sum(self.points.values()), 6)

    @property
    def varied(self) -> bool:
        """Whether students have their own numbers or order of options in any problem."""
        return any(assigned.varied for assigned in self.problems)

    @cached_property
    def headings(self) -> Mapping[str, str]:
        """What students see above each problem. Format 2 hides the id, which is the textbook's number."""
        return {
            one.problem.id: f"Problem {number}" + (f" · {one.problem.id}" if self.format == 1 else "")
            for number, one in enumerate(self.problems, 1)
        }

    def enrolled(self, student_id: str) -> Identity | None:
        """The student on the roster who has this id, login or email."""
        return self._roster_index.named(student_id)

    def problem_for(self, assigned: AssignedProblem, student_id: str) -> Problem:
        """The problem with the student's own numbers, the same under each id that the roster gives them."""
        if self.shown and (record := self.shown.get(self._label(student_id), {}).get(assigned.problem.id)):
            problem = as_shown(assigned.problem, record)
        else:
            problem = _variant(assigned, self._seed(student_id)) if assigned.varied else assigned.problem
        # The milestones of a working are those of the method that is asked for.
        if assigned.method and WORKING in assigned.points:
            return _by_method(problem, assigned.method)
        return problem

    def problems_for(self, assigned: AssignedProblem, student_ids: Sequence[str]) -> list[Problem]:
        """Each student's `problem_for`, which takes less time for several together."""
        if assigned.own_numbers:
            prepare_variants(assigned.problem, map(self._seed, student_ids), assigned.vary, assigned.few_sets)
        return [self.problem_for(assigned, each) for each in student_ids]

    def record_for(self, assigned: AssignedProblem, student_id: str) -> str:
        """The student's numbers and order of options, as a record for `shown`."""
        return numbers_record(assigned, self._seed(student_id))

    def dropping(self, parts: Collection[PartKey]) -> "Assignment":
        """The assignment with these parts worth nothing. Their answers still count for follow-through."""
        problems = (
            replace(
                one,
                points={
                    part: 0.0 if (one.problem.id, part) in parts else worth
                    for part, worth in one.points.items()
                },
            )
            for one in self.problems
        )
        return replace(self, problems=tuple(problems)) if parts else self

    def _label(self, student_id: str) -> str:
        student = self.enrolled(student_id)
        return student.label if student else student_id.strip()

    def _seed(self, student_id: str) -> str:
        return f"{self.secret}\n{self._label(student_id).casefold()}"

    @cached_property
    def _roster_index(self) -> RosterIndex:
        return RosterIndex(self.roster or [])


@lru_cache(maxsize=1024)
def _variant(assigned: AssignedProblem, seed: str) -> Problem:
    return assigned.variant(seed)


@lru_cache(maxsize=512)
def _by_method(problem: Problem, method: Method) -> Problem:
    return replace(problem, method=method)


def parse_assignment(
    text: str, name: str, problems: Iterable[Problem] = (), roster: Sequence[Identity] | None = None
) -> Assignment:
    """An assignment from YAML text, which messages call `name`. It opens none of the user's files.

    `problems` and `roster` stand in for the text's `bank` and `roster`. Other ids are the built-in bank's.
    """
    own = {problem.id: problem for problem in problems}

    def find_problem(problem_id: str) -> Problem:
        if problem_id not in own:
            return Library().get(problem_id)
        keys_for(own[problem_id])  # A mechanism, or a question with no answer, shows only in solving.
        return own[problem_id]

    document = Document.parse(text, name)
    assignment = _assignment(document, document.validate(AssignmentFile, NEWEST_FORMAT), find_problem)
    return replace(assignment, roster=None if roster is None else list(roster))


def load_assignment(path: Path) -> Assignment:
    """An assignment from its file, with the problem files and the roster that it names."""
    document = Document.read(path)
    file = document.validate(AssignmentFile, NEWEST_FORMAT)
    assignment = _assignment(document, file, _library(document, file, path.parent).get)
    if not file.roster:
        return assignment
    with document.at("roster"):
        table = read_table(path.parent / file.roster)
        return replace(assignment, roster=roster_in(table), notices=[*assignment.notices, *table.notices])


def _assignment(
    document: Document, file: AssignmentFile, find_problem: Callable[[str], Problem]
) -> Assignment:
    policy = _policy(document, file)
    problems = _problems(document, file, find_problem, policy)
    opens, due, closes = _dates(document, file)
    with document.at("late_penalty"):
        penalty = parse_penalty(file.late_penalty) if file.late_penalty else None
    if penalty and not due:
        raise document.error(("late_penalty",), "a late penalty needs a date. Add 'due: 2026-09-14 23:59'.")
    return Assignment(
        title=" ".join(file.title.split()),
        document=document,
        problems=problems,
        policy=policy,
        reveal=file.reveal,
        self_check=file.self_check,
        columns=_columns(document, file, problems),
        attempts=file.attempts,
        opens=opens,
        due=due,
        closes=closes or (None if penalty else due),
        tries=file.tries,
        reveal_after=file.reveal_after,
        check_working=file.check_working,
        format=file.format,
        late_penalty=penalty,
        secret=file.secret or "",
        notices=_fixed_numbers_notice(file, problems),
    )


def _dates(document: Document, file: AssignmentFile) -> list[datetime | None]:
    """When it opens, is due and closes. One that names no zone has the due date's."""
    dates: dict[str, datetime] = {}
    for key in ("due", "opens", "closes"):
        if text := getattr(file, key):
            with document.at(key):
                date = parse_opening(text) if key == "opens" else parse_due(text)
            dates[key] = date.replace(tzinfo=date.tzinfo or dates.get("due", date).tzinfo)
    in_order = [key for key in ("opens", "due", "closes") if key in dates]
    for earlier, later in pairwise(in_order):
        if dates[earlier].timestamp() > dates[later].timestamp():
            raise document.error((later,), f"'{later}' is before '{earlier}'. Correct one of the two dates.")
    return [dates.get(key) for key in ("opens", "due", "closes")]


def _fixed_numbers_notice(file: AssignmentFile, problems: Sequence[AssignedProblem]) -> list[str]:
    exempt = {entry.id for entry in file.problems if not isinstance(entry, str) and entry.vary is not None}
    fixed = [one.problem.id for one in problems if not one.own_numbers and one.problem.id not in exempt]
    if not (file.vary and fixed):
        return []
    return [f"'vary' finds no numbers to change in {', '.join(fixed)}, so every student has the same."]


def _policy(document: Document, file: AssignmentFile) -> Policy:
    policy = Policy(
        signs=file.signs,
        require_units=file.require_units,
        decimal_comma=file.decimal_comma,
        require_numbers=file.format > 1,
        counterclockwise_shear=file.shear_positive == "counterclockwise",
        tension_side=file.moment_side == "tension",
    )
    credit = dict(DEFAULT_CREDIT)
    for code, share in file.credit.items():
        if code not in DIAGNOSIS_NAMES:
            fix = suggestion(code, DIAGNOSIS_NAMES)
            raise document.error(("credit", code), f"'{code}' is not a kind of mistake. {fix}")
        with document.at("credit", code):
            credit[code] = parse_share(share)
    with document.at("tolerance"):
        return replace(policy, credit=credit, tolerance=parse_tolerance(file.tolerance))


def _library(document: Document, file: AssignmentFile, folder: Path) -> Library:
    names = [file.bank] if isinstance(file.bank, str) else file.bank
    for index, name in enumerate(names):
        if not (folder / name).exists():
            raise document.error(
                ("bank", index), f"there is no '{name}'. Give a folder or file relative to the assignment."
            )
    with document.at("bank"):
        return Library([folder / name for name in names])


def _problems(
    document: Document, file: AssignmentFile, find_problem: Callable[[str], Problem], policy: Policy
) -> tuple[AssignedProblem, ...]:
    if not file.problems:
        raise document.error(("problems",), "there are no problems. List at least one, such as quiz-03.")
    problems: dict[str, AssignedProblem] = {}
    for index, listed in enumerate(file.problems):
        entry = ProblemEntry(id=listed) if isinstance(listed, str) else listed
        with document.at("problems", index, "id"):
            problem = find_problem(entry.id)
        if problem.id in problems:
            raise document.error(("problems", index), f"{problem.id} is listed twice. Keep one entry.")
        if (entry.vary or file.vary) and not file.secret:
            raise document.error(
                ("problems", index, "vary") if entry.vary else ("vary",),
                "students' own numbers need a secret, so that they cannot be foreseen. "
                f"Add a line such as 'secret: {secrets.token_hex(8)}'.",
            )
        problems[problem.id] = read_assigned_problem(
            document, ("problems", index), entry, problem, policy, file
        )
    return tuple(problems.values())


def _columns(
    document: Document, file: AssignmentFile, problems: tuple[AssignedProblem, ...]
) -> dict[str, PartKey]:
    keys = {
        f"{assigned.problem.id}.{part}": (assigned.problem.id, part)
        for assigned in problems
        for part in assigned.points
    }
    for header, tag in file.columns.items():
        if tag not in keys:
            message = f"'{tag}' is not a part of this assignment. {suggestion(tag, keys)}"
            raise document.error(("columns", header), message)
    return {header: keys[tag] for header, tag in file.columns.items()}
