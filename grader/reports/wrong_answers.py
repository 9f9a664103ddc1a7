"""Grouping a class's wrong answers by value, however each was written.

An answer is measured as a multiple of its key, so that one slip falls in one group even where every student
has their own numbers.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from grader.course.submission import PartKey
from grader.marking.kinds.kind import answer_kind
from grader.notation.evaluate import Value, evaluate
from grader.notation.tree import Expr
from grader.problems.keys import key_of
from grader.problems.problem import Problem
from grader.reports.student_page import MarkedProblem
from grader.reports.templating import by_problem

_ALIKE_WITHIN = 0.01
_SHARES_OF_SPAN = np.array([0.07, 0.21, 0.36, 0.47, 0.58, 0.69, 0.83, 0.94])
_MOST_GROUPS = 2000
"""For one part. An answer that first appears after this many others is not a common one."""

Values = NDArray[np.float64]


@dataclass(frozen=True)
class WrongAnswer:
    part: PartKey
    read_as: str
    reading: Expr | None
    diagnosis: str | None
    ratios: Values | None
    """To the key, at fixed points. None for a letter, a word, or a formula without a value."""
    faults: tuple[str, ...] = ()
    """What is wrong with it, where its kind can say. Such answers are counted by fault, and not grouped."""


@dataclass
class WrongAnswerGroup:
    first: WrongAnswer
    diagnoses: Counter[str | None] = field(default_factory=Counter)

    @property
    def count(self) -> int:
        return self.diagnoses.total()

    @property
    def diagnosis(self) -> str | None:
        return self.diagnoses.most_common(1)[0][0]


def wrong_answers(marked: MarkedProblem) -> Iterator[WrongAnswer]:
    """The readable wrong answers to one problem, each measured against its key."""
    for answer in marked.answers:
        if answer.verdict in ("partial", "incorrect") and answer.read_as is not None:
            seen = marked.readings[answer.part]
            ratios = None if seen.value is None else _ratios(marked.problem, answer.part, seen.value)
            found, part = marked.findings.get(answer.part), answer_kind(marked.problem.part(answer.part))
            faults = tuple(dict.fromkeys(part.faults(found[1]))) if found else ()
            # Where options are shuffled, one letter is another option for each student.
            file_letters = dict(zip(part.possible_answers, part.option_order, strict=False))
            read_as = file_letters.get(answer.read_as, answer.read_as)
            yield WrongAnswer(answer.key, read_as, seen.reading, answer.diagnosis, ratios, faults)


class WrongAnswerGroups:
    def __init__(self) -> None:
        self._parts: dict[PartKey, _PartGroups] = defaultdict(_PartGroups)
        self.faults: dict[PartKey, Counter[str]] = defaultdict(Counter)
        """How many students made each fault."""

    def add(self, wrong: WrongAnswer) -> None:
        if wrong.faults:
            self.faults[wrong.part].update(wrong.faults)
        elif group := self._parts[wrong.part].group_for(wrong):
            group.diagnoses[wrong.diagnosis] += 1

    def largest_first(self, part: PartKey) -> list[WrongAnswerGroup]:
        found = self._parts[part]
        return sorted([*found.by_value, *found.by_text.values()], key=lambda group: -group.count)


class _PartGroups:
    def __init__(self) -> None:
        self.by_text: dict[str, WrongAnswerGroup] = {}
        self.by_value: list[WrongAnswerGroup] = []
        self._ratios = np.empty((_MOST_GROUPS, len(_SHARES_OF_SPAN)))

    def group_for(self, wrong: WrongAnswer) -> WrongAnswerGroup | None:
        if wrong.ratios is None:
            return self.by_text.setdefault(wrong.read_as, WrongAnswerGroup(wrong))
        known = self._ratios[: len(self.by_value)]
        near = np.flatnonzero(np.abs(known[:, 0] - wrong.ratios[0]) <= _ALIKE_WITHIN * np.abs(known[:, 0]))
        for index in near:
            if (np.abs(known[index] - wrong.ratios) <= _ALIKE_WITHIN * np.abs(known[index])).all():
                return self.by_value[int(index)]
        if len(self.by_value) == _MOST_GROUPS:
            return None
        self._ratios[len(self.by_value)] = wrong.ratios
        self.by_value.append(WrongAnswerGroup(wrong))
        return self.by_value[-1]


def _ratios(problem: Problem, part_id: str, value: Expr) -> Values | None:
    points, scale = _key_values(problem, part_id)
    with np.errstate(all="ignore"):
        ratios: Values = evaluate(value, points) / scale
    return ratios if np.isfinite(ratios).all() else None


@by_problem
def _key_values(problem: Problem, part_id: str) -> tuple[dict[str, Value], Values]:
    """The points, and the key at them; or 1, where the key is zero."""
    context = problem.part(part_id).context
    domain = context.domain
    points: dict[str, Value] = dict(domain.points(len(_SHARES_OF_SPAN)) if domain.free else domain.constants)
    if variable := context.variable:
        start, end = evaluate(variable.start, points), evaluate(variable.end, points)
        points[variable.name] = start + _SHARES_OF_SPAN * (end - start)
    key = key_of(problem, problem.part(part_id)).value
    values = np.zeros(len(_SHARES_OF_SPAN)) + (0.0 if key is None else evaluate(key, points))
    return points, np.where(values == 0, 1.0, values)
