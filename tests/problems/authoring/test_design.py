"""Design limits, rounding, checks and a part's own `find`, held against closed forms."""

from functools import cache
from math import ceil, sqrt

import pytest

from grader.errors import InputError
from grader.library.finding import Library, parse_problem
from grader.marking.answer import mark_answer
from grader.marking.policy import Policy
from grader.marking.working.check import check_working
from grader.notation.evaluate import evaluate
from grader.notation.formula import parse_formula
from grader.problems.keys import keys_for
from grader.problems.variants.numbers import with_values
from grader.problems.variants.picking import variant_for
from grader.problems.variants.soundness import flaw_in
from grader.problems.verification.checks import verify_problem
from grader.reports.hints import hints_html
from grader.reports.solution import solution_html, solution_text
from tests.solutions.helpers import faults

INCH = 0.0254
LIMITS = "[max_stress() <= 1200 psi, max_deflection() <= 0.4 in]"


def depths(w):
    """In inches, by bending and by deflection, for w in lb/ft on the joist below."""
    return sqrt(6 * (w * 12 * 18) / (2 * 1200)), (5 * w / 12 * 144**4 * 12 / (384 * 1.6e6 * 2 * 0.4)) ** (
        1 / 3
    )


@cache
def joist(*parts, top="given: {w: 100 lb/ft, h: 7 in}"):
    listed = "".join(f"  - {part}\n" for part in parts)
    return parse_problem(f"""format: 1
id: joist
{top}
beam:
  length: 12 ft
  E: 1600 ksi
  section: {{shape: rectangle, width: 2 in, depth: h}}
  points: {{A: 0, B: 12 ft}}
  supports: [{{type: pin, at: A}}, {{type: roller, at: B}}]
  loads: [{{type: distributed, down: w}}]
parts:
{listed}""")


def designed(limits=LIMITS, more=", round_up: 0.125 in"):
    find = f"find: {{unknown: h, such_that: {limits}{more}}}"
    parts = "{id: h, ask: h}", "{id: which, ask: governing_limit()}", "{id: stress, ask: max_stress()}"
    return joist(*parts, top=f"given: {{w: 100 lb/ft}}\nsymbols: {{h: length}}\n{find}")


def mixed():
    return joist(
        "{id: stress, ask: max_stress(), unit: psi}",
        "{id: ok, check: max_stress() <= 1200 psi}",
        "{id: load, find: {unknown: w, such_that: max_stress() = 1200 psi}}",
        f"{{id: depth, find: {{unknown: h, such_that: {LIMITS}}}, round_up: 1 in}}",
        "{id: which, find: depth, ask: governing_limit()}",
        "{id: sag, find: load, ask: abs(max_deflection())}",
    )


def with_load(problem, pounds):
    return with_values(problem, {"w": parse_formula(f"{pounds} lb/ft", ())})


def marked(problem, part, text):
    mark = mark_answer(problem, part, text)
    return mark.diagnosis or mark.verdict


@pytest.mark.parametrize(("w", "governs"), [(100, "deflection"), (200, "bending")])
def test_the_size_meets_every_limit_and_later_parts_use_it_as_rounded(w, governs):
    problem, depth = with_load(designed(), w), ceil(8 * max(depths(w))) / 8
    keys = keys_for(problem)
    assert evaluate(keys["h"].value, {}) / INCH == pytest.approx(depth)
    assert keys["which"].text == governs
    assert marked(problem, "stress", f"{w * 216 * 3 / depth**2:.5g} psi") == "correct"
    assert {check.status for check in verify_problem(problem)} == {"derived"}
    assert faults(problem) == []


def test_parts_with_their_own_find_leave_the_others_alone():
    problem, load = mixed(), 1200 * 49 / 3 / 216
    sag = 5 * load / 12 * 144**4 / (384 * 1.6e6 * 343 / 6)
    answers = {"stress": 64800 / 49, "ok": "no", "load": load, "depth": 8, "which": "deflection", "sag": sag}
    assert {marked(problem, part, str(answer)) for part, answer in answers.items()} == {"correct"}
    assert {check.status for check in verify_problem(problem)} == {"derived"}
    assert faults(problem) == []
    assert "becomes 8 in" in solution_text(problem)
    assert "<svg" in solution_html(problem, ("load",))
    assert not any(f"{load:.1f}"[:-1] in hint for hint in hints_html(problem, "load", ("load",), None))


def test_own_finds_follow_a_students_numbers():
    variant = with_load(mixed(), 200)
    assert marked(variant, "depth", str(ceil(max(depths(200))))) == "correct"
    assert marked(variant, "which", "bending") == "correct"
    assert marked(variant, "load", str(1200 * 49 / 3 / 216)) == "correct"
    assert marked(with_load(mixed(), 80), "ok", "yes") == "correct"


