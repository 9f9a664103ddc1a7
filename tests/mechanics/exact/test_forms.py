"""Keys are shown to students, so their form matters as well as their value."""

import pytest

from grader.mechanics.exact.algebra.textbook import simplify
from grader.notation.domain import Domain
from grader.notation.formula import parse_formula
from grader.notation.printing.plain import plain
from grader.problems.solving import solve
from tests.mechanics.exact.helpers import SIMPLE, WALL, beam, couple, force, problem, spread, support, texts

SYMBOLS = ("P", "w", "p0", "M0", "a", "b", "L", "E", "I", "EI")
DOMAIN = Domain(SYMBOLS, {}, (parse_formula("L - b", SYMBOLS),))


@pytest.mark.parametrize(
    ("formula", "tidy"),
    [
        ("L^4*w/EI/24 - w*L^4/8/EI", "-w*L^4/(12*EI)"),
        ("(5*a^2*p0 - 3*M0)/(4*a)", "5*p0*a/4 - 3*M0/(4*a)"),
        ("-(a^3*P + L*a^2*P)/(3*I*E)", "-P*a^2*(L + a)/(3*E*I)"),
        ("P*(b - L)", "-P*(L - b)"),
        ("(L + b)*(L - b)*sqrt(L^2 - b^2)", "(L^2 - b^2)^(3/2)"),
        ("M0/(9*sqrt(3))", "sqrt(3)*M0/27"),
        ("sqrt(2)*sqrt(6)*L", "2*sqrt(3)*L"),
        ("L/(1 + sqrt(2))", "L*(sqrt(2) - 1)"),
        ("sqrt((b - L)^2)", "L - b"),
        ("abs(b - L) + min(b, L)", "L"),
        ("abs(L - a)", "abs(L - a)"),
        ("sin(7*pi/6) + cos(60 deg)", "0"),
        ("sin(pi - a/L) + sin(-a/L) + cos(pi/2 + a/L)", "-sin(a/L)"),
        ("ln(12) - ln(3/2)", "3*ln(2)"),
        ("(8*L^3)^(1/3)", "2*L"),
        ("1 ft/(1 in)", "12"),
    ],
)
def test_simplify(formula, tidy):
    assert plain(simplify(parse_formula(formula, SYMBOLS), DOMAIN)) == tidy


@pytest.mark.parametrize(
    ("structure", "ask", "text"),
    [
        (beam(WALL, spread()), "deflection(x)", "-w*x^2*(6*L^2 - 4*L*x + x^2)/(24*EI)"),
        (beam(SIMPLE, force("L/2")), "deflection(x)", "-P*(3*L^2*x - 4*x^3 + 8*<x - L/2>^3)/(48*EI)"),
        (beam(SIMPLE, spread([0, "w"])), "max_deflection()", "-0.00652218423192*w*L^4/EI"),
        (beam(SIMPLE, spread("w*sin(pi*x/L)")), "max_deflection_position()", "L/2"),
    ],
)
def test_answers_read_as_in_a_textbook(structure, ask, text):
    assert texts(problem("P w L EI", structure, ask)) == [text]


def test_tied_extremes_come_leftmost_first():
    case = problem("M0 L EI", beam(SIMPLE, couple(0), couple("L")), "max_deflection()")
    tied = solve(case).values(case.parts[0])
    assert list(map(plain, tied)) == ["-sqrt(3)*M0*L^2/(108*EI)", "sqrt(3)*M0*L^2/(108*EI)"]


def test_twenty_spans_stay_exact():
    # The three-moment equation is a recurrence, which the Chebyshev polynomials at -2 solve.
    chebyshev = [1, -2]
    while len(chebyshev) < 11:
        chebyshev.append(-4 * chebyshev[-1] - chebyshev[-2])
    supports = [support("pin", f"{number}*L") for number in range(21)]
    case = problem("w L EI", beam(supports, spread(), length="20*L"), "moment(10*L)")
    expected = parse_formula(f"-w*L^2/12*(1 - 1/{chebyshev[10]})", SYMBOLS)
    assert texts(case) == [plain(simplify(expected, DOMAIN))]
