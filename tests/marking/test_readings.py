"""Answers that parse as something other than what was meant. The verdicts are model-labelled."""

import json
import random
import re
from pathlib import Path

import pytest

import grader
from grader.library.finding import Library, open_problem
from grader.marking.answer import mark_answer, preview
from grader.marking.policy import Policy
from grader.notation.evaluate import evaluate
from grader.notation.printing.plain import plain
from grader.problems.keys import keys_for

FOLDER = Path(__file__).parents[1] / "data" / "readings"
CASES, MORE = (
    [json.loads(line) for line in (FOLDER / name).read_text("utf-8").splitlines()]
    for name in ("readings.jsonl", "more-readings.jsonl")
)
LIBRARY = Library()


def verdict(case):
    problem = FOLDER / case["problem"] if case["problem"].endswith(".yaml") else case["problem"]
    found = grader.check(problem, case["part"], case["answer"]).verdict
    return "wrong" if case["expect"] == "wrong" and found in ("partial", "incorrect") else found


def test_no_case_gets_a_wrong_mark():
    assert [case for case in CASES + MORE if verdict(case) not in (case["expect"], case.get("or"))] == []


def test_four_cases_in_five_are_read_outright():
    assert sum(verdict(case) == case["expect"] for case in CASES) >= 0.8 * len(CASES)


def ways_for_number(value, unit, sense):
    digits, power = f"{value:.3e}".split("e")
    number, size, power = f"{value:.5g}", f"{abs(value):.5g}", int(power)
    ways = [
        f"{number} (in {unit})",
        f"{number} in {unit}",
        f"{number} ({value:.4g})",
        f"2. {value:#.5g} {unit}",
    ]
    ways += [
        f"{number} {unit}\n{digits}e{power} {unit}",
        f"{digits} e {power} {unit}",
        f"{digits}e^({power})",
    ]
    ways += [f"y (x10^{power}) = {digits}", f"y/({unit}) = {number}", f"(b) {number} {unit} (result)"]
    ways += [f"{digits}*10{power} {unit}", f"{digits}(10{power}) {unit}"] if power < 0 else []
    ways += [f"{number.replace('.', '·')} {unit}"] if "e" not in number else []
    if words := {"vertical": ("up", "down"), "rotation": ("ccw", "cw")}.get(sense):
        ways += [f"y_{words[value < 0]} = {size} {unit}", f"{-value:.5g} {unit} ({words[1]} positive)"]
    return ways


def ways_for_formula(text):
    ways = [f"1) {text}", f"{text}\n{text}", f"{text} or {text}", f"[tex]y = {text}[/tex]"]
    ways.append(re.sub(r"([A-Za-z]\w*)\*([A-Za-z]\w*)\^", r"〖\1\2〗^", text))
    if "<" in text:
        ways += [re.sub("<([^<>]*)>", form, text) for form in (r"[\1]", r"{\1}")]
        ways.append(re.sub(r"<([^<>]*)>(\^\d)", r"<(\1)\2>", text))
        ways.append(re.sub(r"<([^<>]*)>(\^\d)", r"(\1)\2*H(\1)", text))
    return ways


def ways_for(part, key, factor):
    context = part.context
    if context.unit and not context.domain.free and not context.variable:
        value = factor * float(evaluate(key.value, {}) / evaluate(context.unit, {}))
        return ways_for_number(value, plain(context.unit), context.sense)
    return ways_for_formula(key.text if factor == 1 else f"{factor}*({key.text})")


@pytest.mark.parametrize("problem_id", LIBRARY.ids())
def test_keys_are_read_in_each_way_and_spoiled_keys_are_not_accepted(problem_id):
    problem, rng = LIBRARY.get(problem_id), random.Random(problem_id)
    for part in problem.parts:
        key = keys_for(problem)[part.id]
        if key.value is None or key.text.split()[0] == "0" or part.tolerance:
            continue
        for text in rng.sample(ways_for(part, key, 1), 4):
            assert mark_answer(problem, part.id, text).verdict == "correct", (part.id, text)
        if rng.random() > 0.25:  # Looking for a wrong answer's cause solves the beam many times over.
            continue
        text = rng.choice(ways_for(part, key, rng.choice([0.9, 1.1])))
        assert mark_answer(problem, part.id, text).verdict in ("partial", "incorrect"), (part.id, text)


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("14.8", "correct"),
        ("±14.8 mm", "correct"),
        ("|δ| = 14.8", "correct"),
        ("14.8 mm down", "correct"),
        ("14.8 mm up", "partial"),
        ("δ_up = 14.8", "partial"),
    ],
)
def test_a_direction_counts_where_signs_do_not(typed, expected):
    assert (
        mark_answer(open_problem("quiz-02"), "deflection_A", typed, Policy(signs="size")).verdict == expected
    )


@pytest.mark.parametrize(
    ("typed", "expected"),
    [("|δ|max = 5wL^4/384EI", "correct"), ("±5wL^4/384EI", "correct"), ("|δ|max = wL^4/EI", "incorrect")],
)
def test_a_size_answers_a_question_about_a_maximum(typed, expected):
    assert grader.check(FOLDER / "udl.yaml", "max_deflection", typed).verdict == expected


@pytest.mark.parametrize(
    ("problem_id", "part", "typed", "expected"),
    [
        ("quiz-02", "deflection_A", "-354.8 kN*m^3/EI", "unreadable"),
        ("quiz-02", "deflection_A", "EIδ = -354.8", "unreadable"),
        ("quiz-02", "deflection_A", "-(6.10 + 8.68)", "correct"),
        ("quiz-02", "deflection_A", "-354.8 kN*m^3/EI = -14.8 mm", "correct"),
        ("quiz-13", "deflection_C", "-3110/EI", "correct"),
        ("hibbeler-12-39", "curve", "EIv = 4.17x^3 - 5<x-2>^3 - 2.5<x-4>^3 - 93.3x", "correct"),
    ],
)
def test_an_assignment_can_ask_for_numbers_to_be_worked_out(problem_id, part, typed, expected):
    problem, policy = open_problem(problem_id), Policy(require_numbers=True)
    assert mark_answer(problem, part, typed).verdict == "correct"
    assert mark_answer(problem, part, typed, policy).verdict == expected
    assert ("Work this out" in (preview(problem, part, typed, policy).message or "")) == (
        expected != "correct"
    )
