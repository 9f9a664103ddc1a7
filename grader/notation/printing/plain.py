"""A tree as plain text with explicit `*` and `^`, which reads back to the same value."""

from grader.notation.printing.printer import Gap, Printer, decimal_form, short_whole
from grader.notation.products import flatten, is_unit
from grader.notation.tree import Add, Call, Const, Div, Expr, Mul, Neg, Num, Pow, Sym, Unit, symbols_in

# Symbols win over units when text is read, so a unit that the symbols could spell is written in full.
_IN_FULL = {
    "m": "metre",
    "N": "newton",
    "Pa": "pascal",
    "lb": "pound",
    "ft": "foot",
    "in": "inch",
    "cm": "centimetre",
    "kN": "kilonewton",
    "kg": "kilogram",
    "g": "gram",
    "s": "second",
    "h": "hour",
    "K": "kelvin",
}


def plain(expr: Expr) -> str:
    return _simple_sum(expr) or _Plain(expr).show(expr)


def _simple_sum(expr: Expr) -> str | None:
    """What `_Plain` prints, in one walk, where there are only symbols and short whole numbers; else None."""
    text = ""
    for term in expr.terms if type(expr) is Add else (expr,):
        top: list[str] = []
        bottom: list[str] = []
        if type(term) is Add or not (sign := _simple_factors(term, top, bottom)):
            return None
        if top[0] == "1" and len(top) > 1:
            del top[0]
        if bottom:
            is_coefficient = type(term) is Mul and type(term.factors[-1]) is Add and len(top) > 1
            below = f"/({'*'.join(bottom)})" if len(bottom) > 1 else "/" + bottom[0]
            top[-2 if is_coefficient else -1] += below
        text += (" - " if sign < 0 else " + ") if text else "-" if sign < 0 else ""
        text += "*".join(top)
    return text


def _simple_factors(expr: Expr, top: list[str], bottom: list[str]) -> int:
    """Prints each factor on its side of the bar. Gives their product's sign, or 0 if one is not simple."""
    sign = 1
    for factor in expr.factors if type(expr) is Mul else (expr,):
        if type(factor) is Sym:
            top.append(factor.name)
        elif type(factor) is Num and (digits := short_whole(factor)):
            top.append(digits)
        elif type(factor) is Pow and type(base := factor.base) is Sym and type(factor.exponent) is Num:
            if base.name[1:2].isalpha() or not (digits := short_whole(factor.exponent)):
                return 0
            top.append(f"{base.name}^{digits}")
        elif type(factor) is Div:
            sign *= _simple_factors(factor.top, top, bottom) * _simple_factors(factor.bottom, bottom, top)
        elif type(factor) is Neg:
            sign *= -_simple_factors(factor.operand, top, bottom)
        elif type(factor) is Mul:
            sign *= _simple_factors(factor, top, bottom)
        elif type(factor) is Add and (inner := _simple_sum(factor)):
            top.append(f"({inner})")
        else:
            return 0
    return sign


class _Plain(Printer):
    most_zeros = 3

    def __init__(self, whole: Expr) -> None:
        self._whole = whole
        self._symbols: set[str] | None = None

    def number(self, digits: str, power_of_ten: int) -> str:
        return f"{digits}e{power_of_ten}" if power_of_ten else digits

    def name(self, expr: Sym | Unit | Const) -> str:
        if type(expr) is Sym:
            return expr.name
        if isinstance(expr, Unit) and expr.name in _IN_FULL:
            if self._symbols is None:
                self._symbols = symbols_in(self._whole)
            if self._symbols.issuperset(expr.name):
                return _IN_FULL[expr.name]
        return "exp(1)" if isinstance(expr, Const) and expr.name == "e" else expr.name

    def brackets(self, inner: str) -> str:
        return f"({inner})"

    def signed_terms(self, terms: list[tuple[bool, str]]) -> str:
        text = ""
        for negative, term in terms:
            text += (" - " if negative else " + ") + term if text else "-" * negative + term
        return text

    def gap(self, kind: Gap, before: str, following: Expr) -> str:
        return " " if kind == "before_unit" else "*"

    def factors(self, factors: list[Expr]) -> str:
        """Only a unit after a number has no `*`. The usual factors come first."""
        texts: list[str] = []
        previous: type | None = None
        for factor in factors:
            if type(factor) is Sym:
                texts.append(factor.name)
            elif type(factor) is Num and (whole := short_whole(factor)):
                texts.append(whole)
            elif type(factor) is Pow and type(factor.base) is Sym:
                texts.append(self.raised(self._base(factor.base), factor.exponent))
            elif previous is Num and is_unit(factor):
                texts[-1] += " " + self._factor(factor)
            else:
                texts.append(self._factor(factor))
            previous = type(factor)
        return "*".join(texts)

    def coefficient(self, fraction: str) -> str:
        return fraction

    def raised(self, base: str, exponent: Expr) -> str:
        if type(exponent) is Num and (whole := short_whole(exponent)):
            return f"{base}^{whole}"
        product = flatten(exponent)
        only = product.top[0] if len(product.top) == 1 and not product.bottom else None
        simple = isinstance(only, Sym) or (isinstance(only, Num) and decimal_form(only))
        return f"{base}^{self.show(exponent)}" if simple else f"{base}^({self.show(exponent)})"

    def call(self, expr: Call) -> str:
        return f"{expr.name}({', '.join(map(self.show, expr.args))})"

    def macaulay(self, inner: str) -> str:
        return f"<{inner}>"
