"""Choosing the lightest steel shape that meets a problem's limits, with either solver."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from itertools import groupby

from grader.mechanics.queries import Ask
from grader.mechanics.sections import WideFlange, is_unchosen, vertical_inertia
from grader.mechanics.steel_shapes import lightest_first, named_shape, weight_of
from grader.mechanics.stresses import with_shape
from grader.mechanics.structure import Distributed, Member, Structure, StructureError
from grader.notation.domain import Domain
from grader.notation.tree import ONE, div, mul
from grader.problems.problem import Problem


def lightest_shape(
    problem: Problem, structure: Structure, margins: Callable[[Structure, list[Ask]], Iterable[float]]
) -> tuple[tuple[str, ...], Structure] | None:
    """The names of the equally light shapes that do, and the structure made of the first.

    None where there is no shape to choose.
    """
    limits = problem.shape_limits
    unchosen = unchosen_shape(problem)
    if unchosen is None:
        return None
    if not limits:
        raise StructureError(
            "the W shape is not named. Name it, as in W10x15, or add a part with 'lightest'."
        )
    for _, equally_light in groupby(lightest_first(unchosen.among), weight_of):
        trials = {shape.name: made_of(structure, shape) for shape in equally_light}
        if names := tuple(
            name
            for name, trial in trials.items()
            if all(
                each >= 0
                for each in margins(trial, [for_shapes(ask, (name,), problem.domain) for ask in limits])
            )
        ):
            return names, trials[names[0]]
    shapes = "shape under 'among'" if unchosen.among else "W shape"
    raise StructureError(f"no {shapes} meets the limits under 'lightest'. Ease them, or lighten the loads.")


def unchosen_shape(problem: Problem) -> WideFlange | None:
    return next(
        (each for each in problem.sections if isinstance(each, WideFlange) and is_unchosen(each)), None
    )


def for_shapes(ask: Ask, shapes: Sequence[str], domain: Domain) -> Ask:
    """The ask for the first of the chosen shapes, if any were chosen."""
    return with_shape(ask, named_shape(shapes[0]), domain) if shapes else ask


def made_of(structure: Structure, shape: WideFlange) -> Structure:
    """The structure with this shape wherever one was to be chosen."""
    return replace(structure, members=tuple(_member_of(each, shape) for each in structure.members))


def _member_of(member: Member, shape: WideFlange) -> Member:
    stretches, loads = list(member.stretches), list(member.loads)
    for index, stretch in enumerate(member.stretches):
        if not (stretch.section and is_unchosen(stretch.section)):
            continue
        rigidity = mul(stretch.modulus or ONE, vertical_inertia(shape, stretch.tilt))
        stretches[index] = replace(stretch, section=shape, rigidity=rigidity)
        for count, load in enumerate(loads):
            if isinstance(load, Distributed) and load.self_weight and load.start == stretch.start:
                loads[count] = replace(
                    load, intensity=mul(load.intensity, div(shape.area, stretch.section.area))
                )
    return replace(member, stretches=tuple(stretches), loads=tuple(loads))
