"""The student's own formulas: their values, and whether one is the integral of another."""

import numpy as np

from grader.marking.working.judging.estimates import Estimate, NoValue
from grader.marking.working.judging.memory import CurveFormula, Memory
from grader.marking.working.judging.steps import is_unit_moment
from grader.marking.working.judging.trial import Attempt, TrialReading
from grader.marking.working.lines.statements import Statement, keys_in
from grader.marking.working.lines.student_names import Name
from grader.marking.working.truth.name_meanings import level_of
from grader.marking.working.truth.true_beam import RIGIDITY
from grader.mechanics.numeric.panels import Array

_PLACES = np.array([0.093, 0.217, 0.383, 0.541, 0.709, 0.877, 0.961])


class OwnTrial(TrialReading):
    """Takes curves from the student's own formulas, and numbers from their own equations."""

    def curve(self, name: Name, x: Estimate | None) -> Estimate:
        memory, level = self.memory, self.memory.level(name)
        found = [
            each
            for each in memory.formulas[::-1]
            if each.segment in ("", self.index(name)) or not self.index(name)
        ]
        same = [each for each in found if memory.level(each.name) == level and each.line != memory.line]
        if x is None or (not same and name.letter == "m"):
            raise NoValue
        formula = self.choose(("here", "own", name.key, self.in_integral), same)
        value, error = self.from_formula(formula, x)
        power = memory.is_movement(formula.name) - memory.is_movement(name)
        scale = self._rigidity_at(x) ** power if power else 1.0
        sign = 1 if formula.name.letter == name.letter else self.choose(("here", "sign", name.key), (1, -1))
        return Estimate(sign * scale * value, scale * error)

    def _rigidity_at(self, x: Estimate) -> Array:
        axis = self.reach.axis if self.reach else self.beam.axes[0]
        xs = np.asarray(axis.origin + axis.direction * self.units.length * x.value)
        return self.beam.rigidity(axis.member, xs) / self.units.size(RIGIDITY)

    def scalar(self, name: Name) -> Estimate:
        memory = self.memory
        meant, level = memory.referent(name), level_of(name.letter)
        is_on_curve = meant and meant.topic in ("movement", "force") and not self.trying and level is not None
        formulas = (
            [each for each in memory.formulas[::-1] if memory.level(each.name) == level]
            if is_on_curve
            else []
        )
        if formula := self.choose(("here", "from", name.key), [None, *formulas]):
            value, error = self.from_formula(formula, Estimate(self._distances(name) / self.units.length))
            at = int(np.argmax(np.abs(value + 0 * self._distances(name))))
            at = self.choose(("here", "at", name.key), range(np.size(value))) if name.point else at
            sign = self.choose(("here", "sign", name.key), (1, -1))
            return Estimate(sign * np.ravel(value)[at], np.max(error) + 2e-3 * abs(np.ravel(value)[at]))
        return memory.solved.get(name.key) or super().scalar(name)

    def _distances(self, name: Name) -> Array:
        axes = sorted(self.chosen(("axes",), ())) or self.beam.axes[:2]
        if spots := self.beam.points.get(name.point):
            return np.array([(spot.x - axis.origin) * axis.direction for spot in spots for axis in axes])
        return np.linspace(0, self.beam.lengths[0], 101)


def earlier_formulas(memory: Memory, formula: CurveFormula) -> list[CurveFormula]:
    """Those that a formula may have been got from: the nearest in level that are for the same segment."""
    level = memory.level(formula.name)
    found = [
        each
        for each in memory.formulas[::-1]
        if each.line < formula.line and each.segment in ("", formula.segment)
        and not is_unit_moment(each.name)
        and 0 < abs(memory.level(each.name) - level) <= 2
    ]  # fmt: skip
    above = [each for each in found if memory.level(each.name) > level] or found
    nearest = min((abs(memory.level(each.name) - level) for each in above), default=0)
    return [each for each in above if abs(memory.level(each.name) - level) == nearest]


def integrates(memory: Memory, statement: Statement, is_blind: bool = False) -> CurveFormula | None:
    """The earlier formula that this line's is the integral or derivative of.

    When blind, no name is given its true value, so the answer says nothing about the beam.
    """
    formula = memory.formula_here
    for earlier in earlier_formulas(memory, formula) if formula else ():
        assert formula is not None
        lower, higher = sorted((formula, earlier), key=lambda each: memory.level(each.name))
        try:
            if _is_derivative(
                OwnTrial(memory, Attempt(statement), dict(memory.conventions[0]), []), lower, higher, is_blind
            ):
                return earlier
        except NoValue:
            continue
    return None


def _is_derivative(trial: TrialReading, lower: CurveFormula, higher: CurveFormula, is_blind: bool) -> bool:
    memory = trial.memory
    both = [set(keys_in(each.right)) | set(keys_in(each.left)) for each in (lower, higher)]
    names = [
        memory.names[key]
        for key in sorted(both[0] | both[1])
        if key in memory.names and key not in ("x", "EI", "E", "I")
    ]
    # A name that both have may have any value. One that has been put in needs the student's own.
    open_keys = [
        name.key
        for name in names
        if is_blind
        or (name.key in both[0] and name.key in both[1])
        or not (memory.is_known(name) or name.key in memory.solved)
    ]
    trial.trying = {
        key: Estimate(1.3 + 0.7 * index)
        for index, key in enumerate(open_keys)
        if is_blind or key not in memory.shorthands
    }
    length = max(trial.beam.lengths) / trial.units.length
    xs, step, order = length * _PLACES, 1e-4 * length, memory.level(higher.name) - memory.level(lower.name)
    stencil = np.array([(-0.5, 0, 0.5), (1, -2, 1)][order - 1]) / step**order
    near = np.concatenate([xs - step, xs, xs + step])
    slope, slack = (
        stencil @ (each + 0 * near).reshape(3, -1) for each in trial.from_formula(lower, Estimate(near))
    )
    value, error = trial.from_formula(higher, Estimate(xs))
    changes_kind = memory.is_movement(lower.name) and not memory.is_movement(higher.name)
    rigidities = np.unique(trial.beam.rigidity(0, xs * trial.units.length)) / trial.units.size(RIGIDITY)
    is_same = lower.name.letter == higher.name.letter
    return any(
        (
            abs(scale * slope - sign * value)
            <= 2 * (scale * abs(slack) + error)
            + 1e-4 * np.max(abs(value))
            + 1e-3 * abs(value) * trial.beam.has_units
            + 1e-9
        ).all()
        for scale in (rigidities if changes_kind else [1.0])
        for sign in (1, -1)[: 2 - is_same]
    )
