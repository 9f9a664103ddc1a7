"""The many ways in which an author may write a sound file. Each key is held against a closed form."""

import pytest

from grader.library.finding import parse_problem
from grader.marking.answer import mark_answer
from grader.notation.evaluate import evaluate
from grader.problems.keys import keys_for
from grader.problems.verification.checks import verify_problem

WALL = "{type: fixed, at: 0}"
SIMPLE = "{type: pin, at: 0}, {type: roller, at: L}"
LISTED = "symbols: [P, w, a, b, n, L, EI]"
MEASURED = "symbols: {P: force, L: length, EI: force*length^2}"
RIGID = "1e6 N*m^2"


def force(at="L", size="P"):
    return f"{{type: force, at: {at}, down: {size}}}"


def spread(size):
    return f"{{type: distributed, down: {size}}}"


def file(head, part, loads=None, supports=WALL, length="L", stiffness="EI", more=""):
    beam = f"length: {length}, EI: {stiffness}, supports: [{supports}], loads: [{loads or force(length)}]"
    return f"format: 1\nid: mine\n{head}\nbeam: {{{beam}, {more}}}\nparts: [{{id: it, ask: {part}}}]\n"


def off_centre(assume, more=""):
    head = f"{LISTED}\nassume: {assume}"
    return file(head, "reaction(L), reference: P*a/L", force("a"), SIMPLE, more=more)


def hinged(side, part):
    couple = f"{{type: couple, at: L, ccw: P*L, side: {side}}}"
    return file(MEASURED, part, couple, WALL + ", {type: roller, at: 2*L}", "2*L", more="hinges: [L]")


TIP = "deflection(L), reference: -P*L^3/(3*EI)"
FILES = {
    "a mass m beside metres": file(
        "given: {m: 100 kg, g: 9.81 m/s^2}",
        "deflection(2 m), reference: -2.616 mm",
        force("2 m", "m*g"),
        length="2 m",
        stiffness=RIGID,
    ),
    "P and a beside pascals": file(
        "given: {P: 3 kN, a: 2 m, E: 200e9 Pa, I: 5e-6 m^4}", "deflection(a), reference: -8 mm", length="a"
    ),
    "l and b beside pounds": file(
        "given: {l: 10 ft, b: 2 in, P: 500 lb, EI: 1e6 lb*in^2}",
        "reaction_moment(0), reference: 5 kip*ft",
        length="l",
    ),
    "a point m beside metres": file(
        "given: {P: 3 kN}",
        "deflection(m), reference: -8 mm",
        length="2 m",
        stiffness=RIGID,
        more="points: {m: 2 m}",
    ),
    "subscripts": file("symbols: [P₀, L, EI]", "reaction(0), reference: P₀", force(size="P₀")),
    "units for dimensions": file("symbols: {P: kN, L: m, EI: kN*m^2}", TIP),
    "more dimensions": file(
        "symbols: {P: pressure*area, L: length, EI: moment*length, n: dimensionless}", TIP
    ),
    "declared and given": file(
        MEASURED + "\ngiven: {P: 3 kN, L: 2 m, EI: 1000 kN*m^2}", "deflection(L), reference: -8 mm"
    ),
    "a given of zero": file("given: {P: 0}", "reaction(0), reference: 0", length="2 m", stiffness=RIGID),
    "bare numbers beside EI": file(
        "symbols: {EI: force*length^2}", "deflection(2), reference: -8/EI", force(2, 3), length=2
    ),
    "an EI of one": file("symbols: {P: force, L: length}", "slope(L), reference: -P*L^2/2", stiffness=1),
    "a unit on a formula": file(MEASURED, TIP + ", unit: mm"),
    "x counts metres": file("", "reaction(0), reference: 9 kN", spread("2*x kN/m"), WALL, "3 m", RIGID),
    "x beside a quantity": file(MEASURED, "moment(x) - x*shear(x), reference: -P*L"),
    "points by way of later ones": file(
        LISTED, "moment(C), reference: -P*L/2", length="B", more="points: {C: B/2, B: L}"
    ),
    "a point named like the length": file(
        LISTED, "moment(L), reference: -P*L", force("R"), more="points: {L: 0, R: L}"
    ),
    "one assumption": off_centre("a < L"),
    "assumptions joined by and": off_centre("[a < b and b < L]"),
    "an assumption about points": off_centre("[C < B]", "points: {C: a, B: L}"),
    "an equation": off_centre("[a + b = L]"),
    "at most, and equal": file(
        "given: {P: 3, L: 2, a: 2, EI: 8}\nassume: [a <= L]", "deflection(a), reference: -1"
    ),
    "an extreme over an interval": file(
        MEASURED, "max_deflection(), over: [0, L/2], reference: -5*P*L^3/(48*EI)"
    ),
    "couple left of a hinge": hinged("left", "deflection(L), reference: P*L^3/(2*EI)"),
    "couple right of a hinge": hinged("right", "deflection(L), reference: -P*L^3/(3*EI)"),
    "a tip of infinite slope": file(
        MEASURED, "max_deflection(), reference: -P*L^3/EI", stiffness="EI*(1 - x/L)^2"
    ),
    "a wedge": file(
        LISTED, "deflection(L), reference: -w*L^4/(2*EI)", spread("w"), stiffness="EI*(1 - x/L)^3"
    ),
    "a symbolic power": file(LISTED, "slope(L), reference: -w*L^3/(2*(n + 3)*EI)", spread("w*(x/L)^n")),
    "the extreme under a symbolic taper": file(
        LISTED,
        "max_deflection(), reference: -P*L^3*(2*exp(n) - 2 - 2*n - n^2)/(n^3*EI)",
        stiffness="EI*exp(-n*x/L)",
    ),
    "the extreme under a taper of any reach": file(
        LISTED,
        "max_deflection(), reference: -P*a*((L + a)^2*ln(1 + L/a) - a*L - 3*L^2/2)/EI",
        stiffness="EI*(1 + x/a)",
    ),
    "an exponential taper": file(
        LISTED, "slope(L), reference: -P*L^2*(exp(n) - 1 - n)/(n^2*EI)", stiffness="EI*exp(-n*x/L)"
    ),
}


@pytest.mark.parametrize("name", FILES)
def test_the_key_is_the_closed_form_and_is_marked_correct(name):
    problem = parse_problem(FILES[name])
    (check,) = verify_problem(problem)
    assert check.status == "confirmed", check
    assert mark_answer(problem, "it", check.key).verdict == "correct"


def test_an_extreme_at_the_root_of_a_cubic_in_symbols():
    """With a = L the beam carries a uniform load throughout, and sags by 5wL^4/384EI."""
    load = "{type: distributed, from: 0, to: a, down: w}"
    problem = parse_problem(file(f"{LISTED}\nassume: [L/2 < a < L]", "max_deflection()", load, SIMPLE))
    (check,) = verify_problem(problem)
    assert check.status == "derived"
    sag = evaluate(keys_for(problem)["it"].value, {"w": 1.0, "a": 1.0, "L": 1.0, "EI": 1.0})
    assert sag == pytest.approx(-5 / 384)
    assert mark_answer(problem, "it", check.key).verdict == "correct"
    assert mark_answer(problem, "it", "-5*w*L^4/(384*EI)").verdict != "correct"
