"""Answers that cannot be right because they measure the wrong kind of thing, and what is off in them."""

import re
from collections.abc import Iterator, Mapping

from grader.marking.attempt import Attempt
from grader.marking.diagnosis.finding import Finding
from grader.notation.answer import Unreadable, read_answer
from grader.notation.context import Context
from grader.notation.dimension import DIMENSIONLESS, FORCE, LENGTH, Dimension, DimensionError, describe
from grader.notation.equivalence_dimensions import dimension_in, same_dimension
from grader.notation.evaluate import evaluate
from grader.notation.pretty import symbol_text
from grader.notation.tree import symbols_in

_RIGIDITY = FORCE * LENGTH**2
_KINDS = {
    DIMENSIONLESS: "a pure number",
    LENGTH: "a length",
    FORCE: "a force",
    FORCE * LENGTH: "a moment",
    FORCE / LENGTH**2: "a stress",
}
_COUNTS = {1: "one length", 2: "two lengths", 3: "three lengths", 4: "four lengths"}
_UNBRACKETED = re.compile(r"/\s*([\w.^]+(?:\s*[*·×⋅]\s*[\w.^]+)+)")


def has_wrong_dimensions(attempt: Attempt) -> bool:
    question = attempt.question
    if not same_dimension(attempt.value, question.key, question.context):
        return True
    return question.context.dimensions is not None and _unlike_terms(attempt) is not None


def is_only_powers_off(attempt: Attempt) -> bool:
    """The answer is the key times some symbols, which is a simpler story than that it is another quantity."""
    context = attempt.question.context
    ones = dict.fromkeys([*context.domain.free, *([context.variable.name] if context.variable else [])], 1.0)
    answer, key = (
        evaluate(context.domain.resolve(each), ones) for each in (attempt.value, attempt.question.key)
    )
    return bool(key != 0 and abs(answer - key) <= 0.005 * abs(key))


def wrong_dimensions(attempt: Attempt) -> Finding:
    return Finding("dimension", _unlike_terms(attempt) or _what_is_off(attempt))


def _unlike_terms(attempt: Attempt) -> str | None:
    try:
        dimension_in(attempt.value, attempt.question.context)
    except DimensionError as error:
        return f"The dimensions do not fit. {error} Check the powers, and the units, term by term."
    return None


def _what_is_off(attempt: Attempt) -> str:
    context = attempt.question.context
    found = dimension_in(attempt.value, context) or DIMENSIONLESS
    wanted = context.dimension or _key_dimension(attempt)
    if context.dimensions is None and symbols_in(attempt.value):
        return "The units do not fit what is asked for. Check the unit of each quantity."
    cause = _missing_brackets(attempt) or _cause(found / wanted, attempt)
    return f"This is {_kind(found)}, but the answer must be {_kind(wanted)}. {cause}"


def _key_dimension(attempt: Attempt) -> Dimension:
    try:
        return dimension_in(attempt.question.key, attempt.question.context) or DIMENSIONLESS
    except DimensionError:
        return DIMENSIONLESS


def _kind(dimension: Dimension) -> str:
    return _KINDS.get(dimension) or f"in {describe(dimension)}"


def _missing_brackets(attempt: Attempt) -> str | None:
    text, question = attempt.text, attempt.question
    for match in list(_UNBRACKETED.finditer(text))[-2:]:
        try:
            mended = read_answer(
                f"{text[: match.start()]}/({match[1]}){text[match.end() :]}", question.context
            )
        except Unreadable:
            continue
        if same_dimension(mended.value, question.key, question.context):
            return (
                f"Brackets seem to be missing: a/b*c means (a/b)*c. To divide by it all, write /({match[1]})."
            )
    return None


def _cause(excess: Dimension, attempt: Attempt) -> str:
    context, used = attempt.question.context, symbols_in(attempt.value)
    if not used and not context.domain.free:
        return "Check the unit that you gave."
    if excess == LENGTH**excess.length and abs(excess.length) in _COUNTS:
        count = _COUNTS[int(abs(excess.length))]
        return f"It has {count} too {'many' if excess.length > 0 else 'few'}: check the powers."
    for name, dimension, is_used in _factors(context, used):
        if not is_used and excess in (dimension, dimension**-1):
            return f"It looks as if {name} is missing."
        if is_used and excess in (dimension**2, dimension**-2):
            return f"It looks as if {name} is on the wrong side of the fraction bar."
        if is_used and excess == dimension**-1 == _RIGIDITY**-1:
            return f"It looks as if {name} does not belong here."
    return "Check each factor and its power."


def _factors(context: Context, used: set[str]) -> Iterator[tuple[str, Dimension, bool]]:
    dimensions: Mapping[str, Dimension] = context.dimensions or {}
    rigidity = "EI" in dimensions or {"E", "I"} <= dimensions.keys()
    if rigidity:
        yield "EI", _RIGIDITY, not used.isdisjoint({"EI", "E", "I"})
    for name, dimension in dimensions.items():
        if dimension != DIMENSIONLESS:
            yield symbol_text(name), dimension, name in used
