"""Formulas for the bending moment in a simpler beam: under a unit load, or under one load alone."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import pairwise, product
from typing import TypeAlias

import numpy as np

from grader.marking.working.judging.definitions import trust_in_simpler_beams
from grader.marking.working.judging.estimates import Estimate, NoValue
from grader.marking.working.judging.memory import CurveFormula, Memory
from grader.marking.working.judging.pieces import levels_of
from grader.marking.working.judging.rulings import UNKNOWN_NAME, UNMATCHED, Ruling, Suspicion
from grader.marking.working.judging.steps import subject_of
from grader.marking.working.judging.trial import Attempt, TrialReading
from grader.marking.working.lines.statements import Statement, keys_in
from grader.marking.working.truth.simpler_beams import simpler_beams
from grader.marking.working.truth.true_beam import DEFLECTION, MOMENT, SHEAR, SLOPE, BeamSpot
from grader.marking.working.truth.unit_loads import under_unit_loads
from grader.mechanics.numeric.panels import Array
from grader.mechanics.queries import MOVEMENTS, Extreme, ValueAt
from grader.notation.dimension import FORCE, LENGTH
from grader.notation.evaluate import Value
from grader.notation.tree import symbols_in

_MOST_SPOTS = 16
_LEVELS = (DEFLECTION, SLOPE)
_Movement: TypeAlias = tuple[BeamSpot, int]


def is_simpler_curve(memory: Memory, statement: Statement, formula: CurveFormula) -> bool:
    """Whether a formula is the bending moment in some length of a usual simpler beam."""
    if memory.level(formula.name) not in (MOMENT, SHEAR) or memory.is_movement(formula.name):
        return False
    beams = simpler_beams(memory.beam)
    return _is_among(memory, statement, formula, lambda m: [beams[m].moments, *beams[m].unit_moments()])


def _is_among(
    memory: Memory,
    statement: Statement,
    formula: CurveFormula,
    rows_of: Callable[[int], Sequence[Array]],
    on_any_axis: bool = False,
) -> bool:
    """Whether the formula agrees, along some length, with one of the rows of moments in some member."""
    beam = memory.beam
    index = formula.segment or statement.coordinate.partition("_")[2]
    rows = {m: np.vstack(rows_of(m))[:, 5::19] for m in range(len(beam.members))}
    ways = {(each.get(("reach", index)), each.get(("units",))): each for each in memory.conventions[:4]}
    for (held, _), convention in ways.items():
        trial = TrialReading(memory, Attempt(statement), dict(convention), [])
        for axis in [held.axis] if held and not on_any_axis else beam.axes:
            beams = simpler_beams(beam)[axis.member]
            memory.spend(20 * len(beams.stations) ** 2)
            xs = (beams.xs[5::19] - axis.origin) * axis.direction
            moments = rows[axis.member] / trial.units.size(FORCE * LENGTH)
            try:
                value, error = trial.from_formula(formula, Estimate(xs / trial.units.length))
                ends = [trial.estimate(each).value for each in statement.interval or () if each]
            except NoValue:
                return False
            allowed = 2 * error + 1e-3 * np.abs(value) + 1e-9
            agrees = [np.abs(moments - sign * value) <= allowed for sign in (1, -1)]
            ahead = [x for x in (np.array(beams.stations) - axis.origin) * axis.direction if x >= 0]
            for low, high in pairwise(sorted(np.array(ends) * trial.units.length if ends[1:] else ahead)):
                within = (low < xs) & (xs < high)
                if within.sum() > 2 and any(each[:, within].all(axis=1).any() for each in agrees):
                    return True
    return False


def judge_unit_moment(memory: Memory, statement: Statement, formula: CurveFormula) -> Ruling:
    """The ruling on the moment under a unit load, which may stand on any simpler beam."""
    beam, subject = memory.beam, formula.name
    if subject.key in keys_in(formula.right) or memory.unknowns_in(formula.right):
        return Ruling("unknown", UNKNOWN_NAME)
    # Some call the true moment m.
    is_first = not any(each.name.letter == "M" and not each.name.by for each in memory.formulas)
    memory.formulas.append(formula)
    if not statement.is_doubtful and _is_wrong_derivative(memory, statement, formula):
        return Ruling("false", defines=subject)
    beams, is_plain = simpler_beams(beam), len(beam.members) == 1 and not beam.members[0].hinges

    def is_for(wanted: list[_Movement], on_any_beam: bool = False) -> bool:
        def by_statics(member: int) -> list[Array]:
            true = beam.level(MOMENT, member, beams[member].xs) * is_first
            return [true, *beams[member].unit_moments(wanted * is_plain, on_any_beam)]

        def solved(member: int) -> list[Array]:
            loads = wanted or list(product(beam.spots[:_MOST_SPOTS], _LEVELS))
            return [under_unit_loads(beam, *each)[member] for each in loads]

        return any(_is_among(memory, statement, formula, each, on_any_beam) for each in (by_statics, solved))

    needed = [] if subject.by else _needed(memory)
    wanted = needed and list(dict.fromkeys(needed + _of_interest(memory)))
    is_needed = is_for(needed)
    if is_needed or (wanted != needed and is_for(wanted)):
        doubt: Suspicion = "none" if is_needed else "strong"
        message = "True of a unit load on this beam."
        return Ruling("true", message, defines=subject, suspicion=doubt, is_matched=True)
    # There are too many ways to release a frame, or a beam with hinges, to try them all.
    is_sure = (beam.is_determinate or is_plain) and len(beam.spots) <= _MOST_SPOTS
    is_sure &= bool(memory.integrals) and len(statement.sides) == 2 and not statement.is_doubtful
    if is_sure and not is_for(wanted, on_any_beam=True):
        return Ruling("false", defines=subject)
    return Ruling("unknown", UNMATCHED, defines=subject, suspicion=trust_in_simpler_beams(beam))


def _needed(memory: Memory) -> list[_Movement]:
    """What the integrals to come are for, if each names its point; and the released supports."""
    beam = memory.beam
    found: list[_Movement] = []
    for name in (subject_of(each) for line, each in memory.integrals if line > memory.line):
        if name is None or name.point not in beam.points or memory.topic(name) != "movement":
            return []
        found += product(beam.points[name.point], [SLOPE] if name.order else levels_of(name))
    released = [BeamSpot(m, x) for m in range(len(beam.members)) for x in beam.held(m)]
    return found and [*found, *product(released * (not beam.is_determinate), _LEVELS)]


def _of_interest(memory: Memory) -> list[_Movement]:
    """The movements of the points that the problem asks about, or that the working names."""
    beam = memory.beam
    named = [name.point for name in memory.names.values() if memory.topic(name) == "movement"]
    spots = [spot for point in named for spot in beam.points.get(point, [])]
    for query in (query for part in beam.problem.parts if part.ask for query in part.ask.queries.values()):
        if isinstance(query, ValueAt | Extreme) and query.field in MOVEMENTS:
            if isinstance(query, Extreme) or "x" in symbols_in(query.at):
                spots += [*beam.middles, *beam.zeros[SLOPE], *beam.ends]
            else:
                spots.append(BeamSpot(query.member, beam.number(query.at)))
    return list(product(spots, _LEVELS))


def _is_wrong_derivative(memory: Memory, statement: Statement, formula: CurveFormula) -> bool:
    """Whether `∂M/∂R` is that of none of the moments above, where each of those is given in R alone."""
    load = formula.name.by
    moments = [each for each in memory.formulas if each.name == replace(formula.name, by="")]
    others = [(memory.names.keys() - {"x"}) & {*keys_in(each.right)} for each in moments]
    follows_one = bool(load and moments) and memory.formulas[-2] is moments[-1] and load in others[-1]
    if not follows_one or any(each - {load} for each in others):
        return False
    trial = TrialReading(memory, Attempt(statement), dict(memory.conventions[0]), [])
    xs = Estimate(np.array([0.31, 0.83]) * memory.beam.lengths[0] / trial.units.length)

    def at(moment: CurveFormula, value: float) -> Value:
        trial.trying[load] = Estimate(value)
        return trial.from_formula(moment, xs).value

    given = np.abs(trial.from_formula(formula, xs).value)
    rates = [np.abs(at(each, 1) - at(each, 0)) for each in moments]
    # A derivative of zero may be for a length whose moment has not been written.
    return bool(np.any(given)) and not any(
        np.allclose(given, each, 0.03, 0.01 * np.max(given)) for each in rates
    )
