"""A problem and its parts as the rest of the program sees them, once the file has been read and checked."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import ClassVar, Protocol, Self

import numpy as np

from grader.errors import InputError
from grader.files.documents import Document
from grader.mechanics.queries import Ask, Cut, Search
from grader.mechanics.sections import Section
from grader.mechanics.structure import Member, Structure
from grader.notation.dimension import Dimension
from grader.notation.domain import Domain
from grader.notation.tree import Expr
from grader.problems.design import Design, Rounding
from grader.problems.parse.images import StatementImage
from grader.problems.parse.parts import PartReader
from grader.problems.parse.problem_file import Method, PartEntry
from grader.problems.question import Key, Question


class NumericAnswers(Protocol):
    """What either solver finds, as numbers, at one value of each symbol."""

    values: dict[str, float]
    shapes: tuple[str, ...]
    """The lightest steel shapes that do, where one is to be chosen."""
    governing: Sequence[int]
    """Which of the limits under `find` govern."""

    def answers(self, ask: Ask) -> tuple[float, ...]: ...

    def margin(self, ask: Ask) -> float: ...

    def curve(self, part: Question, xs: np.ndarray) -> np.ndarray: ...


@dataclass(frozen=True, eq=False)
class Part(Question, ABC):
    """A question with its kind of answer. Each kind is a subclass, in `marking/kinds/`."""

    takes_own_find: ClassVar[bool] = False
    """Only such a kind is offered an entry that has a `find` of its own."""
    asks_which_limit: ClassVar[bool] = False
    """It is answered by the limits under `find`, with no step of its own."""

    case: Problem | None = None
    """For a part with its own `find`: the problem that has that `find`, and asks this part alone."""
    rounding: Rounding | None = None
    """The key is the value of the ask, rounded so."""

    @classmethod
    @abstractmethod
    def from_entry(cls, entry: PartEntry, reader: PartReader) -> Self | None:
        """Reads a part of a problem file, or gives None if it is of another kind."""

    @classmethod
    def implied_by(cls, problem: Problem) -> tuple[Self, ...]:
        """The parts of this kind that the problem has without listing them."""
        return ()

    @abstractmethod
    def solve_key(self, problem: Problem) -> Key:
        """Works out the key. Call `key_of`, which caches it."""

    def right_words(self, found: NumericAnswers) -> list[str]:
        """The answers that a solver's numbers bear out, for verifying a key that is no formula."""
        return []

    def is_borne_out(self, key: Key, found: NumericAnswers) -> bool | None:
        """Whether a solver's numbers agree with a key that is no formula and no word; None for those."""
        return None

    def agrees_with_reference(self, reference: str, key: Key) -> bool:
        """Whether the source's printed answer is the key."""
        return reference.strip("(). ").casefold() == key.text.casefold()

    def is_rounded_to(self, reference: str, key: Key) -> bool:
        """Whether a printed answer that does not agree is the key, to the few figures that it has."""
        return False

    def is_close_call(self, found: NumericAnswers) -> bool:
        """Whether sound work to three figures could give another answer. No student is given such numbers."""
        return False

    @property
    def is_check(self) -> bool:
        """Whether it is worked out as values, each of which is then held against one of its `claims`."""
        return False

    @property
    def worked_as(self) -> tuple[Part, ...]:
        """The plain values that a solution finds for it: before any rounding, or one for each limit."""
        return (self,)

    def for_variant(self, variant: Problem, original: Problem) -> Self:
        """The part as it is asked with a student's own numbers."""
        return self

    def shuffled(self, seed: str) -> Self:
        """The part with its options in the seed's own order; itself, if it has none."""
        return self

    @property
    def option_order(self) -> str:
        """The file's letters of the options, in the order shown; empty unless they have been shuffled."""
        return ""

    def printed_answers(self, key: Key) -> tuple[str, ...]:
        """Every answer that could be copied from another student: the key, and any options."""
        return (key.text,)

    def conclusion(self, key: Key) -> list[str]:
        """The sentences that end this part of a worked solution."""
        return []

    @property
    def shape_limits(self) -> list[Ask]:
        """The margins that must not be negative, where this part chooses the beam's steel shape."""
        return []

    @property
    def sized_ask(self) -> Ask | None:
        """The ask, if its size matters: numbers that make it all but vanish are given to no student."""
        return self.ask


