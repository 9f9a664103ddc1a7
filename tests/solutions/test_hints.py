import os
import re

import pytest

from grader.library.finding import Library, parse_problem
from grader.marking.answer import mark_answer
from grader.notation.printing.plain import plain
from grader.notation.tree import Sym, div, neg
from grader.problems.keys import key_of
from grader.reports.hints import hints_text
from grader.solutions.hints import hints_for
from grader.solutions.steps import Equation, FreeBodyFigure
from grader.solutions.writing import METHODS

LIBRARY = Library()
PROP = """
format: 1
id: prop
symbols: [w, L, EI]
beam:
  length: L
  EI: EI
  points: {A: 0, B: L}
  supports: [{type: pin, at: A}, {type: roller, at: B}]
  loads: [{type: distributed, down: w}]
parts:
  - {id: sag, ask: deflection(L/2), hints: [The beam is symmetric.]}
  - {id: push, ask: reaction(A)}
  - {id: bending, ask: moment(x)}
"""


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
    return [
        (text, part) for text in set(forms) for part in parts if mark_answer(problem, part, text).credit == 1
    ]


@pytest.mark.parametrize(("place", "problem_id"), list(enumerate(LIBRARY.ids())))
def test_no_hint_gives_a_key(place, problem_id):
    """One part of each problem, or with EVERY_METHOD=1 in the environment every part by every method."""
    problem, everything = LIBRARY.get(problem_id), os.environ.get("EVERY_METHOD")
    for part in problem.parts if everything else [problem.parts[place % len(problem.parts)]]:
        for method in METHODS if everything else [None]:
            hints = hints_for(problem, part.id, None, method)
            assert hints[len(part.hints)].title == "The plan"
            assert given_away(problem, hints) == []
            sentences = " ".join(line for hint in hints for line in hint.lines if isinstance(line, str))
            for key in (key_of(problem, each).text for each in problem.parts if not each.asks_which_limit):
                assert len(key) < 4 or key not in sentences


def test_the_marker_would_notice_a_key_among_the_hints():
    problem = parse_problem(PROP)
    assert ("w*L/2", "push") in given_away(problem, hints_for(problem, "sag", ["sag"]))


def test_hints_go_from_the_authors_own_to_the_plan_the_free_body_and_each_value():
    hints = hints_for(parse_problem(PROP), "sag", ["sag"])
    assert [hint.title for hint in hints[:7]] == [
        "For this problem",
        "The plan",
        "The free body",
        "What to find next",
        "Reactions",
        "What to find next",
        "Bending moment",
    ]
    assert hints[0].lines == ("The beam is symmetric.",)
    assert FreeBodyFigure(0) in hints[2].lines
    assert [plain(each.right) for each in values_in(hints)[:3]] == ["w*L/2", "w*L/2", "w*L*x/2 - w*x^2/2"]


@pytest.mark.parametrize(("other", "count"), [("push", 0), ("bending", 2), ("moment_diagram", 2)])
def test_nothing_that_builds_on_another_asked_key_is_given(other, count):
    assert len(values_in(hints_for(parse_problem(PROP), "sag", ["sag", other]))) == count


@pytest.mark.parametrize("method", METHODS)
def test_no_hint_says_whether_a_beam_is_determinate_where_that_is_asked(method):
    problem = LIBRARY.get("exam-2")
    for part in problem.parts:
        assert not re.search("determinate|redundant", " ".join(hints_text(problem, part.id, None, method)))
