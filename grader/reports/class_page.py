"""The instructor's page."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from markupsafe import Markup

from grader.course.assignment.assigned_problem import AssignedProblem
from grader.course.assignment.assignment import Assignment
from grader.course.results.records import Results, StudentResult
from grader.course.scoring.notices import URGENT
from grader.course.submission import Identity
from grader.reports.class_statistics import Tally, awaiting_review, decided, distribution, tallies
from grader.reports.disclosure import key_html
from grader.reports.part_views import PartView, part_views
from grader.reports.templating import render
from grader.reports.wrong_answers import WrongAnswerGroup, WrongAnswerGroups

_FEWEST_AGREEING = 3
_SHARE_AGREEING = 0.25
_MOST_SCORE_CELLS = 12_000
"""Past this, a column for each problem would make the table slow to open and to sort."""


@dataclass(frozen=True)
class PartSummary:
    tag: str
    question: PartView
    key: Markup | None
    """None where each student has their own."""
    tally: Tally
    groups: list[WrongAnswerGroup]
    faults: Counter[str]

    @property
    def agreed(self) -> WrongAnswerGroup | None:
        """A wrong answer so common that the question, or its key, deserves a second look."""
        enough = max(_FEWEST_AGREEING, _SHARE_AGREEING * self.tally.answered)
        if self.question.part.possible_answers:  # With few options, some always agree.
            enough = max(enough, self.tally.verdicts["correct"])
        return self.groups[0] if self.groups and self.groups[0].count >= enough else None


@dataclass(frozen=True)
class _Row:
    student: StudentResult
    scores: list[float]
    to_review: int
    unknown: bool


def class_page(assignment: Assignment, results: Results, groups: WrongAnswerGroups) -> str:
    counts = tallies(results)
    problems = [
        (item, [part_summary(item, part, counts[item.problem.id, part], groups) for part in item.points])
        for item in assignment.problems
    ]
    fits = 1 < len(assignment.problems) <= _MOST_SCORE_CELLS / max(1, len(results.students))
    columns = [item.problem.id for item in assignment.problems if fits]
    return render(
        "class.html",
        results=results,
        varied=assignment.varied,
        distribution=distribution([one.score for one in results.students], results.possible),
        urgent=[notice for notice in results.notices if notice.startswith(URGENT)],
        notices=[notice for notice in results.notices if not notice.startswith(URGENT)],
        missing=[Identity(**fields) for fields in results.missing],
        problems=problems,
        agreed=[part for _, parts in problems for part in parts if part.agreed],
        waiting=awaiting_review(results),
        decided=decided(results),
        columns=columns,
        rows=_rows(results, columns),
    )


def part_summary(item: AssignedProblem, part: str, tally: Tally, groups: WrongAnswerGroups) -> PartSummary:
    return PartSummary(
        tag=f"{item.problem.id}.{part}",
        question=part_views(item.problem, item.policy)[part],
        key=None if item.own_numbers else key_html(item.problem, part, item.policy),
        tally=tally,
        groups=groups.largest_first((item.problem.id, part)),
        faults=groups.faults[item.problem.id, part],
    )


def _rows(results: Results, columns: list[str]) -> Iterator[_Row]:
    unknown = set(results.unknown)
    for student in results.students:
        scores = dict.fromkeys(columns, 0.0)
        for answer in student.answers if columns else ():
            scores[answer.problem] += answer.score
        to_review = student.awaiting_review
        yield _Row(student, list(scores.values()), to_review, student.id in unknown)
