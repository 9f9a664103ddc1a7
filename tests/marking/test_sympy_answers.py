"""SymPy expressions in and out of the public functions. Expected values are textbook closed forms."""

import pytest
import sympy as sp
from sympy import Eq, Heaviside, Piecewise, Rational, SingularityFunction
from sympy.physics import units as u
from sympy.physics.continuum_mechanics.beam import Beam

import grader
from grader.library.finding import Library

x, w, a, L, E, EI, inertia = sp.symbols("x w a L E EI I")
TIP = -w * L**4 / (12 * EI)
v = sp.Function("v")


def quiz_10(step):
    return w / EI * (a * x**3 / 6 - x**4 / 24 + step(a) / 24 - step(3 * a) / 24 - 5 * a**3 * x / 6)


@pytest.mark.parametrize("problem", list(Library().problems()), ids=lambda problem: problem.id)
def test_every_key_of_the_bank_is_marked_correct(problem):
    keys = grader.solve(problem.id)
    assert list(keys) == [part.id for part in problem.parts]
    for part, key in keys.items():
        assert grader.check(problem.id, part, key).verdict == "correct", (part, key)


def test_keys_are_exact_in_positive_symbols():
    positive = {each: sp.Symbol(each.name, positive=True) for each in (x, w, a, L, EI)}
    assert grader.solve("quiz-01") == {"deflection_B": TIP.subs(positive), "choice": "C"}
    curve = quiz_10(lambda at: SingularityFunction(x, at, 4)).subs(positive)
    assert sp.expand(grader.solve("quiz-10")["curve"] - curve) == 0


def test_units_of_keys_convert():
    reaction = u.convert_to(grader.solve("hibbeler-12-123")["reaction_A"], u.newton)
    assert float(reaction / u.newton) == pytest.approx(2625 * 4.4482216)


@pytest.mark.parametrize(
    "answer",
    [
        TIP,
        TIP.subs(EI, E * inertia),
        -0.0833 * w * L**4 / EI,
        Eq(sp.Symbol("v_B"), TIP),
        Eq(TIP, v(L)),
        Eq(EI * v(L), TIP * EI),
        [TIP],
        {a: TIP},
        sp.Matrix([TIP]),
        TIP * sp.Abs(L) / sp.sqrt(L**2),
        Piecewise((TIP, sp.Ne(L, 0)), (0, True)),
        sp.Poly(TIP, w),
    ],
    ids=str,
)
def test_forms_of_a_formula(answer):
    assert grader.check("quiz-01", "deflection_B", answer).verdict == "correct"


@pytest.mark.parametrize("name", ["w0", "w_0", "w_{0}", "w_o"])
def test_spellings_of_a_name(name):
    answer = -11 * sp.Symbol(name) * L**4 / (120 * EI)
    assert grader.compare("-11*w0*L^4/(120*EI)", answer, ["w0", "L", "EI"]).verdict == "correct"


@pytest.mark.parametrize(
    "answer",
    [
        -14.8 * u.mm,
        -14.8 * u.milli * u.meter,
        -14800 * u.micrometer,
        -Rational(582, 1000) * u.inch,
        sp.Float(-14.8),
        -14.8 * sp.Symbol("mm"),
        -355 * u.kilo * u.newton * u.meter**3 / (200 * u.giga * u.pascal * 120e6 * u.mm**4),
    ],
    ids=str,
)
def test_forms_of_a_quantity(answer):
    assert grader.check("quiz-02", "deflection_A", answer).verdict == "correct"


@pytest.mark.parametrize("force", [2625 * u.pound, 2625 * u.pound * u.gee, 2.625 * u.kilo * u.pound], ids=str)
def test_a_pound_is_a_force(force):
    assert grader.check("hibbeler-12-123", "reaction_A", force).verdict == "correct"


STEPS = [
    lambda at: SingularityFunction(x, at, 4) + SingularityFunction(x, at, -1),
    lambda at: Heaviside(x - at) * (x - at) ** 4,
    lambda at: Piecewise((0, x < at), ((x - at) ** 4, True)),
    lambda at: Piecewise(((x - at) ** 4, (x >= at) & (x <= 4 * a)), (0, True)),
    lambda at: sp.Max(x - at, 0) ** 4,
]