@dataclass(frozen=True, eq=False)
class Problem:
    id: str
    title: str
    statement: str
    """With the given values filled in."""
    structure: Structure | None
    """Given values appear in it as symbols; `domain` holds their values. None where there is no beam."""
    domain: Domain
    dimensions: Mapping[str, Dimension] | None
    parts: tuple[Part, ...]
    fingerprint: str
    """Changes whenever anything that a key depends on does."""
    image: StatementImage | None = None
    cut: Cut | None = None
    """For a problem about a section alone."""
    search: Search | None = None
    """Its unknown appears in `structure`, but is neither free nor given in `domain`."""
    design: Design | None = None
    """Wherever there is a search. With several limits, `search` holds only the first."""
    length_unit: Expr | None = None
    force_unit: Expr | None = None
    """The units the problem is written in, where it has any."""
    section_unit: Expr | None = None
    """The unit of length that its section is given in."""
    vary: Mapping[str, tuple[Expr, ...]] = field(default_factory=dict)
    """The values that the author allows each given to take."""
    own_numbers: Mapping[str, Expr] = field(default_factory=dict)
    """The givens that differ from the file's, in a student's own variant."""
    pattern: Problem | None = None
    """What a variant was made from. Those that differ only in their loads and stiffness share one."""
    stand_ins: tuple[str, ...] = ()
    """Of a pattern and its variants: the givens in which those variants differ."""
    is_parametric: bool = False
    """Some of the free symbols stand for each student's numbers."""
    tags: tuple[str, ...] = ()
    method: Method | None = None
    diagrams: tuple[str, ...] = ()
    """The ids of the implied parts that the statement asks for."""
    source: str = ""
    assumed: str = ""
    """What had to be inferred about the source's figure."""
    adapted: bool = False
    where: str = ""
    """File and line of the supports, for messages about the structure as a whole."""
    document: Document | None = None
    """The file it was read from, which is read again for a student's own numbers."""

    kinds: tuple[type[Part], ...] = ()
    """The kinds of answer that the file was read with."""

    @property
    def members(self) -> tuple[Member, ...]:
        return self.structure.members if self.structure else ()

    @property
    def sections(self) -> list[Section]:
        """The distinct cross-sections of the structure, or the cut's."""
        found = [
            stretch.section for member in self.members for stretch in member.stretches if stretch.section
        ]
        return [self.cut.section] if self.cut else list(dict.fromkeys(found))

    @property
    def shape_limits(self) -> list[Ask]:
        """The margins that the lightest steel shape must meet; none where there is no shape to choose."""
        return [limit for part in self.parts for limit in part.shape_limits]

    @cached_property
    def _listed(self) -> Mapping[str, Part]:
        return {part.id: part for part in self.parts}

    @cached_property
    def implied_parts(self) -> tuple[Part, ...]:
        """The parts that may be asked although the file does not list them, such as the diagrams."""
        implied = (part for kind in self.kinds for part in kind.implied_by(self))
        return tuple(part for part in implied if part.id not in self._listed)

    def part(self, part_id: str) -> Part:
        """The part with this id, listed or implied."""
        found = self._listed.get(part_id) or next(
            (part for part in self.implied_parts if part.id == part_id), None
        )
        if found is None:
            known = ", ".join(part.id for part in (*self.parts, *self.implied_parts))
            raise InputError(f"Problem {self.id} has no part '{part_id}'. Its parts are: {known}.")
        return found
