"""What the words between the lines say about the equations after them."""

import re
from dataclasses import replace

from grader.marking.working.lines.statements import ReadLine, Statement
from grader.marking.working.truth.true_beam import TrueBeam
from grader.notation.tree import ONE, ZERO, Expr

_ONE_PIECE = re.compile(
    r"\b(?:alone|only|due to|caused by|remov\w+|releas\w+|primary|without|take out|unit|virtual|dummy|case|"
    r"by itself|on its own|by parts|contribution|"
    r"as (?:a )?(?:cantilever|simpl\w+)|treat\w*|lock\w*|fixed end moments?|"
    r"udl|point load|uniform load|distributed load|tip load)\b"
)
_FROM_ONE_LOAD = re.compile(r"\bfrom the (?:\w+ )?(?:load|udl|force|couple|moment|prop)\b")
_PIECES = re.compile(r"\b(?:superpos\w+|redundants?|force method|flexibility|compatib\w+|tables?)\b")
_SHAPE = re.compile(
    r"\b(?:flange|web|stem|piece|part|plate|board|rectangle|triangle|circle|hole|outer|inner)"
)
_WHOLE = re.compile(r"\b(?:total|sum|add\w*|together|both|combin\w+|real|actual|net|final\w*)\b")
_ORIGIN = re.compile(
    r"\b(?:from|origin (?:is )?at)(?: the)? "
    r"(?:(?P<side>left|right)(?: end)?|(?P<wall>wall|fixed)|(?P<free>free|tip)|(?P<point>[A-Z]))\b(?! to )"
)


class Prose:
    """Follows the lines of one working, in order."""

    def __init__(self) -> None:
        self.is_about_piece = False
        """Whether this line, or the heading just above it, speaks of a simpler beam."""
        self.is_about_shape = False
        """The same, of one piece of a cross-section."""
        self.is_opening = True
        """Whether there has been nothing yet but values of the problem's own symbols."""
        self.has_pieces = False
        self.is_conjugate = False
        self._heading = ReadLine()
        self._line = ReadLine()

    def read(self, line: ReadLine) -> None:
        if not (line.statements or line.prose or line.interval or line.at or line.lengths):
            return
        previous, self._line = self._line, line
        is_heading = not any(each.names and not each.coordinate for each in previous.statements) and not any(
            each.has_x for each in previous.statements
        )
        is_heading |= _sets_load(previous)
        # Intervals that are listed one under another are for several lines to come.
        self._heading = (
            previous if is_heading and not (self._heading.interval and previous.interval) else ReadLine()
        )
        said = line if _speaks_of_piece(line) or _WHOLE.search(line.prose) else self._heading
        self.is_about_piece = _speaks_of_piece(said) and not _WHOLE.search(said.prose)
        self.is_about_shape = bool(_SHAPE.search(line.prose or self._heading.prose))
        self.is_opening &= line.prose in ("", "given", "data") and not any(
            each.names for each in line.statements
        )
        self.has_pieces |= self.is_about_piece or bool(_PIECES.search(line.prose))
        self.is_conjugate |= "conjugate" in line.prose

    @property
    def words(self) -> str:
        """Those of this line, and of the heading just above it."""
        return f"{self._heading.prose} {self._line.prose}"

    def completed(self, statement: Statement) -> Statement:
        """The statement with the interval or the position that the line above gave it."""
        if statement.interval or statement.at is not None:
            return statement
        if statement.has_x:
            lengths = self._line.lengths or self._heading.lengths
            return replace(statement, interval=self._heading.interval, lengths=lengths)
        is_condition = len(statement.sides) == 2 and len(statement.names) == 1 and statement.names[0].may_vary
        at: Expr | str | None = (
            self._heading.at if is_condition and len(self._heading.prose.split()) < 4 else None
        )
        return replace(statement, at=at)


def _sets_load(line: ReadLine) -> bool:
    """Whether it only sets up a simpler beam, as "set R_B = 0" and "R_B = 1 (unit load)" do."""
    return bool(re.search(r"\b(?:only if|unit)\b", line.prose)) and all(
        each.trees[1:] in ([ZERO], [ONE]) for each in line.statements
    )


def _speaks_of_piece(line: ReadLine) -> bool:
    """Whether the words are about a simpler beam. In "x from the prop" they are not."""
    return bool(_ONE_PIECE.search(line.prose) or (_FROM_ONE_LOAD.search(line.prose) and not line.coordinates))


def origins_in(line: ReadLine, beam: TrueBeam) -> dict[str, list[float]]:
    """Where the line says that each coordinate starts; nothing unless that is clear."""
    found = list(_ORIGIN.finditer(line.prose))
    if len(found) != len(line.coordinates) or len(beam.members) != 1:
        return {}
    return {name: _origins(match, beam) for name, match in zip(line.coordinates, found, strict=True)}


def _origins(match: re.Match[str], beam: TrueBeam) -> list[float]:
    ends = [0.0, beam.lengths[0]]
    if match["point"]:
        return [spot.x for spot in beam.points.get(match["point"], [])]
    if match["side"]:
        return [ends[match["side"] == "right"]] + beam.held(0) * ("end" not in match[0])
    return beam.held(0) if match["wall"] else [x for x in ends if x not in beam.held(0)]
