"""Holds each part's exact key, the finite-element result and the source's printed answer together."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

from grader.errors import InputError
from grader.problems.keys import NoSingleKeyError, keys_for
from grader.problems.problem import Part, Problem
from grader.problems.question import Key
from grader.problems.verification.comparison import compare_key, listed_words, right_words
from grader.problems.verification.trials import Trials

Status: TypeAlias = Literal["confirmed", "derived", "erratum", "mismatch"]

STATUSES: Mapping[Status, str] = {
    "confirmed": "both solvers and the printed answer agree",
    "derived": "both solvers agree; there is no printed answer",
    "erratum": "both solvers agree; the printed answer differs, and the file says why",
    "mismatch": "anything else",
}

FORMULA_STATUSES: Mapping[Status, str] = {
    "confirmed": "a plain formula, which no solver checks; it agrees with the printed answer",
    "derived": "a plain formula, which no solver checks; there is no printed answer",
    "erratum": "a plain formula, which no solver checks; the printed answer differs, and the file says why",
    "mismatch": "a plain formula; anything else",
}
"""What the statuses mean for a part that asks nothing of a beam or a section."""

_POINTS = 6


@dataclass(frozen=True)
class PartCheck:
    problem: str
    part: str
    status: Status
    detail: str = ""
    """The cause of a mismatch, the file's note on an erratum, or that no solver checked the part."""
    key: str | None = None
    numeric: str | None = None
    reference: str | None = None
    where: str = ""
    solvers: int = 2
    """How many found the key: none, for a plain formula."""
    proved: bool | None = None
    proof_detail: str = ""


def verify_problem(problem: Problem) -> list[PartCheck]:
    """Checks each part. Raises InputError for a problem that cannot be solved at all, such as a mechanism."""
    trials = Trials(problem)
    checks = [
        (part, verify_problem(part.case)[0] if part.case else _verify_part(problem, part, trials))
        for part in problem.parts
    ]
    return [_without_solvers(check) if _is_plain_formula(problem, part) else check for part, check in checks]


def _is_plain_formula(problem: Problem, part: Part) -> bool:
    if problem.structure is None and problem.cut is None:
        return True
    is_solved_for = any(ask.queries or ask.section_queries for ask in part.asks)
    return bool(part.asks) and problem.search is None and not is_solved_for


def _without_solvers(check: PartCheck) -> PartCheck:
    return replace(
        check, solvers=0, numeric=None, detail=check.detail or f"{FORMULA_STATUSES[check.status]}."
    )


def _key(problem: Problem, part: Part) -> Key:
    """The cached key that marks are given by; or, where another part has none, this part's alone."""
    try:
        return keys_for(problem)[part.id]
    except NoSingleKeyError:
        return part.solve_key(problem)


def _verify_part(problem: Problem, part: Part, trials: Trials) -> PartCheck:
    try:
        key = _key(problem, part)
    except NoSingleKeyError as error:
        detail = str(error).removeprefix(f"{part.where}: ")
        words = listed_words(right_words(part, trials, _POINTS))
        return PartCheck(problem.id, part.id, "mismatch", detail, None, words, part.reference, part.where)
    comparison = compare_key(part, key, trials, _POINTS)
    status, detail = (
        _judge_reference(part, key) if comparison.agrees else ("mismatch", "the solvers disagree.")
    )
    return PartCheck(
        problem.id, part.id, status, detail, key.text, comparison.numeric, part.reference, part.where
    )


def _judge_reference(part: Part, key: Key) -> tuple[Status, str]:
    if part.reference is None:
        return "derived", ""
    try:
        is_right, fault = part.agrees_with_reference(part.reference, key), "is not the key."
    except InputError as error:
        is_right, fault = False, f"cannot be read: {error}"
    if is_right and part.erratum:
        return "mismatch", "the printed answer is right, but has an 'erratum'. Remove the note."
    if is_right:
        return "confirmed", ""
    if not part.erratum and fault == "is not the key." and part.is_rounded_to(part.reference, key):
        return "confirmed", "the printed answer is the key, rounded."
    if part.erratum:
        return "erratum", part.erratum
    fix = "Check the beam and the signs; if the source is wrong, say why under 'erratum'."
    fix += " If it rounded as it went, add 'reference_tolerance: 3%'." * (key.value is not None)
    return "mismatch", f"the printed answer {fault} {fix}"
