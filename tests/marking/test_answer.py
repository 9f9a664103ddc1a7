import pytest

from grader.library.finding import open_problem
from grader.marking.answer import mark_answer, preview, shown_key
from grader.marking.policy import Policy
from grader.notation.evaluate import evaluate
from grader.notation.formula import parse_tolerance
from tests.marking.helpers import problem_from

# R = 1280 N at each end; the ends turn by equal and opposite angles, wL^3/24EI = 0.00683 rad.
SPAN = problem_from("""
beam:
  length: 4 m
  EI: 250 kN*m^2
  points: {A: 0, B: 4 m}
  supports: [{type: pin, at: A}, {type: roller, at: B}]
  loads: [{type: distributed, down: 640 N/m}]
parts:
  - {id: reaction_A, ask: reaction(A), unit: N}
  - {id: strict, ask: reaction(B), unit: N, tolerance: 1 N}
  - {id: max_slope, ask: max_slope()}
  - {id: slope_C, ask: slope(2 m)}
  - {id: determinacy, ask: determinacy()}
""")
# M = 50 kip*ft needs S = 25 in^3 at 24 ksi: W12x22 has 25.4, and nothing lighter comes near.
DESIGN = problem_from("""
beam:
  length: 10 ft
  E: 29000 ksi
  section: {shape: W}
  supports: [{type: fixed, at: 0}]
  loads: [{type: force, at: 10 ft, down: 5 kip}]
parts:
  - {id: section, lightest: ["abs(max_stress()) <= 24 ksi"]}
""")
DOWN, SIZE = Policy(signs="down"), Policy(signs="size")


def verdict(problem, part, text, policy=None):
    problem = open_problem(problem) if isinstance(problem, str) else problem
    return mark_answer(problem, part, text, policy or Policy()).verdict


@pytest.mark.parametrize(
    ("problem", "part", "text", "policy", "expected"),
    [
        ("quiz-02", "deflection_A", "14.8 mm", DOWN, "correct"),
        ("quiz-02", "deflection_A", "14.8 mm down", DOWN, "correct"),
        ("quiz-02", "deflection_A", "14.8 mm up", DOWN, "partial"),
        ("quiz-02", "deflection_A", "-14.8 mm", DOWN, "partial"),
        ("quiz-08", "slope_A", "-5Pa^2/2EI", DOWN, "correct"),
        ("quiz-08", "slope_A", "5Pa^2/2EI ccw", DOWN, "correct"),
        ("quiz-08", "curve", "P(x^3 + <x-a>^3 - 15a^2x + 21a^3)/6EI", DOWN, "correct"),
        ("exam-3", "reaction_moment_B", "11p0L^2/12", DOWN, "correct"),
        ("quiz-02", "deflection_A", "14.8 mm", SIZE, "correct"),
        ("quiz-02", "deflection_A", "-14.8 mm", SIZE, "correct"),
        ("quiz-02", "deflection_A", "8.68 mm", SIZE, "partial"),
        ("exam-2", "reaction_B", "5p0a/4 + 3M0/4a", SIZE, "partial"),
        ("quiz-02", "deflection_A", "-14.8", Policy(require_units=True), "partial"),
        ("quiz-02", "deflection_A", "-20", Policy(require_units=True), "incorrect"),
        ("quiz-02", "deflection_A", "-15 mm", Policy(parse_tolerance("2%")), "correct"),
        ("quiz-02", "deflection_A", "-14.7 mm", Policy(parse_tolerance("0.05 mm")), "incorrect"),
        ("quiz-02", "deflection_A", "14.8 mm", Policy(credit={"sign": 0}), "incorrect"),
        ("quiz-13", "deflection_C", "-3200/EI", Policy(parse_tolerance("100 kip*ft^3")), "correct"),
        ("quiz-13", "deflection_C", "-3250/EI", Policy(parse_tolerance("100 kip*ft^3")), "incorrect"),
        (SPAN, "strict", "1281 N", Policy(parse_tolerance("5%")), "correct"),
        (SPAN, "strict", "1283 N", Policy(parse_tolerance("5%")), "incorrect"),
    ],
)
def test_the_policy_decides(problem, part, text, policy, expected):
    assert verdict(problem, part, text, policy) == expected


@pytest.mark.parametrize(
    ("text", "decimal_comma", "expected"),
    [
        ("1,280 N", False, "correct"),
        ("1,280 kN", False, "unreadable"),
        ("1,280 kN", True, "correct"),
        ("1,280 N", True, "unreadable"),
        ("1,530 N", False, "incorrect"),
    ],
)
def test_an_answer_is_not_lost_to_the_other_reading_of_its_comma(text, decimal_comma, expected):
    assert verdict(SPAN, "reaction_A", text, Policy(decimal_comma=decimal_comma)) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("-6.10 - 8.68 = -14.8 mm", "correct"),
        ("-14.78 mm ≈ -15 mm", "correct"),
        ("-14.9 mm = -15.04 mm", "incorrect"),
        ("-14.8 mm = -15.4 mm", "unreadable"),
        ("-14.8 mm = -14.8 m", "unreadable"),
        ("-14.8 kN = -14.8 mm", "unreadable"),
        ("sqrt(-1)", "unreadable"),
        ("1e300*1e300", "unreadable"),
    ],
)
def test_an_answer_must_name_one_finite_value(text, expected):
    assert verdict("quiz-02", "deflection_A", text) == expected


