"""Writing sizes and forces in the units of a section: newtons and millimetres, or kips and inches."""

from dataclasses import replace

from grader.mechanics.exact.algebra.textbook import simplify
from grader.mechanics.sections import Section
from grader.mechanics.stresses import SectionFormulas
from grader.mechanics.structure import Described, map_formulas
from grader.notation.dimension import has_units
from grader.notation.evaluate import evaluate
from grader.notation.printing.pretty import pretty
from grader.notation.tree import (
    ZERO,
    Div,
    Expr,
    Mul,
    Neg,
    Sym,
    Unit,
    children,
    div,
    mul,
    neg,
    number,
    power,
    substitute,
    symbols_in,
    walk,
)
from grader.problems.display import in_working_units
from grader.solutions.shared.context import Introductions
from grader.solutions.shared.digits import shortened
from grader.solutions.shared.translation import Translation, have_the_same_numbers
from grader.solutions.steps import Equation, Line

_FIGURES = 13
_POUNDS = (Unit("lb"), Unit("lbf"), Unit("kip"))


class Measures:
    """Writes a section's values. On a beam, it shares the `introductions` of the beam's own working."""

    def __init__(self, translation: Translation, introductions: Introductions | None = None) -> None:
        problem, solved = self.problem, self.solved = translation.problem, translation.solved
        self.domain = replace(solved.domain, given=solved.known)
        self.length_unit = problem.section_unit
        force = problem.force_unit if problem.force_unit in _POUNDS else Unit("N")
        self._in_its_units = replace(problem, length_unit=self.length_unit, force_unit=force)
        self.unknown = problem.search.unknown if problem.search else None
        """It stays a symbol until this is set to None."""
        self._introductions = introductions or Introductions([*solved.domain.free, *solved.known])
        self.once = self._introductions.once

    def name(self, stem: str) -> Sym:
        return Sym(self._introductions.fresh(stem))

    def formulas(self, section: Section) -> SectionFormulas:
        return SectionFormulas(section, self.domain)

    def fill(self, item: Described) -> Described:
        known = {name: value for name, value in self.solved.known.items() if name != self.unknown}
        return map_formulas(item, lambda each: substitute(each, known))

    def sign(self, expr: Expr) -> int | None:
        return self.domain.sign(expr)

    def show(self, expr: Expr, unit: Expr | None = None) -> Expr:
        """A formula worked out, in `unit` or else in those of the section."""
        filled = self.fill(expr)
        if symbols_in(filled) or not has_units(filled):
            filled = simplify(filled, self.domain)
        if not has_units(filled) and unit is None:
            return filled
        return in_working_units(filled, self._in_its_units, unit, _FIGURES)

    def size(self, expr: Expr) -> Expr:
        return self.show(neg(expr) if self.sign(expr) == -1 else expr)

    def words(self, expr: Expr) -> str:
        return pretty(shortened(self.show(expr)))

    def product(self, *factors: Expr, over: tuple[Expr, ...] = ()) -> Expr:
        """The factors each worked out but not yet multiplied, with the sign in front."""
        top, bottom = ([self.show(each) for each in side] for side in (factors, over))
        is_negative = sum(isinstance(each, Neg) for each in (*top, *bottom)) % 2
        above, below = (
            mul(*(e.operand if isinstance(e, Neg) else e for e in side)) for side in (top, bottom)
        )
        if above == ZERO:
            return ZERO
        return neg(div(above, below)) if is_negative else div(above, below)

    def worked(
        self, name: Expr, arithmetic: Expr, unit: Expr | None = None, note: str = "", is_hint: bool = False
    ) -> list[Line]:
        """`name = arithmetic = result`, with one more side where the result takes a conversion."""
        own = self.show(arithmetic, Unit("rad") if unit == Unit("deg") else None)
        asked = self.show(arithmetic, unit)
        sides = [arithmetic, *([] if have_the_same_numbers(own, asked) else [own]), asked]
        if symbols_in(arithmetic) and _has_fractions_within(arithmetic):
            del sides[0]  # They would be printed run together, which hides what was put in.
        *before, last = {pretty(shortened(side)): side for side in sides}.values()
        lines: list[Line] = [Equation(name, side, follows=index > 0) for index, side in enumerate(before)]
        return [*lines, Equation(name, last, note, follows=bool(lines), is_hint=is_hint)]

    def heading(self, title: Expr, exponent: int) -> tuple[Expr, Expr | None]:
        return title, power(self.length_unit, exponent) if self.length_unit and self._is_in_numbers else None

    def cell(self, expr: Expr, exponent: int) -> Expr:
        """A table's entry, without the unit that its heading gives."""
        if (unit := self.heading(ZERO, exponent)[1]) is None:
            return shortened(self.show(expr))
        return ZERO if self.sign(expr) == 0 else _six_figures(evaluate(div(self.fill(expr), unit), {}))

    @property
    def _is_in_numbers(self) -> bool:
        return not any(symbols_in(self.fill(section.inertia)) for section in self.problem.sections)


def _has_fractions_within(expr: Expr) -> bool:
    products = (node for node in walk(expr) if isinstance(node, Mul | Div))
    return any(isinstance(child, Div) for node in products for child in children(node))


def _six_figures(value: float) -> Expr:
    size = number(float(f"{abs(value):.6g}"))
    return neg(size) if value < 0 else size