@pytest.mark.parametrize(
    ("w", "why"),
    [
        (91, "the stress is 0.3% over"),
        (149.7, "the depth is 9.0 in less 0.01"),
        (130, "the limits all but tie"),
    ],
)
def test_no_student_gets_a_close_call(w, why):
    assert "too close" in flaw_in(with_load(mixed(), w), mixed()), why


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("7.625", "correct"),
        ("7 5/8 in", "correct"),
        ("7.63 in", "correct"),
        ("193.7 mm", "correct"),
        ("7.59 in", "wrong_rounding"),
        ("7.5 in", "wrong_rounding"),
        ("7.35 in", "other_limit"),
        ("7.375 in", "other_limit"),
        ("7.75 in", "incorrect"),
        ("7.68 in", "incorrect"),
    ],
)
def test_a_rounded_answer_must_be_the_very_multiple(text, expected):
    assert depths(100) == pytest.approx((7.348, 7.591), abs=1e-3)
    assert marked(designed(), "h", text) == expected


def bar(step):
    return parse_problem(f"""format: 1
id: bar
symbols: {{h: length}}
cut: {{section: {{shape: rectangle, width: 1 in, depth: h}}, moment: 3 kip*in}}
find: {{unknown: h, such_that: max_stress() <= 10 ksi, round_up: {step}}}
parts: [{{id: h, ask: h}}]
""")


@pytest.mark.parametrize("text", ["1.342 in", "1.3 in", "1.342"])
def test_a_size_that_is_not_rounded_up_earns_no_more_for_being_rough_or_bare(text):
    """h = sqrt(6M/(b*sigma)) = sqrt(1.8) in."""
    mark = mark_answer(bar("0.25 in"), "h", text, Policy(require_units=True))
    assert (mark.diagnosis, mark.credit) == ("wrong_rounding", 0.5)


@pytest.mark.parametrize(("text", "diagnosis"), [("1.38 in", None), ("1.38", "unit"), ("1.375", "unit")])
def test_a_fraction_given_in_decimals_needs_its_unit_like_any_other_answer(text, diagnosis):
    """h = sqrt(1.8) in = 1.342 in, which rounds up to 1 3/8 in."""
    mark = mark_answer(bar("0.125 in"), "h", text, Policy(require_units=True))
    assert (mark.verdict == "correct", mark.diagnosis) == (diagnosis is None, diagnosis)


@pytest.mark.parametrize(
    "limit", ["deflection(B) <= 13 mm", "13 mm >= max_deflection()", "-13 mm < deflection(B) < 13 mm"]
)
def test_a_limit_on_a_steel_shape_s_deflection_is_on_its_size(limit):
    """PL^3/(3E*13 mm) is 123e6 mm^4, between the table's 84.9e6 and 156e6. The lightest is strong enough."""
    canopy = parse_problem(f"""format: 1
id: canopy
beam:
  length: 4 m
  E: 200 GPa
  section: {{shape: W, among: [W250x32.7, W310x38.7, W410x46.1, W460x52]}}
  points: {{A: 0, B: 4 m}}
  supports: [{{type: fixed, at: A}}]
  loads: [{{type: force, at: B, down: 15 kN}}]
parts: [{{id: shape, lightest: [max_stress() <= 200 MPa, {limit}], reference: W410x46.1}}]
""")
    assert [check.status for check in verify_problem(canopy)] == ["confirmed"]
    assert marked(canopy, "shape", "W310x38.7") == "shape_fails_limit"
    assert "W410x46.1" in solution_text(canopy).splitlines()[-1]


@pytest.mark.parametrize(
    ("part", "expected", "texts"),
    [
        ("which", "correct", ["Deflection", "the deflection limit governs.", "stiffness"]),
        ("which", "incorrect", ["bending stress", "Stress", "flexure controls"]),
        ("which", "unreadable", ["not bending", "bending and deflection", "shear stress", "both"]),
        ("ok", "correct", ["No", "n", "No, it is over 1200 psi.", "not safe", "it fails", "NG"]),
        ("ok", "incorrect", ["yes.", "OK", "It is adequate", "not exceeded"]),
        ("ok", "unreadable", ["yes or no", "yes/no", "no, yes", "no, it is safe", "no idea", "1322 psi"]),
    ],
)
def test_answers_in_words(part, expected, texts):
    assert {text: marked(mixed(), part, text) for text in texts} == dict.fromkeys(texts, expected)


