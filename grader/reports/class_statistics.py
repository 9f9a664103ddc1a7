"""The figures on the instructor's page."""

import statistics
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field

from grader.course.results.records import AnswerResult, Results, StudentResult
from grader.course.scoring.review import likeness
from grader.course.submission import PartKey
from grader.marking.mark import Verdict

_BANDS = 10


@dataclass(frozen=True)
class Distribution:
    mean: float
    median: float
    lowest: float
    highest: float
    possible: float
    bands: list[int]
    """How many students scored 0 to 9%, 10 to 19%, ... and 90 to 100%."""


@dataclass
class Tally:
    """How the class did on one part."""

    verdicts: Counter[Verdict] = field(default_factory=Counter)
    diagnoses: Counter[str] = field(default_factory=Counter)

    @property
    def answered(self) -> int:
        return self.verdicts.total() - self.verdicts["blank"]


@dataclass(frozen=True)
class CommonAnswer:
    """An answer, and every student who gave it."""

    answer: AnswerResult
    students: list[StudentResult]


def distribution(scores: Sequence[float], possible: float) -> Distribution | None:
    """The spread of the class's scores; None where there are no students."""
    if not scores:
        return None
    bands = [0] * _BANDS
    for score in scores:
        band = int(round(_BANDS * score / possible, 6)) if possible else 0
        bands[min(max(band, 0), _BANDS - 1)] += 1
    mean, median = statistics.fmean(scores), statistics.median(scores)
    return Distribution(mean, median, min(scores), max(scores), possible, bands)


def tallies(results: Results) -> dict[PartKey, Tally]:
    """The counts of verdicts and diagnoses for each part."""
    found: dict[PartKey, Tally] = defaultdict(Tally)
    for student in results.students:
        for answer in student.answers:
            tally = found[answer.key]
            tally.verdicts[answer.verdict] += 1
            if answer.diagnosis:
                tally.diagnoses[answer.diagnosis] += 1
    return found


def awaiting_review(results: Results) -> list[CommonAnswer]:
    return _shared(results, lambda one: (one.message.casefold(),) if one.awaits_review else None)


def decided(results: Results) -> list[CommonAnswer]:
    """The answers that the instructor has reviewed or commented on, alike ones together."""
    return _shared(
        results, lambda one: (one.retyped, one.score, one.comment) if one.reviewed or one.comment else None
    )


def _shared(results: Results, outcome: Callable[[AnswerResult], Hashable]) -> list[CommonAnswer]:
    """Alike answers with the same outcome together, the commonest first. No outcome leaves one out."""
    found: dict[Hashable, CommonAnswer] = {}
    for student in results.students:
        for answer in student.answers:
            if (what := outcome(answer)) is not None:
                alike = (answer.problem, answer.part, likeness(answer.answer), what)
                found.setdefault(alike, CommonAnswer(answer, [])).students.append(student)
    return sorted(found.values(), key=lambda shared: -len(shared.students))
