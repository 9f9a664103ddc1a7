import re

import pytest

from grader.library.finding import Library, parse_problem
from grader.notation.printing.plain import plain
from grader.reports.hints import hints_text
from grader.solutions.hints import hints_for
from grader.solutions.steps import FreeBodyFigure
from grader.solutions.writing import METHODS
from tests.solutions.reading import bank, given_away, values_in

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


def test_a_hint_says_where_a_new_point_is_unless_that_is_asked():
    assert "Here F is at x = 8." in " ".join(hints_text(bank(102), "section"))
    asks = "  - {id: where, ask: max_deflection_position()}\n  - {id: most, ask: max_deflection()}"
    couples = "{type: couple, at: A, cw: w*L^2}, {type: couple, at: B, ccw: w*L^2}"
    problem = parse_problem(PROP.replace("loads: [", f"loads: [{couples}, ") + asks)
    assert "x = L/2" in " ".join(hints_text(problem, "most", ("most",), "superposition"))
    assert "x = L/2" not in " ".join(hints_text(problem, "most", ("most", "where"), "superposition"))


def test_the_free_body_is_hinted_even_where_the_solution_needs_no_reaction():
    assert hints_for(bank(89), "deflection_C")[1].title == "The free body"