def test_either_of_two_tied_extremes_is_correct():
    assert [verdict(SPAN, "max_slope", text) for text in ("0.00683", "-0.00683")] == ["correct", "correct"]


def test_a_zero_key_accepts_only_zero():
    texts = ("0", "0.0 rad", "0 deg", "1e-9", "0 kN")
    assert [verdict(SPAN, "slope_C", text) for text in texts] == ["correct"] * 3 + ["incorrect"] * 2


@pytest.mark.parametrize(
    ("expected", "texts"),
    [
        (
            "correct",
            ["C", " c ", "(c)", "c)", "C.", "[C]", "Option C", "Answer: c", "the answer is (C)", "Ｃ"],
        ),
        (
            "correct",
            ["C) -w*L^4/(12*EI)", "C. −wL⁴/(12EI)", "C - wL^4/12EI", "c: -wL^4/12EI", "C - -wL^4/12EI"],
        ),
        ("correct", ["-w*L^4/(12*EI)", r"\(-\frac{wL^4}{12EI}\)", "wL^4/12EI down"]),
        ("incorrect", ["A", "(b)", "Option D"]),
        (
            "unreadable",
            ["A or C", "C, D", "AC", "C D", "Z", "not C", "A) -wL^4/12EI", "-wL^4/13EI", "3", "C" * 5000],
        ),
        ("blank", ["", "-"]),
    ],
)
def test_a_choice_is_a_letter_or_an_options_text(expected, texts):
    assert {text: verdict("quiz-01", "choice", text) for text in texts} == dict.fromkeys(texts, expected)


def test_an_option_in_words_is_known_by_its_text():
    problem = open_problem("quiz-08")
    for choice in problem.part("choice").choices:
        for text in (choice.text, choice.text.upper() + ".", f"{choice.letter}. {choice.text}"):
            assert mark_answer(problem, "choice", text).read_as == choice.letter


def test_a_wrong_choice_may_get_a_hint_but_no_credit():
    problem = problem_from("""
symbols: {P: force, L: length, EI: force*length^2}
beam: {length: L, EI: EI, supports: [{type: fixed, at: 0}], loads: [{type: force, at: L, down: P}]}
parts: [{id: choice, ask: deflection(L), choices: {A: P*L^3/(3*EI), B: -P*L^3/(3*EI)}}]
""")
    mark = mark_answer(problem, "choice", "A")
    assert (mark.verdict, mark.credit, mark.diagnosis) == ("incorrect", 0, "sign")


@pytest.mark.parametrize(
    ("expected", "texts"),
    [
        (
            "correct",
            ["determinate", "Statically determinate.", "It's determinate", "not indeterminate", "isostatic"],
        ),
        ("incorrect", ["indeterminate", "not determinate", "The beam is not statically determinate"]),
        (
            "incorrect",
            ["statically indeterminate to the first degree", "Indeterminate (degree 1)", "in-determinate"],
        ),
        ("unreadable", ["determinate or indeterminate", "yes", "static", "determinate to the first degree"]),
    ],
)
def test_determinacy(expected, texts):
    assert {text: verdict(SPAN, "determinacy", text) for text in texts} == dict.fromkeys(texts, expected)


@pytest.mark.parametrize(
    ("expected", "texts"),
    [
        ("correct", ["W12x22", "W 12 × 22", "w12X22", "Use W12 x 22.", r"$W12\times22$", "12x22"]),
        ("incorrect", ["W12x26", "W12x19"]),
        ("unreadable", ["W12", "W12x22 or W12x26", "S12x22", "22"]),
    ],
)
def test_sections(expected, texts):
    assert {text: verdict(DESIGN, "section", text) for text in texts} == dict.fromkeys(texts, expected)


@pytest.mark.parametrize("policy", [Policy(), DOWN, SIZE])
@pytest.mark.parametrize("problem_id", ["quiz-02", "quiz-08", "quiz-14", "exam-2"])
def test_the_key_that_is_shown_is_correct_under_its_policy(problem_id, policy):
    problem = open_problem(problem_id)
    for part in problem.parts:
        assert verdict(problem, part.id, shown_key(problem, part.id, policy).text, policy) == "correct"


def test_a_preview_reads_as_marking_does_without_solving(monkeypatch):
    problem = problem_from("given: {L: 2 m}\nparts: [{id: half, ask: L/2}]")
    monkeypatch.setattr("grader.problems.keys.cached", None)
    seen = [preview(problem, "half", text) for text in ("3 m", "3 (m", "")]
    assert [(each.read_as, each.position) for each in seen] == [("3 m", None), (None, 2), (None, None)]
    assert [bool(each.message) for each in seen] == [False, True, False]


def test_a_reading_is_shown_in_the_students_signs_and_plotted_in_the_banks():
    seen = preview(open_problem("quiz-02"), "deflection_A", "14.8 mm down", DOWN)
    assert seen.read_as == "14.8 mm"
    assert evaluate(seen.value, {}) == pytest.approx(-0.0148)
