"""The likely cause of a wrong answer: the first that fits, trying the simplest first."""

from collections.abc import Callable
from dataclasses import replace

from grader.marking.attempt import Attempt
from grader.marking.diagnosis import lookalikes, slips
from grader.marking.diagnosis.curves import broken_condition, wrong_segments
from grader.marking.diagnosis.dimensions import has_wrong_dimensions, is_only_powers_off, wrong_dimensions
from grader.marking.diagnosis.finding import Finding
from grader.marking.diagnosis.follow_through import follow_through

_Cause = Callable[[Attempt], Finding | None]

_WITH_RIGHT_DIMENSIONS: tuple[_Cause, ...] = (
    lookalikes.printed_erratum,
    follow_through,
    slips.wrong_sign,
    slips.rounded_too_far,
    slips.unit_slip,
    lookalikes.other_part,
    lookalikes.misread_structure,
    lookalikes.other_quantity,
    broken_condition,
    wrong_segments,
)
_WITH_ONLY_POWERS_OFF: tuple[_Cause, ...] = (lookalikes.printed_erratum, wrong_dimensions)
_WITH_WRONG_DIMENSIONS: tuple[_Cause, ...] = (
    lookalikes.printed_erratum,
    lookalikes.other_part,
    lookalikes.other_quantity,
    wrong_dimensions,
)


def diagnose(attempt: Attempt) -> Finding:
    causes = _WITH_RIGHT_DIMENSIONS
    if has_wrong_dimensions(attempt):
        causes = _WITH_ONLY_POWERS_OFF if is_only_powers_off(attempt) else _WITH_WRONG_DIMENSIONS
    attempts = [attempt, *(replace(attempt, value=value) for value in attempt.meanings[1:])]
    findings = (cause(each) for cause in causes for each in attempts)
    return next(filter(None, findings), Finding(None, ""))
