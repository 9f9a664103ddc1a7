"""Marking a drawing: its features at each trial of the symbols, its credit, and any likely cause."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from copy import copy
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import takewhile
from typing import NamedTuple

import numpy as np

from grader.marking.diagnosis.follow_through import carried_into_diagram
from grader.marking.drawings.axes import DiagramAxes, SymbolValues, convention_of, drawn_sign
from grader.marking.drawings.carried_curves import moments_from_shear, reaction_errors, with_reaction_errors
from grader.marking.drawings.drawn_text import DrawnAnswer
from grader.marking.drawings.features import Feature, Leeway, features_of, is_scatter, share_right
from grader.marking.drawings.polyline import Polyline, completions, polyline_of
from grader.marking.drawings.qualities import qualities_of, share_of_qualities
from grader.marking.drawings.rules import BeamPlaces, Fault, fault_of
from grader.marking.drawings.solved_diagrams import SolvedDiagram, mistaken_diagrams, true_diagram
from grader.marking.drawings.true_curve import TrueCurve
from grader.marking.mark import Diagnosis, Mark
from grader.marking.policy import Policy
from grader.notation.context import Tolerance
from grader.notation.dimension import dimension_of
from grader.notation.errors import Unreadable
from grader.notation.evaluate import evaluate
from grader.problems.problem import Problem

_MOST_TRIALS = 4
_RULES_IN_MESSAGE = 2
_OMISSIONS = ("no_point", "no_peak")
_UNIT_SLIPS = (1000, 1 / 1000, 12, 1 / 12)
_FLAT = "A flat line earns nothing: this diagram is not flat."
_NO_VALUES = "This diagram needs its values, and not only its shape."
_DIMENSIONS = {"shear": "A shear is a force", "moment": "A moment is a force times a length"}


@dataclass(frozen=True, eq=False)
class DiagramTrial:
    """The true diagram at one value of each symbol, the way up that it is to be drawn."""

    axes: DiagramAxes
    values: SymbolValues
    truth: TrueCurve

    @cached_property
    def places(self) -> BeamPlaces:
        return BeamPlaces(self.axes, self.values)


@dataclass(frozen=True)
class Assessment:
    mark: Mark
    faults: tuple[Fault, ...]
    drawn: Polyline
    trial: DiagramTrial


class DrawnShear(NamedTuple):
    """The student's shear diagram, from which their moment diagram may follow."""

    answer: DrawnAnswer
    axes: DiagramAxes


class _Comparison(NamedTuple):
    """A drawing held against the true diagram at one trial."""

    trial: DiagramTrial
    drawn: Polyline
    features: list[Feature]
    credit: float


@lru_cache(maxsize=1024)
def trials_by_shape(axes: DiagramAxes, solved: SolvedDiagram, sign: int) -> list[list[DiagramTrial]]:
    """Trials, in groups whose diagrams have the same features. Any group's is a right diagram to draw."""
    groups: dict[object, list[DiagramTrial]] = {}
    for index, sample in enumerate(axes.samples):
        values = solved.with_unknown(sample)
        truth = solved.curve(values, sign)
        # A deflected shape has no values to be right by chance, so each trial stands alone.
        shape: object = index
        if axes.diagram != "deflection" and len(axes.samples) > 1:
            shape = tuple((len(run.turns), *(bend.sense for bend in run.bends)) for run in truth.runs)
        groups.setdefault(shape, []).append(DiagramTrial(axes, values, truth))
    first, *others = groups.values()
    return [first, *(group for group in others if len(group) > 1 or axes.diagram == "deflection")]


