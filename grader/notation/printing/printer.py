"""Where brackets, signs and fraction bars go: the part that plain text, Unicode and MathML share."""

from abc import ABC, abstractmethod
from fractions import Fraction
from functools import lru_cache
from typing import Literal, TypeAlias

from grader.notation.products import gather, is_unit
from grader.notation.tree import ONE, Add, Call, Const, Expr, Macaulay, Mul, Num, Pow, Sym, Unit

Gap: TypeAlias = Literal["tight", "times", "before_number", "before_unit", "word"]
"""Between two factors: nothing, the dot of `kN·m`, the cross of `8 × 4`, the space of `5 mm` or `P sin x`."""

_MOST_FIGURES = 17


def decimal_form(number: Num, most_zeros: int = 3) -> tuple[str, int] | None:
    """The digits of a number's size, and a power of ten that is 0 unless it saves many zeros.

    A number in the millions takes one if it has six figures or fewer and more than `most_zeros` zeros.
    None where the value is not a short decimal.
    """
    return _decimal_form(abs(number.numerator), number.denominator, most_zeros)


@lru_cache(maxsize=1024)
def _decimal_form(top: int, bottom: int, most_zeros: int) -> tuple[str, int] | None:
    if bottom == 1 and top < 10**6:
        return str(top), 0
    places = bottom.bit_length()
    scaled, remainder = divmod(top * 10**places, bottom)
    if remainder:
        return None
    digits = str(scaled).rstrip("0")
    whole_digits = len(str(scaled)) - places
    if len(digits) > _MOST_FIGURES and bottom > 1:
        return None
    if whole_digits < -5:
        return f"{digits[0]}.{digits[1:]}".rstrip("."), whole_digits - 1
    if whole_digits > 6 and whole_digits - len(digits) > (most_zeros if len(digits) <= 6 else 3):
        # Engineers go by thousands: 65e6, not 6.5e7.
        before = (whole_digits - 1) % 3 + 1
        return f"{digits[:before].ljust(before, '0')}.{digits[before:]}".rstrip("."), whole_digits - before
    if whole_digits <= 0:
        return "0." + "0" * -whole_digits + digits, 0
    return f"{digits[:whole_digits].ljust(whole_digits, '0')}.{digits[whole_digits:]}".rstrip("."), 0


