"""How a problem's quantities read in a figure or a description: `P = 40 kN`, `1.25 m`, `L − a`."""

import math
from fractions import Fraction
from functools import lru_cache

from grader.figures.drawing.lettering import Text, formula, symbol, words
from grader.figures.structure.supports import is_surface
from grader.mechanics.pieces import BuiltUp
from grader.mechanics.structure import Distributed, Stretch, Support
from grader.notation.dimension import LENGTH, unit_dimension
from grader.notation.evaluate import evaluate
from grader.notation.products import above_and_below
from grader.notation.tidying import Expander, Powers, Term, collected, rounded
from grader.notation.tree import (
    ONE,
    ZERO,
    Expr,
    Mul,
    Neg,
    Num,
    Sym,
    Unit,
    add,
    div,
    map_children,
    mul,
    neg,
    sub,
    symbols_in,
    walk,
)
from grader.notation.units import unit_size
from grader.problems.problem import Problem

_SUPPORT_WORDS = {
    "length": "length ",
    "E": "modulus ",
    "area": "area ",
    "diameter": "diameter ",
    "gap": "gap ",
    "settlement": "settles ",
    "rotation_cw": "turned clockwise ",
    "rotation_ccw": "turned counterclockwise ",
    "thermal_strain": "thermal strain ",
}
_SUPPORT_SYMBOLS = {"k": "k", "k_rotation": "k_r", "EA": "EA"}
_LARGEST_DENOMINATOR = 64
_FIGURES = 5


def unsigned(value: Expr) -> Expr:
    """A load as its author wrote it: the arrow gives the direction."""
    return value.operand if isinstance(value, Neg) else value


def is_labelled(stretch: Stretch) -> bool:
    """Whether it has a stiffness to show. In a section of several materials, each piece shows its own."""
    return stretch.has_stiffness and not (
        isinstance(stretch.section, BuiltUp) and stretch.section.is_composite
    )


class Wording:
    """Words a problem's quantities, and remembers which givens a caption must still give values for."""

    def __init__(self, problem: Problem) -> None:
        self._domain = problem.domain
        self._length_unit = problem.length_unit
        self._search = problem.search
        self._named: dict[str, None] = {}
        self._valued: set[str] = set()

    def value(self, expr: Expr) -> Text:
        """A quantity, with its value where it is a given: `P = 40 kN`."""
        given = self._domain.given
        if isinstance(expr, Sym) and expr.name in given:
            self._valued.add(expr.name)
            return formula(expr) + words(" = ") + self.as_written(given[expr.name])
        names = symbols_in(expr)
        if "x" in names or names.isdisjoint(given):
            return self.as_written(expr)
        return formula(_tidied(self._domain.resolve(expr), self._length_unit))

    def as_written(self, expr: Expr) -> Text:
        self._named.update((node.name, None) for node in walk(expr) if isinstance(node, Sym))
        return formula(expr)

    def called(self, name: str, expr: Expr) -> Text:
        """A quantity with the customary name in front, unless it has a name of its own."""
        return self.value(expr) if isinstance(expr, Sym) else symbol(name) + words(" = ") + self.value(expr)

    def distance(self, start: Expr, end: Expr) -> Text:
        return self.value(_tidied(sub(end, start), self._length_unit))

    def load_ends(self, load: Distributed) -> tuple[Text, Text] | None:
        """The intensities of a load that was given by its ends; empty for one that is zero."""
        if load.ends is None or load.ends[0] == load.ends[1]:
            return None
        first, last = (self.value(unsigned(end)) if gathered(end) != ZERO else () for end in load.ends)
        return first, last

    def intensity(self, load: Distributed) -> Text:
        if load.label:
            return symbol(load.label)
        size = unsigned(load.ends[0] if load.ends else load.intensity)
        if not load.self_weight:
            return self.value(size)
        if isinstance(size, Mul):
            return words("own weight, ") + self.called("gamma", size.factors[0])
        return words("own weight")

    def kind_of(self, support: Support) -> str:
        return "surface" if is_surface(support, self._search) else support.kind

    def support(self, support: Support) -> list[Text]:
        return [
            self.called(_SUPPORT_SYMBOLS[key], value)
            if key in _SUPPORT_SYMBOLS
            else words(_SUPPORT_WORDS[key]) + self._amount(value)
            for key, value in support.labels
            if key != "angle"
        ]

    def slant(self, angle: Expr) -> Text:
        """A link's acute angle to the beam, where that is a number."""
        if symbols_in(size := self._domain.resolve(angle)):
            return self.value(angle)
        degrees = math.degrees(evaluate(size, {})) % 180
        if isinstance(angle, Sym) and 0 < evaluate(size, {}) <= math.pi / 2:
            return self.value(angle)
        return words(f"{min(degrees, 180 - degrees):.4g}°")

    def stiffness(self, stretch: Stretch) -> Text:
        """E where there is a section, and otherwise EI."""
        if stretch.modulus is not None:
            return self.called("E", stretch.modulus)
        return self.rigidity("EI", stretch.rigidity)

    def rigidity(self, name: str, expr: Expr) -> Text:
        """A rigidity, with its `name` in front of a number or a formula in x. 2EI speaks for itself."""
        if isinstance(expr, Sym):
            return self.value(expr)
        names = symbols_in(expr)
        prefix = symbol(name) + words(" = ") if not names or ("x" in names and name not in names) else ()
        return prefix + self.as_written(expr)

    def remaining_givens(self) -> list[Text]:
        """The values of the givens that have been named but not shown."""
        found = []
        while names := [name for name in self._named if name in self._domain.given.keys() - self._valued]:
            found += [self.value(Sym(name)) for name in names]
        return found

    def _amount(self, expr: Expr) -> Text:
        return self.value(expr) if isinstance(expr, Sym) else self.as_written(expr)


@lru_cache(maxsize=4096)
def _tidied(expr: Expr, length_unit: Expr | None) -> Expr:
    lengths = {node for node in walk(expr) if isinstance(node, Unit) and unit_dimension(node.name) == LENGTH}
    if len(lengths) < 2 or not isinstance(length_unit, Unit):
        return gathered(expr)

    def convert(node: Expr) -> Expr:
        if isinstance(node, Unit) and node in lengths:
            return mul(Num(unit_size(node.name) / unit_size(length_unit.name)), length_unit)
        return map_children(node, convert)

    return gathered(convert(expr))


def gathered(expr: Expr) -> Expr:
    """Collects like terms, so that the distance from L/3 to L/2 is labelled L/6."""
    terms = sorted(_LabelExpander().terms(expr), key=lambda term: term[0] < 0)
    return add(*(_term(Fraction(size), powers) for size, powers in terms))


class _LabelExpander(Expander):
    multiplies_sums = False

    def terms(self, expr: Expr) -> list[Term]:
        return collected(super().terms(expr))


def _term(coefficient: Fraction, powers: Powers) -> Expr:
    size = abs(coefficient)
    in_symbols = powers and not any(isinstance(base, Unit) for base in powers)
    if in_symbols and size.denominator <= _LARGEST_DENOMINATOR:
        top, bottom = Num(Fraction(size.numerator)), Num(Fraction(size.denominator))
    else:
        top, bottom = Num(rounded(float(size), _FIGURES)), ONE
    above, below = above_and_below(sorted(powers.items(), key=lambda each: not isinstance(each[0], Unit)))
    numerator = mul(top, *above) if in_symbols or not above else Mul((top, *above))
    term = div(numerator, mul(bottom, *below))
    return neg(term) if coefficient < 0 else term
