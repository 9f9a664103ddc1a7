import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

import grader
from grader.errors import InputError

FILE = """format: 1
id: mine
title: Mine
symbols: [P, L]
beam: {length: L, EI: 1, supports: [{type: fixed, at: 0}], loads: [{type: force, at: L, down: P}]}
parts: [{id: moment, ask: reaction_moment(0)}]
"""


def test_check_takes_a_file(tmp_path):
    path = tmp_path / "mine.yaml"
    path.write_text(FILE, "utf-8")
    assert grader.check(path, "moment", "LP").verdict == "correct"
    assert grader.check(str(path), "moment", "-LP").diagnosis == "sign"


@pytest.mark.parametrize(("answer", "verdict"), [(-14.8, "correct"), (None, "blank")])
def test_check_takes_a_spreadsheets_cell(answer, verdict):
    assert grader.check("quiz-02", "deflection_A", answer).verdict == verdict


@pytest.mark.parametrize(
    ("key", "answer", "options", "verdict", "diagnosis"),
    [
        ("-w*L^4/(12*EI)", "-0.0833 wL^4/EI", {"symbols": ["w", "L", "EI"]}, "correct", None),
        ("-w*L^4/(12*EI)", "wL^4/(12 E I) down", {"symbols": "w, L, EI"}, "correct", None),
        ("-w*L^4/(12*EI)", "wL^4/12EI", {"symbols": ["w", "L", "EI"]}, "partial", "sign"),
        ("x^3 - <x - a>^3", "x^3 - (x - a)^3", {"symbols": ["x", "a"]}, "incorrect", None),
        ("14.8 mm", "0.583 in", {}, "correct", None),
        ("14.8 mm", "14.8 m", {}, "partial", "unit"),
        ("14.8 mm", "14.8", {}, "incorrect", "dimension"),
        ("0 mm", "0 in", {}, "correct", None),
        ("0 mm", "0", {}, "incorrect", None),
        ("100", "105", {"rtol": 0.05}, "correct", None),
        ("100", "105.1", {"rtol": 0.05}, "incorrect", None),
        ("2*a", "2*b", {"symbols": ["a"]}, "unreadable", None),
    ],
)
def test_compare(key, answer, options, verdict, diagnosis):
    mark = grader.compare(key, answer, **options)
    assert (mark.verdict, mark.diagnosis) == (verdict, diagnosis)


@pytest.mark.parametrize(
    "call",
    [
        lambda: grader.check("no-such-problem", "choice", "A"),
        lambda: grader.check("quiz-01", "no_such_part", "A"),
        lambda: grader.compare("(1", "1"),
        lambda: grader.compare("1/0", "1"),
        lambda: grader.compare("1", "1", rtol=-1),
        lambda: grader.compare("1", "1", symbols=["2x"]),
    ],
)
def test_an_authors_error_is_raised(call):
    with pytest.raises(InputError):
        call()


PIECES = [
    "x",
    "a",
    "P",
    "EI",
    "0",
    "2",
    "1e200",
    "0.333",
    "mm",
    "<x-a>",
    "^",
    "^0",
    *"+-*/()=",
    "abs(",
    "ln(",
    "max(x,",
]


@given(st.text(max_size=30) | st.lists(st.sampled_from(PIECES), max_size=12).map("".join))
def test_a_students_text_never_raises(text):
    for problem, part in (("quiz-08", "curve"), ("quiz-08", "choice"), ("quiz-02", "deflection_A")):
        assert 0 <= grader.check(problem, part, text).credit <= 1


def test_marking_with_cached_answers_loads_no_solver():
    assert grader.check("quiz-01", "deflection_B", "-wL^4/17EI").verdict == "incorrect"
    script = (
        "import sys, grader; assert 'numpy' not in sys.modules;"
        "grader.check('quiz-01', 'deflection_B', '-wL^4/17EI');"
        "print({'sympy', 'flint', 'flask', 'jinja2', 'rich'} & set(sys.modules))"
    )
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout == "set()\n"
