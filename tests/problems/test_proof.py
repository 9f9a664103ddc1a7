"""Right solutions are proved, and spoiled ones are refuted."""

from dataclasses import replace

import pytest

from grader.library.finding import open_problem, parse_problem
from grader.notation.symbolic.to_sympy import symbol
from grader.notation.tree import mul, number
from grader.problems.keys import keys_for
from grader.problems.proof.deciding import X
from grader.problems.proof.proving import claimed_solution, prove_claim, prove_problem
from grader.problems.solving import solve

HINGED = """
format: 1
id: hinged
symbols: {P: force, M0: force*length, L: length, EI: force*length^2, k: force/length, d: length}
beam:
  length: 2*L
  EI: [{from: A, to: B, EI: 2*EI}, {from: B, to: C, EI: EI}]
  points: {A: 0, B: L, C: 2*L}
  hinges: [B]
  supports: [{type: fixed, at: A, settlement: d}, {type: spring, at: C, k: k}]
  loads: [{type: force, at: 3*L/2, down: P}, {type: couple, at: B, cw: M0, side: right}]
parts:
  - {id: slope, ask: slope_right(B)}
  - {id: size, ask: abs(moment(L/2))}
"""


def claim_of(problem):
    solved = solve(problem)
    return claimed_solution(solved.structure, solved.solution)


def outcomes(problem, claimed=None, keys=None):
    proofs = prove_claim(problem, claimed or claim_of(problem), keys or keys_for(problem))
    return {part: proof.proved for part, proof in proofs.items()}


def with_deflection(claimed, change, first=0):
    (segments,) = claimed.members
    changed = [replace(each, deflection=change(each)) for each in segments[first:]]
    return replace(claimed, members=[[*segments[:first], *changed]])


@pytest.mark.parametrize("name", ["quiz-10", "quiz-02", "hibbeler-12-123", "tutorial-1"])
def test_a_right_solution_is_proved(name):
    assert set(outcomes(open_problem(name)).values()) == {True}


def test_hinges_springs_and_steps_are_proved():
    assert set(outcomes(parse_problem(HINGED)).values()) == {True}


@pytest.mark.parametrize(
    ("change", "first", "condition"),
    [
        (lambda each: each.deflection + X**4, 0, "beam equation"),
        (lambda each: each.deflection + symbol("a"), 0, "support"),
        (lambda each: each.deflection + X * (each.end - each.start - X), 2, "equilibrium"),
        (lambda each: each.deflection + (each.end - each.start - X), 2, "continuity"),
        (lambda each: each.deflection * 1000001 / 1000000, 0, "beam equation"),
    ],
)
def test_a_spoiled_curve_is_refuted(change, first, condition):
    problem = open_problem("quiz-10")
    proofs = prove_claim(problem, with_deflection(claim_of(problem), change, first), keys_for(problem))
    assert all(proof.proved is False and condition in proof.detail for proof in proofs.values())


@pytest.mark.parametrize("name", ["quiz-10", "hibbeler-12-123"])
def test_each_spoiled_reaction_is_refuted(name):
    problem = open_problem(name)
    claimed = claim_of(problem)
    for query, value in claimed.reactions.items():
        spoiled = replace(claimed, reactions={**claimed.reactions, query: value + 1})
        assert set(outcomes(problem, spoiled).values()) == {False}, query


@pytest.mark.parametrize("name", ["quiz-10", "quiz-02", "quiz-14", "tutorial-1"])
def test_spoiled_keys_are_refuted(name):
    problem = open_problem(name)
    keys = {
        part: replace(key, value=mul(number(1.0001), key.value)) if key.value else replace(key, text="Z")
        for part, key in keys_for(problem).items()
    }
    zeros = {part for part, key in keys_for(problem).items() if key.text == "0"}
    assert outcomes(problem, keys=keys) == {part: part in zeros for part in keys}


def test_a_lesser_peak_is_not_the_maximum():
    problem = open_problem("hibbeler-12-123")
    keys = keys_for(problem)
    found = outcomes(problem, keys={**keys, "max_shear": keys["reaction_A"]})
    assert [part for part, proved in found.items() if not proved] == ["max_shear"]
    assert found["max_shear"] is False


def test_a_plain_formula_has_no_proof():
    assert prove_problem(open_problem("hibbeler-12-1"))["max_stress"].proved is None


def test_a_proof_that_runs_out_of_time_is_neither(monkeypatch):
    def endless(*_):
        while True:
            pass

    monkeypatch.setattr("grader.problems.proof.proving.CheckedSolution", endless)
    proof = prove_problem(open_problem("quiz-10"), seconds=0.05)["curve"]
    assert proof.proved is None and "not finished" in proof.detail
