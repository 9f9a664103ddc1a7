from dataclasses import replace

import pytest

from grader.library.finding import Library, parse_problem
from grader.notation.tree import ZERO, Add, Sym, div, mul, neg, number, symbols_in
from grader.solutions.writing import write_solution
from tests.mechanics.exact.cases import CASES
from tests.mechanics.exact.helpers import SIMPLE, beam, force, problem, spread
from tests.solutions.helpers import Checker, equations_of

LIBRARY = Library()


def false_equations(case):
    working = write_solution(case)
    equations = equations_of(working.steps)
    assert equations
    return Checker(case, working.curves).false_equations(equations)


@pytest.mark.parametrize("problem_id", LIBRARY.ids())
def test_every_equation_for_a_bank_problem_is_true(problem_id):
    assert false_equations(LIBRARY.get(problem_id)) == []


@pytest.mark.parametrize("name", CASES)
def test_every_equation_for_each_kind_of_structure_is_true(name):
    symbols, structure, expected, keys = CASES[name]
    assert false_equations(problem(symbols, structure, *expected, **keys)) == []


def spoiled(equation):
    """With one term's sign wrong, or its value 1% out."""
    if isinstance(equation.left, Add):
        term = next(
            each for each in equation.left.terms if not any(n.startswith("C_") for n in symbols_in(each))
        )
        return replace(equation, left=Add((*equation.left.terms, neg(term), neg(term))))
    return replace(equation, right=div(mul(number(101), equation.right), number(100)))


@pytest.mark.parametrize("problem_id", ["exam-2", "quiz-02"])
def test_a_slip_in_any_equation_is_caught(problem_id):
    case = LIBRARY.get(problem_id)
    working = write_solution(case)
    checker, equations = Checker(case, working.curves), equations_of(working.steps)
    stated = {n: each for n, each in enumerate(equations) if each.left != Sym("n")}
    slips = {
        n: spoiled(each) for n, each in stated.items() if each.right != ZERO or isinstance(each.left, Add)
    }
    assert len(slips) > 12
    for place, slip in slips.items():
        assert checker.false_equations([*equations[:place], slip, *equations[place + 1 :]]), slip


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
    assert false_equations(parse_problem(text)) == []


def test_a_peak_at_the_root_of_a_symbolic_cubic_is_worked():
    case = problem("P w L EI", beam(SIMPLE, force("L/3"), spread()), "max_deflection()")
    assert false_equations(case) == []
