"""Every printed line holds as printed, and each method reaches the keys, on structures beyond the bank."""

from dataclasses import replace

import pytest

from grader.library.finding import Library, parse_problem
from grader.mechanics.queries import Extreme, ValueAt
from grader.notation.tree import ZERO, Add, Sym, Unit, div, mul, neg, number, symbols_in
from grader.solutions.chains import working_lines
from grader.solutions.integration import regions
from grader.solutions.shared.context import DISAGREES
from grader.solutions.steps import Equation
from grader.solutions.writing import METHODS, write_solution
from tests.mechanics.exact.cases import CASES
from tests.mechanics.exact.helpers import SIMPLE, beam, force, problem, spread
from tests.mechanics.random_structures import FAMILIES, random_structure, station
from tests.problems.sections.test_quantities import stated
from tests.solutions.helpers import Checker, about, equations_of, faults, in_turn

LIBRARY = Library()


@pytest.mark.parametrize(("place", "name"), list(enumerate(CASES)))
def test_every_line_for_each_kind_of_structure_holds(place, name):
    symbols, structure, expected, keys = CASES[name]
    case = problem(symbols, structure, *expected, **keys)
    for method in in_turn(place):
        assert faults(case, method) == [], method


def spoiled(equation):
    """With one term's sign wrong, or its value 1% out."""
    if isinstance(equation.left, Add):
        term = next(
            each for each in equation.left.terms if not any(n.startswith("C_") for n in symbols_in(each))
        )
        return replace(equation, left=Add((*equation.left.terms, neg(term), neg(term))))
    return replace(equation, right=div(mul(number(101), equation.right), number(100)))


@pytest.mark.parametrize(
    ("problem_id", "method"),
    [("exam-2", "macaulay"), ("quiz-02", "fourth-order"), ("hibbeler-12-21", None), ("tutorial-6", "energy")],
)
def test_a_slip_in_any_equation_is_caught(problem_id, method):
    case = LIBRARY.get(problem_id)
    solution = write_solution(case, None, method)
    checker, equations = Checker(case, solution), equations_of(solution.steps)
    slips = {
        n: spoiled(each)
        for n, each in enumerate(equations)
        if (each.right != ZERO or isinstance(each.left, Add))
        and not any(name.startswith("H_") for name in symbols_in(each.left))
    }
    assert len(slips) > 12
    for place, slip in slips.items():
        assert checker.false_equations([*equations[:place], slip, *equations[place + 1 :]]), slip


def test_a_sum_that_is_off_and_a_hidden_conversion_are_caught():
    case = LIBRARY.get("hibbeler-12-102")
    checker, name = Checker(case, write_solution(case)), Sym("sigma")
    off = Add((number(50625), number(-113910), number(12656)))
    for first, second in [
        (off, number(-50625)),
        (div(number(96), number(0.028125)), mul(number(23.7037), Unit("ksi"))),
    ]:
        assert checker.bad_arithmetic([Equation(name, first), Equation(name, second, follows=True)])
    assert checker.bad_arithmetic([Equation(Sym("R_A"), mul(number(24000), Unit("lb")))])


def test_a_method_whose_own_arithmetic_is_wrong_is_never_shown(monkeypatch):
    monkeypatch.setattr(regions, "_raised", lambda term: replace(term, power=term.power + 1))
    solution = write_solution(LIBRARY.get("tutorial-6"), None, "integration")
    assert (solution.method, solution.refusals) == ("energy", {"integration": DISAGREES})


@pytest.mark.parametrize("side", ["left", "right"])
def test_a_couple_at_a_hinge_acts_on_its_own_side(side):
    text = f"""
format: 1
id: hinged
symbols: [M0, L, EI]
beam:
  length: 2*L
  EI: EI
  supports: [{{type: fixed, at: 0}}, {{type: roller, at: 2*L}}]
  hinges: [L]
  loads: [{{type: couple, at: L, cw: M0, side: {side}}}]
parts: [{{id: sag, ask: deflection(L)}}]
"""
    for method in METHODS:
        assert faults(parse_problem(text), method) == [], method


def test_a_peak_at_the_root_of_a_symbolic_cubic_is_worked():
    case = problem("P w L EI", beam(SIMPLE, force("L/3"), spread()), "max_deflection()")
    assert faults(case) == []


@pytest.mark.parametrize(
    "name",
    [
        "indeterminate without EI",
        "determinate on a spring, without EI",
        "inclined force",
        "tie",
        "tie that stretches",
    ],
)
def test_links_axial_forces_and_beams_without_stiffness_are_worked(name):
    case = stated(name)
    for method in METHODS:
        assert faults(case, method) == [], method


def test_a_determinate_beam_without_stiffness_gets_statics_alone():
    solution = write_solution(stated("determinate on a spring, without EI"), None, "macaulay")
    assert solution.method is None
    assert not any("EI" in line for line in working_lines(solution))


@pytest.mark.parametrize(("place", "family"), list(enumerate(FAMILIES)))
def test_every_line_for_a_random_structure_holds(place, family):
    structure = random_structure(family, 0)
    middle = station(structure.members[-1], 5)
    case = about(
        structure,
        [
            ValueAt(field, len(structure.members) - 1, middle, "left")
            for field in ("deflection", "slope", "moment")
        ],
    )
    for method in in_turn(place):
        assert faults(case, method) == [], method


def test_a_peak_of_the_slope_at_a_hinge_is_taken_on_its_own_side():
    structure = random_structure("beam", 11)
    case = about(structure, [Extreme("slope", 0, ZERO, structure.members[0].length)])
    assert faults(case, "macaulay") == []
