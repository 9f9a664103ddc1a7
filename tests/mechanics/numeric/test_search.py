import pytest

from grader.mechanics.structure import StructureError
from tests.mechanics.numeric.helpers import VALUES, beam, closed_form, force, spread, unknown

LOADED_TIP = beam("fixed 0", [force("L", "a")])
MOVING_LOAD = beam("pin 0; roller L", [force("a")])


@pytest.mark.parametrize(
    ("structure", "find", "expected"),
    [
        (LOADED_TIP, "such_that: deflection(L) = -d", "3*EI*d/L^3"),
        (beam("fixed 0", [force("L")], "EI: a"), "such_that: max_deflection() = -d", "P*L^3/(3*d)"),
        (
            beam("fixed 0; roller L", [force("a")]),
            "such_that: highest_moment() = -lowest_moment(), between: [0, L]",
            "(2 - sqrt(2))*L",
        ),
        (
            beam("pin 0; roller a", [force("L")]),
            "such_that: 'abs(deflection(L)) = abs(max_deflection(0, a))', between: [L/2, L]",
            "L*(sqrt(1 + 4*sqrt(3)/9) - 1)*9/(2*sqrt(3))",
        ),
        (beam("fixed 0", [spread(), force("L", "a", "up")]), "such_that: abs(slope(L)) = 0", "w*L/3"),
    ],
)
@pytest.mark.parametrize("values", [VALUES, VALUES | {"EI": 2e11, "L": 0.02}])
def test_finds_the_closed_form(structure, find, expected, values):
    assert (unknown(structure, find, values),) == pytest.approx(closed_form(expected, values), rel=1e-9)


@pytest.mark.parametrize(
    ("structure", "find", "message"),
    [
        (LOADED_TIP, "such_that: deflection(L) = d", "no value"),
        (MOVING_LOAD, "such_that: max_moment() = P*L/5, between: [0, L]", "several values"),
    ],
)
def test_needs_exactly_one_root(structure, find, message):
    with pytest.raises(StructureError, match=message):
        unknown(structure, find)
