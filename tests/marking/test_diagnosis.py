"""Each wrong answer here is worked by hand from a beam table, with the named mistake made."""

import random

import pytest

from grader.library.finding import open_problem, parse_problem
from grader.marking.answer import mark_answer
from grader.marking.kinds.formula import Formula
from grader.marking.policy import DEFAULT_CREDIT, Policy
from grader.notation.formula import parse_formula
from grader.problems.keys import keys_for
from grader.problems.variants.numbers import with_values
from tests.marking.helpers import printed_key, problem_from, terms_of, written

SYMBOLS = """symbols: {P: force, w: force/length, L: length, EI: force*length^2, k: force/length, E: stress,
  b: length, h: length, d: length}"""
WALL, TIP_FORCE, UNIFORM = (
    "{type: fixed, at: A}",
    "{type: force, at: B, down: P}",
    "{type: distributed, down: w}",
)
PROP, PIN = "{type: roller, at: B}", "{type: pin, at: A}"
PARTS = """parts:
  - {id: reaction_A, ask: reaction(A)}
  - {id: deflection_C, ask: deflection(C)}
  - {id: slope_B, ask: slope(B)}
  - {id: curve, ask: deflection(x)}
"""


def beam(supports, loads, stiffness="EI: EI", more="", parts=PARTS):
    symbols = (
        SYMBOLS.replace(" E: stress,", "")
        if "E:" not in stiffness
        else SYMBOLS.replace(" EI: force*length^2,", "")
    )
    return problem_from(f"""{symbols}
beam:
  length: L
  {stiffness}
  points: {{A: 0, C: L/2, B: L}}
  supports: [{supports}]
  loads: [{loads}]
  {more}
{parts}""")


CANTILEVER = beam(WALL, f"{TIP_FORCE}, {UNIFORM}")
HALF_LOADED = beam(WALL, "{type: distributed, from: A, to: C, down: w}")
HALF_LOADED_SPAN = beam(f"{PIN}, {PROP}", "{type: distributed, from: A, to: C, down: w}")
PROPPED = beam(f"{WALL}, {PROP}", UNIFORM)
SPRUNG = beam(f"{WALL}, {{type: spring, at: B, k: k}}", UNIFORM)
HINGED = beam(f"{WALL}, {PROP}", UNIFORM, more="hinges: [C]")
STEPPED = beam(WALL, TIP_FORCE, "EI: [{from: A, to: C, EI: 2*EI}, {from: C, to: B, EI: EI}]")
ROUND = beam(WALL, TIP_FORCE, "E: E\n  section: {shape: round, diameter: d}")
RECTANGLE = beam(WALL, TIP_FORCE, "E: E\n  section: {shape: rectangle, width: b, depth: h}")
WRITTEN_OUT = beam(WALL, TIP_FORCE, "EI: E*b*h^3/12  # E: in a formula")
SIMPLE = beam(f"{PIN}, {PROP}", "{type: force, at: C, down: P}")
MISPRINTED = beam(
    WALL,
    TIP_FORCE,
    parts="parts: [{id: tip, ask: deflection(B), reference: -P*L^3/(5*EI), erratum: A 3 was misread.}]",
)
# The tip turns by PL^2/2EI = 0.00720 rad, or 0.413 degrees.
US = problem_from("""
given: {P: 2 kip, L: 10 ft}
beam: {length: L, EI: 2e6 kip*in^2, supports: [{type: fixed, at: 0}], loads: [{type: force, at: L, down: P}]}
parts: [{id: slope, ask: slope(L)}, {id: moment, ask: reaction_moment(0), unit: kip*ft}]
""")