class DrawingJudge:
    """Holds drawings against one true diagram."""

    def __init__(
        self, axes: DiagramAxes, solved: SolvedDiagram, policy: Policy, tolerance: Tolerance
    ) -> None:
        self.axes, self.policy, self.sign = axes, policy, drawn_sign(axes.diagram, policy)
        self._groups = trials_by_shape(axes, solved, self.sign)
        amount = tolerance.absolute
        fits = amount is not None and axes.value_context.dimension in (None, dimension_of(amount, {}))
        self.leeway = Leeway(tolerance.relative, abs(evaluate(amount, {})) if amount and fits else 0.0)

    def as_in_figure(self) -> "DrawingJudge":
        """A judge for the proportions of the figure alone: some keys hold for no others."""
        narrowed = copy(self)
        narrowed._groups = [self._groups[0][:1]]
        return narrowed

    def comparisons(self, answer: DrawnAnswer) -> list[_Comparison]:
        """The drawing at the trials of the group that it does best in, the worst first. Raises Unreadable."""
        found, errors = [], []
        ways = (1, -1) if self.policy.signs == "size" and self.axes.diagram != "deflection" else (1,)
        for group in self._groups:
            lines = []
            for trial in group:
                try:
                    lines.append((trial, polyline_of(answer, self.axes, trial.values)))
                except Unreadable as error:
                    errors.append(error)
                if len(lines) == _MOST_TRIALS:
                    break
            for way in ways if lines else ():
                comparisons = [self.compare(trial, drawn.scaled(way), self.leeway) for trial, drawn in lines]
                found.append(sorted(comparisons, key=lambda each: each.credit))
                if found[-1][0].credit == 1:
                    return found[-1]
        if not found:
            raise errors[0]
        return max(found, key=lambda comparisons: comparisons[0].credit)

    def is_flat(self, drawn: Polyline) -> bool:
        """Whether it is one level line. In a shape to any scale, a curve between level points is not."""
        return drawn.is_flat() and not (
            self.axes.diagram == "deflection" and any(dot.bend for dot in drawn.dots)
        )

    def compare(self, trial: DiagramTrial, drawn: Polyline, leeway: Leeway) -> _Comparison:
        truth, places = trial.truth, trial.places
        if self.axes.diagram == "deflection":
            features = qualities_of(drawn, truth, places.holds(truth.length))
            credit = share_of_qualities(features)
        else:
            # Where two things act at one place, each may be drawn with a jump of its own.
            features = [
                each
                for each in features_of(drawn, truth, leeway)
                if each.name != "spike" or len(places.causes(each.start, self.axes.diagram)) < 2
            ]
            credit = share_right(features)
        is_wrongly_flat = self.is_flat(drawn) and (credit < 1 or not truth.is_flat())
        return _Comparison(trial, drawn, features, 0.0 if is_wrongly_flat else credit)


def assess(
    problem: Problem,
    judge: DrawingJudge,
    readings: Sequence[DrawnAnswer],
    others: Mapping[str, str],
    shear: Callable[[], DrawnShear | None],
) -> Assessment:
    """Marks the first of the readings. Raises Unreadable if only another is right."""
    answer, *rivals = readings
    comparisons = judge.comparisons(answer)
    trial, drawn, features, credit = comparisons[0]
    if credit == 1:
        return Assessment(Mark("correct", 1.0, answer.text, None, ""), (), drawn, trial)
    for rival in (*rivals, *completions(answer, judge.axes, trial.values)):
        is_right = False
        with suppress(Unreadable):
            is_right = judge.comparisons(rival)[0].credit == 1
        if is_right:
            raise Unreadable(rival.advice)
    wrong = [each for each in features if not each.is_right]
    # The value after a jump is wrong only because the one before it is, or the jump.
    explained = {each.start for each in wrong if each.name in ("left", "jump")}
    wrong = [each for each in wrong if each.name != "right" or each.start not in explained]
    faults = tuple(
        dict.fromkeys(fault_of(each, judge.axes.diagram, trial.places, judge.policy) for each in wrong)
    )
    cause, share = _CauseFinder(problem, judge, comparisons).find(others, shear)
    if cause.code and cause.earns_credit:
        credit = max(credit, share * judge.policy.credit.get(cause.code, 0.0))
    sentences = [cause.hint] if cause.hint else [each.rule for each in faults[:_RULES_IN_MESSAGE]]
    if judge.is_flat(drawn) and not trial.truth.is_flat():
        sentences, credit = [_FLAT, *sentences], 0.0
    elif answer.is_all_ones and judge.axes.diagram != "deflection" and not _has_right_value(features):
        sentences, credit = [_NO_VALUES, *sentences], 0.0
    mark = Mark("partial" if credit else "incorrect", credit, answer.text, cause.code, " ".join(sentences))
    return Assessment(mark, faults, drawn, trial)


def _has_right_value(features: Sequence[Feature]) -> bool:
    return any(each.is_right and each.is_telling and each.name != "peak_place" for each in features)


_Rivals = Callable[[DiagramTrial], Iterator[TrueCurve]]


