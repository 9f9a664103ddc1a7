"""Whether a false statement follows from the student's own earlier lines."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, combinations, pairwise
from typing import NamedTuple

import numpy as np

from grader.marking.working.judging.comparing import Outcome
from grader.marking.working.judging.estimates import Estimate, NoValue
from grader.marking.working.judging.memory import Formula, Memory
from grader.marking.working.judging.searching import search
from grader.marking.working.judging.steps import is_unit_moment, subject_of
from grader.marking.working.judging.trial import Attempt, Trial
from grader.marking.working.lines.statements import Statement, keys_in
from grader.marking.working.lines.student_names import Name
from grader.marking.working.truth.name_meanings import RIGIDITY, level_of
from grader.mechanics.numeric.panels import Array
from grader.notation.products import flatten
from grader.notation.tree import Expr, Neg, Num, map_children, mul, number

_PLACES = np.array([0.093, 0.217, 0.383, 0.541, 0.709, 0.877, 0.961])
_MOST_EQUATIONS = 24


class _Equation(NamedTuple):
    """The sum of each rate times its name's value, and the rest, is zero."""

    rates: dict[str, float]
    rest: Estimate


class OwnTrial(Trial):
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
        scale = _rigidity(self) ** (memory.is_movement(formula.name) - memory.is_movement(name))
        sign = 1 if formula.name.letter == name.letter else self.choose(("here", "sign", name.key), (1, -1))
        return Estimate(sign * scale * value, scale * error)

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
        axes = sorted(self.made.get(("axes",), ())) or self.beam.axes[:2]
        if spots := self.beam.points.get(name.point):
            return np.array([(spot.x - axis.origin) * axis.direction for spot in spots for axis in axes])
        return np.linspace(0, self.beam.lengths[0], 101)


def copied_form(value: Expr) -> Expr:
    """What of a result turns up again in later lines: the 57 of `57 kN`, or all of `3wL/8` but its sign."""
    product = flatten(value)
    numbers = [each for each in product.top if isinstance(each, Num)]
    if len(numbers) == 1 and not any(isinstance(each, Num) for each in product.bottom):
        return numbers[0]
    return value.operand if isinstance(value, Neg) else value


def _rigidity(trial: Trial) -> float:
    return float(trial.beam.rigidity(0, np.zeros(1))[0] / trial.units.size(RIGIDITY))