@pytest.mark.parametrize(
    ("problem", "part", "text", "code", "words"),
    [
        (CANTILEVER, "slope_B", "-PL^2/2EI", "missing_load", "distributed load"),
        (CANTILEVER, "slope_B", "-wL^3/6EI", "missing_load", "force at B"),
        (CANTILEVER, "slope_B", "PL^2/2EI - wL^3/6EI", "reversed_load", "force at B"),
        (CANTILEVER, "slope_B", "-PL^2/2EI - wL^3/8EI", "wrong_load_shape", "resultant"),
        (CANTILEVER, "slope_B", "-PL^3/3EI - wL^4/8EI", "other_quantity", "deflection at B"),
        (CANTILEVER, "slope_B", "-PL^2/2EI - wL^2/6EI", "dimension", "not alike"),
        (CANTILEVER, "deflection_C", "-PL^3/3EI - wL^4/8EI", "other_quantity", "deflection at B"),
        (CANTILEVER, "reaction_A", "PL + wL^2/2", "other_quantity", "reaction moment at A"),
        (CANTILEVER, "curve", "-Px^2(3L - x)/6EI", "missing_load", "distributed load"),
        (HALF_LOADED, "slope_B", "-wL^3/6EI", "wrong_load_shape", "past C"),
        # The reactions are right, but the term that cancels the load is left out of M.
        (HALF_LOADED, "slope_B", "-wL^3/24EI", "wrong_load_shape", "past C"),
        (HALF_LOADED_SPAN, "curve", "w(3Lx^3 - 2x^4 - L^3x)/48EI", "wrong_load_shape", "past C"),
        (PROPPED, "reaction_A", "wL/2", "wrong_support", "fixed support at A"),
        (PROPPED, "deflection_C", "-17wL^4/384EI", "wrong_support", "roller at B"),
        (PROPPED, "reaction_A", "3wL/8", "other_quantity", "reaction at B"),
        (SPRUNG, "reaction_A", "5wL/8", "wrong_support", "rigid"),
        (HINGED, "reaction_A", "5wL/8", "wrong_support", "hinge at C"),
        (STEPPED, "slope_B", "-PL^2/2EI", "wrong_stiffness", "constant"),
        (ROUND, "slope_B", "-2PL^2/(pi E d^4)", "wrong_stiffness", "radius"),
        (ROUND, "slope_B", "-512PL^2/(pi E d^4)", "wrong_stiffness", "radius"),
        (RECTANGLE, "slope_B", "-6PL^2/(E h b^3)", "wrong_stiffness", "swapped"),
        (WRITTEN_OUT, "slope_B", "-6PL^2/(E h b^3)", "wrong_stiffness", "swapped"),
        (SIMPLE, "deflection_C", "-PL^4/48EI", "dimension", "one length too many"),
        (SIMPLE, "deflection_C", "-PL^3/48", "dimension", "EI is missing"),
        (SIMPLE, "deflection_C", "-PL^3/48E", "dimension", "I is missing"),
        (SIMPLE, "deflection_C", "-PL^3 I/48E", "dimension", "I is on the wrong side"),
        (CANTILEVER, "reaction_A", "-P - wL", "sign", "upward"),
        (SIMPLE, "curve", "P(4x^3 - 8<x - L/2>^3)/48EI", "boundary_condition", "roller at B"),
        (SIMPLE, "curve", "P(4x^3 - 3L^2x - L^3<x - L/2>^0)/48EI", "boundary_condition", "jumps at C"),
        (SIMPLE, "curve", "P(4x^3 - 3L^2x - 2L^2<x - L/2>)/48EI", "boundary_condition", "slope jumps at C"),
        (SIMPLE, "curve", "P(4x^3 - 3L^2x)/48EI", "boundary_condition", "wrong between C and B"),
        (SIMPLE, "curve", "P(4x^2 - 8<x - L/2>^2 - L^2)/16EI", "other_quantity", "slope"),
        (PROPPED, "curve", "-wx(L - x)L^2/48EI", "boundary_condition", "slope at the fixed support"),
        (MISPRINTED, "tip", "-PL^3/5EI", "printed_erratum", "misprint"),
        (US, "slope", "-0.413", "unit", "degrees"),
        (US, "slope", "-0.0072 deg", "unit", "degrees"),
        (US, "slope", "-0.00005", "unit", "144"),
        (US, "moment", "240", "unit", "12 in"),
        (US, "moment", "20 lb*ft", "unit", "kip"),
    ],
)
def test_the_mistake_is_named(problem, part, text, code, words):
    mark = mark_answer(problem, part, text)
    assert (mark.diagnosis, mark.credit) == (code, DEFAULT_CREDIT[code])
    assert words in mark.message
    assert keys_for(problem)[part].text.lstrip("-") not in mark.message


@pytest.mark.parametrize(
    ("problem", "part", "text"),
    [
        (SIMPLE, "deflection_C", "0"),
        (SIMPLE, "deflection_C", "-PL^3/480EI"),
        (SIMPLE, "deflection_C", "-PL^3/50EI"),
        (SIMPLE, "curve", "P(4x^3 - 8<x - L/2>^3 - 3L^2x)/41EI"),
        (US, "slope", "-0.00700"),
        (US, "slope", "-0.01"),
    ],
)
def test_no_cause_is_named_where_none_fits(problem, part, text):
    mark = mark_answer(problem, part, text)
    assert (mark.verdict, mark.diagnosis) == ("incorrect", None)


def test_a_variant_that_equals_the_key_is_no_mistake():
    assert mark_answer(STEPPED, "reaction_A", "P").diagnosis is None


@pytest.mark.parametrize(("given", "text"), [({"P": "7 kN"}, "-6.10"), ({"L": "5 m"}, "-97.7")])
def test_a_students_own_numbers_are_diagnosed(given, text):
    """With the force left out, wL^4/8EI is 6.10 mm on the problem's own span of 2.5 m."""
    problem = with_values(
        open_problem("quiz-02"), {name: parse_formula(value, ()) for name, value in given.items()}
    )
    assert mark_answer(problem, "deflection_A", text).diagnosis == "missing_load"