class _CauseFinder:
    """Looks for another diagram that the drawing is a right drawing of."""

    def __init__(self, problem: Problem, judge: DrawingJudge, comparisons: Sequence[_Comparison]) -> None:
        self._problem, self._judge, self._comparisons = problem, judge, comparisons[:2]
        self._diagram = judge.axes.diagram

    def find(
        self, others: Mapping[str, str], shear: Callable[[], DrawnShear | None]
    ) -> tuple[Diagnosis, float]:
        """The cause, and the share of the diagram that it leads to which is drawn."""
        _, drawn, features, _ = self._comparisons[0]
        if self._diagram != "deflection" and any(math.isnan(dot.y) for dot in drawn.dots):
            hint = (
                f"{_DIMENSIONS[self._diagram]}, and one of your values is not. Check its symbols and units."
            )
            return Diagnosis("dimension", hint, earns_credit=False), 0.0
        if drawn.height and any(not each.is_right and each.name not in _OMISSIONS for each in features):
            for cause, rivals in self._possible_causes(others, shear):
                shares = list(takewhile(bool, (self._share(each, rivals) for each in self._comparisons)))
                if len(shares) == len(self._comparisons):
                    return cause, min(shares)
        return Diagnosis(None, ""), 0.0

    def _share(self, comparison: _Comparison, rivals: _Rivals) -> float:
        """How much is drawn of the first rival that the drawing does not contradict."""
        leeway = replace(self._judge.leeway, relative=1.5 * self._judge.leeway.relative)
        for curve in rivals(comparison.trial):
            if self._diagram == "deflection" or _is_near(comparison.drawn, curve):
                tried = self._judge.compare(replace(comparison.trial, truth=curve), comparison.drawn, leeway)
                if tried.credit and all(each.is_right or each.name in _OMISSIONS for each in tried.features):
                    return tried.credit
        return 0.0

    def _possible_causes(
        self, others: Mapping[str, str], shear: Callable[[], DrawnShear | None]
    ) -> Iterator[tuple[Diagnosis, _Rivals]]:
        problem, judge, diagram = self._problem, self._judge, self._diagram
        if diagram != "deflection":
            yield from self._carried(others, shear() if diagram == "moment" else None)
        yield self._upside_down(), _times(-1)
        if diagram != "deflection" and judge.axes.value_context.unit:
            hint = "The shape is right, but every value is out by one factor. Check the units asked for."
            yield from ((Diagnosis("unit", hint), _times(factor)) for factor in _UNIT_SLIPS)
        if diagram != "deflection":
            for mistaken in mistaken_diagrams(problem, diagram):
                yield Diagnosis(mistaken.code, mistaken.hint), _curve_of(mistaken, judge.sign)

    def _upside_down(self) -> Diagnosis:
        policy = self._judge.policy
        rule = convention_of(self._diagram, policy)
        is_excused = self._diagram != "deflection" or policy.signs == "down"
        return Diagnosis("sign", f"This is the right diagram upside down. {rule}", is_excused)

    def _carried(
        self, others: Mapping[str, str], shear: DrawnShear | None
    ) -> Iterator[tuple[Diagnosis, _Rivals]]:
        problem, policy, sign = self._problem, self._judge.policy, self._judge.sign

        def upright(curve: TrueCurve) -> TrueCurve:
            return TrueCurve(curve.nodes, sign * curve.ys)

        def from_shear(trial: DiagramTrial) -> Iterator[TrueCurve]:
            assert shear is not None
            with suppress(Unreadable):
                drawn = polyline_of(shear.answer, shear.axes, trial.values).scaled(
                    drawn_sign("shear", policy)
                )
                true = true_diagram(problem, "shear").curve(trial.values)
                features = features_of(drawn, true, self._judge.leeway)
                is_noise = is_scatter(features) and len(drawn.dots) > 4 * len(true.nodes)
                if drawn.height and not is_noise and not all(each.is_right for each in features):
                    yield from map(upright, moments_from_shear(drawn, true, upright(trial.truth)))

        def from_reactions(trial: DiagramTrial) -> Iterator[TrueCurve]:
            errors = reaction_errors(problem, others, policy, trial.values)
            supports = list(trial.places.holds(trial.truth.length).supports)
            yield from map(
                upright, with_reaction_errors(upright(trial.truth), self._diagram, errors, supports)
            )

        if shear and not shear.answer.is_all_ones:
            hint = "This seems to follow correctly from your shear diagram, where the mistake lies."
            yield Diagnosis("follow_through", hint), from_shear
        if errors := reaction_errors(problem, others, policy, self._comparisons[0].trial.values):
            cause = carried_into_diagram(problem, others, policy, [error.part_id for error in errors])
            if cause.code:
                yield cause, from_reactions


def _times(factor: float) -> _Rivals:
    return lambda trial: iter([TrueCurve(trial.truth.nodes, factor * trial.truth.ys)])


def _curve_of(solved: SolvedDiagram, sign: int) -> _Rivals:
    return lambda trial: iter([solved.curve(trial.values, sign)])


def _is_near(drawn: Polyline, curve: TrueCurve) -> bool:
    """A quick look, which spares most rivals a comparison of their features."""
    xs, ys, _ = np.array([dot for line in drawn.lines() for dot in line]).T
    around = curve.at(xs + curve.length * np.array([[-0.01], [0.0], [0.01]]))
    spare = 0.1 * curve.height
    inside = (around.min(axis=0) - spare <= ys) & (ys <= around.max(axis=0) + spare)
    return bool(inside.mean() >= 0.5)