@pytest.mark.parametrize("step", STEPS)
def test_forms_of_a_curve(step):
    assert grader.check("quiz-10", "curve", quiz_10(step)).verdict == "correct"
    assert grader.check("quiz-10", "curve", sp.piecewise_fold(quiz_10(step))).verdict == "correct"
    assert grader.check("quiz-10", "curve", quiz_10(lambda at: step(at + a / 2))).verdict == "incorrect"


def test_the_curve_from_sympys_own_beam():
    a = sp.Symbol("a", positive=True)
    beam = Beam(4 * a, E, inertia)
    reactions = beam.apply_support(0, "pin"), beam.apply_support(4 * a, "roller")
    beam.apply_load(-w, 0, 0, end=a)
    beam.apply_load(-w, 3 * a, 0, end=4 * a)
    beam.solve_for_reaction_loads(*reactions)
    assert grader.check("quiz-10", "curve", beam.deflection()).verdict == "correct"


def enormous():
    expr = L
    for _ in range(40):
        expr = sp.Add(sp.Mul(w, expr, evaluate=False), sp.Mul(L, expr, evaluate=False), evaluate=False)
    return expr


UNREADABLE = {
    "square root of -1": lambda: TIP * EI / (sp.E * sp.I),
    "2.718": lambda: TIP * EI / (sp.E * inertia),
    "doit()": lambda: sp.Integral(w * x**3 / EI, (x, 0, L)),
    '"C1" is not a symbol': lambda: TIP + sp.Symbol("C1"),
    "is not a symbol": lambda: sp.Symbol("1) + __import__('os')"),
    "has no formula": lambda: v(L),
    "no value": lambda: sp.zoo * w,
    "nan": lambda: sp.nan,
    "too large": lambda: sp.Integer(10) ** 5000,
    "too long": enormous,
    "2 values": lambda: [TIP, -TIP],
    "not solved": lambda: Eq(w * L, EI + a**2),
    "cannot be part": lambda: w < L,
    "not known": lambda: 3 * u.Quantity("smoot"),
    "whole number": lambda: SingularityFunction(L, 0, w),
}


@pytest.mark.parametrize("advice", UNREADABLE)
def test_what_cannot_be_taken_says_why(advice):
    mark = grader.check("quiz-01", "deflection_B", UNREADABLE[advice]())
    assert mark.verdict == "unreadable" and advice in mark.message


def test_a_wrong_expression_is_diagnosed():
    assert grader.check("quiz-01", "deflection_B", -TIP).diagnosis == "sign"
    assert grader.check("quiz-01", "deflection_B", TIP / L).verdict != "correct"


def test_a_symbol_may_be_a_letter():
    assert grader.check("quiz-01", "choice", sp.Symbol("C")).verdict == "correct"


def test_a_key_brings_its_symbols():
    assert grader.compare(TIP, "-wL^4/12EI").verdict == "correct"
    assert grader.compare(TIP, TIP.subs(EI, E * inertia)).verdict == "correct"
    assert grader.compare(TIP.subs(EI, E * inertia), TIP).verdict == "correct"
    assert grader.compare(TIP, TIP.subs(L, a)).verdict == "incorrect"
    assert grader.compare(TIP, TIP.subs(L, sp.Symbol("l"))).verdict == "incorrect"
    assert grader.compare(14.8 * u.mm, "0.583 in").verdict == "correct"
    with pytest.raises(ValueError, match="doit"):
        grader.compare(sp.Integral(w, x), "w")


def test_a_symbol_is_not_taken_for_the_unit_of_its_name():
    m = sp.Symbol("m")
    assert grader.compare(2 * m, 2 * m).verdict == "correct"
    assert grader.compare(2 * m, 2 * u.meter).verdict != "correct"
    assert grader.compare(2 * u.meter, 200 * u.cm, ["m"]).verdict == "correct"
    spelling = ["m", "r", "a", "d", "N", "P", "f", "t", "i", "n"]
    for unit, text in [
        (u.mm, "millimetre"),
        (u.rad, "radian"),
        (u.N, "newton"),
        (u.Pa, "pascal"),
        (u.ft, "foot"),
    ]:
        assert grader.compare(f"3 {text}", 3 * unit, spelling).verdict == "correct"
