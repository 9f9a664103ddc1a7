"""Sparse linear equations with exact coefficients."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from typing import TypeAlias

from grader.mechanics.exact.algebra.signs import vanishes
from grader.mechanics.exact.algebra.values import Algebra, Value

CONSTANT = -1

Form: TypeAlias = dict[int, Value]
"""A sum of unknowns times coefficients, by the unknown's number, and of a term under `CONSTANT`."""


def combine(*terms: tuple[Value | int, Form]) -> Form:
    """The sum of linear forms, each times its scale."""
    total: Form = {}
    for scale, form in terms:
        if scale:
            _accumulate(total, scale, form)
    return total


def _accumulate(total: Form, scale: Value | int, form: Form) -> None:
    for unknown, coefficient in form.items():
        term = coefficient * scale if isinstance(scale, Value) or scale != 1 else coefficient
        if unknown in total:
            term += total.pop(unknown)
        if term:
            total[unknown] = term


@dataclass(frozen=True)
class LinearSolution:
    forms: dict[int, Form]
    """Each unknown that the equations fix, in terms of those they leave free."""
    consistent: bool

    def resolve(self, form: Form) -> Form:
        """The form in terms of only those unknowns that the equations leave free."""
        total = {unknown: value for unknown, value in form.items() if unknown not in self.forms and value}
        for unknown, value in form.items():
            if unknown in self.forms:
                _accumulate(total, value, self.forms[unknown])
        return total

    def value(self, form: Form, algebra: Algebra) -> Value | None:
        """The value of a form; None where the equations do not fix it."""
        resolved = self.resolve(form)
        constant = resolved.pop(CONSTANT, algebra.zero)
        return constant if all(map(vanishes, resolved.values())) else None


def solve_linear(equations: Iterable[Form]) -> LinearSolution:
    """Solves for every form being zero. Short equations go first, so statics comes before elasticity."""
    rows = {number: {u: c for u, c in form.items() if c} for number, form in enumerate(equations)}
    users: dict[int, set[int]] = defaultdict(set)
    for number, row in rows.items():
        for unknown in row:
            users[unknown].add(number)
    eliminated: list[tuple[int, Form]] = []
    consistent = True
    while rows:
        row = rows.pop(min(rows, key=lambda number: len(rows[number]) - (CONSTANT in rows[number])))
        pivot = _pivot(row, users)
        if pivot is None:
            consistent &= all(map(vanishes, row.values()))
            continue
        scale = -row.pop(pivot)
        meaning = {unknown: coefficient / scale for unknown, coefficient in row.items()}
        eliminated.append((pivot, meaning))
        for number in users.pop(pivot):
            if number in rows and pivot in rows[number]:
                _accumulate(rows[number], rows[number].pop(pivot), meaning)
                for unknown in meaning:
                    users[unknown].add(number)
    outcome = LinearSolution({}, consistent)
    for pivot, meaning in reversed(eliminated):
        outcome.forms[pivot] = outcome.resolve(meaning)
    return outcome


def _pivot(row: Form, users: dict[int, set[int]]) -> int | None:
    unknowns = sorted(row.keys() - {CONSTANT}, key=lambda unknown: (row[unknown].size(), len(users[unknown])))
    return next((unknown for unknown in unknowns if not vanishes(row[unknown])), None)
