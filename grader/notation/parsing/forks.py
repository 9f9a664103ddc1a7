"""The places where text has more than one possible reading, and which way to go at each."""

from collections.abc import Mapping
from typing import Literal, TypeAlias

Kind: TypeAlias = Literal["word", "digit", "denominator", "argument"]
Fork: TypeAlias = tuple[Kind, int]
"""What is in doubt, and where in the text."""

Doubt: TypeAlias = Literal[
    "comma",
    "dot",
    "exponent",
    "force",
    "list",
    "point",
    "power",
    "product",
    "round",
    "scale",
    "sense",
    "slash",
    "square",
    "ten",
    "thousand",
    "twice",
    "unit",
]
"""What dimensions cannot settle, so convention does, such as the comma of `1,280`, or whether the sum in
`PL^3/3EI(1 + a/L)` is below the slash. Marking has the question to ask about each."""


class Forks:
    """One way through a text. At a fork not on `route` it takes way 0, the conventional reading."""

    def __init__(self, route: Mapping[Fork, int], rival: Doubt | None = None) -> None:
        self._route, self._rival = route, rival
        self.doubts: set[Doubt] = set()
        self.met: dict[Fork, int] = {}
        """Every fork passed, with its number of ways."""

    def take(self, kind: Kind, position: int, ways: int) -> int:
        """Notes a fork, and says which of its ways this route takes."""
        self.met[kind, position] = ways
        return min(self._route.get((kind, position), 0), ways - 1)

    def against_convention(self, doubt: Doubt) -> bool:
        """Notes the doubt, and says whether its rival reading is the one wanted."""
        self.doubts.add(doubt)
        return doubt == self._rival

    def detours(self) -> list[dict[Fork, int]]:
        """Routes one step from this one. Students have habits, so turning at all like forks comes first."""
        open_forks = {fork: ways for fork, ways in self.met.items() if fork not in self._route}
        kinds = dict.fromkeys(kind for kind, _ in open_forks)
        habits = [{fork: 1 for fork in open_forks if fork[0] == kind} for kind in kinds]
        singles = [{fork: way} for fork, ways in open_forks.items() for way in range(1, ways)]
        return [{**self._route, **turns} for turns in habits + singles]
