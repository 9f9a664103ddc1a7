"""Dividing a line into its equations, and giving each the position or interval that goes with it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import groupby, islice, pairwise, takewhile

from grader.marking.working.lines.respelling import INTERVAL, SUM, respelled
from grader.marking.working.lines.scanning import OPERAND, Item, Scanner
from grader.marking.working.lines.side_reader import SideReader
from grader.marking.working.lines.statements import INTEGRAL, Interval, ReadLine, Statement, keys_in
from grader.marking.working.lines.student_names import DEFLECTIONS, SLOPES, Name, Speller
from grader.marking.working.truth.true_beam import TrueBeam
from grader.notation import limits
from grader.notation.errors import NotationError
from grader.notation.parsing.source import BOUNDARY
from grader.notation.tree import ZERO, Expr, Num, Sym

_MOST_STATEMENTS = 8
_EDGE = Item("break", "")
_CHANGES_MEANING = re.compile(
    f"{OPERAND}|of|times|plus|minus|over|twice|half|than|squared|cubed|per|less|more|divided|multiplied"
)
_LENGTH = re.compile(r"(?:^|(?<=[a-z] )|(?<=[,;] ))([A-Z]{2})(?=[:,]| [a-z(]| *$)")
_FREE_BODY = re.compile(r"(?i)\bF\.?B\.?D\b|free.body")
_SUPPOSES = re.compile(
    r"\b(?:if|let|suppose|assum\w+|would|not|wrong|try|guess|allowable|limit|required|tables?|formula|standard"
    r"|general)\b|n't"
)


@dataclass(frozen=True)
class _Place:
    """Where statements hold. With neither a position nor an interval, it could not be read."""

    at: Expr | str | None = None
    interval: Interval | None = None
    statement: Statement | None = None
    """The "x = ..." that gives it."""


class LineReader:
    """Reads the lines of one working, in order."""

    def __init__(self, beam: TrueBeam, decimal_comma: bool, working: str) -> None:
        """Of the beam, only its symbols, points and units are used."""
        symbols, points = beam.values.keys(), beam.points.keys()
        speller = Speller(symbols, {*points} | ({*"ABCD"} - symbols), working)
        if re.search(r"(?:∂|partial ?|/d)M'", working):
            speller.define("M'", Name("Q", tag="M", spelling="M'"))  # Castigliano's dummy couple.
        self._scanner = Scanner(speller, beam.has_units, bool(beam.members))
        self._sides = SideReader(symbols, decimal_comma, working)
        self.names = self._sides.names
        self._points = points
        self._is_metric = beam.has_units and not beam.is_customary
        """Where a lone k is likelier to be short for kN than for kip."""
        self._coordinates: set[str] = {"x"}
        self._chain: list[Item] = []
        """The first and last sides of the last statement, which a line that starts with = goes on from."""

    def read(self, line: str) -> ReadLine:
        try:
            items = self._scanner.items(respelled(line))
        except NotationError as error:
            self._chain = []
            return ReadLine(fault=error.message)
        self._sides.fault = ""
        prose = " ".join(item.text for item in items if item.kind == "word")
        found = _placed(list(islice(self._entries(items), 3 * _MOST_STATEMENTS)))
        for each in found.statements:
            if each.trees[0] != Sym(each.coordinate) or "at" in prose.split():
                self._coordinates.add(each.coordinate)
            elif each.coordinate not in self._coordinates:
                self._sides.distances.add(each.coordinate)
        is_supposed = "?" in line or bool(_SUPPOSES.search(prose))
        statements = [replace(each, is_doubtful=each.is_doubtful or is_supposed) for each in found.statements]
        # A free body may be cut anywhere, so its name does not say which segment is meant.
        lengths = [] if _FREE_BODY.search(line) else _LENGTH.findall(line)
        return replace(
            found,
            statements=statements[:_MOST_STATEMENTS],
            prose=prose,
            fault=self._sides.fault,
            lengths=tuple(each for each in lengths if self._points >= set(each)),
            coordinates=tuple(self._measured(items)) or ("x",) * ("origin" in prose),
        )

    def _measured(self, items: list[Item]) -> Iterator[str]:
        """The coordinates that the words go on to measure from somewhere."""
        solid = [item for item in items if item.text.strip() and item.kind != "interval"]
        for number, item in enumerate(solid):
            words = takewhile(lambda each: each.kind == "word", solid[number + 1 : number + 5])
            if self._sides.is_coordinate(item.name) and any(each.text == "from" for each in words):
                yield item.text

    def _entries(self, items: list[Item]) -> Iterator[Statement | _Place]:
        groups = [list(group) for _, group in groupby(items, lambda item: item.is_formula)]
        groups = [[_EDGE], *(group for group in groups if any(item.text.strip() for item in group)), [_EDGE]]
        is_taken = False  # In "M = 12 at D, 60 at E", the last place is that of a value with no name.
        for before, group, after in zip(groups, groups[1:], groups[2:], strict=False):
            kinds = {item.kind for item in group}
            is_taken = "number" in kinds and "=" not in kinds if group[0].is_formula else is_taken
            if not group[0].is_formula:
                places = self._places([before[-1], *group])
                yield from (_Place() if is_taken and isinstance(each.at, str) else each for each in places)
            elif any(item.kind == "=" for item in group):
                is_continued = before[0] is _EDGE and _trimmed(group)[0].kind == "="
                statement = self._statement(self._chain * is_continued + group)
                if statement and _is_cut_short(before[-1], group, after[0], statement):
                    statement = replace(statement, is_doubtful=True)
                if statement:
                    direction = after[0].text if after[0].kind == "direction" else ""
                    yield self._as_position(statement) or replace(statement, direction=direction)

    def _places(self, items: list[Item]) -> Iterator[_Place]:
        for previous, item in pairwise(items):
            if match := INTERVAL.fullmatch(item.text):
                bounds = [
                    self._sides.read(self._scanner.items(text)) if text else (None,)
                    for text in match.groups()
                ]
                yield _Place(interval=(bounds[0][0], bounds[1][0]) if all(bounds) else None)
            elif item.kind == "word" and previous.text == "at" and item.text in self._points:
                yield _Place(at=item.text)

    def _as_position(self, statement: Statement) -> _Place | None:
        first, last = statement.trees[0], statement.trees[-1]
        if isinstance(first, Sym) and self._sides.is_coordinate(self.names.get(first.name)):
            is_plain = not any(self._sides.is_coordinate(self.names.get(key)) for key in keys_in(last))
            return _Place(at=last, statement=replace(statement, coordinate=first.name)) if is_plain else None
        return None

    def _as_x(self, item: Item) -> Item:
        """A coordinate such as z by the name x, which is how a position is known."""
        if not (item.name and item.text in self._coordinates):
            return item
        name = replace(item.name, letter="x", spelling=item.text)
        return Item("name", name.key, name)

    def _statement(self, items: list[Item]) -> Statement | None:
        parts = [list(side) for is_sign, side in groupby(items, lambda item: item.kind == "=") if not is_sign]
        typed = [side for side in map(_trimmed, parts) if side]
        if not typed:
            return None
        self._chain = typed[0] + [Item("=", "="), *typed[-1]] * (len(typed) > 1)
        is_sum = any(item.text == SUM for item in items)
        typed = [side for side in typed if all(item.text != SUM for item in side)][: limits.CHAIN]
        curves = [
            item
            for item in items
            if item.name and item.name.may_vary and not self._sides.is_coordinate(item.name)
        ]
        varies = bool(curves) or any(item.text == INTEGRAL for item in items)
        typed = typed if varies else [list(map(self._as_x, side)) for side in typed]
        timed = [self._sides.with_times(side, varies) for side in typed]
        sides = [found for side in timed if (found := self._sides.read(side, varies))]
        sides += [(ZERO,)] * (is_sum and len(typed) == 1)
        if len(sides) < 2:
            return None
        used = dict.fromkeys(item.name for side in timed for item in side if item.name)
        coordinates = [name for name in used if varies and self._sides.is_coordinate(name)]
        statement = Statement((), tuple(name for name in used if name not in coordinates)).with_sides(sides)
        may_be_power = varies and timed != typed and any(re.fullmatch("x_[2-5]", item.text) for item in items)
        is_doubtful = (
            (is_sum and len(typed) == 1)
            or (len(coordinates) > 1 and not statement.has_integral)
            or may_be_power
            or any(_ends_in_label(side) for side in typed[1:])
            or (self._is_metric and any(item.kind == "unit" and item.text == "k" for item in items))
            or any(_may_start_another(side, typed[0][0]) for side in typed[1:-1])
            or bool(
                re.search(r"M\(x\).*M(?![\w('])|M(?![\w(']).*M\(x\)", "".join(item.text for item in items))
            )
        )
        is_indexed = any(name.tag for name in coordinates)  # As in "M2(x) = P x2".
        coordinate = min((name.key for name in coordinates if name.tag or not is_indexed), default="")
        return replace(statement, coordinate=coordinate, is_sum=is_sum, is_doubtful=is_doubtful)


def _is_cut_short(before: Item, group: list[Item], after: Item, statement: Statement) -> bool:
    """Whether the words beside an equation may be part of it, as in "twice R_A = P" or "load 1 = 5"."""
    if _CHANGES_MEANING.fullmatch(before.text) or _CHANGES_MEANING.fullmatch(after.text):
        return True
    if before.text == "at" and _trimmed(group)[0].kind == "number":
        return True
    if before.kind == "word" and (_trimmed(group)[0].text in "+*/" or isinstance(statement.trees[0], Num)):
        return statement.trees[0] != ZERO
    ends = ((before, group[0]), (after, group[-1]))
    return any(word.kind == "word" and item.text not in (" ", "(", ")", BOUNDARY) for word, item in ends)


def _may_start_another(side: list[Item], first: Item) -> bool:
    """Whether a middle side ends with a name that stands apart, as in "R_A = 5 R_B = 7"."""
    *rest, last = [item for item in side if item.text != BOUNDARY]
    if not (last.name and len(rest) > 1 and rest[-1].text == " ") or last.name.is_position:
        return False
    is_alike = first.name is not None and first.name.letter == last.name.letter
    return rest[-2].kind == "number" or (is_alike and rest[-2].kind == "symbol")


def _ends_in_label(side: list[Item]) -> bool:
    """Whether a name stands apart after a finished value, as in "5 kN*m^2/EI θ_A"."""
    *rest, last = [item for item in side if item.text != BOUNDARY]
    if not (last.name and last.name.point and last.name.letter in DEFLECTIONS | SLOPES):
        return False
    is_value = any(item.kind == "unit" for item in rest) and all(
        item.name in (None, Name("EI")) for item in rest
    )
    return is_value and rest[-1].text == " " and rest[-2].text not in "+-*/"


def _trimmed(items: list[Item]) -> list[Item]:
    """The items without spaces, or brackets that belong to the prose, at either end."""
    balance = sum((item.text in ("(", "[")) - (item.text in (")", "]")) for item in items)
    start, end = 0, len(items)
    while start < end:
        first, last = items[start].text, items[end - 1].text
        if first in (" ", BOUNDARY) or (balance > 0 and first in ("(", "[")):
            start, balance = start + 1, balance - (first in ("(", "["))
        elif last in (" ", BOUNDARY, "(", "[") or (balance < 0 and last in (")", "]")):
            end, balance = end - 1, balance - (last in ("(", "[")) + (last in (")", "]"))
        else:
            break
    return items[start:end]


def _placed(entries: list[Statement | _Place]) -> ReadLine:
    """Gives each statement its place: the one before it in "x = 0: v = 0", after it in "v = 0 at x = 0"."""
    places = [entry for entry in entries if isinstance(entry, _Place)]
    relevant = [
        entry for entry in entries if isinstance(entry, _Place) or any(name.may_vary for name in entry.names)
    ]
    if len(relevant) == len(places):
        kept = [entry.statement if isinstance(entry, _Place) else entry for entry in entries]
        only = places[0] if len(places) == 1 else _Place()
        return ReadLine([each for each in kept if each], at=only.at, interval=only.interval)
    step = 1 if isinstance(relevant[0], _Place) else -1
    together: list[_Place] = []
    found = []
    for is_place, group in groupby(entries[::step], lambda entry: isinstance(entry, _Place)):
        run = list(group)
        together = [entry for entry in run if isinstance(entry, _Place)][::step] if is_place else together
        found += [_at(entry, together) for entry in run if isinstance(entry, Statement)]
    return ReadLine(found[::step])


def _at(statement: Statement, places: list[_Place]) -> Statement:
    """The statement at the places named together. A value of x says more than a point's name."""
    if not places:
        return statement
    given = [place.statement for place in places if place.statement]
    place = next((each for each in places if each.statement), places[0])
    positions = {each.coordinate.partition("_")[2]: each.trees[-1] for each in given}
    return replace(
        statement,
        at=place.at,
        positions=tuple(positions.items()) if len(positions) > 1 else (),
        interval=place.interval,
        coordinate=statement.coordinate or (given[0].coordinate if given else ""),
        is_doubtful=statement.is_doubtful or (place.at is None and place.interval is None),
    )
