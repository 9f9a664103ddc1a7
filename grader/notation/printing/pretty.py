"""A tree as one line of Unicode, `w₀L⁴/(8EI)`, for figure labels and the terminal."""

import re
from functools import lru_cache

from grader.notation.names import name_parts
from grader.notation.printing.printer import Gap, Printer
from grader.notation.tree import Call, Const, Expr, Num, Sym, Unit

_SUPERSCRIPTS = str.maketrans("0123456789−-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁻")
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_INTEGER = re.compile("−?[0-9]+")
_RUNS_ON = re.compile(r"[_^√]\w+$")
"""A subscript of letters, a power written with ^ or a bare root, which would swallow the next factor."""
_PRIMES = dict(enumerate("′″‴⁗", 1))
_UNIT_SIGNS = {"deg": "°", "degC": "°C", "degF": "°F", "um": "µm", "urad": "µrad"}


@lru_cache(maxsize=4096)
def pretty(expr: Expr) -> str:
    return _Pretty().show(expr)


def symbol_text(name: str) -> str:
    """`w0` as `w₀`, `theta_A` as `θ_A`: Unicode has subscript digits, but few subscript letters."""
    return "".join(
        f"{letters}_{subscript}"
        if subscript.strip("0123456789")
        else letters + subscript.translate(_SUBSCRIPTS)
        for letters, subscript in name_parts(name)
    )


def split_primes(name: str) -> tuple[str, str]:
    """The name of a function, and the primes after it as one character: `v_1''` as `v_1` and `″`."""
    stem = name.rstrip("'")
    return stem, _PRIMES.get(len(name) - len(stem), name[len(stem) :])


def unit_text(name: str) -> str:
    return _UNIT_SIGNS.get(name, name)


class _Pretty(Printer):
    def number(self, digits: str, power_of_ten: int) -> str:
        return f"{digits}×10{str(power_of_ten).translate(_SUPERSCRIPTS)}" if power_of_ten else digits

    def name(self, expr: Sym | Unit | Const) -> str:
        return unit_text(expr.name) if isinstance(expr, Unit) else symbol_text(expr.name)

    def brackets(self, inner: str) -> str:
        return f"({inner})"

    def signed_terms(self, terms: list[tuple[bool, str]]) -> str:
        (negative, first), *rest = terms
        return "−" * negative + first + "".join((" − " if minus else " + ") + term for minus, term in rest)

    def gap(self, kind: Gap, before: str, following: Expr) -> str:
        if kind == "tight" and _RUNS_ON.search(before):
            return "·"
        if kind == "tight" or (kind == "before_unit" and following == Unit("deg")):
            return ""
        return {"times": "·", "before_number": " × "}.get(kind, " ")

    def raised(self, base: str, exponent: Expr) -> str:
        text = self.show(exponent)
        if _INTEGER.fullmatch(text):
            return base + text.translate(_SUPERSCRIPTS)
        return f"{base}^{text}" if isinstance(exponent, Sym) else f"{base}^({text})"

    def call(self, expr: Call) -> str:
        inner = ", ".join(map(self.show, expr.args))
        if expr.name == "sqrt":
            return f"√{inner}" if isinstance(expr.args[0], Num) and inner.isdecimal() else f"√({inner})"
        if expr.name == "integral":
            integrand, variable, start, end = map(self.show, expr.args)
            return f"∫[{start} to {end}] {integrand} d{variable}"
        if expr.name == "abs" and "|" not in inner:
            return f"|{inner}|"
        name, primes = split_primes(expr.name)
        return f"{symbol_text(name)}{primes}({inner})"

    def macaulay(self, inner: str) -> str:
        return f"⟨{inner}⟩"


def unit_in_prose(unit: Expr) -> str:
    """A unit as a sentence names it, so that none says "in in"."""
    return "inches" if unit == Unit("in") else pretty(unit)