class OwnWork:
    """The student's equations as they wrote them, right or wrong."""

    def __init__(self, memory: Memory) -> None:
        self._memory = memory
        self._statements: list[Statement] = []
        self._equations: dict[int, list[_Equation]] = {}
        self._corrections: dict[Expr, float] = {}
        """What each wrong result would have to be multiplied by."""

    def note(self, statement: Statement, failures: list[Outcome]) -> None:
        """Remembers a statement, and by how much it was wrong."""
        if not statement.has_x:
            self._statements.append(statement)
        if failures and subject_of(statement) and not statement.has_x:
            ratio = min(failures, key=lambda each: each.distance).ratio
            self._corrections[copied_form(statement.trees[-1])] = ratio

    def follows(self, statement: Statement, failures: list[Outcome]) -> bool:
        memory = self._memory
        curves = tuple(memory.curves_in(statement))
        if self._is_true_once_corrected(statement, curves):
            return True
        if any(map(self._has_scaled_terms, sorted(failures, key=lambda each: each.distance)[:32])):
            return True
        self._solve()
        if statement.has_x and curves and integrates(memory, statement):
            return True
        # A true relation may lead on to the student's own values, as in θ_A = t_B/A / L = 72/EI.
        return all(self._link_follows(statement.with_sides(pair)) for pair in pairwise(statement.sides))

    def _link_follows(self, link: Statement) -> bool:
        curves = tuple(self._memory.curves_in(link))
        is_along = bool(curves) and link.at is None and not all(map(link.is_applied, curves))
        attempt = Attempt(link, curves, "along" if is_along and not link.has_integral else "at")
        return search(self._memory, attempt, OwnTrial).holds or search(self._memory, attempt).holds

    def _is_true_once_corrected(self, statement: Statement, curves: tuple[Name, ...]) -> bool:
        """Whether it would be true with the right values in place of wrong ones that it has copied."""

        def corrected(tree: Expr) -> Expr:
            ratio = self._corrections.get(tree)
            return mul(number(ratio), tree) if ratio and np.isfinite(ratio) else map_children(tree, corrected)

        copied = min(
            (index for index, tree in enumerate(statement.trees) if corrected(tree) != tree), default=None
        )
        if copied is None:
            return False
        sides = tuple((corrected(statement.trees[index]),) for index in (0, copied or 1))
        unknowns = tuple(
            name.key
            for tree in statement.trees
            for name in self._memory.unknowns_in(tree)
            if name not in curves
        )
        attempt = Attempt(
            replace(statement, sides=sides), curves, "along" if statement.has_x and curves else "at"
        )
        return search(self._memory, replace(attempt, unknowns=unknowns * statement.has_x)).holds

    def _has_scaled_terms(self, failure: Outcome) -> bool:
        """Whether one or two of its terms are off by just the factors of earlier wrong results."""
        ratios = [sign * ratio for ratio in list(self._corrections.values())[:2] for sign in (1, -1)]
        values = [failure.trial.estimate(term).value for term in failure.terms] if ratios else []
        changes = [[(1 - ratio) * value for ratio in ratios] for value in values]
        pairs = (a + b for first, second in combinations(changes, 2) for a in first for b in second)
        return any(map(failure.is_closed_by, chain(*changes, pairs)))

    def _solve(self) -> None:
        """Finds the values that the latest equations give. What they leave open keeps its true value."""
        memory = self._memory
        memory.solved = {}
        recent = list(enumerate(self._statements))[: -_MOST_EQUATIONS - 1 : -1]
        for index, statement in recent:
            if index not in self._equations:
                self._equations[index] = list(self._linear(statement))
        equations = [each for index, _ in recent for each in self._equations[index]]
        keys = sorted({key for each in equations for key in each.rates})
        rows = np.array([[each.rates.get(key, 0.0) for key in keys] for each in equations]).reshape(
            -1, len(keys) or 1
        )
        memory.spend(30 * len(equations) + len(equations) * len(keys))
        if not keys:
            return
        sizes = np.abs(rows).max(axis=0)
        kept: list[int] = []
        for index in range(len(rows)):
            tried = rows[[*kept, index]] / sizes
            # Rounded coefficients must not make a repeated equation look new.
            kept += [index] * bool(
                np.linalg.matrix_rank(tried / np.abs(tried).max(axis=1)[:, None], 2e-3) > len(kept)
            )
        inverse = np.linalg.pinv(rows[kept] / sizes) / sizes[:, None]
        start = np.array([self._true_value(key) for key in keys])
        rests = np.array([equations[index].rest for index in kept], dtype=float)
        values, errors = start - inverse @ (rows[kept] @ start + rests[:, 0]), np.abs(inverse) @ rests[:, 1]
        memory.solved = {
            key: Estimate(values[i], errors[i] + 2e-3 * abs(values[i])) for i, key in enumerate(keys)
        }

    def _true_value(self, key: str) -> float:
        try:
            trial = Trial(self._memory, Attempt(self._statements[0]), dict(self._memory.conventions[0]), [])
            return float(trial.scalar(self._memory.names[key]).value)
        except NoValue:
            return 0.0

    def _linear(self, statement: Statement) -> Iterator[_Equation]:
        """The statement as equations in its names, and in the constants of the formulas that it uses."""
        memory = self._memory
        curves = tuple(memory.curves_in(statement))
        trees = [*statement.trees, *(each.right for each in memory.formulas if curves)]
        keys = {key for tree in trees for key in keys_in(tree) if key in memory.names}
        keys -= {name.key for name in curves} | {"x", "EI", "E", "I", *memory.shorthands}
        trial = OwnTrial(memory, Attempt(statement, curves), dict(memory.conventions[0]), [])

        def gap(tree: Expr, guess: str) -> Estimate:
            trial.trying = {key: Estimate(float(key == guess)) for key in ("", *keys)}
            first, other = trial.estimate(statement.trees[0]), trial.estimate(tree)
            return Estimate(float(first.value - other.value), float(first.error + other.error))

        for tree in statement.trees[:0:-1] if statement.names else ():
            try:
                trial.begin()
                rest = gap(tree, "")
                rates = {
                    key: rate
                    for key in sorted(keys)
                    if abs(rate := gap(tree, key).value - rest.value) > 1e-11 * abs(rest.value)
                }
            except (NoValue, TypeError):
                continue
            if rates and np.isfinite([*rates.values(), *rest]).all():
                yield _Equation(rates, rest)


def earlier_formulas(memory: Memory, formula: Formula) -> list[Formula]:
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


def integrates(memory: Memory, statement: Statement, is_blind: bool = False) -> Formula | None:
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


def _is_derivative(trial: Trial, lower: Formula, higher: Formula, is_blind: bool) -> bool:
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
