"""Which numbers a student worked with, and how sure we can be of it."""

import hashlib
import json
from collections.abc import Collection
from dataclasses import dataclass
from functools import lru_cache

from grader.course.assignment.assignment import Assignment
from grader.course.students.class_list import Student
from grader.notation.evaluate import evaluate
from grader.notation.printing.plain import plain
from grader.problems.problem import Problem


@dataclass(frozen=True)
class NumbersUsed:
    student_id: str
    confirmed: bool = True
    """The roster or the student's answer sheet vouches for it."""
    contradicted: bool = False
    """The student's answer sheet was made with numbers that none of their ids gives."""


def given_values(assignment: Assignment, student_id: str) -> dict[str, dict[str, str]]:
    """The student's own numbers as text, by problem and symbol."""
    problems = (assignment.problem_for(assigned, student_id) for assigned in assignment.problems)
    return {one.id: _as_text(one) for one in problems if one.own_numbers}


_plain = lru_cache(maxsize=8192)(plain)


def _as_text(problem: Problem) -> dict[str, str]:
    return {name: _plain(value) for name, value in problem.own_numbers.items()}


def check_code(assignment: Assignment, student_id: str) -> str:
    """A digest of the numbers and options, for an answer sheet. It gives no key away."""
    values = []
    for assigned in assignment.problems:
        if assigned.varied:
            problem = assignment.problem_for(assigned, student_id)
            domain = problem.domain
            ones = dict.fromkeys(domain.free, 1.0)
            sizes = {
                name: f"{evaluate(domain.resolve(value), ones):.8e}" for name, value in domain.given.items()
            }
            orders = [part.option_order for part in problem.parts if part.option_order]
            values.append(json.dumps([problem.id, sizes, *orders], sort_keys=True))
    return hashlib.sha256("".join(sorted(values)).encode()).hexdigest()[:8]


def numbers_used(assignment: Assignment, student: Student) -> NumbersUsed:
    """Whose numbers to mark the student against, and how sure that is."""
    if not assignment.varied:
        return NumbersUsed(student.identity.label)
    label = (student.enrolled or student.identity).label
    codes = {one.numbers.lower() for one in student.submissions if one.numbers}
    if not codes:
        return NumbersUsed(label, confirmed=student.enrolled is not None)
    for candidate in _ids_of(student):
        if check_code(assignment, candidate) in codes:
            return NumbersUsed(candidate, contradicted=len(codes) > 1)
    return NumbersUsed(label, confirmed=False, contradicted=True)


def _ids_of(student: Student) -> Collection[str]:
    identities = [student.enrolled or student.identity, *(one.student for one in student.submissions)]
    return dict.fromkeys(text for one in identities for text in (one.label, one.login, one.email) if text)
