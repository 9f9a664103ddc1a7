"""A problem restated in plain numbers of its own units, and results restated with their units."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from math import isclose

from grader.mechanics.structure import Described, map_formulas
from grader.notation.dimension import dimension_of, first_unit, has_units
from grader.notation.domain import Domain
from grader.notation.evaluate import evaluate
from grader.notation.printing.pretty import pretty
from grader.notation.products import above_and_below
from grader.notation.tidying import rounded
from grader.notation.tree import ONE, Expr, Num, Unit, div, map_children, mul, substitute, symbols_in, walk
from grader.notation.units import unit_in_base
from grader.problems.display import in_working_units
from grader.problems.problem import Problem
from grader.problems.solving import Solved
from grader.solutions.shared.digits import FIGURES
from grader.solutions.steps import Equation


class Translation:
    """Goes between a problem's formulas and the plain numbers that its solution is worked in."""

    def __init__(self, problem: Problem, solved: Solved) -> None:
        self.problem, self.solved = problem, solved
        unknown = problem.search.unknown if problem.search else None
        self._givens = {name: value for name, value in solved.known.items() if name != unknown}
        self._base_units = {
            base: div(ONE, _without_units(unit, {}))
            for base, unit in (("m", problem.length_unit), ("N", problem.force_unit))
            if unit
        }
        # The unknown stays a symbol, but every order and sign is settled at its true value.
        pinned = {unknown: self.convert(solved.known[unknown])} if unknown else {}
        self.domain = Domain(solved.domain.free, pinned, self.convert(solved.domain.assume))

    def convert(self, item: Described) -> Described:
        """A formula, or anything made of formulas, with the givens filled in and the units left out."""
        return map_formulas(
            item, lambda each: _without_units(substitute(each, self._givens), self._base_units)
        )

    def stated(self, name: Expr, value: Expr, unit: Expr | None = None, note: str = "") -> list[Equation]:
        """A quantity in the units of the working, and then in `unit` if that takes a conversion."""
        asked = in_working_units(value, self.problem, unit)
        working = in_working_units(value, self.problem, Unit("rad") if unit == Unit("deg") else None)
        if unit is None or have_the_same_numbers(working, asked):
            return [Equation(name, asked, note)]
        return [Equation(name, working, self._factor(unit)), Equation(name, asked, note, follows=True)]

    def converted(self, name: Expr, written: Expr) -> list[Equation]:
        """A quantity as it was written, and then in the units of the working if those are others."""
        if self.problem.structure and has_units(written) and first_unit(written) != Unit("deg"):
            working = in_working_units(self.solved.fill(written), self.problem)
            is_formula = sum(isinstance(node, Num) for node in walk(written)) > sum(
                isinstance(node, Num) for node in walk(working)
            )
            if is_formula or not have_the_same_numbers(written, working):
                return [Equation(name, written), Equation(name, working, follows=True)]
        return [Equation(name, written)]

    def unit(self, force: int, length: int) -> Expr:
        """The unit of the working that has these powers of force and length."""
        bases = (self.problem.force_unit or Unit("N"), force), (self.problem.length_unit or Unit("m"), length)
        above, below = above_and_below(bases)
        return div(mul(*above), mul(*below))

    def _factor(self, unit: Expr) -> str:
        """How `unit` compares with that of the working, as in "1 ft = 12 in"."""
        dimension = dimension_of(unit, {})
        if dimension is None or not (dimension.force or dimension.length):
            return ""
        units = unit, self.unit(int(dimension.force), int(dimension.length))
        small, large = sorted(units, key=lambda each: float(evaluate(each, {})))
        ratio = Num(rounded(float(evaluate(div(large, small), {})), FIGURES))
        return f"1 {pretty(large)} = {pretty(ratio)} {pretty(small)}"


def as_following(equations: Iterable[Equation]) -> list[Equation]:
    """The equations, to go on the line of the one before them."""
    return [replace(each, follows=True) for each in equations]


def have_the_same_numbers(first: Expr, second: Expr) -> bool:
    def numbers(node: Expr) -> Expr:
        return ONE if isinstance(node, Unit) else map_children(node, numbers)

    values = dict.fromkeys(symbols_in(first) | symbols_in(second), 0.7)
    return isclose(evaluate(numbers(first), values), evaluate(numbers(second), values), rel_tol=1e-4)


def _without_units(expr: Expr, base_units: Mapping[str, Expr]) -> Expr:
    if not isinstance(expr, Unit):
        return map_children(expr, lambda child: _without_units(child, base_units))
    in_base = unit_in_base(expr.name)
    return base_units.get(expr.name, ONE) if in_base == expr else _without_units(in_base, base_units)
