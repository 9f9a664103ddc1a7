"""A tree as plain text with explicit `*` and `^`, which reads back to the same value."""

from grader.notation.printing.printer import Gap, Printer, decimal_form, short_whole
from grader.notation.products import flatten, is_unit
from grader.notation.tree import Call, Const, Expr, Num, Pow, Sym, Unit, symbols_in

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
    return _Plain(expr).show(expr)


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
        """Only a unit after a number has no `*`. Every answer is printed, so the usual factors come first."""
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
        simple = isinstance(only, Sym) or (isinstance(only, Num) and decimal_form(only.value))
        return f"{base}^{self.show(exponent)}" if simple else f"{base}^({self.show(exponent)})"

    def call(self, expr: Call) -> str:
        return f"{expr.name}({', '.join(map(self.show, expr.args))})"

    def macaulay(self, inner: str) -> str:
        return f"<{inner}>"
