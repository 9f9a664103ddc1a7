"""Formulas in authors' files: the grammar of answers, with nothing forgiven and no second reading."""

import math
from collections.abc import Collection
from functools import lru_cache

from grader.errors import InputError
from grader.notation.context import Tolerance
from grader.notation.dimension import NAMED_DIMENSIONS, Dimension, DimensionError, dimension_of, has_units
from grader.notation.errors import NotationError, quoted
from grader.notation.evaluate import evaluate
from grader.notation.parsing.candidates import readings
from grader.notation.parsing.normalise import normalise
from grader.notation.parsing.vocabulary import Vocabulary, cached_vocabulary
from grader.notation.products import flatten, is_unit
from grader.notation.tree import ONE, Add, Expr, Unit, symbols_in, walk


def parse_formula(text: str, symbols: Collection[str], functions: Collection[str] = ()) -> Expr:
    """An author's formula as a tree. Raises NotationError, naming the character at fault."""
    vocabulary = cached_vocabulary(frozenset(symbols), frozenset(functions))
    try:
        return _parse(text, vocabulary)
    except NotationError as error:
        place = f"In {quoted(text)}, at character {error.position + 1}"
        raise NotationError(f"{place}: {error.message}", error.position) from None


@lru_cache(maxsize=4096)
def _parse(text: str, vocabulary: Vocabulary) -> Expr:
    source = normalise(text)
    try:
        parsed = next(readings(source.text, 0, vocabulary))
    except NotationError as error:
        raise NotationError(error.message, source.origins[error.position]) from None
    if not parsed.symbols <= vocabulary.symbols and (strays := symbols_in(parsed.expr) - vocabulary.symbols):
        stray = min(strays)
        whole = next(name for name, parts in vocabulary.rigidities.items() if stray in parts)
        raise NotationError(
            f"{stray} is declared only as part of {whole}. Declare it as a symbol of its own."
        )
    return parsed.expr


def parse_unit(text: str) -> Expr:
    expr = parse_formula(text, ())
    product = flatten(expr)
    if product.negative or not all(
        is_unit(factor) or factor == ONE for factor in product.top + product.bottom
    ):
        raise NotationError(f"{quoted(text)} is not a unit. Write one such as mm, kN*m or kip*ft^3.")
    return expr


def parse_tolerance(text: str) -> Tolerance:
    """A tolerance from text: `1%` and `0.01` are shares of the key; `0.1 mm` is an amount."""
    fix = "Write a share below 100%, such as 1% or 0.01, or an amount such as 0.1 mm."
    try:
        expr = parse_formula(text, ())
        dimension_of(expr, {})
    except (NotationError, DimensionError):
        raise NotationError(f"{quoted(text)} is not a tolerance. {fix}") from None
    size = evaluate(expr, {})
    relative = not has_units(expr) or Unit("%") in walk(expr)
    if not 0 <= size < (1 if relative else math.inf):
        raise NotationError(f"{quoted(text)} is not a usable tolerance. {fix}")
    # Twelve figures undo the rounding in 7 * 0.01.
    return Tolerance(relative=float(f"{size:.12g}")) if relative else Tolerance(absolute=expr)


def parse_dimension(text: str) -> Dimension:
    fix = f"Build it from {', '.join(NAMED_DIMENSIONS)} and 1, as in force*length^2."
    try:
        expr = parse_formula(text, NAMED_DIMENSIONS)
        dimension = dimension_of(expr, NAMED_DIMENSIONS)
    except InputError:
        dimension = None
    if dimension is None or any(isinstance(node, Unit | Add) for node in walk(expr)):
        raise InputError(f"{text[:60]!r} is not a dimension. {fix}")
    return dimension
