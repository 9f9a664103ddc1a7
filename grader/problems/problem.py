"""A problem as the rest of the program sees it, once its file has been read and checked."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from grader.errors import InputError
from grader.files.documents import Document
from grader.mechanics.queries import Ask, Search
from grader.mechanics.structure import Structure
from grader.notation.context import Context, Tolerance
from grader.notation.dimension import Dimension
from grader.notation.domain import Domain
from grader.notation.tree import Expr

PartKind: TypeAlias = Literal["value", "curve", "choice", "determinacy", "section"]


@dataclass(frozen=True)
class Claim:
    """A statement that is true where `margin` is positive."""

    text: str
    margin: Ask


@dataclass(frozen=True)
class Choice:
    """One option: a value, a drawn shape (a formula in x, to any scale), or which claims are true."""

    letter: str
    text: str
    value: Expr | None = None
    shape: Expr | None = None
    truths: tuple[bool, ...] | None = None


@dataclass(frozen=True)
class Span:
    """Where a curve runs on its member, and how the part's own coordinate is laid on it."""

    member: int
    start: Expr
    end: Expr
    origin: Expr
    leftward: bool = False


@dataclass(frozen=True, eq=False)
class Part:
    id: str
    kind: PartKind
    prompt: str
    """The question in words, such as "Deflection at B"; it names no unit."""
    context: Context
    ask: Ask | None = None
    quantity: str | None = None
    """The quantity's name (`deflection`, `reaction`, ...) where the part asks for just one, with its sign."""
    span: Span | None = None
    choices: tuple[Choice, ...] = ()
    claims: tuple[Claim, ...] = ()
    """The statements of a true/false choice, or the limits that the lightest section must meet."""
    tolerance: Tolerance | None = None
    reference: str | None = None
    erratum: str | None = None
    where: str = ""
    """File and line, for messages."""


@dataclass(frozen=True, eq=False)
class Problem:
    id: str
    title: str
    statement: str
    """With the given values filled in."""
    structure: Structure | None
    """Given values appear in it as symbols; `domain` holds their values. None for a plain formula."""
    domain: Domain
    dimensions: Mapping[str, Dimension] | None
    parts: tuple[Part, ...]
    fingerprint: str
    """Changes whenever anything that a key depends on does."""
    search: Search | None = None
    """Its unknown appears in `structure`, but is neither free nor given in `domain`."""
    length_unit: Expr | None = None
    force_unit: Expr | None = None
    """The units the problem is written in, where it has any."""
    vary: Mapping[str, tuple[Expr, ...]] = field(default_factory=dict)
    """The values that the author allows each given to take."""
    dealt: Mapping[str, Expr] = field(default_factory=dict)
    """The givens that differ from the file's, in a student's own variant."""
    pattern: Problem | None = None
    """What a variant was made from. Those that differ only in the sizes of their loads share one."""
    is_parametric: bool = False
    """Some of the free symbols stand for the numbers that students are dealt."""
    tags: tuple[str, ...] = ()
    source: str = ""
    assumed: str = ""
    """What had to be inferred about the source's figure."""
    adapted: bool = False
    where: str = ""
    """File and line of the supports, for messages about the structure as a whole."""
    document: Document | None = None
    """The file it was read from, which is read again for a student's own numbers."""

    def part(self, part_id: str) -> Part:
        for part in self.parts:
            if part.id == part_id:
                return part
        known = ", ".join(part.id for part in self.parts)
        raise InputError(f"Problem {self.id} has no part '{part_id}'. Its parts are: {known}.")


@dataclass(frozen=True)
class Key:
    """The right answer to one part."""

    text: str
    """Plain text that is marked correct: `-w*L^4/(12*EI)`, `-14.7841 mm`, `C`, `W14x34`, `determinate`."""
    value: Expr | None = None
    """For a value or a curve: the physical quantity, units included, in the free symbols alone."""
    alternatives: tuple[Expr, ...] = ()
    """Values that are just as right, where an extreme is reached in more than one place."""
    other_texts: tuple[str, ...] = ()
    """Steel shapes that are just as light, and meet the limits too."""
