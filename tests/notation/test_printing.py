from fractions import Fraction
from xml.etree import ElementTree

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from grader.notation.evaluate import evaluate, magnitude
from grader.notation.formula import parse_formula
from grader.notation.printing.mathml import mathml
from grader.notation.printing.plain import plain
from grader.notation.printing.pretty import pretty
from grader.notation.tree import PI, Add, Call, Div, Macaulay, Mul, Neg, Num, Pow, Sym, Unit, number

VALUES = {"w0": 1.3, "L": 2.1, "EI": 0.7, "x": 1.9, "theta_A": 0.4, "k": 3.3, "m": 1.7}


@pytest.mark.parametrize(
    ("typed", "as_plain", "as_pretty"),
    [
        ("-w0L^4/8EI", "-w0*L^4/(8*EI)", "−w₀L⁴/(8EI)"),
        ("-14.7841mm", "-14.7841 mm", "−14.7841 mm"),
        ("7/2 kN", "7/2 kN", "(7/2) kN"),
        ("3110 kip ft^3/EI", "3110 kip*ft^3/EI", "3110 kip·ft³/EI"),
        ("(4 kN/ft)(2 ft)^2", "(4 kN/ft)*(2 ft)^2", "(4 kN/ft)(2 ft)²"),
        ("1.5e-9 + 30 deg", "1.5e-9 + 30 deg", "1.5×10⁻⁹ + 30°"),
        ("L - (x - L)", "L - (x - L)", "L − (x − L)"),
        ("theta_A <x-L>^3", "theta_A*<x - L>^3", "θ_A·⟨x − L⟩³"),
        ("√3 L sin(pi x/L)", "sqrt(3)*L*sin(pi*x/L)", "√3·L sin(πx/L)"),
        ("2 metre * m", "2 metre*m", "2 m·m"),
    ],
)
def test_text(typed, as_plain, as_pretty):
    expr = parse_formula(typed, VALUES)
    assert (plain(expr), pretty(expr)) == (as_plain, as_pretty)


@pytest.mark.parametrize(("value", "text"), [(Fraction(1, 8), "0.125"), (Fraction(-5, 384), "-5/384")])
def test_only_a_short_decimal_prints_as_one(value, text):
    assert plain(Num(value)) == text


def test_mathml_has_fractions_subscripts_and_upright_units():
    root = ElementTree.fromstring(mathml(parse_formula("theta_A*L^4/(8 kN)", VALUES)))
    assert "".join(root.find(".//mfrac//msub").itertext()) == "θA"
    assert "".join(root.find(".//mfrac//msup").itertext()) == "L4"
    assert root.find(".//mi[@mathvariant='normal']").text == "kN"


def test_mathml_escapes_names():
    assert "".join(ElementTree.fromstring(mathml(Sym("<b>&"))).itertext()) == "<b>&"


LEAVES = st.one_of(
    st.sampled_from(
        [*map(Sym, VALUES), PI, Unit("mm"), Unit("kN"), Unit("ft"), number(2.5e-9), number(1.2e11)]
    ),
    st.fractions(-20, 20, max_denominator=12).map(Num),
)
EXPONENTS = st.sampled_from(
    [number(2), number(-1), Num(Fraction(1, 3)), Neg(Sym("x")), Div(Sym("x"), number(2))]
)


def branches(inner):
    several = st.lists(inner, min_size=2, max_size=3).map(tuple)
    return st.one_of(
        several.map(Add),
        several.map(Mul),
        inner.map(Neg),
        st.builds(Div, inner, inner),
        st.builds(Pow, inner, EXPONENTS),
        st.builds(Macaulay, inner, st.integers(1, 3)),
        st.builds(Call, st.sampled_from(["sqrt", "abs", "atan"]), st.tuples(inner)),
    )


@settings(max_examples=200)
@given(st.recursive(LEAVES, branches, max_leaves=8))
def test_plain_text_reads_back_to_the_same_value(expr):
    value = evaluate(expr, VALUES)
    assume(np.isfinite(value))
    again = evaluate(parse_formula(plain(expr), VALUES), VALUES)
    assert abs(again - value) <= 1e-9 * magnitude(expr, VALUES), plain(expr)
    assert ElementTree.fromstring(mathml(expr)).tag == "math"
