"""What reading some files has given so far."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

from grader.course.submission import Collected, PartKey, Submission
from grader.lms.intake.tables.untagged import Untagged


@dataclass
class Intake(Collected):
    untagged: list[Untagged] = field(default_factory=list)
    lossy: list[Submission] = field(default_factory=list)
    """Those of the submissions whose download deletes some text."""
    worksheet_rows: list[Submission] = field(default_factory=list)
    """Those from a grading worksheet, which a zip may hold too."""

    @property
    def parts(self) -> set[PartKey]:
        return {key for submission in self.submissions for key in submission.answers}

    def add(self, other: Collected) -> None:
        self.submissions += other.submissions
        self.notices += other.notices
        if isinstance(other, Intake):
            self.untagged += other.untagged
            self.lossy += other.lossy
            self.worksheet_rows += other.worksheet_rows

    @classmethod
    def of_those_with_answers(cls, each: Sequence[Intake]) -> Intake:
        """Joins the files that hold answers, so that a roster beside them gives absent students no zeros."""
        found, any_answers = cls(), any(one.parts for one in each)
        for one in each:
            if any_answers and one.submissions and not one.parts:
                file = one.submissions[0].file
                found.notices.append(f"{file}: not marked, because no column has a [problem.part] tag.")
            else:
                found.add(one)
        return found
