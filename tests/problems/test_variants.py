import hashlib
import hmac
from dataclasses import replace

import pytest

from grader.errors import InputError
from grader.library.finding import Library, parse_problem
from grader.notation.evaluate import evaluate
from grader.notation.printing.plain import plain
from grader.notation.tree import Unit, mul, number, symbols_in
from grader.problems.keys import keys_for
from grader.problems.variants import soundness
from grader.problems.variants.numbers import with_values
from grader.problems.variants.picking import can_vary, variant_for
from grader.problems.verification.checks import verify_problem

SEEDS = [f"secret\n{student}" for student in range(30)]


def cantilever(given="{L: 2 m, P: 40 kN, Q: 10 kN, EI: 9000 kN*m^2}", loads=None, parts=None, more=""):
    loads = loads or "{type: force, at: L, down: P}, {type: force, at: L, up: Q}"
    return parse_problem(f"""
format: 1
id: tip
given: {given}
beam: {{length: L, EI: EI, supports: [{{type: fixed, at: 0}}], loads: [{loads}]}}
parts: [{parts or "{id: tip, ask: deflection(L)}"}]
{more}
""")


def numbers(problem):
    return {name: plain(value) for name, value in problem.own_numbers.items()}


def values_given(problem, name):
    return {numbers(variant_for(problem, seed))[name] for seed in SEEDS}


@pytest.mark.parametrize(
    ("seed", "automatic", "listed"),
    [
        ("secret\n007", {"P": "46 kN", "Q": "12 kN"}, {"L": "2.9 m"}),
        ("secret\n7", {"P": "44 kN", "Q": "13 kN"}, {"L": "1.4 m"}),
        ("other\n007", {"P": "38 kN", "Q": "6.5 kN"}, {"L": "1.8 m"}),
        ("secret\nzoë", {"P": "52 kN", "Q": "11.5 kN"}, {"L": "2.8 m"}),
    ],
)
def test_picks_never_change(seed, automatic, listed):
    """Handouts already printed depend on these. If this fails, fix the code and not the table."""
    assert numbers(variant_for(cantilever(), seed)) == automatic
    assert (
        numbers(variant_for(cantilever(more="vary: {L: {from: 1 m, to: 3 m, step: 0.1 m}}"), seed)) == listed
    )


def test_a_pick_is_the_hmac_of_the_problem_and_the_given():
    draw = int(hmac.new(b"s", b"tip\nP\n0", hashlib.sha256).hexdigest(), 16)
    problem = cantilever(more="vary: {P: {from: 100 kN, to: 199 kN, step: 1 kN}}")
    assert numbers(variant_for(problem, "s")) == {"P": f"{100 + draw % 100} kN"}


def test_keys_follow_the_numbers_and_classmates_rarely_share():
    problem = cantilever()
    variants = [variant_for(problem, seed) for seed in SEEDS]
    for variant in variants:
        down, up = (evaluate(variant.own_numbers[name], {}) for name in "PQ")
        assert evaluate(keys_for(variant)["tip"].value, {}) == pytest.approx((up - down) * 8 / 27e6)
    assert len({tuple(numbers(variant).values()) for variant in variants}) >= 27


def test_the_callers_values_replace_the_problems_own():
    problem = cantilever(more="vary: {P: [50 kN]}")
    assert numbers(variant_for(problem, "s", cantilever(more="vary: {Q: [7 kN]}").vary)) == {"Q": "7 kN"}


def has_numbers(problem):
    values = [problem.domain.resolve(value) for value in problem.domain.given.values()]
    return problem.length_unit or any(not symbols_in(value) for value in values)


@pytest.mark.parametrize("problem", [*filter(has_numbers, Library().problems())], ids=lambda each: each.id)
def test_every_bank_problem_with_numbers_varies(problem):
    variant = variant_for(problem, "secret\n007")
    assert variant.own_numbers
    assert {check.status for check in verify_problem(variant)} == {"derived"}


def test_a_problem_in_symbols_comes_back_as_it_is():
    problem = cantilever("{}", more="symbols: [L, P, Q, EI]")
    assert not can_vary(problem)
    assert variant_for(problem, "s") is problem


@pytest.mark.parametrize(
    ("problem", "varied"),
    [
        (
            {
                "given": "{L: 2 m, EI: 9000 kN*m^2, d: 5 mm}",
                "loads": "{type: force, at: L, down: P}",
                "parts": "{id: P, ask: P}",
                "more": "symbols: {P: force}\nfind: {unknown: P, such_that: deflection(L) = -d}",
            },
            {"EI", "d"},
        ),
        ({"parts": "{id: where, ask: max_deflection_position()}"}, {"L"}),
    ],
)
def test_other_givens_vary_where_no_load_changes_an_answer(problem, varied):
    assert set(variant_for(cantilever(**problem), "s").own_numbers) == varied


