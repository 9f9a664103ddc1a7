from fractions import Fraction
from random import Random

from grader.notation.formula import parse_formula
from grader.notation.tidying import Expander, collected, rounded
from grader.notation.tree import Sym


def test_floats_round_as_python_prints_them():
    random = Random(1)
    for _ in range(300):
        number, figures = random.uniform(-1, 1) * 10.0 ** random.randint(-30, 30), random.randint(1, 15)
        assert rounded(number, figures) == Fraction(f"{number:.{figures}g}")


def test_a_tie_goes_to_the_even_digit_unless_asked():
    assert rounded(351.5625, 6) == Fraction("351.562")
    assert rounded(Fraction(5625, 16), 6, half_up=True) == Fraction("351.563")


def test_sums_are_multiplied_out_and_like_terms_cancel():
    formula = parse_formula("((a + b)^2 - (a - b)^2)/(2*L)", ["a", "b", "L"])
    assert collected(Expander().terms(formula)) == [(2, {Sym("a"): 1, Sym("b"): 1, Sym("L"): -1})]
