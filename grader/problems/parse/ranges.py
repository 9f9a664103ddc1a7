"""The values that a `vary` entry allows a given to take."""

from fractions import Fraction
from math import ceil, floor, log10

from grader.errors import InputError
from grader.files.documents import suggestion
from grader.notation.dimension import DIMENSIONLESS, DimensionError, dimension_of
from grader.notation.domain import Domain
from grader.notation.evaluate import evaluate
from grader.notation.formula import parse_formula
from grader.notation.printing.plain import plain
from grader.notation.tree import ONE, Div, Expr, Mul, Neg, Num, Pow, Unit, div, mul, number, symbols_in
from grader.problems.parse.problem_file import RangeEntry, VaryEntry

_MOST_VALUES = 10_000


def read_values(spec: VaryEntry, name: str, domain: Domain) -> tuple[Expr, ...]:
    """The values that the entry lists or spans, ends included. A bare number is in the given's unit."""
    if name not in domain.given:
        fix = suggestion(name, domain.given) if domain.given else "This problem has none."
        raise InputError(f"only a given can vary, and '{name}' is not one. {fix}")
    given = domain.resolve(domain.given[name])
    if symbols_in(given):
        raise InputError(
            f"'{name}' is given by a formula in symbols, so it has no number to vary. Remove it."
        )
    if isinstance(spec, RangeEntry):
        return _range(spec, given)
    if not spec:
        raise InputError(f"there are no values for '{name}'. List some, or remove it.")
    return tuple(_value(text, given) for text in spec)


def unit_of(expr: Expr) -> Expr:
    """The units in a value such as `120*10^6*mm^4`, without its number."""
    match expr:
        case Unit():
            return expr
        case Neg(operand):
            return unit_of(operand)
        case Mul(factors):
            return mul(*map(unit_of, factors))
        case Div(top, bottom):
            return div(unit_of(top), unit_of(bottom))
        case Pow(base, exponent) if unit_of(base) != ONE:
            return Pow(unit_of(base), exponent)
        case Pow() | Num():
            return ONE
    return next((unit for term in getattr(expr, "terms", ()) if (unit := unit_of(term)) != ONE), ONE)


def amount_in(value: Expr, unit: Expr) -> Fraction:
    """How many of the unit the value is, to twelve figures."""
    return Fraction(f"{evaluate(div(value, unit), {}):.12g}")


def _of(amount: Expr, unit: Expr) -> Expr:
    return amount if unit == ONE else Mul((amount, unit))


def _value(text: str, given: Expr) -> Expr:
    value = parse_formula(text, ())
    try:
        found, wanted = dimension_of(value, {}), dimension_of(given, {})
    except DimensionError as error:
        raise InputError(f"the units in '{text}' do not fit. {error}") from None
    if found in (None, DIMENSIONLESS) and unit_of(value) == ONE:
        return _of(value, unit_of(given))
    if wanted is not None and found != wanted:
        raise InputError(f"'{text}' cannot stand in for {plain(given)}. Give it a unit of the same kind.")
    return value


def _range(spec: RangeEntry, given: Expr) -> tuple[Expr, ...]:
    first = _value(spec.start, given)
    last = _value(spec.end, given)
    unit = unit_of(first) if unit_of(first) != ONE else unit_of(last)
    low, high = amount_in(first, unit), amount_in(last, unit)
    if low >= high:
        raise InputError("'from' must be less than 'to'. Swap them, or list the one value.")
    step = _round_step(high - low) if spec.step is None else amount_in(_value(spec.step, given), unit)
    if step <= 0 or (high - low) / step >= _MOST_VALUES:
        raise InputError(
            f"'step' must be above zero and give fewer than {_MOST_VALUES:,} values. Enlarge it."
        )
    if spec.step is None:
        low = ceil(low / step) * step
    return tuple(_of(number(low + count * step), unit) for count in range(floor((high - low) / step) + 1))


def _round_step(width: Fraction) -> Fraction:
    decade = Fraction(10) ** (floor(log10(width)) - 2)
    return max(decade * size for size in (1, 2, 5, 10, 20, 50, 100) if decade * size * 10 <= width)
