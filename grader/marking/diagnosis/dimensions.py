"""Answers that cannot be right because they measure the wrong kind of thing, and what is off in them."""

from grader.marking.formula_key import FormulaAnswer
from grader.marking.mark import Diagnosis
from grader.notation.dimension import DIMENSIONLESS, FORCE, LENGTH, Dimension, DimensionError, describe
from grader.notation.equivalence.dimension_check import dimension_in
from grader.notation.equivalence.monomials import monomial_finder
from grader.notation.evaluate import evaluate
from grader.notation.printing.pretty import symbol_text
from grader.notation.tree import symbols_in

_RIGIDITY = FORCE * LENGTH**2
_KINDS = {
    DIMENSIONLESS: "a pure number",
    LENGTH: "a length",
    FORCE: "a force",
    FORCE * LENGTH: "a moment",
    FORCE / LENGTH**2: "a stress",
}
_COUNTS = ("one length", "two lengths", "three lengths")


def has_wrong_dimensions(answer: FormulaAnswer) -> bool:
    target = answer.key.targets[0]
    terms = monomial_finder(answer.key.context).of(answer.value)
    if terms and terms.dimension == target.dimension_check.dimension:
        return False
    try:
        found = dimension_in(answer.value, answer.key.context)
    except DimensionError:
        return answer.key.context.dimensions is not None or not target.dimension_check.fits(answer.value)
    return found not in (None, target.dimension_check.dimension) and not target.dimension_check.fits(
        answer.value
    )


def is_only_powers_off(answer: FormulaAnswer) -> bool:
    """Whether the answer is the key times some symbols, which is likelier than another quantity."""
    context = answer.key.context
    ones = dict.fromkeys([*context.domain.free, *([context.variable.name] if context.variable else [])], 1.0)
    typed, right = (evaluate(context.domain.resolve(each), ones) for each in (answer.value, answer.key.value))
    return bool(right != 0 and abs(typed - right) <= 0.005 * abs(right))


def wrong_dimensions(answer: FormulaAnswer) -> Diagnosis:
    """Says what is off in an answer that has the wrong dimensions."""
    return Diagnosis("dimension", _unlike_terms(answer) or _what_is_off(answer))


def _unlike_terms(answer: FormulaAnswer) -> str | None:
    try:
        dimension_in(answer.value, answer.key.context)
    except DimensionError as error:
        return f"The dimensions do not fit. {error} Check the powers, and the units, term by term."
    return None


def _what_is_off(answer: FormulaAnswer) -> str:
    context = answer.key.context
    found = dimension_in(answer.value, context) or DIMENSIONLESS
    wanted = answer.key.targets[0].dimension_check.dimension or DIMENSIONLESS
    if context.dimensions is None and symbols_in(answer.value):
        return "The units do not fit what is asked for. Check the unit of each quantity."
    cause = _cause(found / wanted, answer)
    kind = "an angle, which has no dimensions" if wanted == DIMENSIONLESS and context.sense else _kind(wanted)
    return f"This is {_kind(found)}, but the answer must be {kind}. {cause}"


def _kind(dimension: Dimension) -> str:
    return _KINDS.get(dimension) or f"in {describe(dimension)}"


def _cause(excess: Dimension, answer: FormulaAnswer) -> str:
    context = answer.key.context
    used = symbols_in(answer.reading.shown if answer.reading else answer.value)
    if not used and not context.domain.free:
        return "Give its unit." if answer.reading and answer.reading.bare else "Check the unit that you gave."
    dimensions = dict(context.dimensions or {})
    if "EI" in dimensions or {"E", "I"} <= dimensions.keys():
        dimensions = {"EI": _RIGIDITY, "E": _RIGIDITY / LENGTH**4, "I": LENGTH**4} | dimensions
        used |= {"E", "I"} if "EI" in used else {"EI"} if used & {"E", "I"} else set()
    for count, words in enumerate(_COUNTS, 1):
        if excess in (LENGTH**count, LENGTH**-count):
            return f"It has {words} too {'many' if excess.length > 0 else 'few'}: check the powers."
    for name, dimension in dimensions.items():
        if name not in used and excess in (dimension, dimension**-1):
            return f"It looks as if {symbol_text(name)} is missing."
        if name in used and excess in (dimension**2, dimension**-2):
            return f"It looks as if {symbol_text(name)} is on the wrong side of the fraction bar."
    if "EI" in used and excess == _RIGIDITY**-1:
        return "It looks as if EI does not belong here."
    return "Check each factor and its power."
