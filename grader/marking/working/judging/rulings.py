"""What judging one statement takes and gives."""

from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from grader.marking.working.judging.comparing import Match
from grader.marking.working.judging.estimates import Estimate
from grader.marking.working.judging.memory import Memory
from grader.marking.working.judging.searching import SearchResults, keep
from grader.marking.working.lines.student_names import Name

Suspicion: TypeAlias = Literal["none", "slight", "strong"]

PIECE = "True of a simpler beam, such as this one with one load alone."
UNMATCHED = "This matches no simpler beam that was tried, so it will be judged by what follows from it."
UNKNOWN_NAME = "This has a name in it whose meaning is not known."

_GREY = {
    Match.NEAR: "Close, but further off than rounding explains. Carry more figures.",
    Match.LACKS_RIGIDITY: "True only if a factor of EI is understood.",
    Match.UNSIGNED: "The size is right, but a minus sign has been dropped. Say which way it acts.",
}


@dataclass(frozen=True)
class Setting:
    """What the prose and the later lines say about a statement."""

    is_about_piece: bool = False
    """The words just before it speak of a simpler beam."""
    may_be_piece: bool = False
    """Earlier words do, and it is not the last equation."""
    is_last: bool = False
    is_about_shape: bool = False
    """They speak of one piece of the cross-section."""
    is_opening: bool = False
    """Whether nothing comes before it but the problem's own values."""
    later_keys: frozenset[str] = frozenset()
    """The names in the lines after it."""
    is_combined: bool = False
    """Whether pieces have been put together since the words last spoke of a simpler beam."""


@dataclass
class Ruling:
    truth: Literal["true", "false", "unknown"]
    message: str = ""
    results: SearchResults = field(default_factory=SearchResults)
    defines: Name | None = None
    suspicion: Suspicion = "none"
    """How readily it is to be blamed, if it cannot be judged and what follows from it is false."""
    is_matched: bool = False
    """Whether it was found on a simpler beam."""
    values: list[Estimate] = field(default_factory=list)
    """Those that it gives the name that it defines."""


def ruled(memory: Memory, results: SearchResults) -> Ruling:
    """The ruling that a search comes to. Unless the statement is false, its conventions are kept."""
    if results.match is None:
        return Ruling("unknown", "This cannot be given a value on this beam.")
    if results.match < Match.UNEQUAL:
        keep(memory, results)
    if results.match in _GREY:
        return Ruling("unknown", _GREY[results.match], results, suspicion="slight")
    return Ruling("true" if results.holds else "false", results=results)
