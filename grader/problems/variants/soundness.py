"""What makes a variant unfit to give to a student.

Every threshold is applied to a rounded number, so that values which land exactly on one fall the same way
on every machine.
"""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations

from grader.errors import InputError
from grader.mechanics.numeric.panels import Array
from grader.mechanics.numeric.solver import SHARES_OF_LENGTH
from grader.mechanics.numeric.strips import SizedPiece
from grader.mechanics.numeric.superposed import LoadCases
from grader.mechanics.pieces import BuiltUp
from grader.mechanics.places import places_on
from grader.mechanics.queries import Extreme, Indeterminacy, Query, Reaction
from grader.mechanics.structure import Couple, Distributed, Load, X
from grader.notation.evaluate import evaluate, magnitude
from grader.notation.tree import Sym
from grader.problems.keys import keys_for
from grader.problems.problem import Part, Problem
from grader.problems.variants.numbers import givens_behind
from grader.problems.verification.comparison import compare_key
from grader.problems.verification.trials import Trial, Trials

_FEWEST_TO_SHARE = 3
_FAINT = 0.02
"""A key below this share of its quantity's largest value is a small difference of large terms."""


def flaw_in(variant: Problem, original: Problem) -> str:
    """What is wrong with the variant, or nothing if it is sound. Raises InputError where it has no keys."""
    # A sum of load cases takes more for zero than a solution of its own. So it may pass, but not refuse.
    with suppress(InputError):
        if (cases := _load_cases(variant, original)) and not _flaw(variant, original, cases):
            return ""
    return _flaw(variant, original)


@dataclass
class _Family:
    """The variants that have been checked, of those that differ only in their loads."""

    count: int = 0
    cases: LoadCases | None = None


@lru_cache(maxsize=1024)
def _family(pattern: Problem, original: Problem, *stiffness: float) -> _Family:
    return _Family()


@lru_cache(maxsize=1024)
def _stiffness_and_sizes(pattern: Problem) -> tuple[list[str], list[str]]:
    """The givens that differ among a pattern's variants: those in EI, and those in the loads alone."""
    rigidities = (stretch.rigidity for member in pattern.members for stretch in member.stretches)
    stiffness = givens_behind(rigidities, pattern).intersection(pattern.stand_ins)
    loads = set(pattern.stand_ins) - stiffness
    sizes = [name for name in pattern.domain.given if loads & givens_behind([Sym(name)], pattern)]
    return list(stiffness), sizes


def _load_cases(variant: Problem, original: Problem) -> LoadCases | None:
    """The cases that variants of this pattern share, once a few have come and so more are likely."""
    pattern = variant.pattern
    if pattern is None or pattern.structure is None or pattern.search or pattern.shape_limits:
        return None
    stiffness, sizes = _stiffness_and_sizes(pattern)
    family = _family(pattern, original, *(variant.domain.constants[name] for name in stiffness))
    family.count += 1
    if family.count == _FEWEST_TO_SHARE:
        trial = Trials(variant).at(0)
        if trial.solution and all(trial.values[name] for name in sizes) and not _misplaced(original, trial):
            family.cases = LoadCases(pattern.structure, trial.solution, sizes)
    return family.cases if variant.structure is pattern.structure else None


def _misplaced(original: Problem, trial: Trial) -> str:
    places, pieces = _original_layout(original)
    if _order_of_places(original, trial) != places:
        return "the points of the beam change their order."
    if _layout_of_pieces(original, trial) != pieces:
        return "the pieces of the section no longer fit together as they did."
    return ""


def _flaw(variant: Problem, original: Problem, cases: LoadCases | None = None) -> str:
    keys, before = dict(keys_for(variant)), _first_trial(original)
    trials = Trials(variant, before, cases)
    trial = trials.at(0)
    if not cases and (flaw := _misplaced(original, trial)):
        return flaw
    bending = _original_bending(original)
    cancelling = min(_bending(original, trial) / bending, 1.0) if bending else 1.0
    for part in variant.parts:
        if part.case and (case := original.part(part.id).case):
            if flaw := flaw_in(part.case, case):
                return flaw
            continue
        if not compare_key(part, keys[part.id], trials, points=1).agrees:
            return f"the solvers disagree about {part.id}."
        share = round(cancelling * _share(part, trial), 6)
        if share < _FAINT and round(2 * share - _share(original.part(part.id), before), 6) < 0:
            return f"the answer to {part.id} all but vanishes."
    if trial.had_close_call or any(part.is_close_call(trial) for part in variant.parts):
        return "a limit or a statement is too close to call."
    return ""


