"""Whether a false statement follows from the student's own earlier lines."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, combinations, pairwise
from typing import NamedTuple

import numpy as np

from grader.marking.working.judging.comparing import Outcome
from grader.marking.working.judging.estimates import NOISE, Estimate, NoValue
from grader.marking.working.judging.integrating import OwnTrial, integrates
from grader.marking.working.judging.memory import Memory
from grader.marking.working.judging.searching import search
from grader.marking.working.judging.steps import subject_of
from grader.marking.working.judging.trial import Attempt, TrialReading
from grader.marking.working.lines.statements import Statement, keys_in
from grader.marking.working.lines.student_names import Name
from grader.marking.working.truth.true_beam import MOMENT
from grader.notation.products import flatten
from grader.notation.tree import ZERO, Call, Expr, Neg, Num, map_children, mul, number

_MOST_EQUATIONS = 24


class _Equation(NamedTuple):
    """The sum of each rate times its name's value, and the rest, is zero."""

    rates: dict[str, float]
    rest: Estimate


def copied_form(value: Expr) -> Expr:
    """What of a result turns up again in later lines: the 57 of `57 kN`, or all of `3wL/8` but its sign."""
    product = flatten(value)
    numbers = [each for each in product.top if isinstance(each, Num)]
    if len(numbers) == 1 and not any(isinstance(each, Num) for each in product.bottom):
        return numbers[0]
    return value.operand if isinstance(value, Neg) else value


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
        is_named = subject_of(statement) or set(keys_in(statement.trees[0])) == {"E", "I"}
        if failures and is_named and not statement.has_x:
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
        equations += [each for statement in self._unstated_conditions() for each in self._linear(statement)]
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

    def _unstated_conditions(self) -> Iterator[Statement]:
        """What a support at the origin says, which students often apply without writing it down."""
        memory = self._memory
        axes = sorted(memory.conventions[0].get(("axes",), ())) or memory.beam.axes[:1]
        for formula in {each.name: each for each in memory.formulas if not each.segment}.values():
            level, (member, origin, _) = memory.level(formula.name), axes[0]
            value = memory.beam.level(min(level, MOMENT), member, np.array([origin]))[0]
            if level < MOMENT and len(axes) == 1 and abs(value) < NOISE * memory.beam.largest[level]:
                yield Statement(((Call(formula.name.key, (ZERO,)),), (ZERO,)), (formula.name,))

    def _true_value(self, key: str) -> float:
        try:
            trial = TrialReading(
                self._memory, Attempt(Statement(((ZERO,),), ())), dict(self._memory.conventions[0]), []
            )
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
