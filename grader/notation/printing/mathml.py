"""A tree as a MathML Core element, which browsers typeset with no script and no download."""

import re
from functools import lru_cache
from html import escape

from grader.notation.names import name_parts
from grader.notation.printing.pretty import split_primes, unit_text
from grader.notation.printing.printer import Gap, Printer
from grader.notation.products import is_unit
from grader.notation.tree import Add, Call, Const, Expr, Macaulay, Pow, Sym, Unit

_THIN_SPACE = '<mspace width="0.2em"></mspace>'
_PIECE = re.compile(r"\((.+)\)_(\w+)")
"""One load's share of a quantity: (v_B)_1."""
_RELATIVE = re.compile(r"([^\W_]+)_(\w+)/(\w+)")
"""A quantity at one point, measured from another: t_B/A."""
_GAPS: dict[Gap, str] = {
    "tight": "<mo>\N{INVISIBLE TIMES}</mo>",
    "before_number": "<mo>×</mo>",
    "times": '<mo lspace="0.1em" rspace="0.1em">·</mo>',
    "before_unit": _THIN_SPACE,
    "word": _THIN_SPACE,
}


def mathml(expr: Expr) -> str:
    return f'<math displaystyle="true">{_MathML().show(expr)}</math>'


def _row(content: str) -> str:
    return f"<mrow>{content}</mrow>"


def _fenced(opening: str, inner: str, closing: str) -> str:
    stretchy = "" if "<mfrac>" in inner else ' stretchy="false"'
    return _row(f"<mo{stretchy}>{opening}</mo>{inner}<mo{stretchy}>{closing}</mo>")


def _letters(text: str) -> str:
    if text.isdecimal():
        return f"<mn>{text}</mn>"
    # A browser sets one letter in italics and several upright; EI is two quantities, not a word.
    if len(text) > 1 and (len(text) == 2 or text.isupper()):
        return _row("".join(map(_letters, text)))
    return f"<mi>{escape(text)}</mi>"


@lru_cache(maxsize=1024)
def _symbol(name: str) -> str:
    if piece := _PIECE.fullmatch(name):
        return f"<msub>{_fenced('(', _symbol(piece[1]), ')')}{_letters(piece[2])}</msub>"
    if relative := _RELATIVE.fullmatch(name):
        points = f'{_letters(relative[2])}<mo lspace="0" rspace="0">/</mo>{_letters(relative[3])}'
        return f"<msub>{_symbol(relative[1])}{_row(points)}</msub>"
    return _row(
        "".join(
            f"<msub>{_letters(letters)}{_letters(subscript)}</msub>" if subscript else _letters(letters)
            for letters, subscript in name_parts(name)
        )
    )


@lru_cache(maxsize=256)
def _unit(name: str) -> str:
    return f'<mi mathvariant="normal">{escape(unit_text(name))}</mi>'


@lru_cache(maxsize=1024)
def _power(expr: Expr) -> str:
    """A class's answers have the same few powers and brackets, whatever their coefficients."""
    return Printer._factor(_MathML(), expr)


class _MathML(Printer):
    def number(self, digits: str, power_of_ten: int) -> str:
        if not power_of_ten:
            return f"<mn>{digits}</mn>"
        exponent = self.signed_terms([(power_of_ten < 0, f"<mn>{abs(power_of_ten)}</mn>")])
        return _row(f"<mn>{digits}</mn><mo>×</mo><msup><mn>10</mn>{exponent}</msup>")

    def name(self, expr: Sym | Unit | Const) -> str:
        if isinstance(expr, Unit):
            return _unit(expr.name)
        return _symbol(expr.name)

    def _factor(self, expr: Expr) -> str:
        return _power(expr) if type(expr) in (Pow, Macaulay) else super()._factor(expr)

    def brackets(self, inner: str) -> str:
        return _fenced("(", inner, ")")

    def signed_terms(self, terms: list[tuple[bool, str]]) -> str:
        (negative, first), *rest = terms
        others = "".join(f"<mo>{'−' if minus else '+'}</mo>{term}" for minus, term in rest)
        return _row("<mo>−</mo>" * negative + first + others)

    def gap(self, kind: Gap, before: str, following: Expr) -> str:
        return "" if following == Unit("deg") and kind == "before_unit" else _GAPS[kind]

    def fraction(self, top: list[Expr], bottom: list[Expr]) -> str:
        if len(bottom) == 1 and is_unit(bottom[0]):
            return f'{self.factors(top)}<mo lspace="0" rspace="0">/</mo>{self.factors(bottom)}'
        return f"<mfrac>{self._level(top)}{self._level(bottom)}</mfrac>"

    def _level(self, factors: list[Expr]) -> str:
        """What stands above or below a fraction bar. A sum alone there needs no brackets."""
        alone = len(factors) == 1 and isinstance(factors[0], Add)
        return self.show(factors[0]) if alone else _row(self.factors(factors))

    def coefficient(self, fraction: str) -> str:
        return fraction if fraction.startswith("<mfrac>") else self.brackets(fraction)

    def raised(self, base: str, exponent: Expr) -> str:
        return f"<msup>{base}{self.show(exponent)}</msup>"

    def call(self, expr: Call) -> str:
        inner = "<mo>,</mo>".join(map(self.show, expr.args))
        if expr.name == "sqrt":
            return f"<msqrt>{inner}</msqrt>"
        if expr.name == "abs":
            return _fenced("|", inner, "|")
        if expr.name == "integral":
            integrand, variable, start, end = map(self.show, expr.args)
            sign = f"<msubsup><mo>∫</mo>{start}{end}</msubsup>"
            return _row(f"{sign}{integrand}{_THIN_SPACE}<mi>d</mi>{variable}")
        stem, primes = split_primes(expr.name)
        name = f"<mi>{stem}</mi>" if stem == "ln" else _symbol(stem)
        return _row(name + f'<mo lspace="0" rspace="0">{primes}</mo>' * bool(primes) + self.brackets(inner))

    def macaulay(self, inner: str) -> str:
        return _fenced("⟨", inner, "⟩")
