"""A worked solution as data, ready to be typeset on a page or printed in a terminal."""

from dataclasses import dataclass

from grader.notation.tree import Expr


@dataclass(frozen=True)
class Equation:
    left: Expr
    right: Expr
    note: str = ""
    """Where it comes from or where it holds, in a few words."""


@dataclass(frozen=True)
class Step:
    title: str
    lines: tuple[str | Equation, ...]
    """Sentences and equations, in reading order."""
    free_body: int | None = None
    """The member whose free-body diagram belongs here."""
