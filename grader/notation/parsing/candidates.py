"""Every possible reading of one expression, the conventional one first."""

from collections import deque
from collections.abc import Iterator
from typing import NamedTuple

from grader.notation import limits
from grader.notation.errors import NotationError
from grader.notation.meaning.rigidity import join_rigidities
from grader.notation.parsing.forks import Doubt, Fork, Forks
from grader.notation.parsing.grammar import Parser
from grader.notation.parsing.tokens import Tokeniser
from grader.notation.parsing.vocabulary import Vocabulary
from grader.notation.tree import Expr


class Parsed(NamedTuple):
    """One reading of a text: its tree, and what was noticed on the way."""

    expr: Expr
    has_units: bool
    symbols: set[str]
    figures: list[int | None]
    doubts: set[Doubt]


def readings(
    text: str,
    start: int,
    vocabulary: Vocabulary,
    decimal_comma: bool = False,
    share: int = 1,
    rival: Doubt | None = None,
) -> Iterator[Parsed]:
    """Each reading of normalised text from `start` on. Only the conventional reading's error is raised.

    `share` is the number of expressions that divide one allowance of work between them.
    """
    forks = Forks({}, rival)
    yield _parse(text, start, vocabulary, forks, decimal_comma)
    routes = deque(forks.detours())
    tried: list[dict[Fork, int]] = []
    allowance = min(limits.READINGS, limits.REREAD_CHARACTERS // (share * (len(text) - start)) + 1)
    while routes and len(tried) < allowance:
        route = routes.popleft()
        if route in tried:
            continue
        tried.append(route)
        forks = Forks(route, rival)
        try:
            parsed = _parse(text, start, vocabulary, forks, decimal_comma)
        except NotationError:
            continue
        yield parsed
        if len(routes) < allowance:
            routes += forks.detours()


def _parse(text: str, start: int, vocabulary: Vocabulary, forks: Forks, decimal_comma: bool) -> Parsed:
    tokeniser = Tokeniser(text, vocabulary, forks, decimal_comma)
    parser = Parser(tokeniser.tokens(start), tokeniser.starts, vocabulary, forks)
    expr = parser.parse()
    if not tokeniser.symbols <= vocabulary.symbols:
        expr = join_rigidities(expr, vocabulary.rigidities)
    return Parsed(expr, tokeniser.has_units, tokeniser.symbols, parser.figures, forks.doubts)
