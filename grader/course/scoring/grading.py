"""Marking a class: marks follow from the assignment, the submissions and the instructor's decisions."""

from collections.abc import Iterable

from grader.course.assignment.assignment import Assignment
from grader.course.results.records import Results
from grader.course.scoring.coverage import assigned_only, never_asked
from grader.course.scoring.decisions import Decisions, with_decisions
from grader.course.scoring.notices import worded
from grader.course.scoring.student_score import MarkedStudent, mark_student
from grader.course.students.class_list import sort_into_students
from grader.course.submission import Collected


def mark_class(assignment: Assignment, submissions: Collected, decisions: Decisions | None = None) -> Results:
    """Marks every student who handed something in, and says who did not and what needs a look."""
    work = ClassWork(assignment, submissions, decisions)
    return work.results(mark_student(assignment, student) for student in work.students)


class ClassWork:
    """A class's submissions and decisions, sorted by student.

    Use it in place of `mark_class` to choose where or when `mark_student` runs for each of `students`.
    """

    def __init__(self, assignment: Assignment, submissions: Collected, decisions: Decisions | None) -> None:
        assigned, strays = assigned_only(submissions.submissions, assignment.points)
        found = sort_into_students(assigned, assignment.roster)
        self.students, unused = with_decisions(assignment.points, found.students, decisions or Decisions())
        self._assignment, self._class_list = assignment, found
        self._notes = [*strays, *never_asked(found.students, assignment.points), *unused]
        self._notices = [*submissions.notices, *found.notices]

    def results(self, marked: Iterable[MarkedStudent]) -> Results:
        """The class's results, given the marks of each of `students`."""
        assignment, found = self._assignment, self._class_list
        students, notes = [], list(self._notes)
        for student in marked:
            students.append(student.result)
            notes += student.notes
        has_roster = assignment.roster is not None
        return Results(
            title=assignment.title,
            possible=assignment.possible,
            students=students,
            missing=[{**vars(student), "id": student.label} for student in found.missing],
            unknown=[one.identity.label for one in found.students if has_roster and not one.enrolled],
            notices=[*worded(notes, assignment.attempts), *self._notices],
            reveal=assignment.reveal,
        )
