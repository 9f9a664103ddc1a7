"""From the readings of a text to its one physical meaning. Dimensions decide; the key is never seen."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cached_property

from grader.notation.context import Context
from grader.notation.dimension import (
    DIMENSIONLESS,
    LENGTH,
    Dimension,
    DimensionError,
    dimension_of,
    has_units,
)
from grader.notation.equivalence.monomials import monomial_finder
from grader.notation.errors import NotationError
from grader.notation.meaning.implied_units import (
    with_implied_units,
    with_physical_coordinate,
    with_pure_positions,
    without_positions,
)
from grader.notation.meaning.rigidity import without_strays
from grader.notation.parsing.candidates import Parsed, readings
from grader.notation.parsing.vocabulary import cached_vocabulary
from grader.notation.products import is_unit, product_of
from grader.notation.tree import (
    ZERO,
    Add,
    Div,
    Expr,
    Mul,
    Neg,
    mul,
    record,
    symbols_in,
    unit_names,
    walk,
)


@record
class Meaning:
    value: Expr
    shown: Expr
    """The same, but as near as can be to what was typed."""
    parsed: Parsed
    unit_supplied: bool = False
    fits: bool = True
    """Whether it has the dimension asked for, as far as that is known."""


class Interpreter:
    """Gives readings their meaning in one context, with what that needs worked out once."""

    def __init__(self, context: Context) -> None:
        self.context = context
        domain, variable = context.domain, context.variable
        self._coordinate = {variable.name} if variable else set()
        self.vocabulary = cached_vocabulary(
            frozenset((*domain.free, *domain.given, *self._coordinate)),
            forgiving=True,
            dimensioned=context.dimensions is not None and context.dimension is not None,
            coordinate=variable.name if variable else None,
            given=frozenset(domain.given),
        )
        self._dimensions = dict(context.dimensions or {})
        if variable:
            self._dimensions[variable.name] = DIMENSIONLESS if variable.unit else LENGTH
        self._is_unit_pure = context.unit is not None and self.dimension(context.unit) == DIMENSIONLESS
        self.monomials = monomial_finder(context)

    @cached_property
    def _givens_with_units(self) -> set[str]:
        domain = self.context.domain
        return {name for name, value in domain.given.items() if has_units(domain.resolve(value))}

    def meaning(self, found: Iterable[Parsed], divisor: Expr | None = None) -> Meaning:
        """The first meaning with the dimension asked for, or failing that the conventional one."""
        conventional, tried = None, []
        for parsed in found:
            shown = parsed.expr if divisor is None else Div(parsed.expr, divisor)
            typed = Meaning(self._in_declared_symbols(shown, parsed, divisor), shown, parsed)
            if self.context.dimensions is None and (parsed.symbols or divisor):
                return conventional or self._with_unit(typed) or typed
            with_unit = self._with_unit(typed)
            if with_unit and self._fits(with_unit.value):
                return with_unit
            if self._fits(typed.value):
                return typed
            for meaning in self._other_meanings(typed, is_conventional=conventional is None):
                if self._fits(meaning.value):
                    return meaning
            # A plain number is in the unit asked for even where that is not enough: -3110 for -3110/EI.
            conventional = conventional or (not (parsed.symbols or divisor) and with_unit) or typed
            tried.append(typed)
        assert conventional is not None
        return next(filter(None, map(self._in_system, tried)), replace(conventional, fits=False))

    def dimension(self, expr: Expr) -> Dimension | None:
        """The expression's dimension; None for zero, and for what has no one dimension."""
        try:
            return dimension_of(expr, self._dimensions)
        except DimensionError:
            return None

    def unit_named(self, text: str) -> Expr | None:
        """The unit that the text is, as it would be read after a number."""
        with suppress(NotationError):
            for parsed in readings(f"1 {text}", 0, self.vocabulary):
                if isinstance(parsed.expr, Mul) and all(map(is_unit, parsed.expr.factors[1:])):
                    return product_of(list(parsed.expr.factors[1:]))
        return None

    def _fits(self, expr: Expr) -> bool:
        terms = self.monomials.of(expr)
        try:
            dimension = terms.dimension if terms else dimension_of(expr, self._dimensions)
        except DimensionError:
            return False
        return dimension is None or self.context.dimension is None or dimension == self.context.dimension

    def _in_declared_symbols(self, expr: Expr, parsed: Parsed, divisor: Expr | None) -> Expr:
        symbols = self.vocabulary.symbols
        if divisor is None and parsed.symbols <= symbols:
            return expr
        return without_strays(expr, self.vocabulary.rigidities, symbols, self.context.dimensions is not None)

    def _other_meanings(self, typed: Meaning, is_conventional: bool) -> Iterator[Meaning]:
        if typed.parsed.has_units:
            yield from self._with_closing_unit(typed, is_conventional)
        variable = self.context.variable
        if variable and variable.unit and variable.name in typed.parsed.symbols:
            pure = replace(typed, value=with_pure_positions(typed.value, variable, self.dimension))
            yield from filter(None, (self._with_unit(pure), pure))
            yield from self._with_closing_unit(pure, is_conventional=False)
            yield replace(typed, value=with_physical_coordinate(typed.value, variable, self.dimension))

    def _in_system(self, typed: Meaning) -> Meaning | None:
        """With the units of the problem's own numbers supplied, if that gives the right dimension."""
        system, wanted, variable = self.context.system, self.context.dimension, self.context.variable
        if system is None or wanted is None or (typed.parsed.has_units and self._has_own_units(typed)):
            return None
        # A given load or length brings its own units, so a wrong dimension is then a real mistake.
        symbols = symbols_in(typed.shown) - self._coordinate
        loads_and_lengths = {name for name in symbols & self._givens_with_units if name[0] not in "EIGJ"}
        if not symbols or loads_and_lengths or not symbols <= self.vocabulary.symbols:
            return None
        value = typed.value
        if variable and variable.unit:
            value = with_pure_positions(value, variable, self.dimension)
        value = with_implied_units(value, wanted, system, self.dimension)
        return Meaning(value, value, typed.parsed, unit_supplied=True) if self._fits(value) else None

    def _with_unit(self, typed: Meaning) -> Meaning | None:
        """Times the unit asked for; None where the answer brings units of its own."""
        unit, parsed = self.context.unit, typed.parsed
        if unit is None or typed.value == ZERO:
            return None
        if not parsed.symbols.isdisjoint(self.vocabulary.given) and parsed.symbols & self._givens_with_units:
            return None
        if self._is_unit_pure:
            # A formula for an angle is in radians, whatever a number would be in.
            if parsed.has_units or parsed.symbols - self._coordinate:
                return None
        elif parsed.has_units and self._has_own_units(typed):
            return None
        return Meaning(mul(typed.value, unit), mul(typed.shown, unit), parsed, unit_supplied=True)

    def _has_own_units(self, typed: Meaning) -> bool:
        """Whether the number in front has a unit: not the `rad` of `120/EI rad` or `ft` of `<x - 8 ft>`."""
        if not typed.parsed.symbols:
            return True
        units = unit_names(typed.shown) - {"rad"}
        variable = self.context.variable
        if units and variable and variable.unit:
            return has_units(without_positions(typed.shown, variable))
        return bool(units)

    def _with_closing_unit(self, typed: Meaning, is_conventional: bool) -> Iterator[Meaning]:
        """Meanings in which a final unit belongs to a whole sum, or only says what kind a formula is."""
        value, shown = _without_closing_unit(typed.value), _without_closing_unit(typed.shown)
        if value is None or shown is None:
            return
        (body, unit), (shown_body, _) = value, shown
        if isinstance(body.top if isinstance(body, Div) else body, Add):
            yield Meaning(Mul((body, unit)), Mul((shown_body, unit)), typed.parsed)
        same_kind = self.dimension(unit) == self.context.dimension
        if is_conventional and same_kind and symbols_in(body) and not has_units(shown_body):
            yield Meaning(body, shown_body, typed.parsed)
            # -3110/EI ft says that the work was done in feet, which holds only if the problem's is too.
            if symbols_in(body) - self._coordinate and unit in self._working_units():
                bare = Meaning(body, shown_body, typed.parsed._replace(has_units=False))
                yield from filter(None, (self._with_unit(bare), self._in_system(bare)))

    def _working_units(self) -> list[Expr]:
        return list(self.context.system or (walk(self.context.unit) if self.context.unit else ()))


def _without_closing_unit(expr: Expr) -> tuple[Expr, Expr] | None:
    match expr:
        case Add((*others, last)) if found := _without_closing_unit(last):
            return Add((*others, found[0])), found[1]
        case Div(Add() as top, bottom) if found := _without_closing_unit(top):
            return Div(found[0], bottom), found[1]
        case Neg(operand) if found := _without_closing_unit(operand):
            return Neg(found[0]), found[1]
        case Mul((*others, last)) if is_unit(last) and not is_unit(expr):
            return product_of(others), last
    return None
