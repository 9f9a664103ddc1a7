"""Short ways to read a solution and its hints."""

from unittest.mock import patch

from grader.library.finding import open_problem
from grader.marking.answer import mark_answer
from grader.marking.mark import Diagnosis
from grader.marking.policy import DEFAULT_CREDIT
from grader.notation.printing.plain import plain
from grader.notation.tree import Sym, div, neg
from grader.problems.keys import key_of
from grader.reports.solution import solution_text
from grader.solutions.chains import working_lines
from grader.solutions.steps import Equation
from grader.solutions.worked import worked_solution


def bank(number):
    return open_problem(f"hibbeler-12-{number}")


def lines_of(case, method=None):
    return working_lines(worked_solution(case, None, method))


def text_of(case, method=None):
    return " ".join(solution_text(case, None, method).split())


def figures_of(case, kind, method=None):
    steps = worked_solution(case, None, method).steps
    return [line for step in steps for line in step.lines if isinstance(line, kind)]


def values_in(hints):
    return [line for hint in hints for line in hint.lines if isinstance(line, Equation)]


def given_away(problem, hints):
    """The hints' values that the marker would accept for some part, with either sign or over EI."""
    forms = [
        plain(form)
        for each in values_in(hints)
        for value in (each.right, div(each.right, Sym("EI")))
        for form in (value, neg(value))
    ]
    parts = [part.id for part in problem.parts if key_of(problem, part).value is not None]
    # Naming a wrong answer's cause would solve the beam again with every mistake, and no cause earns it all.
    assert max(DEFAULT_CREDIT.values()) < 1
    with patch("grader.marking.kinds.formula.diagnose", lambda _: Diagnosis(None, "")):
        marks = {(text, part): mark_answer(problem, part, text) for text in set(forms) for part in parts}
    return [each for each, mark in marks.items() if mark.credit == 1]
