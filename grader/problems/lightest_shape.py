"""Choosing the lightest steel shape that meets a problem's limits, with either solver."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from itertools import groupby

from grader.mechanics.queries import Ask
from grader.mechanics.sections import WideFlange, is_unchosen, vertical_inertia
from grader.mechanics.steel_shapes import lightest_first, weight_of
from grader.mechanics.structure import Distributed, Member, Structure, StructureError
from grader.notation.tree import div, mul
from grader.problems.problem import Problem


def lightest_shape(
    problem: Problem, structure: Structure, margins: Callable[[Structure, list[Ask]], Iterable[float]]
) -> tuple[tuple[str, ...], Structure] | None:
    """The names of the equally light shapes that do, and the structure made of the first.

    None where there is no shape to choose.
    """
    limits = problem.shape_limits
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
