"""The diagrams that follow from a student's own wrong shear diagram, or from their wrong reactions."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from grader.marking.diagnosis.mistakes.carried import asked_reaction, reaction_per_unit
from grader.marking.drawings.axes import SymbolValues
from grader.marking.drawings.polyline import THREE_FIGURES, Polyline
from grader.marking.drawings.true_curve import SHARES, TrueCurve
from grader.marking.formulas import read_formula
from grader.marking.policy import Policy
from grader.notation.answer import is_blank
from grader.notation.equivalence.dimension_check import same_dimension
from grader.notation.errors import Unreadable
from grader.notation.evaluate import evaluate
from grader.notation.sampling import Array
from grader.problems.keys import key_of
from grader.problems.problem import Problem


class ReactionError(NamedTuple):
    """By how much a student's reaction is out: a force, or a counterclockwise couple."""

    part_id: str
    x: float
    force: float
    couple: float


def reaction_errors(
    problem: Problem, others: Mapping[str, str], policy: Policy, values: SymbolValues
) -> list[ReactionError]:
    errors: dict[tuple[float, str], ReactionError] = {}
    for part in problem.parts:
        reaction, text = asked_reaction(part), others.get(part.id, "")
        if reaction is None or reaction.component == "horizontal" or is_blank(text):
            continue
        if (key := key_of(problem, part).value) is None:
            continue
        with suppress(Unreadable):
            answer = read_formula(text, part.context, policy).value
            theirs, true = evaluate(answer, values), evaluate(key, values)
            error = (np.copysign(theirs, true) if policy.signs == "size" else theirs) - true
            if same_dimension(answer, key, part.context) and THREE_FIGURES * abs(true) < abs(error) < np.inf:
                error *= evaluate(reaction_per_unit(part), values)
                x, is_force = evaluate(reaction.at, values), reaction.component == "vertical"
                errors[x, reaction.component] = ReactionError(
                    part.id, x, error * is_force, error * (not is_force)
                )
    return list(errors.values())


def with_reaction_errors(
    truth: TrueCurve, diagram: str, errors: list[ReactionError], supports: list[float]
) -> Iterator[TrueCurve]:
    """The diagram worked from either end; also with one more reaction found from these by statics."""
    excess = sum(error.force for error in errors)
    balances = [[ReactionError("", x, -excess, 0.0)] for x in supports if excess]
    middles = truth.xs.mean(axis=1, keepdims=True)
    for balance in [[], *balances]:
        for way in (1, -1):
            ys = truth.ys.copy()
            for _, x, force, couple in [*errors, *balance]:
                effect = force if diagram == "shear" else force * (truth.xs - x) - couple
                ys += way * effect * (way * (middles - x) > 0)
            yield TrueCurve(truth.nodes, ys)


def moments_from_shear(drawn: Polyline, shear: TrueCurve, moment: TrueCurve) -> Iterator[TrueCurve]:
    """The moment by the areas under a drawn shear: from either end, or from the left and made to close."""
    drawn = drawn.snapped(shear.nodes.tolist())
    nodes = np.unique([*shear.nodes, *(dot.x for dot in drawn.dots)])
    xs = nodes[:-1, None] + np.diff(nodes)[:, None] * SHARES
    jumps = dict(zip(moment.nodes[1:-1], moment.ys[1:, 0] - moment.ys[:-1, -1], strict=True))
    rows, reached = [], float(moment.ys[0, 0])
    for row in xs:
        heights = _heights(drawn, shear, row)
        areas = np.append(0.0, np.cumsum(np.diff(row) * (heights[1:] + heights[:-1]) / 2))
        rows.append(reached + jumps.get(row[0], 0.0) + areas)
        reached = rows[-1][-1]
    ys, misfit = np.array(rows), reached - moment.ys[-1, -1]
    if np.isfinite(ys).all():
        yield TrueCurve(nodes, ys)
        yield TrueCurve(nodes, ys - misfit)
        last = moment.corners[-2]
        yield TrueCurve(nodes, ys - misfit * ((xs - last) / (moment.length - last)).clip(0))


def _heights(drawn: Polyline, shear: TrueCurve, xs: Array) -> Array:
    """The drawn shear along one segment. Where it is curved, it is taken to bulge as far as the true one."""
    start, end = next(line for line in drawn.lines() if line[1].x > xs.mean())
    heights: Array = np.interp(xs, (start.x, end.x), (start.y, end.y))
    if not end.bend:
        return heights
    margin = 1e-9 * (end.x - start.x)
    ends = np.array([start.x + margin, end.x - margin])
    bulge = shear.at(xs.clip(*ends)) - np.interp(xs, ends, shear.at(ends))
    heights -= end.bend * np.abs(bulge)
    return heights
