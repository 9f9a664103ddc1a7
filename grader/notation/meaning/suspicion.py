"""Readings that no student can have meant, each with the question to ask instead of giving a mark."""

import re
from collections.abc import Callable, Iterator

from grader.notation.dimension import LENGTH, unit_dimension
from grader.notation.errors import NotationError, quoted
from grader.notation.meaning.interpretation import Interpreter, Meaning
from grader.notation.parsing.source import lazy
from grader.notation.parsing.unit_spellings import STRUCTURAL
from grader.notation.products import flatten
from grader.notation.tree import Add, Const, Expr, Neg, Num, Pow, Unit, walk

_IN_USE = STRUCTURAL | set(
    "dm yd mil daN GN kg tonne lbm slug J kJ bar pcf rev K degC degF s".split()  # noqa: SIM905
)
_FACTOR = r"(?:\([^()]*\)|[\w.^]++)++"
_TIMES = r"(?: ?[*×] ?| x )"
_BRACKETS = r"Brackets seem to be missing: a/b*c means (a/b)*c. To divide by it all, write /(\1)."
_SLIPS = [
    (lazy(pattern), repair, question)
    for pattern, repair, question in (
        (rf"/ ?((?:{_FACTOR}{_TIMES})+?[\w.^]*?I\w*)", r"/(\1)", _BRACKETS),
        (rf"/ ?([\w.^]++(?:{_TIMES}[\w.^]++)+)", r"/(\1)", _BRACKETS),
        (rf"/ ?({_FACTOR}(?:{_TIMES}{_FACTOR})+)", r"/(\1)", _BRACKETS),
        (r"([A-Za-z])[ *]([2-5])(?![\d.])", r"\1^\2", r"Is \2 a power? If so, write \1^\2."),
        (r"([A-Za-z])\^([2-5])(\d+)", r"\1^\2*\3", r"Is the power \2\3? If it is \2, write \1^\2*\3."),
        (r"\^[({](\d)(/[^(){}]+)[)}]", r"^\1\2", r"All of \1\2 is in the power. Write ^\1\2 if it is not."),
        (r"([A-Za-z]{1,2})-([1-4])$", r"\1^-\2", r"Is -\2 a power? If so, write \1^-\2."),
        (r"/([A-Za-z]{1,2})\^?-([1-4])$", r"/\1^\2", r"Is this a division by \1^\2? If so, write /\1^\2."),
        (r"E[1L](?!\w)", "EI", r"Is \g<0> meant for EI? If so, write EI."),
    )
]
"""Slips of typing, each with its repair and the question to ask where only that gives the right dimension."""
_MODULUS_BELOW = re.compile(rf"/[\w. *]*E{_TIMES}I")
_LAST_WORD = lazy(r" \(?([A-Za-z]+)\)?$")
_LETTER_FOR_ONE = re.compile(r"[lI](?<![^\W\d].)(?=(\d+)|\.\d)")
_EULER = Const("e")


def refuse_suspect(
    meaning: Meaning, text: str, start: int, interpreter: Interpreter, fits: Callable[[str, int], bool]
) -> None:
    """Raises where the meaning of text[start:] is suspect. `fits` tries the dimensions of another text."""
    if not interpreter.vocabulary.dimensioned:
        return
    expr = meaning.parsed.expr
    if "e" in text[start:] and _has_lone_e(expr):
        raise NotationError(
            '"e" is not a symbol here. Write a power of ten as in 7.22e-3.', text.find("e", start)
        )
    if meaning.parsed.has_units and (odd := next(_odd_units(expr, interpreter), None)):
        raise NotationError(
            f"This reads as having the unit {quoted(odd)}, which is not one for beams. "
            "Check its spelling and its capital letters.",
            start,
        )
    if (letter := _LETTER_FOR_ONE.search(text, start)) and _may_be_one(letter, interpreter, start, fits):
        raise NotationError(
            f"Is this {letter[0]} meant for the digit 1? Write 1, or put * or ^ after it.", letter.start()
        )
    # The units of the problem's own numbers can be made to fit I/E, which nobody means.
    if meaning.fits and not (meaning.unit_supplied and _MODULUS_BELOW.search(text, start)):
        return
    for repaired, question, position in _repairs(text, start):
        if fits(repaired, start):
            raise NotationError(question, position)
    if meaning.fits:
        return
    word = _LAST_WORD().search(text, start)
    if word and _is_prose(word[1], meaning, interpreter) and fits(text[: word.start()], start):
        raise NotationError(f"{quoted(word[1])} cannot be read. Give the value alone.", word.start(1))
    if _has_two_lengths(expr):
        raise NotationError("This has two units of length side by side. Give one unit.", start)
    if not interpreter.context.variable and _opens_with_number(expr) and interpreter.dimension(expr) is None:
        raise NotationError("A plain number is added to a formula here. Give the formula alone.", start)


def _may_be_one(
    letter: re.Match[str], interpreter: Interpreter, start: int, fits: Callable[[str, int], bool]
) -> bool:
    """Whether it is like the l of `l4.8`: not that of a symbol `I2`, or of `w*l4`, where 14 does not fit."""
    is_subscripted = letter[1] and interpreter.vocabulary.knows(letter[0] + letter[1])
    return not is_subscripted and fits(
        letter.string[:start] + letter.re.sub("1", letter.string[start:]), start
    )


def _has_lone_e(expr: Expr) -> bool:
    nodes = list(walk(expr))
    return nodes.count(_EULER) > sum(isinstance(node, Pow) and node.base == _EULER for node in nodes)


def _odd_units(expr: Expr, interpreter: Interpreter) -> Iterator[str]:
    context = interpreter.context
    odd = [node for node in walk(expr) if isinstance(node, Unit) and node.name not in _IN_USE]
    # A question about time, heat or current is no beam question, and may have any unit.
    if odd and context.dimension and not any(context.dimension[2:]):
        yield from (unit.name for unit in odd if not (context.unit and unit in walk(context.unit)))


def _repairs(text: str, start: int) -> Iterator[tuple[str, str, int]]:
    """The text with a slip repaired everywhere, then at one end alone; with the question, and its place."""
    for pattern, repair, question in _SLIPS:
        if found := list(pattern().finditer(text, start)):
            yield (
                text[:start] + pattern().sub(repair, text[start:]),
                found[0].expand(question),
                found[0].start(),
            )
            for each in (found[0], found[-1]) if found[1:] else ():
                repaired = text[: each.start()] + each.expand(repair) + text[each.end() :]
                yield repaired, each.expand(question), each.start()


def _is_prose(run: str, meaning: Meaning, interpreter: Interpreter) -> bool:
    """Whether last letters that spell symbols are likelier a word: in the wrong case, or after a unit."""
    word = interpreter.vocabulary.word(run)
    return not word.units and (meaning.parsed.has_units or not word.exact)


def _has_two_lengths(expr: Expr) -> bool:
    """Whether one number is followed by two lengths, as in `14.8 in mm`."""
    product = flatten(expr)
    factors = [each for each in product.top if not isinstance(each, Num)]
    lengths = [each for each in factors if isinstance(each, Unit) and unit_dimension(each.name) == LENGTH]
    return len(lengths) > 1 and len(product.top) - len(factors) == 1


def _opens_with_number(expr: Expr) -> bool:
    """Whether it is like `2 - PL^3/3EI`, where the 2 may be the number of the question."""
    return isinstance(expr, Add) and isinstance(expr.terms[0], Num) and isinstance(expr.terms[1], Neg)
