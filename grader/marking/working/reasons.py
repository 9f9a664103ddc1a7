"""Why a line is wrong, in words that never give the right value."""

from collections.abc import Iterator

import numpy as np

from grader.marking.working.checked import Step
from grader.marking.working.judging.comparing import Outcome
from grader.marking.working.judging.integrating import earlier_formulas, integrates
from grader.marking.working.judging.memory import Memory
from grader.marking.working.lines.statements import Statement, keys_in
from grader.marking.working.truth.simpler_beams import simpler_beams
from grader.mechanics.places import load_name, support_name
from grader.notation.evaluate import Value
from grader.notation.printing.pretty import pretty
from grader.notation.products import flatten
from grader.notation.tree import ZERO, Expr, Mul, has_node, neg

_OUTCOMES = 24

ADVICE: dict[Step, str] = {
    "equilibrium": "This does not balance. Check each force, its direction and its moment arm.",
    "shear": "This is not the shear or load along any length of the beam. Check each force beside the cut.",
    "moment": "This is not the beam's bending moment. Check each load beside the cut, its sign and its arm.",
    "integration": "This is not the beam's slope or deflection, whatever the constants are.",
    "conditions": "This condition does not hold. Check what each support prevents, and where x starts.",
    "constants": "This does not follow from the conditions. Put them into your formulas again.",
    "area": "This is not the area of any part of the M/EI diagram. Check its height, width and shape.",
    "tangent": "Check each area under M/EI, and measure its arm from the point that deviates.",
    "piece": "This fits no simpler beam, and what follows is false. Check the formula and its span.",
    "combination": "The pieces do not combine like this. Check each direction, and that none is missing.",
    "unit moment": "This is not the moment under your unit load. Check its place, its reactions and your x.",
    "integral": "Check the limits, that every segment is included, and the moments under the integral.",
    "section": "This is not true of the section. Check each size, and where each distance starts.",
    "result": "This is not true of the beam. Check how it follows from the lines above.",
    "other": "The two sides are not equal.",
}
ARITHMETIC = "The arithmetic is wrong: two sides of this line are not equal."


def reason(memory: Memory, statement: Statement, step: Step, failures: list[Outcome]) -> str:
    """The likeliest cause that can be found, or else what to check at this step."""
    if any(each.is_reversed for each in failures):
        return "The size is right, but it acts the other way."
    closest = sorted(failures, key=lambda each: each.distance)[:_OUTCOMES]
    if step == "integration":
        return _integration(memory, statement) or ADVICE[step]
    if step == "conditions":
        return _condition(statement, closest)
    is_statics = step in ("equilibrium", "moment") and len(memory.beam.members) == 1
    causes = [cause for each in closest for cause in _causes(each, is_statics)]
    if step in ("tangent", "result", "integral", "section", "shear"):
        causes = [cause for cause in causes if not cause[0]]  # Among so many terms, some would fit by chance.
    if len({message for rank, message in causes if rank == 1}) > 1:
        return "The terms' signs do not go together. Check which way each one acts."
    return min(causes)[1] if causes else ADVICE[step]


def _integration(memory: Memory, statement: Statement) -> str:
    formula = memory.formula_here
    earlier = earlier_formulas(memory, formula) if formula else []
    if not earlier:
        return ""
    if not integrates(memory, statement):
        return (
            f"There is a slip in integrating: differentiate this, and you do not get line {earlier[0].line}."
        )
    if (
        any(name.key in memory.constants for name in statement.names)
        or memory.slack.keys() & memory.constants
    ):
        return "The integration is right, but a constant is missing or has the wrong value."
    return "This needs a constant of integration, which is not zero here."


def _condition(statement: Statement, failures: list[Outcome]) -> str:
    if ZERO not in statement.trees:
        is_opposed = any(abs(each.ratio + 1) < 0.01 for each in failures)
        opposed = (
            "These are equal in size but not in sign. Slopes change sign where coordinates run opposite ways."
        )
        return (
            opposed
            if is_opposed
            else "The two curves do not meet like this. Check each position in its own coordinate."
        )
    return "This is not zero there. A pin or roller holds the deflection, and only a wall holds the slope."


def _causes(outcome: Outcome, is_statics: bool) -> Iterator[tuple[int, str]]:
    """Each single change that would close the gap, with its rank."""
    trial, gap = outcome.trial, outcome.gap
    if np.ndim(gap) == 0 and abs(outcome.ratio + 1) < 0.005 and len(outcome.trees) > 2:
        yield 0, "The sign changes from one side of this line to another."

    terms, closes = outcome.terms, outcome.is_closed_by
    for term in terms:
        value, shown = trial.estimate(term).value, pretty(neg(term) if flatten(term).negative else term)
        if closes(2 * value):
            yield 1, f"Check the sign of the term {shown}."
        elif closes(value):
            yield 4, f"Check whether the term {shown} belongs here."
        elif (
            np.ndim(gap)
            and np.any(value)
            and closes(value * (np.sum(gap * value) / np.sum(value * value + 0 * gap)))
        ):
            yield 2, f"Check the size of the term {shown}: its force, and its moment arm."
    for name, change in _loads(outcome) if is_statics and terms else ():
        if np.any(change) and (closes(change) or closes(-change)):
            yield 3, f"It looks as if {name} has been left out."
    if is_statics and np.ndim(gap) == 0:
        yield from _arms(outcome, [*terms, *outcome.trees])


def _loads(outcome: Outcome) -> Iterator[tuple[str, Value]]:
    """What each load and reaction adds to a bending moment, or to a sum of forces or of moments."""
    trial = outcome.trial
    beam, beams = trial.beam, simpler_beams(trial.beam)[0]
    member, force, moment = beam.members[0], trial.units.force, trial.units.force * trial.units.length
    named = [(load_name(member, load), row) for load, row in beams.load_rows]
    for support in member.supports:
        names = (f"the {what} from {support_name(member, support)}" for what in ("force", "moment"))
        named += zip(names, beams.reaction_rows(support), strict=True)
    for name, row in named:
        total, about_end = row[-2:]
        if trial.reach and trial.x:
            xs = trial.reach.axis.origin + trial.reach.axis.direction * trial.units.length * trial.x.value
            left = np.interp(xs, beams.xs, row[:-2])
            yield from (
                (name, each / moment) for each in (left, about_end - total * (beam.lengths[0] - xs) - left)
            )
        else:
            yield name, total / force
            yield from ((name, (about_end - total * (beam.lengths[0] - x)) / moment) for x in beam.held(0))


def _arms(outcome: Outcome, terms: list[Expr]) -> Iterator[tuple[int, str]]:
    """A term that is a load times the wrong distance."""
    trial = outcome.trial
    beam, beams = trial.beam, simpler_beams(trial.beam)[0]
    for load, row in beams.load_rows:
        force = abs(row[-2]) / trial.units.force
        moments = [
            abs(row[-1] - row[-2] * (beam.lengths[0] - x)) / trial.units.force / trial.units.length
            for x in beam.stations[0]
        ]
        for term in terms if force else ():
            value = abs(trial.estimate(term).value)
            is_product = has_node(term, Mul) and not set(keys_in(term)) & {*trial.memory.names}
            corrected = [value + outcome.gap, value - outcome.gap]
            if (
                is_product
                and np.isclose(
                    np.array(corrected)[:, None], [each for each in moments if each], rtol=2e-3
                ).any()
            ):
                yield 2, f"Check the moment arm of {load_name(beam.members[0], load)}."
