import pytest

from grader.errors import InputError
from grader.mechanics.exact.solver import solve_exact
from grader.mechanics.structure import MechanismError
from tests.mechanics.exact.helpers import (
    BUILT_IN,
    RIGHT_WALL,
    SIMPLE,
    WALL,
    answers,
    assert_answers,
    beam,
    couple,
    find,
    force,
    problem,
    spread,
    support,
)

SYMBOLS = "P F w M0 a d L EI"
HELD_AT_BOTH_ENDS = [
    beam([support("pin", 0), support("pin", "L")], name="girder", points={"B": "L/2"}),
    beam([], {"type": "force", "at": "L", "right": "P"}, name="mast", direction="up", points={"B": 0}),
]
INSIDE = {"assume": ["a < L"]}

REFUSALS = {
    "couple on a hinge": (beam(BUILT_IN, couple("L/2"), hinges=["L/2"]), "slope(0)", {}, "either side"),
    "jump": (beam(SIMPLE, force("L/2")), "shear(L/2)", {}, "shear_left"),
    "gap in doubt": (
        beam([*WALL, support("roller", "L", gap="d")], spread()),
        "slope(L)",
        {},
        "w*L^4 - 8*EI*d > 0",
    ),
    "lifted off": (
        beam([SIMPLE[0], support("roller", "L", gap="d")], couple(0, "-M0")),
        "slope(0)",
        {},
        "lift",
    ),
    "extreme in doubt": (beam(SIMPLE, force("a")), "max_deflection()", INSIDE, "'assume'"),
    "quartic in symbols": (
        beam(SIMPLE, spread("w*x/L"), couple(0, "-M0")),
        "max_deflection()",
        {},
        "no closed form",
    ),
    "thin wall": (beam(WALL, force("L"), EI="EI*x/L"), "deflection(L)", {}, "EI falls to zero"),
    "thin tip": (beam(RIGHT_WALL, force(0), EI="EI*(x/L)^3"), "deflection(0)", {}, "EI falls to zero"),
    "no integral": (beam(WALL, spread("w*exp(-(x/a)^2)")), "deflection(L)", {}, "cannot be integrated"),
    "two places": (beam([*SIMPLE, support("roller", "L", settlement="d")]), "slope(0)", {}, "two places"),
    "rigid tie": (HELD_AT_BOTH_ENDS, "horizontal_reaction(0)", {"joints": ["B"]}, "'EA'"),
    "zero divisor": (beam(WALL, spread()), "1/slope(0)", {}, "divides by"),
    "no root": (
        beam(WALL, force("L", "F")),
        "F",
        {"find": find("F", "deflection(L) = d")},
        "no value of 'F'",
    ),
    "two roots": (
        beam(SIMPLE, force("a")),
        "a",
        {"find": find("a", "moment(a) = P*L/5", 0, "L")},
        "several values",
    ),
}


@pytest.mark.parametrize("name", REFUSALS)
def test_a_question_without_one_answer_is_refused_with_a_mend(name):
    structure, ask, keys, words = REFUSALS[name]
    with pytest.raises(InputError) as refusal:
        answers(problem(SYMBOLS, structure, ask, **keys))
    assert words in str(refusal.value)


@pytest.mark.parametrize(
    "structure",
    [
        beam([support("pin", 0)]),
        beam([support("pin", "L/2")], spread()),
        beam([support("guided", 0), support("guided", "L")]),
        beam(SIMPLE, hinges=["L/2"]),
        beam([*WALL, support("roller", "L/4"), support("roller", "L/2")], hinges=["3*L/4"]),
    ],
)
def test_a_mechanism_is_refused_even_unloaded_or_balanced(structure):
    case = problem(SYMBOLS, structure, "deflection(0)")
    with pytest.raises(MechanismError):
        solve_exact(case.structure, case.domain)


def test_an_undetermined_reaction_does_not_stop_other_answers():
    assert_answers(
        SYMBOLS, HELD_AT_BOTH_ENDS, {"reaction(0)": "-P", "slope(B)": "-P*L^2/(12*EI)"}, joints=["B"]
    )
