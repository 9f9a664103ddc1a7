import pytest

from grader.notation.formula import parse_formula
from grader.notation.printing.mathml import mathml
from grader.reports.typesetting import prose, typeset
from tests.reports.helpers import Page


@pytest.mark.parametrize(
    "text",
    [
        "-w*x^4/24 + w*L*x^3/12 - w*L^3*x/24",
        "w*x^4/24 - (w*L*x^3/12 - w*L^3*x/24) + (-w*L^4 - x^4*w) - (-3)*w*L^4 + (-w)*(-L^4)",
        "w*x^4/24 + w*L^2*x^2/(-4) - -(L^4*w + x^4*w) - 0.25*(w*x^4 - w*L^4)/7",
    ],
)
def test_a_long_sum_is_split_into_terms_and_reads_the_same(text):
    formula = parse_formula(text, ["w", "L", "x"])
    split = Page(typeset(formula))
    assert len(split.all("math")) > 1
    assert split.text == Page(mathml(formula)).text


def test_a_long_numerator_is_taken_out_of_its_fraction():
    formula = parse_formula(
        "-w*(x^4 - 2*L*x^3 + 3*L^2*x^2 - 4*L^3*x + 5*L^4 - 6*L*x^3 + 7*L^2*x^2)/(24*L)", ["w", "L", "x"]
    )
    assert Page(typeset(formula)).text == "−w24L[x4−2Lx3+3L2x2−4L3x+5L4−6Lx3+7L2x2]"


def test_prose_sets_powers_and_stays_text():
    assert prose("5 kN*m^2 <b> x^2.5") == "5 kN·m<sup>2</sup> &lt;b&gt; x^2.5"


def test_prose_keeps_a_given_on_one_line():
    assert prose("a force P = 4 kN at B") == 'a force <span class="together">P = 4 kN</span> at B'


@pytest.mark.parametrize(
    ("text", "html"),
    [
        ("2w0 at x1.", "2w<sub>0</sub> at x<sub>1</sub>."),
        ("p0*a^2 and I_AB", "p<sub>0</sub>·a<sup>2</sup> and I<sub>AB</sub>"),
        ("a W14x34 or W8x1, A36, v1.5, slope_A", "a W14x34 or W8x1, A36, v1.5, slope_A"),
    ],
)
def test_prose_sets_subscripts_on_symbols_alone(text, html):
    assert prose(text) == html


def test_sentences_that_differ_in_their_digits_keep_their_own():
    for force, power in (("40.5", 2), ("17.0", 3)):
        given = f'<span class="together">P<sub>1</sub> = {force} kN</span>'
        assert prose(f"it's P1 = {force} kN on m^{power}") == f"it&#39;s {given} on m<sup>{power}</sup>"