def literal(statement):
    loads = "{type: force, at: L, down: 10 kN}, {type: distributed, down: [0, 10 kN/m]}"
    return cantilever("{L: 2 m, EI: 9000 kN*m^2}", loads, more=f"statement: {statement}")


def test_literal_loads_vary_and_the_statement_follows():
    variant = variant_for(literal("A 2 m beam carries 10 kN and up to 10 kN/m."), "s")
    force, spread = numbers(variant)["P1"], numbers(variant)["w1"]
    assert variant.statement == f"A 2 m beam carries {force} and up to {spread}."
    expected = (
        -(
            evaluate(variant.own_numbers["P1"], {}) * 8 / 3
            + evaluate(variant.own_numbers["w1"], {}) * 176 / 120
        )
        / 9e6
    )
    assert evaluate(keys_for(variant)["tip"].value, {}) == pytest.approx(expected)


def test_a_literal_load_stays_if_the_statement_may_quote_it_in_other_words():
    assert set(variant_for(literal("It carries 10000 N and up to 10 kN/m."), "s").own_numbers) == {"w1"}


def test_a_given_that_the_wording_spells_out_is_never_contradicted():
    variant = variant_for(cantilever(more="statement: It carries 40 kN.\ntitle: A prop of 10 kN"), "s")
    assert set(variant.own_numbers) == {"P"}
    assert variant.statement == f"It carries {numbers(variant)['P']}."


@pytest.mark.parametrize(
    ("problem", "name", "sound"),
    [
        ({"more": "vary: {Q: [20 kN, 39.9 kN, 40 kN]}"}, "Q", {"20 kN"}),
        (
            {
                "given": "{L: 4 m, a: 1 m, b: 2 m, EI: 9000 kN*m^2}",
                "loads": "{type: force, at: a, down: 1 kN}, {type: force, at: b, down: 2 kN}",
                "more": "vary: {a: [1.5 m, 2 m, 3 m, 5 m]}",
            },
            "a",
            {"1.5 m"},
        ),
        (
            {
                "parts": "{id: choice, ask: reaction(0), choices: {A: P - Q, B: 2*Q}}",
                "more": "vary: {P: [30 kN, 50 kN]}",
            },
            "P",
            {"50 kN"},
        ),
        (
            {
                "parts": "{id: choice, statements: [{text: Over 25, claim: reaction(0) > 25 kN}],"
                " choices: {A: [true], B: [false]}}",
                "more": "vary: {P: [35 kN, 50 kN]}",
            },
            "P",
            {"50 kN"},
        ),
    ],
    ids=["key vanishes", "points change order", "two right options", "claim on a knife edge"],
)
def test_degenerate_variants_are_never_dealt(problem, name, sound):
    assert values_given(cantilever(**problem), name) == sound


def test_a_variant_on_which_the_solvers_disagree_is_never_dealt(monkeypatch):
    def faulty(problem):
        key = keys_for(problem)["tip"]
        return {"tip": replace(key, value=mul(number(1.001), key.value))}

    monkeypatch.setattr(soundness, "keys_for", faulty)
    with pytest.raises(InputError, match=r"no sound numbers .* P = 61 kN: the solvers disagree about tip"):
        variant_for(cantilever(more="vary: {P: [61 kN]}"), "s")


def test_a_wrong_key_is_caught_however_many_variants_came_before(monkeypatch):
    problem = cantilever()
    variants = [with_values(problem, {"P": mul(number(size), Unit("kN"))}) for size in range(41, 48)]
    assert not any(soundness.flaw_in(variant, problem) for variant in variants)
    key = keys_for(variants[-1])["tip"]
    wrong = {"tip": replace(key, value=mul(number(1.00001), key.value))}
    monkeypatch.setattr(soundness, "keys_for", lambda variant: wrong)
    assert "disagree" in soundness.flaw_in(variants[-1], problem)


def test_loads_that_cancel_are_refused_however_many_variants_came_before():
    problem = cantilever()
    sizes = (41, 42, 43, 44, 10)
    variants = [with_values(problem, {"P": mul(number(size), Unit("kN"))}) for size in sizes]
    *sound, cancelling = (soundness.flaw_in(variant, problem) for variant in variants)
    assert not any(sound)
    assert "vanishes" in cancelling
