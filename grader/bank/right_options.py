"""The options of a multiple-choice part that exact answers bear out."""

from collections.abc import Mapping, Sequence
from functools import partial

import numpy as np

from grader.bank.choices import fitting_letters
from grader.bank.problem import Part
from grader.mechanics.queries import Piece
from grader.notation.evaluate import evaluate
from grader.notation.tree import Expr

_POINTS = 12


def letters_always_right(
    part: Part, exact: Sequence[Sequence[Expr]], pieces: Sequence[Piece] = ()
) -> list[str]:
    """For every value of the symbols. `exact` answers each claim, or the one ask; `pieces` are a curve's."""
    domain = part.context.domain
    count = _POINTS if domain.free else 1
    points = domain.points(count)
    letters = {choice.letter for choice in part.choices}
    for index in range(count):
        values = {name: float(column[index]) for name, column in points.items()}
        answers = [[float(evaluate(each, values)) for each in tied] for tied in exact]
        letters &= set(fitting_letters(part, values, answers, partial(_along, pieces, values)))
    return sorted(letters)


def _along(pieces: Sequence[Piece], values: Mapping[str, float], xs: np.ndarray) -> np.ndarray:
    heights = np.zeros_like(xs)
    for piece in pieces:
        on_piece = xs >= evaluate(piece.start, values)
        heights = np.where(on_piece, evaluate(piece.formula, {**values, "x": xs}), heights)
    return heights
