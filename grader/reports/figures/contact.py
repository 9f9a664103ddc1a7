"""Tells which supports stand for one body lying on another, so that they are drawn that way."""

from grader.mechanics.places import names_at
from grader.mechanics.queries import Search, ValueAt
from grader.mechanics.structure import Member, Support
from grader.notation.tree import Expr, symbols_in


def is_surface(support: Support, search: Search | None) -> bool:
    """A gap that closes at an unknown place, which the slope there decides, is the gap to a flat surface."""
    if search is None or support.kind not in ("pin", "roller") or "gap" not in dict(support.labels):
        return False
    return search.unknown in symbols_in(support.at) and any(
        isinstance(query, ValueAt) and (query.field, query.at) == ("slope", support.at)
        for query in search.residual.queries.values()
    )


def share_a_point(first: Member, first_at: Expr, second: Member, second_at: Expr) -> bool:
    """Two beams that give a place one name touch there. Between two names there is a link."""
    return not set(names_at(first, first_at)).isdisjoint(names_at(second, second_at))