@lru_cache(maxsize=256)
def _first_trial(problem: Problem) -> Trial:
    return Trials(problem).at(0)


@lru_cache(maxsize=256)
def _original_layout(problem: Problem) -> tuple[list[int], list[int]]:
    trial = _first_trial(problem)
    return _order_of_places(problem, trial), _layout_of_pieces(problem, trial)


@lru_cache(maxsize=256)
def _original_bending(problem: Problem) -> float:
    return _bending(problem, _first_trial(problem))


def _order_of_places(problem: Problem, trial: Trial) -> list[int]:
    order = []
    for member in problem.members:
        order += _order(map(trial.number, places_on(member)), trial.number(member.length))
    return order


def _layout_of_pieces(problem: Problem, trial: Trial) -> list[int]:
    """The order of the pieces' tops and bottoms, and of their sides. It shows which of them touch."""
    order, values = [], {**trial.values, X.name: 0.0}
    for section in (each for each in problem.sections if isinstance(each, BuiltUp)):
        pieces = [SizedPiece.of(piece, values) for piece in section.pieces]
        levels = [level for each in pieces for level in (each.low, each.high)]
        order += _order(levels, max(levels) or 1.0)
        for first, second in combinations(pieces, 2):
            reach = (max(first.low_width, first.high_width) + max(second.low_width, second.high_width)) / 2
            order += _order([abs(first.centre - second.centre), reach], reach or 1.0)
    return order


def _order(places: Iterable[float], scale: float) -> list[int]:
    distances = (round((second - first) / scale, 9) for first, second in combinations(places, 2))
    return [(distance > 0) - (distance < 0) for distance in distances]


def _bending(problem: Problem, trial: Trial) -> float:
    """The largest bending moment against the size of the loads. It is small where the loads cancel."""
    largest = applied = 0.0
    for index, member in enumerate(problem.members):
        assert trial.solution is not None
        largest, length = max(largest, trial.solution.size("moment", index)), trial.solution.nodes(index)[-1]
        applied += sum([_leverage(load, length, trial) for load in member.loads])
    return largest / applied if applied else 0.0


def _leverage(load: Load, length: float, trial: Trial) -> float:
    if not isinstance(load, Distributed):
        return abs(trial.number(load.value)) * (1.0 if isinstance(load, Couple) else length)
    start, end = trial.number(load.start), trial.number(load.end)
    intensity = evaluate(load.intensity, {**trial.values, "x": _places(start, end)})
    mean = abs(intensity) if isinstance(intensity, float) else float(abs(intensity).sum()) / len(intensity)
    return mean * (end - start) * length


@lru_cache(maxsize=256)
def _places(start: float, end: float) -> Array:
    return start + (end - start) * SHARES_OF_LENGTH


def _share(part: Part, trial: Trial) -> float:
    """The answer's size, against its size with each quantity at its largest and nothing cancelling."""
    if (ask := part.sized_ask) is None:
        return 1.0
    if part.span:
        start, end = trial.number(part.span.start), trial.number(part.span.end)
        return float(trial.curve(part, _places(start, end)).any())
    largest = {name: _largest(query, trial) for name, query in ask.queries.items()}
    scale = float(magnitude(ask.formula, {**trial.values, **largest}))
    return round(abs(trial.answers(ask)[0]) / scale, 6) if scale else 0.0


def _largest(query: Query, trial: Trial) -> float:
    if isinstance(query, Indeterminacy):
        return 1.0
    assert trial.solution is not None
    if isinstance(query, Extreme) and query.want == "position":
        return trial.solution.nodes(query.member)[-1]
    if isinstance(query, Reaction):
        return trial.solution.size("moment" if query.component == "moment" else "shear", query.member)
    return trial.solution.size(query.field, query.member)
