"""Finding where a curve is zero: the equation that is solved for it, and the "x = ..." that comes out."""

from dataclasses import replace

import numpy as np

from grader.marking.working.judging.estimates import Estimate
from grader.marking.working.judging.memory import CurveFormula, Memory
from grader.marking.working.judging.rulings import Ruling, Suspicion
from grader.marking.working.judging.searching import search
from grader.marking.working.judging.trial import Attempt, TrialReading
from grader.marking.working.lines.statements import Statement
from grader.marking.working.lines.student_names import Name


def judge_root_equation(memory: Memory, statement: Statement) -> Ruling:
    """An equation in x alone is true if it holds at a turning point, but may be for another segment."""
    memory.root_equation, memory.position = statement, None
    results = search(memory, Attempt(statement))
    if results.holds:
        return Ruling("true", results=results)
    message = "This has no root at which a slope, moment or shear is zero."
    return Ruling("unknown", message, defines=statement.names[0], suspicion="strong")


def judge_position(memory: Memory, statement: Statement, subject: Name) -> Ruling | None:
    """The ruling on "x = ..."; None where that only defines a distance."""
    if subject.tag.isdecimal() and not memory.root_equation:
        return None
    value = statement.trees[-1]
    memory.own.discard(subject.key)
    memory.position = None
    results = search(memory, Attempt(statement))
    equation, sought = memory.root_equation, memory.sought
    memory.root_equation = memory.sought = None
    if memory.unknowns_in(value) or results.match is None:
        return Ruling("unknown", "This gives a position.")
    trial = TrialReading(memory, Attempt(statement), dict(memory.conventions[0]), [])
    x = trial.estimate(value)
    memory.position = value
    is_free = not _is_station(memory, x.value * trial.units.length)
    # A root that is off the beam is rejected, but is a root all the same.
    is_root = is_free or not (results.holds or memory.beam.is_stated_distance(x.value * trial.units.length))
    fails = equation and is_root and not _changes_sign(trial, equation, x.value)
    curve = next((each for each in memory.formulas[::-1] if memory.level(each.name) == sought), None)
    if subject.tag:
        memory.set_value(
            subject.key, [x._replace(error=max(x.error, 1e-3 * abs(x.value) * memory.beam.has_units))]
        )
    if fails or (not results.holds and is_free and curve and not _is_root(trial, curve, x.value)):
        return Ruling("false", results=replace(results, closest=results.closest * (not results.holds)))
    if results.holds:
        return Ruling("true", results=results)
    suspicion: Suspicion = "strong" if subject.tag[:1].isalpha() and is_free else "slight"
    return Ruling("unknown", "This gives a position.", defines=subject, suspicion=suspicion)


def _is_station(memory: Memory, x: float) -> bool:
    """Whether a distance is one that the problem names, or is off the beam, as a rejected root may be."""
    beam = memory.beam
    return not 0 < x < max(beam.lengths, default=0) or beam.is_stated_distance(x)


def _around(x: float) -> Estimate:
    return Estimate(x * np.array([0.985, 1.015]))


def _changes_sign(trial: TrialReading, equation: Statement, x: float) -> bool:
    trial.trying = {name.key: _around(x) for name in equation.names}
    gaps = trial.estimate(equation.trees[0]).value - trial.estimate(equation.trees[-1]).value
    trial.trying = {}
    return not np.ndim(gaps) or bool(gaps[0] * gaps[1] <= 0)


def _is_root(trial: TrialReading, formula: CurveFormula, x: float) -> bool:
    values = trial.from_formula(formula, _around(x)).value
    return not np.ndim(values) or bool(values[0] * values[1] <= 0)