REACTIONS = """parts:
  - {id: reaction_B, ask: reaction(B)}
  - {id: reaction_A, ask: reaction(A)}
  - {id: slope_B, ask: slope(B)}
  - {id: curve, ask: deflection(x)}
"""
PROPPED_STEPS = beam(f"{WALL}, {PROP}", UNIFORM, parts=REACTIONS + "  - {id: wall, ask: reaction_moment(A)}")
SIMPLE_STEPS = beam(f"{PIN}, {PROP}", UNIFORM, parts=REACTIONS)


@pytest.mark.parametrize(
    ("problem", "earlier", "part", "text"),
    [
        (PROPPED_STEPS, {"reaction_B": "2wL/5"}, "reaction_A", "3wL/5"),
        (PROPPED_STEPS, {"reaction_B": "2wL/5"}, "wall", "wL^2/10"),
        (PROPPED_STEPS, {"reaction_B": "2wL/5"}, "slope_B", "wL^3/30EI"),
        (PROPPED_STEPS, {"reaction_A": "3wL/5"}, "slope_B", "wL^3/30EI"),
        (PROPPED_STEPS, {"reaction_B": "0.4wL"}, "curve", "w(-0.05L^2x^2 + 0.1Lx^3 - 0.0417x^4)/EI"),
        (SIMPLE_STEPS, {"reaction_B": "2wL/5"}, "reaction_A", "3wL/5"),
        (SIMPLE_STEPS, {"reaction_A": "3wL/5"}, "curve", "w(Lx^3/10 - x^4/24 - 7L^3x/120)/EI"),
        (SIMPLE_STEPS, {"reaction_A": "3wL/5", "reaction_B": "2wL/5"}, "slope_B", "3wL^3/40EI"),
    ],
)
def test_work_that_follows_from_a_wrong_reaction_earns_credit(problem, earlier, part, text):
    mark = mark_answer(problem, part, text, earlier=earlier)
    assert (mark.verdict, mark.diagnosis) == ("partial", "follow_through")
    assert mark_answer(problem, part, text).diagnosis != "follow_through"


@pytest.mark.parametrize(
    ("earlier", "part", "text"),
    [
        ({"reaction_A": "3wL/5"}, "reaction_B", "2wL/5"),
        ({"reaction_B": "2wL/5"}, "reaction_A", "4wL/5"),
        ({"reaction_B": "2w/5"}, "reaction_A", "3wL/5"),
        ({"reaction_B": "(("}, "reaction_A", "3wL/5"),
    ],
)
def test_follow_through_needs_a_sound_earlier_answer_that_leads_there(earlier, part, text):
    assert mark_answer(PROPPED_STEPS, part, text, earlier=earlier).diagnosis is None


def test_random_wrong_answers_are_rarely_given_a_cause():
    rng, causes = random.Random(5), []
    for problem in map(open_problem, ["quiz-02", "quiz-03", "quiz-13", "quiz-14", "exam-2", "exam-3"]):
        for part in (each for each in problem.parts if isinstance(each, Formula) and not each.span):
            terms = terms_of(printed_key(keys_for(problem)[part.id], part))
            for _ in range(80):
                guess = [
                    (size * rng.choice([1, -1]) * 10 ** rng.uniform(-1, 1), powers) for size, powers in terms
                ]
                causes.append(mark_answer(problem, part.id, written(guess)).diagnosis)
    assert sum(map(bool, causes)) < 0.02 * len(causes)


JIB = """format: 1
id: jib
given: {L: 2.4 m, P: 8 kN, t: 150 deg}
beam:
  length: L
  EI: 1000 kN*m^2
  points: {A: 0, C: L/2, B: L}
  supports: [{type: pin, at: A}, {type: link, at: B, angle: t}]
  loads: [{type: force, at: C, down: P}]
parts: [{id: tie, ask: link_force(B)}, {id: R, ask: reaction(A)}, {id: M, ask: moment(C)}]
"""


@pytest.mark.parametrize(
    ("part", "text", "follows"),
    [("M", "3.78 kN*m", True), ("M", "2.76 kN*m", False), ("R", "4.85 kN", True), ("R", "5.7 kN", False)],
)
def test_only_the_upward_share_of_a_wrong_link_force_is_carried(part, text, follows):
    """A pull of 6.3 kN at 30 degrees lifts B by 3.15 kN: M = 3.15 * 1.2, and R = 8 - 3.15."""
    mark = mark_answer(parse_problem(JIB), part, text, Policy(), {"tie": "6.3 kN"})
    assert (mark.diagnosis == "follow_through") is follows
