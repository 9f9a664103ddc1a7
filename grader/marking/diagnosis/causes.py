"""The causes that a wrong answer may have, in the order in which they are tried: the simplest first."""

from collections.abc import Callable
from dataclasses import replace

from grader.marking.diagnosis import likely_answers, slips
from grader.marking.diagnosis.curves import broken_condition, wrong_segments
from grader.marking.diagnosis.dimensions import has_wrong_dimensions, is_only_powers_off, wrong_dimensions
from grader.marking.diagnosis.follow_through import follow_through
from grader.marking.diagnosis.guesses import is_guess, is_key_to_one_figure
from grader.marking.formula_key import FormulaAnswer
from grader.marking.mark import Diagnosis

_Cause = Callable[[FormulaAnswer], Diagnosis | None]
_NO_CAUSE = Diagnosis(None, "")


def _follows_from_section(answer: FormulaAnswer) -> Diagnosis | None:
    """This and the next import nothing for a problem without a section, which keeps `grader check` quick."""
    if not answer.key.has_section:
        return None
    from grader.marking.diagnosis.section_answers import follows_from_section

    return follows_from_section(answer)


def _section_mistake(answer: FormulaAnswer) -> Diagnosis | None:
    if not answer.key.has_section:
        return None
    from grader.marking.diagnosis.section_answers import section_mistake

    return section_mistake(answer)


_WITH_RIGHT_DIMENSIONS: tuple[_Cause, ...] = (
    likely_answers.printed_erratum,
    follow_through,
    _follows_from_section,
    slips.wrong_sign,
    slips.rounded_too_far,
    _section_mistake,
    slips.unit_slip,
    likely_answers.midspan_as_maximum,
    likely_answers.other_part,
    likely_answers.misread_structure,
    likely_answers.wrong_method,
    likely_answers.rigidity_left_off,
    likely_answers.other_quantity,
    likely_answers.mistake_and_sign,
    broken_condition,
    wrong_segments,
)
_WITH_ONLY_POWERS_OFF: tuple[_Cause, ...] = (likely_answers.printed_erratum, wrong_dimensions)
_WITH_WRONG_DIMENSIONS: tuple[_Cause, ...] = (
    likely_answers.printed_erratum,
    likely_answers.other_part,
    likely_answers.other_quantity,
    likely_answers.rigidity_left_off,
    wrong_dimensions,
)


def first_cause(answer: FormulaAnswer) -> Diagnosis:
    """The first cause that explains a wrong answer; one with no code where none does."""
    causes = _WITH_RIGHT_DIMENSIONS
    if has_wrong_dimensions(answer):
        causes = _WITH_ONLY_POWERS_OFF if is_only_powers_off(answer) else _WITH_WRONG_DIMENSIONS
    meanings = (answer, answer.negated()) if answer.has_either_sign else (answer,)
    weak: Diagnosis | None = None
    for cause in causes:
        for each in meanings:
            if found := cause(each):
                if not _is_weak(found):
                    return replace(found, earns_credit=False) if _is_unearned(found, answer) else found
                weak = weak or found
    return weak or _NO_CAUSE


def _is_weak(found: Diagnosis) -> bool:
    """Whether it says so little that any later cause is to be preferred."""
    return found.code is None or (found.code == "rounding" and not found.earns_credit)


def _is_unearned(found: Diagnosis, answer: FormulaAnswer) -> bool:
    if not (found.code and answer.policy.credit.get(found.code)):
        return False
    return is_guess(answer) or (found.code != "follow_through" and is_key_to_one_figure(answer))
