"""Answers that are right given the student's own reactions, so that one slip is not punished twice."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from grader.english import series
from grader.marking.diagnosis import slips
from grader.marking.diagnosis.guesses import is_copied_from_problem, is_key_to_one_figure, repeats
from grader.marking.diagnosis.likely_answers import misread_structure
from grader.marking.diagnosis.mistakes.carried import (
    asked_reaction,
    carried_values,
    equal_share,
    is_indeterminate,
)
from grader.marking.formula_key import FormulaAnswer, formula_key
from grader.marking.formulas import read_formula
from grader.marking.mark import Diagnosis
from grader.marking.policy import Policy
from grader.notation.answer import Unreadable, is_blank
from grader.notation.context import Tolerance
from grader.notation.equivalence.dimension_check import same_dimension
from grader.notation.equivalence.judge import Target
from grader.notation.equivalence.points import base_points
from grader.notation.evaluate import evaluate
from grader.notation.tree import neg, sub
from grader.problems.keys import keys_for
from grader.problems.problem import Part, Problem

_MOST_USED = 4
_EXACT = Tolerance(1e-6)
_WIDEST_TO_SCREEN = 0.25
_NEAR = 1.5
"""A reaction within this factor of the key is taken to come from an analysis with a slip in it."""
_STAND_INS = ("wrong_support", "simple_spans")
_STATICS = ("reaction", "horizontal_reaction", "reaction_moment", "shear", "moment")


@dataclass(frozen=True)
class _TypedReaction:
    """A reaction as the student gave it, which is not exactly the key."""

    part: Part
    answer: FormulaAnswer
    is_accepted: bool

    @cached_property
    def _misreading(self) -> Diagnosis | None:
        return misread_structure(self.answer)

    @property
    def skips_analysis(self) -> bool:
        """Whether it is zero, a load copied out, or the reaction of a beam on other supports."""
        answer = self.answer
        if self.is_accepted:
            return False
        if Target(answer.value, answer.key.context).is_zero:
            return True
        if slips.wrong_sign(answer):
            return False
        found = self._misreading
        return is_copied_from_problem(answer) or (found is not None and found.code in _STAND_INS)

    @property
    def shows_analysis(self) -> bool:
        """Whether it is near the key, or off by a slip that can be named."""
        answer = self.answer
        values = answer.key.context.domain.typical()
        typed, right = (float(evaluate(each, values)) for each in (answer.value, answer.key.value))
        is_near = right != 0 and 1 / _NEAR - 1e-9 <= typed / right <= _NEAR + 1e-9
        if is_near and not self._is_guessed:
            return True
        return bool(slips.wrong_sign(answer) or slips.unit_slip(answer) or self._misreading)

    @property
    def _is_guessed(self) -> bool:
        """Whether it is the load shared equally among the supports, however near that comes."""
        answer = self.answer
        if self.is_accepted or self.part.quantity != "reaction" or answer.key.origin is None:
            return False
        share = Target(equal_share(answer.key.origin[0]), answer.key.context)
        return share.accepts(answer.value, answer.closeness)


def follow_through(answer: FormulaAnswer) -> Diagnosis | None:
    """Recognises an answer that is worked correctly from the student's own wrong or rounded reactions."""
    if not answer.others or answer.key.origin is None:
        return None
    problem, part = answer.key.origin
    for used in _selections(
        list(_typed_reactions(problem, _before(problem, part), answer.others, answer.policy))
    ):
        if _follows(answer, problem, part, used):
            return _judged(answer, problem, part, used)
    return None


def _selections(typed: Sequence[_TypedReaction]) -> Iterator[Sequence[_TypedReaction]]:
    """The reactions that may have been used: one alone or several together, the wrong ones first."""
    wrong = [each for each in typed if not each.is_accepted][:_MOST_USED]
    rounded = [each for each in typed if each.is_accepted][: _MOST_USED - len(wrong)]
    yield from ([one] for one in wrong)
    if len(wrong) > 1:
        yield wrong
    yield from ([one] for one in rounded)
    if rounded and len(wrong) + len(rounded) > 1:
        yield [*wrong, *rounded]


