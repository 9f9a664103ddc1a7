"""Each mistake in a problem file gets one message with the file, the line and the fix."""

import pytest

from grader.errors import InputError
from grader.library.finding import parse_problem
from grader.problems.keys import keys_for

SOUND = """\
format: 1
id: mine
title: Mine
symbols: {a: length, L: length, P: force, EI: force*length^2}
assume: [a < L]
beam:
  length: L
  EI: EI
  points: {A: 0, B: a, C: L}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: C}
  loads:
    - {type: force, at: B, down: P}
parts:
  - id: deflection_B
    ask: deflection(B)
"""

MISTAKES = [
    ("format: 1", "format: 2", 1, "Upgrade"),
    ("format: 1\n", "", 1, "'format' is missing"),
    ("format: 1", "```yaml\nformat: 1", 1, "backticks"),
    ("format: 1", "format:\xa01", 2, "no-break space"),
    ("id: mine", "id: my.problem", 2, "cannot be an id"),
    ("  supports:", "  suports:", 10, "Did you mean 'supports'"),
    ("P: force,", "P: forse,", 4, "forse"),
    ("P: force,", "P: force, x: length,", 4, "'x' cannot be a symbol"),
    ("title: Mine", "given: {P: 5 m}", 3, "'P' should be force"),
    ("title: Mine", "given: {b: 2*c, c: b}", 3, "depends on itself"),
    ("assume: [a < L]", "assume: []", 9, r"assume: \[a < L\]"),
    ("[a < L]", "[a < L, L < a]", 5, ""),
    ("[a < L]", "[2*a = 2*L]", 5, "not an inequality"),
    ("[a < L]", "[a < P]", 5, "do not fit"),
    ("length: L\n", "length: 6\n", 7, "bare number. Give it a unit"),
    ("EI: EI\n", "EI: P*L\n", 8, r"should be force\*length\^2"),
    ("EI: EI\n", "EI: EI*(1 - 2*x/L)\n", 8, "above zero"),
    ("EI: EI\n", "EI: [{from: A, to: B, EI: EI}]\n", 8, "gap or overlap"),
    ("EI: EI\n", "E: EI/L^4\n", 17, "'E' and 'section'"),
    ("type: pin", "type: pinned", 11, "'pinned'.*'pin'"),
    ("pin, at: A", "pin, at: A, k: P/L", 11, "no 'k'"),
    ("roller, at: C", "roller, at: 2*L", 12, "off the beam"),
    ("roller, at: C", "roller, at: D", 12, "no point 'D'"),
    ("roller, at: C", "spring, at: C", 12, "Add 'k'"),
    ("roller, at: C", "rod, at: C, length: L", 12, "'area' or 'diameter'"),
    ("    - {type: roller, at: C}\n", "", 10, "mechanism"),
    ("  loads:", "  hinges: [B]\n  loads:", 10, "mechanism"),
    ("  loads:", "  hinges: [C]\n  loads:", 13, "use a 'pin'"),
    ("down: P", "down: Q", 14, '"Q" is not a symbol.*declare it'),
    ("down: P", "down: P/0", 14, "not a finite, real number"),
    ("down: P", "down: P*sqrt(-1)", 14, "not a finite, real number"),
    ("down: P", "down: P, side: left", 14, "only for a couple on a hinge"),
    ("  loads:", "  hinges: [B]\n  loads:\n    - {type: couple, at: B, cw: P*L}", 15, "side: left"),
    ("force, at: B, down: P", "distributed, down: P/L*exp(1e5*x/L)", 14, "not a finite, real number"),
    ("force, at: B, down: P", "distributed, down: P/x", 10, "infinite at one place"),
    ("force, at: B, down: P", "distributed, to: B, down: P/(x - a/2)", 10, "infinite at one place"),
    ("EI: EI\n", "EI: EI*(1 - 3*x/a)^2\n", 10, "partway along"),
    ("B: a, C: L", "B: C, C: B", 9, "depends on itself"),
    ("deflection(B)", "deflection(B) + Z", 17, r'"deflection\(B\) \+ Z", at character 17.*are a, EI, L, P\.'),
    ("deflection(B)", "sqrt(deflection(B))", 16, "something negative"),
    ("deflection(B)", "deflection(L - x)", 17, "add 'origin'"),
    ("\n  - id: deflection_B\n    ask: deflection(B)", " []", 15, "'parts' is empty"),
    ("down: P", "down: p", 14, '"p" is not a symbol'),
    ("down: P", "down: P*L", 14, "a force should be force"),
    ("down: P", "cw: P", 14, "'down' or 'up'"),
    ("down: P", "down: 1,500 lb", 14, "in quotes"),
    ("down: P", "down: __import__('os')", 14, "cannot be read"),
    ("force, at: B, down: P", "distributed, from: B, to: B, down: P/L", 14, "starts where it ends"),
    ("deflection(B)", "deflexion(B)", 17, "Did you mean 'deflection'"),
    ("deflection(B)", "deflection(L/2)", 17, "assume"),
    ("deflection(B)", "reaction(B)", 17, "no support at 'B'"),
    ("deflection(B)", "deflection(B) + slope(B)", 17, "do not fit"),
    ("deflection(B)", "max_stress()", 17, "cross-section"),
    ("deflection(B)", "max_deflection()", 16, "assume"),
    ("deflection(B)", "shear(B)", 16, "left|right"),
    ("deflection(B)", "deflection(B)\n    unit: kN", 18, "Remove 'unit'"),
    ("deflection(B)", "deflection(B)\n    over: [A, B]", 16, "for a curve"),
    ("deflection(B)", "deflection(x)\n    origin: B", 16, "inside the interval"),
    ("deflection(B)", "deflection(B)\n  - {id: deflection_B, ask: slope(A)}", 18, "Rename one"),
    ("deflection(B)", "reaction(C)\n    choices: {A: P, B: 2*P}", 16, "none of the options"),
    ("deflection(B)", "reaction(C)\n    choices: {A: P*a/L, B: a*P/L}", 16, "A and B are all right"),
]


def test_the_file_they_are_made_in_is_sound():
    assert keys_for(parse_problem(SOUND))["deflection_B"].value is not None


@pytest.mark.parametrize(("right", "wrong", "line", "fix"), MISTAKES, ids=[row[1] for row in MISTAKES])
def test_mistake(right, wrong, line, fix):
    assert right in SOUND
    with pytest.raises(InputError, match=rf"(?s)^mine\.yaml, line {line}: .*(?:{fix})") as raised:
        keys_for(parse_problem(SOUND.replace(right, wrong, 1), "mine.yaml"))
    assert str(raised.value).count("mine.yaml") == 1


def test_spans_that_are_each_a_symbol_are_refused_before_they_take_for_ever():
    spans = [f"L{number}" for number in range(20)]
    ends = ["+".join(spans[:count]) or "0" for count in range(21)]
    supports = ", ".join(f"{{type: roller, at: {end}}}" for end in ends)
    text = f"""
        format: 1
        id: mine
        symbols: [w, EI, {", ".join(spans)}]
        beam: {{length: {ends[-1]}, EI: EI, supports: [{supports}], loads: [{{type: distributed, down: w}}]}}
        parts: [{{id: it, ask: reaction(0)}}]
    """
    with pytest.raises(InputError, match="Give some of the symbols values"):
        keys_for(parse_problem(text))
