"""Formulas and sentences as HTML."""

import re
from collections.abc import Iterator
from functools import lru_cache

from markupsafe import Markup, escape

from grader.files.safe_text import printable
from grader.notation.printing.inline_math import as_mathml, fragments
from grader.notation.printing.mathml import mathml
from grader.notation.products import flatten, is_unit
from grader.notation.tree import ONE, Add, Expr, Neg, div, mul

WIDE_MARKUP = 360
"""A formula with more MathML than this may not fit across a phone."""
_FEW_TERMS = 3

_DIGIT = re.compile("[0-9]")
_TO_ZEROS = bytes.maketrans(b"123456789", b"0" * 9)
_GIVEN = re.compile(r"\b\w{1,4} = \d\S{0,12} [^\s&]{1,10}")
_POWER = re.compile(r"(?<=[\w)])\^(-?\d+)(?!\.?\d)")
_SUBSCRIPT = re.compile(r"\b(\d*[^\W\d_])(?:(\d)|_([^\W_]+))(?!\w|\.\d)")
_PRODUCT = re.compile(r"(?<=[\w)])\*(?=[\w(])")


@lru_cache(maxsize=4096)
def typeset(expr: Expr) -> Markup:
    """The formula as MathML. Each term of a long sum is its own element, so that lines can break."""
    whole = mathml(expr)
    if isinstance(expr, Add) and (len(whole) > WIDE_MARKUP or len(expr.terms) > _FEW_TERMS):
        return Markup(_term_by_term(expr))
    if len(whole) > 2 * WIDE_MARKUP and (rearranged := _factor_in_front(expr)):
        return Markup(rearranged)
    return Markup(whole)


@lru_cache(maxsize=4096)
def prose(text: str) -> Markup:
    """An author's sentence, with `kN*m^2` and `w0` set as print would have them, and `P = 4 kN` unbroken.

    LaTeX between dollar signs becomes MathML.
    """
    return Markup().join(
        Markup(math)
        if each.dollars and (math := as_mathml(each))
        else _words(each.as_typed.replace(r"\$", "$"))
        for each in fragments(printable(text))
    )


def _words(text: str) -> Markup:
    """Typesets plain words. Students' statements differ only in digits, so each is set once, with zeros."""
    pieces = _between_zeros(text.encode().translate(_TO_ZEROS))
    return Markup("".join(map(str.__add__, pieces, [*_DIGIT.findall(text), ""])))


@lru_cache(maxsize=1024)
def _between_zeros(words: bytes) -> list[str]:
    text = words.decode()
    html = _GIVEN.sub(r'<span class="together">\g<0></span>', str(escape(text)))
    html = _POWER.sub(r"<sup>\1</sup>", _PRODUCT.sub("·", html))
    return _SUBSCRIPT.sub(r"\1<sub>\2\3</sub>", html).split("0")  # The markup has no 0 of its own.


def _term_by_term(total: Add) -> str:
    first, *rest = _terms(total)
    return "<wbr>".join([mathml(first), *map(_with_sign, rest)])


def _factor_in_front(expr: Expr) -> str | None:
    """A product with one sum in it, set so that the sum is not held in one line by a fraction bar."""
    product = flatten(expr)
    sums = [factor for factor in product.top if isinstance(factor, Add)]
    if len(sums) != 1:
        return None
    others = [factor for factor in product.top if factor is not sums[0]]
    front = div(mul(*(factor for factor in others if not is_unit(factor))), mul(*product.bottom))
    before = mathml(Neg(front) if product.negative else front) if product.negative or front != ONE else ""
    after = f" {mathml(mul(*units))}" if (units := list(filter(is_unit, others))) else ""
    return f"{before}<math><mo>[</mo></math>{_term_by_term(sums[0])}<math><mo>]</mo></math>{after}"


def _terms(expr: Expr) -> Iterator[Expr]:
    if isinstance(expr, Add):
        for term in expr.terms:
            yield from _terms(term)
    else:
        yield expr


def _with_sign(term: Expr) -> str:
    sign, size = ("−", Neg(term)) if flatten(term).negative else ("+", term)
    return f'<span class="term"><math><mo>{sign}</mo></math>{mathml(size)}</span>'