def _follows(answer: FormulaAnswer, problem: Problem, part: Part, used: Sequence[_TypedReaction]) -> bool:
    errors = {each.part: sub(each.answer.value, each.answer.key.value) for each in used}
    # Rounding moves the key only a little, so the full tolerance would take in every near miss.
    tolerance = answer.closeness if all(each.is_accepted for each in used) else answer.tolerance
    within = _range_for(answer, tolerance)
    carried = carried_values(problem, part, answer.key.value, errors, within)
    targets = (Target(value, part.context) for value in carried)
    return any(
        (within is None or within[0] <= target.typical_value <= within[1])
        and target.accepts(answer.value, tolerance)
        and not target.is_zero
        and not answer.key.accepts(target.key, _EXACT)
        for target in targets
    )


def _range_for(answer: FormulaAnswer, tolerance: Tolerance) -> tuple[float, float] | None:
    """The answer's `near_range`, widened to hold whatever accepts it with this tolerance."""
    if answer.near_range is None or tolerance.absolute is not None or tolerance.relative > _WIDEST_TO_SCREEN:
        return None
    low, high = answer.near_range
    more = (high - low) * tolerance.relative / answer.closeness.relative / 2
    return low - more, high + more


def _judged(answer: FormulaAnswer, problem: Problem, part: Part, used: Sequence[_TypedReaction]) -> Diagnosis:
    """What following from these reactions is worth: it must take work, and start from some."""
    names = " and ".join(each.part.id for each in used)
    if all(each.is_accepted for each in used):
        return Diagnosis(
            "follow_through",
            f"This seems to follow from your rounded answer to {names}. The rounding grows when nearly equal "
            "terms are subtracted, so keep more figures while you work.",
        )
    by_eye = is_key_to_one_figure(answer) and any(is_key_to_one_figure(each.answer) for each in used)
    if by_eye or any(repeats(answer, each.answer) or each.skips_analysis for each in used):
        return _not_carried(names)
    return _carried(problem, used, names, is_statics=part.quantity in _STATICS)


def carried_into_diagram(
    problem: Problem, others: Mapping[str, str], policy: Policy, ids: Sequence[str]
) -> Diagnosis:
    """What a shear or moment diagram is worth that follows from the answers to these reactions."""
    parts, names = [part for part in problem.parts if part.id in ids], series(ids)
    used = [each for each in _typed_reactions(problem, parts, others, policy) if not each.is_accepted]
    if any(each.skips_analysis for each in used):
        return _not_carried(names)
    return _carried(problem, used, names, is_statics=True)


def _not_carried(names: str) -> Diagnosis:
    return Diagnosis(
        None, f"This goes with your answer to {names}, which is not right either. Work that out first."
    )


def _carried(problem: Problem, used: Sequence[_TypedReaction], names: str, *, is_statics: bool) -> Diagnosis:
    if is_statics and is_indeterminate(problem) and not all(e.shows_analysis for e in used):
        return Diagnosis(
            "statics_only",
            f"This is in equilibrium with your answer to {names}, but that is not right. Equilibrium alone "
            "cannot fix these reactions: check the condition on the deflection or slope that does.",
        )
    hint = f"This seems to follow correctly from your answer to {names}, where the mistake lies."
    return Diagnosis("follow_through", hint)


def _before(problem: Problem, part: Part) -> Sequence[Part]:
    """The parts that may be carried. A reaction follows only from earlier ones, or two excuse each other."""
    return problem.parts[: problem.parts.index(part)] if asked_reaction(part) else problem.parts


def _typed_reactions(
    problem: Problem, parts: Sequence[Part], others: Mapping[str, str], policy: Policy
) -> Iterator[_TypedReaction]:
    for other in parts:
        text = others.get(other.id, "")
        if not asked_reaction(other) or is_blank(text) or keys_for(problem)[other.id].value is None:
            continue
        try:
            reading = read_formula(text, other.context, policy)
        except Unreadable:
            continue
        key, value = formula_key(problem, other), reading.value
        if policy.signs == "size" and base_points(other.context).of(value)[0] * key.targets[0].values[0] < 0:
            value = neg(value)
        if not key.accepts(value, _EXACT) and same_dimension(value, key.value, other.context):
            theirs = FormulaAnswer(key, policy, text, value, reading)
            yield _TypedReaction(other, theirs, theirs.is_correct)
