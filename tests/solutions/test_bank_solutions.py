"""Each bank problem's solution and hints. One problem's checks run together, so that it is solved once.

One problem in three is solved by its own method, and some by another too. One of its parts is hinted.
EVERY_METHOD=1 tries all of them.
"""

import re

import pytest

from grader.figures.step_figures import step_figure_svg
from grader.library.finding import Library
from grader.marking.working.check import check_working
from grader.problems.keys import key_of
from grader.solutions.choosing import default_method
from grader.solutions.geometry.sketch_data import AreasFigure, SumFigure, TangentsFigure
from grader.solutions.hints import hints_for
from grader.solutions.worked import worked_solution
from grader.solutions.writing import METHODS
from tests.figures import helpers as drawn
from tests.solutions.helpers import EVERY_METHOD, faults, in_turn
from tests.solutions.reading import figures_of, given_away, lines_of

LIBRARY = Library()
IDS = LIBRARY.ids()
FIGURES = {"moment-area": (AreasFigure, TangentsFigure), "superposition": (SumFigure,)}


def methods_named(case):
    return [each for each in FIGURES if re.search(each.replace("-", "."), case.statement, re.IGNORECASE)]


def check_lines(case, place):
    has_another = place % 4 == 0 or EVERY_METHOD
    for method in [None, *(in_turn(place // 4, without=default_method(case)) if has_another else [])]:
        assert faults(case, method) == [], method


def check_named_method(case, method):
    for kind in FIGURES[method]:
        figures = figures_of(case, kind)
        assert figures
        assert [fault for each in figures for fault in drawn.faults(step_figure_svg(case, each))] == []
    assert check_working(case, "\n".join(lines_of(case))).first_wrong is None


def check_hints(case, part, method):
    hints = hints_for(case, part.id, None, method)
    assert hints[len(part.hints)].title == "The plan"
    assert given_away(case, hints) == []
    sentences = " ".join(line for hint in hints for line in hint.lines if isinstance(line, str))
    for key in (key_of(case, each).text for each in case.parts if not each.asks_which_limit):
        assert len(key) < 4 or key not in sentences


@pytest.mark.parametrize("problem_id", IDS if EVERY_METHOD else IDS[::3])
def test_every_line_holds_and_no_hint_gives_a_key(problem_id):
    case, place = LIBRARY.get(problem_id), IDS.index(problem_id)
    check_lines(case, place)
    for method in methods_named(case):
        check_named_method(case, method)
    for part in case.parts if EVERY_METHOD else [case.parts[place % len(case.parts)]]:
        for method in METHODS if EVERY_METHOD else [None]:
            check_hints(case, part, method)


def test_a_statement_that_asks_for_moment_area_or_superposition_gets_it():
    named = [(case, method) for case in LIBRARY.problems() for method in methods_named(case)]
    assert len(named) >= 65
    assert [case.id for case, method in named if worked_solution(case).method != method] == []
