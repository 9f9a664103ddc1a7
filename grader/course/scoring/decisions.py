"""An instructor's decisions on answers and extensions, and whose work each applies to."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import datetime

from pydantic import Field, model_validator

from grader.course.scoring.notices import Concern, Note
from grader.course.students.class_list import Student
from grader.course.submission import PartKey
from grader.files.documents import FileModel


class Decision(FileModel):
    student: str
    part: str
    """As `problem.part`."""
    answer: str | None = None
    """What the student had typed. Without it, the decision holds whatever they type."""
    retype: str | None = None
    score: float | None = Field(default=None, ge=0, allow_inf_nan=False)
    out_of: float | None = Field(default=None, gt=0, allow_inf_nan=False)
    """The part's points when the score was given, so that the score follows a change in them."""
    comment: str = ""

    @model_validator(mode="after")
    def _decides_something(self) -> "Decision":
        if self.retype is None and self.score is None and not self.comment:
            raise ValueError("this decision decides nothing. Give it a 'retype', a 'score' or a 'comment'.")
        if self.score and self.out_of and self.score > self.out_of:
            raise ValueError("'score' is more than 'out_of'. Lower it.")
        return self

    def covers(self, answer: str) -> bool:
        """Whether the decision was made on this answer, and so still holds."""
        return self.answer is None or self.answer.split() == answer.split()


@dataclass
class Decisions:
    answers: list[Decision] = field(default_factory=list)
    extensions: dict[str, datetime] = field(default_factory=dict)
    """Due dates by student."""


@dataclass
class StudentWork:
    """A student, and all that the instructor has decided about them."""

    student: Student
    decisions: list[Decision] = field(default_factory=list)
    extension: datetime | None = None


def with_decisions(
    parts: Iterable[PartKey], students: list[Student], decisions: Decisions
) -> tuple[list[StudentWork], list[Note]]:
    """Each student with the decisions on them, and a note of those that match no student or part."""
    class_work = [StudentWork(student) for student in students]
    named = _by_any_id(class_work)
    tags = {".".join(key) for key in parts}
    unused = []
    for decision in decisions.answers:
        if decision.student in named and decision.part in tags:
            named[decision.student].decisions.append(decision)
        else:
            unused.append(Note(Concern.UNUSED_DECISION, f"{decision.student}: {decision.part}"))
    for student_id, due in decisions.extensions.items():
        if student_id in named:
            named[student_id].extension = due
        else:
            unused.append(Note(Concern.UNUSED_DECISION, f"the extension for {student_id}"))
    return class_work, unused


def _by_any_id(class_work: list[StudentWork]) -> dict[str, StudentWork]:
    """Each student's work under all their ids, so that decisions hold when a new roster changes the id."""
    holders: dict[str, set[int]] = defaultdict(set)
    for index, work in enumerate(class_work):
        for record in (work.student.identity, *(one.student for one in work.student.submissions)):
            for text in filter(None, (record.label, record.email, record.login)):
                holders[text].add(index)
    aliases = {text: class_work[min(indices)] for text, indices in holders.items() if len(indices) == 1}
    return aliases | {work.student.identity.label: work for work in class_work}