class Printer(ABC):
    """Lays a tree out. A subclass says how each element is written."""

    most_zeros = 0
    """A book has 37.6667×10⁶, and not 37666700."""

    @abstractmethod
    def number(self, digits: str, power_of_ten: int) -> str: ...

    @abstractmethod
    def name(self, expr: Sym | Unit | Const) -> str: ...

    @abstractmethod
    def brackets(self, inner: str) -> str: ...

    @abstractmethod
    def signed_terms(self, terms: list[tuple[bool, str]]) -> str:
        """Writes a sum. Each term comes with whether it is subtracted."""

    @abstractmethod
    def gap(self, kind: Gap, before: str, following: Expr) -> str:
        """What is written between two factors."""

    @abstractmethod
    def raised(self, base: str, exponent: Expr) -> str: ...

    @abstractmethod
    def call(self, expr: Call) -> str: ...

    @abstractmethod
    def macaulay(self, inner: str) -> str: ...

    def fraction(self, top: list[Expr], bottom: list[Expr]) -> str:
        below = self.factors(bottom)
        single = len(bottom) == 1 and not (isinstance(bottom[0], Num) and self.has_power_of_ten(bottom[0]))
        return f"{self.factors(top)}/{below if single else self.brackets(below)}"

    def coefficient(self, fraction: str) -> str:
        """A fraction that stands in front of a bracket."""
        return self.brackets(fraction)

    def has_power_of_ten(self, number: Num) -> bool:
        form = decimal_form(number, self.most_zeros)
        return form is not None and form[1] != 0

    def show(self, expr: Expr) -> str:
        return self.signed_terms(self._terms(expr))

    def factors(self, factors: list[Expr]) -> str:
        previous = factors[0]
        text = self._factor(previous)
        for factor in factors[1:]:
            text += self.gap(_gap_between(previous, factor), text, factor) + self._factor(factor)
            previous = factor
        return text

    def _terms(self, expr: Expr, in_sum: bool = False) -> list[tuple[bool, str]]:
        if type(expr) is Add:
            terms = []
            for term in expr.terms:
                terms += self._terms(term, True)
            return terms
        negative, top, bottom = _as_fraction(expr)
        if in_sum and is_unit(top[0]):
            top.insert(0, ONE)  # Or "12 kN - m" would read as 12 kN-m.
        if not bottom:
            return [(negative, self.factors(top))]
        if (
            len(bottom) == 1
            and type(bottom[0]) is type(top[0]) is Num
            and top[1:]
            and all(map(is_unit, top[1:]))
        ):
            front = self.coefficient(self.fraction(top[:1], bottom))
            return [(negative, front + self.gap("before_unit", front, top[1]) + self.factors(top[1:]))]
        if (
            isinstance(expr, Mul)
            and len(top) > 1
            and isinstance(top[-1], Add)
            and top[-1] is expr.factors[-1]
        ):
            front = self.coefficient(self.fraction(top[:-1], bottom))
            return [(negative, front + self.gap("tight", front, top[-1]) + self._factor(top[-1]))]
        return [(negative, self.fraction(top, bottom))]

    def _factor(self, expr: Expr) -> str:
        if type(expr) is Sym or type(expr) is Unit or type(expr) is Const:
            return self.name(expr)
        if type(expr) is Num and expr.numerator >= 0 and (form := decimal_form(expr, self.most_zeros)):
            return self.number(*form)
        if type(expr) is Pow:
            return self.raised(self._base(expr.base), expr.exponent)
        if type(expr) is Call:
            return self.call(expr)
        if type(expr) is Macaulay:
            return self.raised(self.macaulay(self.show(expr.inner)), Num(Fraction(expr.power)))
        return self.brackets(self.show(expr))

    def _base(self, expr: Expr) -> str:
        text = self.name(expr) if type(expr) is Sym else self._factor(expr)
        if type(expr) is Sym:
            compound = len(expr.name) > 1 and expr.name[:2].isalpha() and expr.name[:2].isupper()  # EI
        else:
            compound = type(expr) in (Pow, Macaulay) or (type(expr) is Num and self.has_power_of_ten(expr))
        return self.brackets(text) if compound else text


def short_whole(number: Num) -> str | None:
    """The digits of a counting number that is too short for a power of ten; None for any other."""
    return str(number.numerator) if number.denominator == 1 and 0 <= number.numerator < 10**6 else None


def _as_fraction(expr: Expr) -> tuple[bool, list[Expr], list[Expr]]:
    top: list[Expr] = []
    bottom: list[Expr] = []
    negative = gather(expr, top, bottom, outermost=True)
    for factor in top + bottom:
        if type(factor) is Num and factor.denominator > 1 and not decimal_form(factor):
            top, bottom = _without_inner_fractions(top, bottom)
            break
    if (
        type(top[0]) is Num
        and len(top) > 1
        and top[0].numerator == top[0].denominator
        and not is_unit(top[1])
    ):
        del top[0]
    return negative, top, bottom


def _without_inner_fractions(above: list[Expr], below: list[Expr]) -> tuple[list[Expr], list[Expr]]:
    """Each number that is no short decimal gives its denominator to the other side of the bar."""
    top: list[Expr] = []
    bottom: list[Expr] = []
    for factors, same, other in ((above, top, bottom), (below, bottom, top)):
        for factor in factors:
            if type(factor) is Num and not decimal_form(factor):
                same.append(Num(Fraction(factor.numerator)))
                other.insert(0, Num(Fraction(factor.denominator)))
            else:
                same.append(factor)
    return top, bottom


def _gap_between(previous: Expr, factor: Expr) -> Gap:
    base = factor.base if type(factor) is Pow else factor
    if type(base) is Num:
        return "before_number"
    if type(base) is not Sym and is_unit(base):
        return "times" if is_unit(previous) else "before_unit" if type(previous) is Num else "word"
    if is_unit(previous):
        return "times"
    return "word" if type(base) is Call and base.name not in ("sqrt", "abs") else "tight"
