"""What an app serves: the whole bank, or one assignment. A request reaches problems only through this."""

import threading
from dataclasses import dataclass, replace

from werkzeug.exceptions import BadRequest, NotFound

from grader.course.assignment.assignment import Assignment
from grader.library.finding import Library
from grader.marking.kinds.diagram import DrawnDiagram
from grader.marking.policy import Policy
from grader.problems.parse.problem_file import Method
from grader.problems.problem import Problem
from grader.problems.variants.picking import can_vary, variant_for
from grader.reports.disclosure import Disclosure

LONGEST_ID = 200


@dataclass(frozen=True)
class Exercise:
    problem: Problem
    parts: tuple[str, ...]
    """The ids of those that are asked."""
    policy: Policy
    optional: tuple[str, ...] = ()
    """The diagrams that may be drawn too, for practice."""
    method: Method | None = None
    """For hints and the worked solution, in place of the problem's own."""

    @property
    def asked(self) -> tuple[str, ...]:
        """The parts that the worked solution answers, and whose keys no hint may give."""
        return tuple(part for part in self.offered if part in (*self.parts, *self.problem.diagrams))

    @property
    def offered(self) -> tuple[str, ...]:
        """Every part that may be answered. The diagrams that the statement asks for come first."""
        first = [part for part in self.optional if part in self.problem.diagrams]
        return tuple(dict.fromkeys([*first, *self.parts, *self.optional]))


class ServedProblems:
    def __init__(self, assignment: Assignment | None = None) -> None:
        self.assignment = assignment
        self.checks = assignment.self_check if assignment else True
        reveal = assignment.reveal if assignment else "solution"
        self.disclosure = Disclosure.of(reveal if self.checks else "verdict")
        self._items = {item.problem.id: item for item in assignment.problems} if assignment else {}
        self._library, self._reading = Library(), threading.Lock()
        self.ids = list(self._items) if assignment else self._library.ids()

    def exercises(self) -> list[Exercise]:
        with self._reading:  # Threads that start together would each read the whole bank.
            return [self.find(problem_id) for problem_id in self.ids]

    def find(self, problem_id: str) -> Exercise:
        """The exercise with the numbers in its file. A bank problem is read when it is first wanted."""
        if problem_id not in self.ids:
            raise NotFound("No problem with that id is served here.")
        if item := self._items.get(problem_id):
            return Exercise(item.problem, tuple(item.points), item.policy, method=item.method)
        problem = self._library.get(problem_id)
        diagrams = tuple(part.id for part in problem.implied_parts if isinstance(part, DrawnDiagram))
        return Exercise(problem, tuple(part.id for part in problem.parts), Policy(), diagrams)

    def with_own_numbers(self, problem_id: str, *, numbers: str = "", student: str = "") -> Exercise:
        """The exercise with the numbers that `student` picks in an assignment, or `numbers` in the bank."""
        exercise = self.find(problem_id)
        if max(len(numbers), len(student)) > LONGEST_ID:
            raise BadRequest(f"'student' and 'numbers' may each have at most {LONGEST_ID} characters.")
        if not self.assignment:
            return replace(exercise, problem=variant_for(exercise.problem, numbers)) if numbers else exercise
        item = self._items[problem_id]
        if item.varied and not student.strip():
            raise BadRequest("Each student has their own numbers in this problem. Give your id as 'student'.")
        return replace(exercise, problem=self.assignment.problem_for(item, student))

    def offers_new_numbers(self, problem_id: str) -> bool:
        return not self.assignment and can_vary(self.find(problem_id).problem)
