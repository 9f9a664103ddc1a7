"""Beams that other solvers get wrong, in symbols, from the file to the verified key."""

import pytest

from grader.library.finding import parse_problem
from grader.problems.verification.checks import verify_problem
from tests.mechanics.numeric.helpers import beam, force, spread

SIMPLE, PROPPED = "pin 0; roller L", "fixed 0; roller L"
STEPPED = "EI: [{from: 0, to: L/2, EI: 2*EI}, {from: L/2, to: L, EI: EI}]"
TWENTY_SPANS = beam("; ".join(f"roller {n}*L" for n in range(21)), [spread(end="20*L")], length="20*L")

CASES = {
    "stepped and indeterminate": (beam(PROPPED, [force("L/2")], STEPPED), "reaction(L)", "5*P/18"),
    "tapered and indeterminate": (
        beam("roller 0; fixed L", [spread()], "EI: EI*(1 + x/L)"),
        "reaction(0)",
        "w*L*(5/6 - ln(2))/(2*ln(2) - 1)",
    ),
    "tapered to nothing": (
        beam("fixed L", [spread("w*(x/L)^2")], "EI: EI*(x/L)^4"),
        "deflection(0)",
        "-w*L^4/(24*EI)",
    ),
    "load on a hinge": (
        beam(PROPPED, [force("a")], more="hinges: [a]"),
        "deflection(a)",
        "-P*a^3/(3*EI)",
    ),
    "load on a support": (beam(PROPPED, [force("L"), spread()]), "reaction(L)", "P + 3*w*L/8"),
    "symbolic position": (beam(PROPPED, [force("a")]), "reaction(L)", "P*a^2*(3*L - a)/(2*L^3)"),
    "load given right to left": (beam(SIMPLE, [spread("[w, 0]", "L", "0")]), "reaction(L)", "w*L/3"),
    "sine on part of a span": (
        beam(SIMPLE, [spread("w*sin(pi*x/L)", end="L/2")]),
        "reaction(L)",
        "w*L/pi^2",
    ),
    "decimal positions": (
        beam("pin 0.1*L; roller 0.1*L + 0.2*L", [force("0.3*L"), force("0.7*L")]),
        "reaction(0.3*L)",
        "4*P",
    ),
    "twenty spans": (TWENTY_SPANS, "moment(L)", "-w*L^2*(3 - sqrt(3))/12"),
    "maximum at a free end": (beam("fixed L", [spread()]), "max_deflection()", "-w*L^4/(8*EI)"),
    "maximum at a hinge": (
        beam("fixed 0; fixed L", [spread()], more="hinges: [L/2]"),
        "max_deflection_position()",
        "L/2",
    ),
    "maximum of both signs": (beam(SIMPLE, ["couple, at: L/2, cw: P*L"]), "max_moment()", "P*L/2"),
}


@pytest.mark.parametrize(("structure", "ask", "textbook"), CASES.values(), ids=CASES)
def test_both_solvers_reach_the_closed_form(structure, ask, textbook):
    problem = parse_problem(f"""
format: 1
id: hard
symbols: {{L: length, a: length, P: force, w: force/length, EI: force*length^2}}
assume: [a < L]
beam: {structure}
parts:
  - {{id: value, ask: '{ask}', reference: '{textbook}'}}
  - {{id: curve, ask: deflection(x)}}
""")
    checks = verify_problem(problem)
    assert [check.status for check in checks] == ["confirmed", "derived"], checks
