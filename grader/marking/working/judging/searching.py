"""Looking for a reading and a convention under which a statement is true, and keeping those that are."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import islice

import numpy as np

from grader.marking.working.judging.comparing import Match, Outcome, outcomes
from grader.marking.working.judging.estimates import Estimate, NoValue
from grader.marking.working.judging.memory import Memory, merged
from grader.marking.working.judging.trial import Attempt, TrialReading
from grader.marking.working.lines.student_names import Name
from grader.notation.tree import Num, walk

_MOST_CONVENTIONS = 64


@dataclass
class SearchResults:
    """The outcomes of a statement that came closest to being true."""

    match: Match | None = None
    """None where it could not be given a value at all."""
    closest: list[Outcome] = field(default_factory=list)

    @property
    def holds(self) -> bool:
        return self.match == Match.EQUAL

    @property
    def fails(self) -> bool:
        return self.match == Match.UNEQUAL


def search(memory: Memory, attempt: Attempt, kind: type[TrialReading] = TrialReading) -> SearchResults:
    """Tries the statement as it is most likely meant, and then with more liberties while it is false."""
    results = SearchResults()
    for each in _liberties(memory, attempt):
        for outcome in outcomes(memory, each, kind):
            if results.match is None or outcome.match < results.match:
                results = SearchResults(outcome.match)
            if outcome.match == results.match and (outcome.match < Match.UNEQUAL or not each.other_units):
                results.closest.append(outcome)
        if results.holds:
            break
    if results.fails and attempt.place == "along" and attempt.statement.has_x and memory.beam.has_units:
        coarse = outcomes(memory, replace(attempt, is_coarse=True), kind)
        if near := [replace(each, match=Match.NEAR) for each in coarse if each.match == Match.EQUAL]:
            return SearchResults(Match.NEAR, near)
    return results


def _liberties(memory: Memory, attempt: Attempt) -> Iterator[Attempt]:
    yield attempt
    statement = attempt.statement
    is_along = attempt.place == "along"
    is_indexed = any(name.index for name in attempt.curves[:1])
    starts_afresh = is_along and (is_indexed or not (attempt.unknowns or statement.keys & memory.constants))
    if starts_afresh and any(("axes",) in each for each in memory.conventions):
        attempt = replace(attempt, new_axis=True)
        yield attempt
    if any(side[1:] for side in statement.sides):
        yield replace(attempt, other_readings=True)
    trees = [*statement.trees, *(bound for bound in (statement.at, *(statement.interval or ())) if bound)]
    numbers = [
        node.value
        for tree in trees
        if not isinstance(tree, str)
        for node in walk(tree)
        if isinstance(node, Num)
    ]
    # Other units make some number large, or else they have been changed back.
    is_large = any(number >= 12 and number not in memory.beam.stated_numbers for number in numbers)
    if memory.beam.has_units and (is_large or any(("units",) in each for each in memory.conventions)):
        yield replace(attempt, other_units=True)


def keep(memory: Memory, results: SearchResults) -> None:
    """Narrows the conventions to those under which the statement was true, with its unknowns' values."""
    found = merged([each for outcome in results.closest for each in outcome.conventions])
    # To drop a convention might make a true line false. To forget this line's choices cannot.
    if len(found) <= _MOST_CONVENTIONS:
        memory.conventions = found
        memory.own.update(set.intersection(*(set(outcome.found) for outcome in results.closest)))


def says_something(outcome: Outcome) -> bool:
    """Whether a true statement would be false if one of its names had another value, unlike `M = M + 0x`."""
    trial = outcome.trial
    for name in islice(trial.attempt.statement.names, 6):
        nudged = _NudgedTrial(trial.memory, trial.attempt, dict(trial.made), [])
        nudged.name, nudged.x, nudged.reach, nudged.trying = name, trial.x, trial.reach, dict(trial.trying)
        try:
            first, *others = [nudged.estimate(tree).value for tree in outcome.trees]
        except NoValue:
            continue
        before = [outcome.values[0].value - each.value for each in outcome.values[1:]]
        changes = [np.max(np.abs(first - other - gap)) for other, gap in zip(others, before, strict=True)]
        if max(changes) > 0.02 * np.max(np.abs(outcome.values[0].value)) + 1e-9 * np.max(np.abs(first)):
            return True
    return False


class _NudgedTrial(TrialReading):
    name: Name

    def scalar(self, name: Name) -> Estimate:
        return self._nudged(name, super().scalar(name))

    def curve(self, name: Name, x: Estimate | None) -> Estimate:
        return self._nudged(name, super().curve(name, x))

    def _nudged(self, name: Name, found: Estimate) -> Estimate:
        return found._replace(value=1.7 * found.value + 0.3) if name == self.name else found
