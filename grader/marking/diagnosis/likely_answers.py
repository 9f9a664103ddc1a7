"""Wrong answers that are the right answer to something else: another structure, point or quantity."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import cached_property, lru_cache
from math import inf, isfinite

from grader.marking.diagnosis.mistakes.estimates import estimates
from grader.marking.diagnosis.mistakes.likely import (
    Mistake,
    SolvedMistakes,
    misreadings,
    mistakes_of_method,
    other_quantities,
    other_quantity_hint,
)
from grader.marking.formula_key import FormulaAnswer, FormulaKey
from grader.marking.kinds.kind import answer_kind
from grader.marking.mark import Diagnosis
from grader.mechanics.queries import Extreme
from grader.notation.answer import Unreadable
from grader.notation.context import Tolerance
from grader.notation.equivalence.judge import Target, TargetIndex
from grader.notation.equivalence.points import base_points, typical_point
from grader.notation.evaluate import evaluate
from grader.notation.tree import ONE, Unit, div, mul, power, symbols_in
from grader.problems.keys import keys_for
from grader.problems.parametric.answers import ParametricAnswer
from grader.problems.problem import Part, Problem

_SAME_AS_KEY = Tolerance(1e-6)


class MistakeMatcher:
    """Some mistakes, ready to be searched for the one that gives an answer."""

    def __init__(self, mistakes: Sequence[Mistake], key: FormulaKey) -> None:
        self._mistakes, self._key = mistakes, key
        self._targets: dict[int, Target] = {}
        point = typical_point(key.context)
        values = [(evaluate(each.value, point), index) for index, each in enumerate(mistakes)]
        ascending = sorted(each for each in values if isfinite(each[0]))
        self._values = [*(value for value, _ in ascending), inf]
        self._order = [index for _, index in ascending]

    def identify(self, answer: FormulaAnswer) -> Diagnosis | None:
        """Finds the mistake that gives this answer, passing over any that leads to the key or to zero."""
        if not self._mistakes:
            return None
        if wanted := answer.near_range:
            first = bisect_left(self._values, wanted[0])
            if self._values[first] > wanted[1]:
                return None
            near = sorted(self._order[first : bisect_right(self._values, wanted[1])])
        else:
            near = self._index.near(answer.value, answer.closeness.relative)
        for index in near:
            target = self._target(index)
            if (
                not target.is_zero
                and target.accepts(answer.value, answer.closeness)
                and not self._key.accepts(target.key, _SAME_AS_KEY)
            ):
                return Diagnosis(self._mistakes[index].code, self._mistakes[index].hint)
        return None

    def _target(self, index: int) -> Target:
        """Made only when an answer comes near. With each student's own numbers, few ever are."""
        if index not in self._targets:
            self._targets[index] = Target(self._mistakes[index].value, self._key.context)
        return self._targets[index]

    @cached_property
    def _index(self) -> TargetIndex:
        return TargetIndex([*map(self._target, range(len(self._mistakes)))], self._key.context)


class _VariantMatcher:
    """A matcher for one student's numbers, which works out only the mistakes that an answer may be near."""

    def __init__(
        self, mistakes: SolvedMistakes, shared: tuple[ParametricAnswer, ...], key: FormulaKey
    ) -> None:
        self._mistakes, self._shared, self._key = mistakes, shared, key
        self._estimates = estimates(shared, mistakes.problem, typical_point(key.context))
        self._matchers: dict[tuple[ParametricAnswer, ...], MistakeMatcher] = {}

    def identify(self, answer: FormulaAnswer) -> Diagnosis | None:
        near = self._shared
        if answer.near_range:
            if not (found := self._estimates.near(*answer.near_range)):
                return None
            near = tuple(filter(found.__contains__, near))
        if near not in self._matchers:
            self._matchers[near] = MistakeMatcher(self._mistakes.among(near), self._key)
        return self._matchers[near].identify(answer)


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
    if not _asks_for_extreme(answer.key):
        return None
    found = wrong_method(answer)
    return found if found and found.code == "midspan_as_maximum" else None


@lru_cache(maxsize=4096)
def _asks_for_extreme(key: FormulaKey) -> bool:
    ask = key.origin[1].ask if key.origin else None
    return ask is not None and any(isinstance(query, Extreme) for query in ask.queries.values())


def rigidity_left_off(answer: FormulaAnswer) -> Diagnosis | None:
    return _matcher(answer.key, _times_rigidity).identify(answer)


def mistake_and_sign(answer: FormulaAnswer) -> Diagnosis | None:
    """Recognises a mistake in a slope or deflection that is also given as a size, or the wrong way up."""
    key = answer.key
    if key.origin is None or key.origin[1].quantity not in ("deflection", "slope") or key.context.variable:
        return None
    negated = answer.negated()
    found = misread_structure(negated) or wrong_method(negated) or rigidity_left_off(negated)
    if not (found and base_points(key.context).of(answer.value)[0] * key.targets[0].values[0] < 0):
        return None
    return Diagnosis(found.code, f"{found.hint} Check the sign too.", earns_credit=False)


def other_quantity(answer: FormulaAnswer) -> Diagnosis | None:
    return _matcher(answer.key, other_quantities).identify(answer)


@lru_cache(maxsize=4096)
def _matcher(key: FormulaKey, source: _Source) -> MistakeMatcher | _VariantMatcher:
    mistakes = source(*key.origin) if key.origin else []
    if isinstance(mistakes, SolvedMistakes) and (shared := mistakes.parametric()):
        return _VariantMatcher(mistakes, shared, key)
    return MistakeMatcher(list(mistakes), key)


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
