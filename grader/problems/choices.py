"""Picking the right option or the lightest shape, from numbers that either solver can supply."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import groupby

import numpy as np

from grader.mechanics.queries import Ask, CurveSegment
from grader.mechanics.sections import WideFlange, is_unchosen, vertical_inertia
from grader.mechanics.steel_shapes import lightest_first, weight_of
from grader.mechanics.structure import Distributed, Member, Structure, StructureError
from grader.notation.evaluate import evaluate
from grader.notation.tree import Expr, div, mul
from grader.problems.problem import Choice, Part, Problem

_OPTION_TOLERANCE = 0.01
# Sketches are judged by eye: a shape fits if it is this near, as a share of the largest deflection.
_SKETCH_TOLERANCE = 0.05


def fitting_letters(
    part: Part,
    values: Mapping[str, float],
    answers: Sequence[Sequence[float]],
    curve: Callable[[np.ndarray], np.ndarray],
) -> list[str]:
    """The options that are right at one set of values of the symbols.

    `answers` holds a solver's answers to each of the part's claims, or else to its one ask. `curve` gives
    the ask at positions on the member, and is used only where the options are drawn shapes.
    """
    if part.claims:
        truths = tuple(margin[0] > 0 for margin in answers)
        return [choice.letter for choice in part.choices if choice.truths == truths]
    if part.span:
        xs = np.linspace(evaluate(part.span.start, values), evaluate(part.span.end, values), 41)
        heights = _to_unit_size(curve(xs))
        return [choice.letter for choice in part.choices if _has_shape(choice, {**values, "x": xs}, heights)]
    return [choice.letter for choice in part.choices if _has_value(choice, values, answers[0])]


def _to_unit_size(heights: np.ndarray) -> np.ndarray:
    return np.asarray(heights / (np.max(np.abs(heights)) or 1.0))


def _has_shape(choice: Choice, values: Mapping[str, float | np.ndarray], heights: np.ndarray) -> bool:
    assert choice.shape is not None
    drawn = _to_unit_size(np.asarray(evaluate(choice.shape, values)))
    return bool(np.max(np.abs(drawn - heights)) <= _SKETCH_TOLERANCE)


def _has_value(choice: Choice, values: Mapping[str, float], answers: Sequence[float]) -> bool:
    assert choice.value is not None
    offered = evaluate(choice.value, values)
    return any(abs(offered - answer) <= _OPTION_TOLERANCE * abs(answer) for answer in answers)


def lightest_shape(
    problem: Problem, structure: Structure, margins: Callable[[Structure, list[Ask]], Iterable[float]]
) -> tuple[tuple[str, ...], Structure] | None:
    """The names of the equally light shapes that do, and the structure made of the first.

    None where there is no shape to choose.
    """
    limits = [claim.margin for part in problem.parts if part.kind == "section" for claim in part.claims]
    if not any(is_unchosen(stretch.section) for member in structure.members for stretch in member.stretches):
        return None
    if not limits:
        raise StructureError(
            "the W shape is not named. Name it, as in W10x15, or add a part with 'lightest'."
        )
    for _, equally_light in groupby(lightest_first(), weight_of):
        trials = {
            shape.name: replace(structure, members=tuple(_made_of(each, shape) for each in structure.members))
            for shape in equally_light
        }
        if names := tuple(
            name for name, trial in trials.items() if all(each >= 0 for each in margins(trial, limits))
        ):
            return names, trials[names[0]]
    raise StructureError("no W shape meets the limits under 'lightest'. Ease them, or lighten the loads.")


def _made_of(member: Member, shape: WideFlange) -> Member:
    stretches, loads = list(member.stretches), list(member.loads)
    for index, stretch in enumerate(member.stretches):
        if not (stretch.section and stretch.modulus and is_unchosen(stretch.section)):
            continue
        rigidity = mul(stretch.modulus, vertical_inertia(shape, stretch.tilt))
        stretches[index] = replace(stretch, section=shape, rigidity=rigidity)
        for count, load in enumerate(loads):
            if isinstance(load, Distributed) and load.self_weight and load.start == stretch.start:
                loads[count] = replace(
                    load, intensity=mul(load.intensity, div(shape.area, stretch.section.area))
                )
    return replace(member, stretches=tuple(stretches), loads=tuple(loads))


_POINTS = 12


def letters_always_right(
    part: Part, exact: Sequence[Sequence[Expr]], pieces: Sequence[CurveSegment] = ()
) -> list[str]:
    """For every value of the symbols. `exact` answers each claim, or the one ask; `pieces` are a curve's."""
    domain = part.context.domain
    count = _POINTS if domain.free else 1
    points = domain.points(count)
    letters = {choice.letter for choice in part.choices}
    for index in range(count):
        values = {name: float(column[index]) for name, column in points.items()}
        answers = [[float(evaluate(each, values)) for each in tied] for tied in exact]
        letters &= set(fitting_letters(part, values, answers, partial(_along, pieces, values)))
    return sorted(letters)


def _along(pieces: Sequence[CurveSegment], values: Mapping[str, float], xs: np.ndarray) -> np.ndarray:
    heights = np.zeros_like(xs)
    for piece in pieces:
        on_piece = xs >= evaluate(piece.start, values)
        heights = np.where(on_piece, evaluate(piece.formula, {**values, "x": xs}), heights)
    return heights
