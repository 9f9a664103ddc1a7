import pytest

from grader.lms.intake.cells import response_in


@pytest.mark.parametrize(
    ("cell", "text"),
    [
        ("'-14.8 mm", "-14.8 mm"),
        ("'-", ""),
        ("<Unanswered>", ""),
        ("<p>&nbsp;</p>", ""),
        ("<p>-14.8&nbsp;mm</p>", "-14.8 mm"),
        ('<p dir="ltr"><span style="color: red">&minus;3</span> <b><i>kN</i></b><br></p>', "−3 kN"),
        ("3 kN</p>  <p>up", "3 kN\nup"),
        ("wL<sup>4</sup>/8EI", "wL^4/8EI"),
        ("2×10<sup>-</sup><sup>3</sup> rad", "2×10^(-3) rad"),
        ("L<sup>n+1</sup>", "L^(n+1)"),
        ("w<sub>0</sub>L<sup>2</sup>3", "w_0 L^2 3"),
        ("<del>3</del> 4 kN", "4 kN"),
        ("<p>P&lt;x-a&gt;<sup>3</sup></p>", "P<x-a>^3"),
        ("<p>P<x-a>^3 + <b - x>^2</p>", "P<x-a>^3 + <b - x>^2"),
        ("&lt;p&gt;", "<p>"),
        ('<img class="equation_image" data-equation-content="\\frac{PL}{4}">', "\\frac{PL}{4}"),
    ],
)
def test_what_an_lms_adds_is_taken_off(cell, text):
    response = response_in(cell)
    assert (response.text, response.damage) == (text, None)


@pytest.mark.parametrize(
    "cell",
    [
        "P<x-a>^3",
        "<x>^2 - <a - x>^3",
        "<a>^2<b>^2",
        "<p - x>",
        "a<b and b>c",
        "3/4",
        "1 1/2 in",
        "2 deg",
        "5'",
        '<img src="work.png">',
    ],
)
def test_mathematics_is_left_alone(cell):
    response = response_in(cell)
    assert (response.text, response.damage) == (cell, None)


@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        *((cell, "formula") for cell in ("#NAME?", "#DIV/0!", "#ERROR!", "#¿NOMBRE?", "#N/A", "Err:509")),
        *((cell, "date") for cell in ("4-Mar", "Mar-04", "14. Aug", "3/4/2026", "14.08.2026", "2026-03-04")),
    ],
)
def test_a_spreadsheets_damage_is_named(cell, cause):
    assert cause in response_in(cell).damage
