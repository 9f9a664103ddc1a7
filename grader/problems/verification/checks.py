"""Holds each part's exact key, the finite-element result and the source's printed answer together."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

from grader.errors import InputError
from grader.mechanics.steel_shapes import wide_flange
from grader.notation.answer import read_answer
from grader.notation.context import Tolerance
from grader.notation.equivalence.judge import equivalent
from grader.problems.cache import digest
from grader.problems.keys import keys_for
from grader.problems.problem import Key, Part, Problem
from grader.problems.verification.comparison import compare_key, right_letters
from grader.problems.verification.trials import Trials

Status: TypeAlias = Literal["confirmed", "derived", "erratum", "mismatch"]

STATUSES: Mapping[Status, str] = {
    "confirmed": "both solvers and the printed answer agree",
    "derived": "both solvers agree; there is no printed answer",
    "erratum": "both solvers agree; the printed answer is wrong, and the file says why",
    "mismatch": "anything else",
}

_POINTS = 6


@dataclass(frozen=True)
class PartCheck:
    problem: str
    part: str
    status: Status
    detail: str = ""
    """What is wrong: the cause of a mismatch, or the file's note on an erratum."""
    key: str | None = None
    numeric: str | None = None
    reference: str | None = None
    where: str = ""


def verify_problem(problem: Problem) -> list[PartCheck]:
    """Raises InputError for a problem that cannot be solved at all, such as a mechanism."""
    trials = Trials(problem)
    try:
        keys = keys_for(problem)
    except InputError:
        return _verify_choices_apart(problem, trials)
    return [_verify_part(problem, part, keys[part.id], trials) for part in problem.parts]


def _verify_choices_apart(problem: Problem, trials: Trials) -> list[PartCheck]:
    """A choice without exactly one right option has no key. That is a finding, and spoils no other part."""
    others = tuple(part for part in problem.parts if part.kind != "choice")
    keys = _keys_of(problem, others)
    checks = []
    for part in problem.parts:
        try:
            key = keys.get(part.id) or _keys_of(problem, (*others, part))[part.id]
        except InputError as error:
            detail = str(error).removeprefix(f"{part.where}: ")
            letters = " and ".join(right_letters(part, trials, _POINTS)) or "no option is right"
            checks.append(
                PartCheck(problem.id, part.id, "mismatch", detail, None, letters, part.reference, part.where)
            )
        else:
            checks.append(_verify_part(problem, part, key, trials))
    return checks


def _keys_of(problem: Problem, parts: tuple[Part, ...]) -> Mapping[str, Key]:
    fingerprint = digest(problem.fingerprint, *(part.id for part in parts))
    return keys_for(replace(problem, parts=parts, fingerprint=fingerprint))


def _verify_part(problem: Problem, part: Part, key: Key, trials: Trials) -> PartCheck:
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
        is_right, fault = _is_right(part.reference, part, key), "is not the key."
    except InputError as error:
        is_right, fault = False, f"cannot be read: {error}"
    if is_right and part.erratum:
        return "mismatch", "the printed answer is right, but has an 'erratum'. Remove the note."
    if is_right:
        return "confirmed", ""
    if part.erratum:
        return "erratum", part.erratum
    mend = "Check the beam and the signs; if the source is wrong, say why under 'erratum'."
    return "mismatch", f"the printed answer {fault} {mend}"


def _is_right(reference: str, part: Part, key: Key) -> bool:
    """Sources print about three figures, so the default tolerance applies whatever the part's own is."""
    if part.kind == "section":
        return wide_flange(reference).name in (key.text, *key.other_texts)
    if key.value is None:
        return reference.strip("(). ").casefold().removeprefix("statically ") == key.text.casefold()
    reading = read_answer(reference, part.context)
    return any(
        equivalent(reading.value, each, part.context, Tolerance()) for each in (key.value, *key.alternatives)
    )
