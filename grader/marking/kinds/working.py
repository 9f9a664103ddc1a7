"""A student's working, marked by the milestones that it reaches.

The work is done in `marking/working/`, which is imported only when a working is met.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING, ClassVar, Self

from grader.english import counted, series
from grader.marking.kinds.kind import AnswerKind, unreadable
from grader.marking.mark import Mark, Preview, verdict_for
from grader.marking.policy import Policy
from grader.notation.context import Context
from grader.problems.parse.parts import PartReader
from grader.problems.parse.problem_file import PartEntry
from grader.problems.problem import Problem
from grader.problems.question import Key

if TYPE_CHECKING:
    from grader.marking.working.milestones import MarkedWorking


@dataclass(frozen=True, eq=False)
class ShownWorking(AnswerKind):
    template: ClassVar[str] = "kinds/working.html"

    @classmethod
    def from_entry(cls, entry: PartEntry, reader: PartReader) -> Self | None:
        return None

    @classmethod
    def implied_by(cls, problem: Problem) -> tuple[Self, ...]:
        context = Context(problem.domain, problem.dimensions)
        has_working = problem.structure or problem.cut
        return (cls("working", "Working", context, where=problem.where),) if has_working else ()

    @property
    def form(self) -> str:
        return "one equation a line"

    def solve_key(self, problem: Problem) -> Key:
        return Key("any sound working")

    def printed_answers(self, key: Key) -> tuple[str, ...]:
        return ()

    def read(self, text: str, policy: Policy) -> Preview:
        return Preview(counted(sum(bool(line.strip()) for line in text.splitlines()), "line"))

    def mark(self, problem: Problem, text: str, policy: Policy, others: Mapping[str, str]) -> Mark:
        from grader.marking.working.milestones import STEP_NAMES

        found = _marked(problem, text, policy)
        if found.needs_review and found.has_other_route:
            return unreadable(
                "This reaches a right result, but by steps that cannot be given credit by machine."
            )
        if found.needs_review:
            return unreadable(
                "Most of this could not be checked. Write one equation a line, and define your own names."
            )
        missing = [STEP_NAMES[step] for step, share in found.shares.items() if share < 1]
        slip = f"The first slip is in line {found.working.first_wrong}. " if found.working.first_wrong else ""
        message = slip + (f"Not fully shown: {series(missing)}." if missing else "")
        read_as = self.read(text, policy).read_as
        return Mark(verdict_for(found.credit), found.credit, read_as, None, message.strip())

    def findings(self, problem: Problem, text: str, policy: Policy, others: Mapping[str, str]) -> object:
        return _marked(problem, text, policy)

    def faults(self, findings: object) -> Sequence[str]:
        from grader.marking.working.milestones import STEP_NAMES, MarkedWorking

        assert isinstance(findings, MarkedWorking)
        if findings.slip:
            return [f"First slip in {STEP_NAMES[findings.slip]}"]
        missing = [step for step, share in findings.shares.items() if share < 1]
        if findings.needs_review or not missing:
            return []
        return [
            f"No slip, but stops short of {STEP_NAMES[missing[0]]}" if findings.credit else "No working shown"
        ]


@lru_cache(maxsize=512)
def _marked(problem: Problem, text: str, policy: Policy) -> "MarkedWorking":
    from grader.marking.working.check import check_working
    from grader.marking.working.milestones import marked

    return marked(problem, check_working(problem, text, policy))
