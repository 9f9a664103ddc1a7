"""Marking one answer to one part of a problem."""

from collections.abc import Mapping
from dataclasses import replace
from types import MappingProxyType

from grader.marking.attempt import FormulaAnswer
from grader.marking.diagnosis.diagnose import diagnose
from grader.marking.formulas import read_formula, rival_readings
from grader.marking.mark import Diagnosis, Mark
from grader.marking.policy import DEFAULT_POLICY, Policy, is_reversed
from grader.marking.preview import read_words
from grader.marking.question import FormulaKey, formula_key
from grader.marking.rounding import is_rounding_of
from grader.notation import limits
from grader.notation.answer import Reading, Unreadable, is_blank
from grader.notation.tree import neg
from grader.problems.keys import keys_for
from grader.problems.problem import Part, Problem

_NO_OTHERS: Mapping[str, str] = MappingProxyType({})
_BLANK = Mark("blank", 0.0, None, None, "")
_NO_UNIT = Diagnosis("unit", "The number is right, but this assignment asks for its unit too.")


def mark_answer(
    problem: Problem,
    part_id: str,
    text: str,
    policy: Policy = DEFAULT_POLICY,
    earlier: Mapping[str, str] = _NO_OTHERS,
) -> Mark:
    """`earlier` holds the student's other answers to this problem by part, for follow-through."""
    part = problem.part(part_id)
    if part.kind not in ("value", "curve"):
        return _mark_words(problem, part, text)
    question = formula_key(problem, part)
    # The key of a beam with many symbolic spans can be longer than any text that is parsed.
    if len(text) > limits.LENGTH and not is_reversed(part, policy.signs):
        key = keys_for(problem)[part.id].text
        if text.strip() == key:
            return Mark("correct", 1.0, key, None, "", question.key)
    return mark_formula(question, text, policy, earlier)


def mark_formula(
    question: FormulaKey, text: str, policy: Policy, earlier: Mapping[str, str] = _NO_OTHERS
) -> Mark:
    if is_blank(text):
        return _BLANK
    reverse = question.origin is not None and is_reversed(question.origin[1], policy.signs)
    try:
        reading = read_formula(text, question.context, policy, reverse)
    except Unreadable as error:
        return _unreadable(str(error))
    physical = neg if reverse else lambda value: value
    attempt = FormulaAnswer(question, policy, text, physical(reading.value), reading, earlier)
    # In `-14.78 mm ≈ -15 mm` the student has the answer, and rounds it only for show.
    unrounded = [each for each in reading.chain if is_rounding_of(reading.value, each, question.context)]
    if attempt.is_correct or any(replace(attempt, value=physical(each)).is_correct for each in unrounded):
        if policy.require_units and reading.lacks_unit:
            return _wrong(attempt, reading, _NO_UNIT)
        return Mark("correct", 1.0, reading.text, None, "", attempt.value)
    for rival, advice in rival_readings(text, reading, question.context, policy, reverse):
        if replace(attempt, value=physical(rival.value)).is_correct:
            return _unreadable(advice)
    return _wrong(attempt, reading, diagnose(attempt))


def _wrong(attempt: FormulaAnswer, reading: Reading, found: Diagnosis) -> Mark:
    credit = attempt.policy.credit.get(found.code, 0.0) if found.code and found.earns_credit else 0.0
    return Mark(
        "partial" if credit else "incorrect", credit, reading.text, found.code, found.hint, attempt.value
    )


def _mark_words(problem: Problem, part: Part, text: str) -> Mark:
    key = keys_for(problem)[part.id]
    if is_blank(text):
        return _BLANK
    try:
        words = read_words(text, part)
    except Unreadable as error:
        return _unreadable(str(error))
    if words.casefold() in (each.casefold() for each in (key.text, *key.other_texts)):
        return Mark("correct", 1.0, words, None, "")
    value = next((choice.value for choice in part.choices if choice.letter == words), None)
    if value is None:
        return Mark("incorrect", 0.0, words, None, "")
    # The hint may teach, but an option can be guessed, so it earns nothing.
    found = diagnose(FormulaAnswer(formula_key(problem, part), DEFAULT_POLICY, "", value))
    return Mark("incorrect", 0.0, words, found.code, found.hint)


def _unreadable(message: str) -> Mark:
    return Mark("unreadable", 0.0, None, None, message)
