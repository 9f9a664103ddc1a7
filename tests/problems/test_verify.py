from dataclasses import replace

import pytest

from grader.errors import InputError
from grader.library.finding import Library, parse_problem
from grader.library.verifying import files_named, verify_files
from grader.notation.formula import parse_formula
from grader.notation.tree import add, mul, number
from grader.problems.keys import keys_for
from grader.problems.verification import checks
from grader.problems.verification.checks import verify_problem

PROPPED = """
format: 1
id: propped
symbols: {L: length, w: force/length, EI: force*length^2}
beam:
  length: L
  EI: EI
  supports: [{type: fixed, at: 0}, {type: roller, at: L}]
  loads: [{type: distributed, down: w}]
parts:
  - {id: reaction, ask: reaction(L), reference: 3*w*L/8, tolerance: 20%}
  - {id: curve, ask: deflection(x)}
  - {id: choice, ask: reaction(L), choices: {A: w*L/2, B: 3*w*L/8, C: w*L/4}, reference: B}
  - {id: kind, ask: determinacy(), reference: indeterminate}
"""

DESIGN = """
format: 1
id: design
beam:
  length: 20 ft
  E: 29000 ksi
  section: {shape: W}
  supports: [{type: pin, at: 0}, {type: roller, at: 20 ft}]
  loads: [{type: force, at: 10 ft, down: 15 kip}]
parts: [{id: shape, lightest: [max_stress() <= 24 ksi], reference: W16x26}]
"""

INVERSE = """
format: 1
id: inverse
symbols: {L: length, a: length, P: force, EI: force*length^2}
beam:
  length: L
  EI: EI
  supports: [{type: fixed, at: 0}, {type: roller, at: L}]
  loads: [{type: force, at: a, down: P}]
find: {unknown: a, such_that: highest_moment() = -lowest_moment(), between: [0, L]}
parts: [{id: a, ask: a, reference: 0.586*L}]
"""


def statuses(text, old="", new=""):
    assert old in text
    return {check.part: check.status for check in verify_problem(parse_problem(text.replace(old, new)))}


@pytest.mark.parametrize("problem_id", Library().ids())
def test_the_bank_has_no_mismatch(problem_id):
    checks = verify_problem(Library().get(problem_id))
    assert checks
    assert [check for check in checks if check.status == "mismatch"] == []


def test_a_sound_problem_is_confirmed_where_it_has_a_reference():
    assert statuses(PROPPED) == {
        "reaction": "confirmed",
        "curve": "derived",
        "choice": "confirmed",
        "kind": "confirmed",
    }
    assert statuses(DESIGN) == {"shape": "confirmed"}
    assert statuses(INVERSE) == {"a": "confirmed"}


@pytest.mark.parametrize(
    ("old", "new", "spoiled"),
    [
        ("reference: 3*w*L/8", "reference: 0.38*w*L", {"reaction"}),
        ("reference: 3*w*L/8", "reference: -3*w*L/8", {"reaction"}),
        ("reference: 3*w*L/8", "reference: 3*w*)", {"reaction"}),
        ("reference: B", "reference: C", {"choice"}),
        ("reference: indeterminate", "reference: determinate", {"kind"}),
        ("down: w", "down: 3*w", {"reaction", "choice"}),
        ("type: fixed", "type: pin", {"reaction", "choice", "kind"}),
        ("C: w*L/4", "C: 0.375*w*L", {"choice"}),
        ("reference: 3*w*L/8", "reference: 3*w*L/8, erratum: A slip.", {"reaction"}),
    ],
)
def test_a_corrupted_reference_load_or_support_is_a_mismatch(old, new, spoiled):
    assert {part for part, status in statuses(PROPPED, old, new).items() if status == "mismatch"} == spoiled


@pytest.mark.parametrize("printed", ["5*w*L/8", "3*w*)"])
def test_a_wrong_or_garbled_reference_with_a_note_is_an_erratum(printed):
    found = statuses(PROPPED, "reference: 3*w*L/8", f"reference: {printed}, erratum: A slip.")
    assert found["reaction"] == "erratum"


def nudged(key):
    return replace(key, value=mul(number(1.00001), key.value))


def bumped_near_the_end(key):
    bump = parse_formula("w*L*<x - 0.9*L>^3/(1000*EI)", ["w", "L", "x", "EI"])
    return replace(key, value=add(key.value, bump))


@pytest.mark.parametrize(
    ("text", "part", "corrupt"),
    [
        (PROPPED, "reaction", nudged),
        (PROPPED, "reaction", lambda key: replace(key, alternatives=(mul(number(-1), key.value),))),
        (PROPPED, "curve", bumped_near_the_end),
        (PROPPED, "choice", lambda key: replace(key, text="A")),
        (PROPPED, "kind", lambda key: replace(key, text="determinate")),
        (DESIGN, "shape", lambda key: replace(key, text="W14x30")),
        (INVERSE, "a", nudged),
    ],
)
def test_a_fault_in_the_exact_solver_is_caught_without_a_reference(monkeypatch, text, part, corrupt):
    problem = parse_problem(text)
    problem = replace(problem, parts=tuple(replace(each, reference=None) for each in problem.parts))
    keys = keys_for(problem)
    monkeypatch.setattr(checks, "keys_for", lambda _: {**keys, part: corrupt(keys[part])})
    assert [check.part for check in verify_problem(problem) if check.status == "mismatch"] == [part]


def test_a_mechanism_is_bad_input_rather_than_a_mismatch():
    with pytest.raises(InputError, match="line 8"):
        statuses(PROPPED, "{type: fixed, at: 0}, ", "")


def test_two_processes_find_what_one_does():
    files = files_named(["quiz-01", "quiz-02", "exam-1", "exam-2"])
    assert list(verify_files(files, processes=2)) == list(verify_files(files, processes=1))
