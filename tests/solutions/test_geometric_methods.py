"""What holds for both the moment-area method and superposition: where they apply, their lines and hints."""

import re

import pytest

from grader.reports.solution import lines_text
from grader.solutions.hints import hints_for
from grader.solutions.worked import worked_solution
from tests.mechanics.exact.helpers import SIMPLE, WALL, beam, couple, force, problem, spread, steps, support
from tests.solutions.helpers import faults
from tests.solutions.reading import bank

METHODS = ("moment-area", "superposition")


def frame(right_foot, **girder):
    post = {"direction": "up", "length": "L", "EI": "EI"}
    return [
        {"name": "AB", **post, "points": {"A": 0, "B": "L"}, "supports": [support("pin", "A")]},
        {"name": "BC", **beam([], force("L/4")), "points": {"B": 0, "C": "L"}, **girder},
        {"name": "DC", **post, "points": {"D": 0, "C": "L"}, "supports": [support(right_foot, "D")]},
    ]


STRUCTURES = {
    "a span hung between two hinges": beam(
        [*WALL, support("roller", "4*L/5"), support("roller", "L")], spread(), hinges=["L/4", "3*L/5"]
    ),
    "a hinge between two walls": beam([*WALL, support("fixed", "L")], force("L/3"), spread(), hinges=["L/3"]),
    "a hinge over a support": beam([*SIMPLE, support("roller", "L/3")], spread(), hinges=["L/3"]),
    "a stepped span on a spring": beam(
        [support("pin", 0), support("spring", "L", k="EI/L^3")], spread(), EI=steps("EI", "3*EI")
    ),
    "a stepped beam on three supports": beam(
        [*SIMPLE, support("roller", "L/4")], force("3*L/4"), EI=steps("2*EI", "EI")
    ),
    "a trapezoid over two overhangs": beam(
        [support("pin", "L/5"), support("roller", "3*L/4")], spread(["w", "3*w"], "L/10", "9*L/10")
    ),
    "a wall partway along": beam([support("fixed", "L/3")], spread([0, "w"]), couple(0, "P*L")),
    "a guide and a prop": beam([support("guided", 0), support("roller", "2*L/3")], spread(), force("L")),
}


@pytest.mark.parametrize("name", STRUCTURES)
def test_every_line_holds_for_an_awkward_beam(name):
    asks = ["deflection(L/2)", "slope(L/8)", "deflection(19*L/20)", "slope(7*L/10)"]
    case = problem("P w L EI", STRUCTURES[name], *asks)
    for method in METHODS:
        assert worked_solution(case, None, method).method == method
        assert faults(case, method) == [], method


@pytest.mark.parametrize("foot", ["roller", "pin", "fixed"])
def test_a_portal_frame_is_worked_one_member_after_another(foot):
    case = problem("P L EI", frame(foot), "horizontal_deflection(B)", "slope(C)", joints=["B", "C"])
    for method in METHODS:
        assert worked_solution(case, None, method).method == method
        assert faults(case, method) == [], method


@pytest.mark.parametrize(
    ("method", "structure", "keys", "why"),
    [
        ("superposition", beam(SIMPLE, spread("P*sin(pi*x/L)/L")), {}, "varies along a curve"),
        ("superposition", beam(WALL, force("L"), EI="EI*(2 - x/L)"), {}, "tapers"),
        ("moment-area", frame("pin", hinges=["L/2"]), {"joints": ["B", "C"]}, "hold each other up"),
    ],
)
def test_where_a_method_does_not_apply_the_solution_says_why(method, structure, keys, why):
    case = problem("P L EI", structure, "slope(B)" if keys else "slope(L)", **keys)
    solution = worked_solution(case, None, method)
    assert solution.method not in (None, method)
    assert why in solution.refusals[method]
    assert why in solution.plan


@pytest.mark.parametrize(
    ("number", "in_order", "key"),
    [
        (55, ["reference tangent", "a triangle from A to B", "3375", "deviation of B", "33750"], "50625"),
        (89, ["table of beam cases", "two things", "a couple at B", "(v_C)_1 = wa⁴/(3EI)"], "wa⁴/(8EI)"),
    ],
)
def test_the_hints_lead_through_the_method_and_stop_short_of_the_key(number, in_order, key):
    hints = hints_for(bank(number), "deflection_C")
    text = " ".join(" ".join(lines_text(hint.lines) for hint in hints).split())
    assert re.search(".*".join(map(re.escape, in_order)), text)
    assert key not in text
