"""A marked class: what results.json holds."""

from dataclasses import dataclass, field

from grader.course.assignment.assignment_file import Reveal
from grader.marking.mark import Verdict


@dataclass
class AnswerResult:
    problem: str
    part: str
    answer: str
    verdict: Verdict
    score: float
    possible: float
    diagnosis: str | None = None
    read_as: str | None = None
    message: str = ""
    reviewed: bool = False
    """An instructor's decision applies."""
    retyped: str | None = None
    """What the instructor retyped the answer as."""
    comment: str = ""
    """The instructor's words to the student."""

    @property
    def key(self) -> tuple[str, str]:
        return self.problem, self.part

    @property
    def was_read(self) -> bool:
        return self.verdict not in ("blank", "unreadable")

    @property
    def awaits_review(self) -> bool:
        return self.verdict == "unreadable" and not self.reviewed


@dataclass
class StudentResult:
    id: str
    name: str
    score: float
    """After any late penalty."""
    possible: float
    answers: list[AnswerResult]
    email: str = ""
    login: str = ""
    lms_id: str = ""
    report: str = ""
    """The student's page, relative to the results folder."""
    submitted: str | None = None
    attempts: int = 1
    late_penalty: float = 0.0
    """Points taken off."""
    given: dict[str, dict[str, str]] = field(default_factory=dict)
    """The student's own numbers, by problem and symbol."""
    dealt_as: str = ""
    """The id that those numbers were picked for, where it is not `id`."""

    @property
    def awaiting_review(self) -> int:
        return sum(answer.awaits_review for answer in self.answers)


@dataclass
class Results:
    title: str
    possible: float
    students: list[StudentResult]
    missing: list[dict[str, str]] = field(default_factory=list)
    """Students on the roster who handed nothing in, each as the fields of an `Identity`."""
    unknown: list[str] = field(default_factory=list)
    """Ids of students who are not on the roster."""
    notices: list[str] = field(default_factory=list)
    reveal: Reveal = "verdict"
    """The assignment's, so that exporting needs nothing but the results."""

    @property
    def awaiting_review(self) -> int:
        return sum(student.awaiting_review for student in self.students)
