"""Wrong answers that are the right answer to something else: another structure, point or quantity."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache

from grader.marking.diagnosis.mistakes.likely import (
    Mistake,
    misreadings,
    mistakes_of_method,
    other_quantities,
    other_quantity_hint,
)
from grader.marking.formula_key import FormulaAnswer, FormulaKey
from grader.marking.kinds.kind import answer_kind
from grader.marking.mark import Diagnosis
from grader.marking.rounding import figures_of, half_step, leading_number
from grader.mechanics.queries import Extreme
from grader.notation.answer import Unreadable
from grader.notation.context import Tolerance
from grader.notation.equivalence.judge import Target, TargetIndex
from grader.notation.equivalence.points import base_points
from grader.notation.tree import ONE, Expr, Unit, div, mul, neg, power, symbols_in
from grader.problems.keys import keys_for
from grader.problems.problem import Part, Problem

_CLOSEST, _WIDEST = 0.0025, 0.01
_USUAL = Tolerance(0.005)
_SAME_AS_KEY = Tolerance(1e-6)


def closeness(answer: FormulaAnswer) -> Tolerance:
    """How near a likely mistake must be. It is tight, since one of dozens is often near by chance."""
    number = leading_number(answer.value) if answer.key.targets[0].is_number else None
    if number is None:
        return _USUAL
    step = half_step(number, answer.figures or figures_of(number))
    return Tolerance(min(max(step, _CLOSEST), _WIDEST))


class MistakeMatcher:
    def __init__(self, mistakes: Sequence[Mistake], key: FormulaKey) -> None:
        self._mistakes, self._key = mistakes, key
        self._targets = [Target(each.value, key.context) for each in mistakes]
        context = key.context
        # Plain numbers are compared sooner than they are indexed, and each student has their own.
        is_numeric = not (context.domain.free or context.variable)
        self._index = TargetIndex(self._targets, context) if mistakes and not is_numeric else None

    def identify(self, answer: FormulaAnswer) -> Diagnosis | None:
        """Finds the mistake that gives this answer, passing over any that leads to the key or to zero."""
        if not self._targets:
            return None
        tolerance = closeness(answer)
        for index in self._near(answer.value, tolerance.relative):
            target = self._targets[index]
            if (
                not target.is_zero
                and target.accepts(answer.value, tolerance)
                and not self._key.accepts(target.key, _SAME_AS_KEY)
            ):
                return Diagnosis(self._mistakes[index].code, self._mistakes[index].hint)
        return None

    def _near(self, value: Expr, share: float) -> list[int]:
        if self._index:
            return self._index.near(value, share)
        given = float(base_points(self._key.context).of(value)[0])
        numbers = (float(target.values[0]) for target in self._targets)
        return [index for index, each in enumerate(numbers) if abs(given - each) <= 2 * share * abs(each)]


_Source = Callable[[Problem, Part], Iterable[Mistake]]

_ERRATUM = (
    "This agrees with the answer in our copy of the problem's source, but not with the beam as "
    "it is stated here. That may be a misprint, a slip in our copy, or a difference in the problem. "
    "Work it through from the beam itself."
)


def printed_erratum(answer: FormulaAnswer) -> Diagnosis | None:
    return _matcher(answer.key, _misprints).identify(answer)


def other_part(answer: FormulaAnswer) -> Diagnosis | None:
    return _matcher(answer.key, _other_keys).identify(answer)


def misread_structure(answer: FormulaAnswer) -> Diagnosis | None:
    return _matcher(answer.key, misreadings).identify(answer)


def wrong_method(answer: FormulaAnswer) -> Diagnosis | None:
    return _matcher(answer.key, mistakes_of_method).identify(answer)


def midspan_as_maximum(answer: FormulaAnswer) -> Diagnosis | None:
    """This is tried early, since many a misread beam has its maximum at or near the middle."""
    ask = answer.key.origin[1].ask if answer.key.origin else None
    if ask is None or not any(isinstance(query, Extreme) for query in ask.queries.values()):
        return None
    found = wrong_method(answer)
    return found if found and found.code == "midspan_as_maximum" else None


def rigidity_left_off(answer: FormulaAnswer) -> Diagnosis | None:
    return _matcher(answer.key, _times_rigidity).identify(answer)


def mistake_and_sign(answer: FormulaAnswer) -> Diagnosis | None:
    """Recognises a mistake in a slope or deflection that is also given as a size, or the wrong way up."""
    key = answer.key
    if key.origin is None or key.origin[1].quantity not in ("deflection", "slope") or key.context.variable:
        return None
    if not base_points(key.context).of(answer.value)[0] * key.targets[0].values[0] < 0:
        return None
    negated = replace(answer, value=neg(answer.value))
    found = misread_structure(negated) or wrong_method(negated) or rigidity_left_off(negated)
    return found and Diagnosis(found.code, f"{found.hint} Check the sign too.", earns_credit=False)


def other_quantity(answer: FormulaAnswer) -> Diagnosis | None:
    return _matcher(answer.key, other_quantities).identify(answer)


@lru_cache(maxsize=4096)
def _matcher(key: FormulaKey, source: _Source) -> MistakeMatcher:
    return MistakeMatcher(list(source(*key.origin)) if key.origin else [], key)


def _misprints(problem: Problem, part: Part) -> Iterator[Mistake]:
    """The source's differing answer, unless the student has other numbers than the source had."""
    if part.erratum and part.reference and not problem.own_numbers:
        with suppress(Unreadable):
            if value := answer_kind(part).reference_value():
                yield Mistake("printed_erratum", _ERRATUM, value)


def _times_rigidity(problem: Problem, part: Part) -> Iterator[Mistake]:
    """The key times a known EI: with its own units, and as a bare number in the problem's units."""
    key = keys_for(problem)[part.id].value
    if key is None or part.quantity not in ("deflection", "horizontal_deflection", "slope"):
        return
    rigidity = problem.domain.resolve(problem.members[0].stretches[0].rigidity)
    force, length = problem.force_unit, problem.length_unit
    if symbols_in(rigidity) or problem.shape_limits or not (force and length):
        return
    hint = (
        "This looks like EI times the answer. Divide by EI, with E and I in the same units as the loads "
        "and lengths."
    )
    yield Mistake("rigidity_left_off", hint, mul(key, rigidity))
    for each in (length, Unit("in")) if length == Unit("ft") else (length,):
        units = mul(force, power(each, 2 if part.quantity == "slope" else 3))
        yield Mistake(
            "rigidity_left_off", hint, mul(div(mul(key, rigidity), units), part.context.unit or ONE)
        )


def _other_keys(problem: Problem, part: Part) -> Iterator[Mistake]:
    variable = part.context.variable
    known = {*part.context.domain.free, *([variable.name] if variable else [])}
    for other in problem.parts:
        value = keys_for(problem)[other.id].value
        if other is not part and value is not None and symbols_in(value) <= known:
            name = (
                f"answer to part {other.id}"
                if other.quantity is None
                else other.prompt[0].lower() + other.prompt[1:]
            )
            yield Mistake("other_quantity", other_quantity_hint(name), value)