@pytest.mark.parametrize(
    ("check", "verdict"),
    [
        ("1200 psi > max_stress()", "correct"),
        ("1200 psi < max_stress()", "unreadable"),
        ("deflection(1 ft) < -0.1 in", "unreadable"),
    ],
)
def test_not_safe_answers_a_check_only_where_that_keeps_a_size_down(check, verdict):
    assert marked(joist(f"{{id: ok, check: {check}}}"), "ok", "not safe") == verdict


@pytest.mark.parametrize("prompt", ["Does it crack?", "Is the safe stress exceeded?"])
def test_safe_is_no_answer_to_a_question_that_is_put_the_other_way(prompt):
    problem = joist(f"{{id: cracks, check: max_stress() > 1200 psi, prompt: '{prompt}'}}")
    verdicts = [marked(problem, "cracks", text) for text in ("yes", "not safe", "exceeded")]
    assert verdicts == ["correct", "unreadable", "unreadable"]


@pytest.mark.parametrize(
    ("limit", "key"),
    [
        ("max_moment() <= 1800 lb*ft", "yes"),
        ("max_moment() < 1800 lb*ft", "no"),
        ("max_deflection() <= 0.4 in", "no"),
        ("highest_deflection() <= 0.4 in", "yes"),
        ("reaction(A) >= reaction(B)", "yes"),
    ],
)
def test_a_check_at_its_limit_and_by_size(limit, key):
    problem = joist(f"{{id: ok, ask: {limit}, reference: {key}}}")
    assert verify_problem(problem)[0].status == "confirmed"
    assert f"The answer is {key}." in solution_text(problem)
    assert faults(problem) == []


def test_a_symbol_that_only_one_part_seeks_is_in_no_other_answer():
    top = "given: {w: 100 lb/ft, h: 7 in}\nsymbols: {a: length}"
    place = "{id: a, find: {unknown: a, such_that: shear(a) = 300 lb, between: [A, B]}}"
    problem = joist(place, "{id: R, ask: reaction(A)}", top=top)
    assert not problem.domain.free
    assert [marked(problem, *answer) for answer in (("a", "3"), ("R", "600"))] == ["correct"] * 2


@pytest.mark.parametrize(
    ("part", "message"),
    [
        ("{id: a, ask: governing_limit()}", "no limits to choose among"),
        ("{id: a, find: other}", "no part 'other'"),
        ("{id: a, find: {unknown: z, such_that: max_stress() = 1 ksi}}", "'z' is not under"),
        ("{id: a, ask: max_stress(), round_up: 1 in}", "'round_up' should be"),
        ("{id: a, ask: max_stress(), round_up: true}", "needs the step"),
        ("{id: a, ask: max_stress(), round_up: 0 psi}", "above zero"),
        ("{id: a, check: max_stress() <= 1 ksi, round_up: 1}", "only a number"),
        ("{id: a, check: max_stress()}", "not one limit"),
        ("{id: a, check: max_stress() <= 1 in}", "do not fit"),
        (
            "{id: a, ask: deflection(x), find: {unknown: w, such_that: max_stress() = 1 ksi}}",
            "top of the file",
        ),
        (
            "{id: a, find: {unknown: h, such_that: [max_stress() <= 1 ksi, h <= 20 in]}}",
            "need it to be small",
        ),
    ],
)
def test_a_mistake_is_named_at_its_line(part, message):
    with pytest.raises(InputError, match=f"line 13: .*{message}"):
        keys_for(joist("{id: first, ask: reaction(A)}", part))


@pytest.mark.parametrize("problem_id", ["design-04", "design-09", "shear-06"])
def test_a_bank_design_gives_each_student_verified_numbers(problem_id):
    variant = variant_for(Library().get(problem_id), "a student")
    assert variant.own_numbers
    assert {check.status for check in verify_problem(variant)} == {"derived"}


def test_a_working_may_go_through_each_limit_and_then_round():
    lines = ["h = sqrt(6*13.68e6/(150*11)) = 223 mm", "h = 1.5*22800/(150*0.9) = 253.3 mm", "h = 275 mm"]
    checked = check_working(Library().get("design-04"), "\n".join([*lines, "R_B = 30 kN"]))
    assert [line.status for line in checked.lines[:3]] == ["right"] * 3
    assert checked.first_wrong == 4
    assert check_working(Library().get("design-02"), "d = 50.3 mm\nd = 55 mm\nd = 80 mm").first_wrong == 3


def test_a_prompt_says_that_the_unknown_is_rounded_first():
    find = "{unknown: h, such_that: max_stress() <= 1200 psi, round_up: 1 in}"
    problem = joist(f"{{id: stress, ask: max_stress(), find: {find}}}")
    assert "and then rounded up to a multiple of 1 in" in problem.part("stress").prompt
    assert marked(problem, "stress", f"{64800 / 8**2} psi") == "correct"
