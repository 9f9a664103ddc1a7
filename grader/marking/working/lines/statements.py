"""Lines of working as statements: chains of equal sides, each read by the grammar of answers."""

import re
import unicodedata
from collections.abc import Collection, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import groupby, islice

from grader.marking.working.lines.respelling import INTERVAL, SUM, respelled
from grader.marking.working.lines.scanning import Item, Scanner
from grader.marking.working.lines.student_names import Name, Speller
from grader.notation import limits
from grader.notation.errors import NotationError
from grader.notation.parsing.candidates import readings
from grader.notation.parsing.source import BOUNDARY
from grader.notation.parsing.vocabulary import cached_vocabulary
from grader.notation.products import is_unit
from grader.notation.tree import ZERO, Call, Expr, Num, Sym, map_children, substitute, walk

X = Sym("x")
INTEGRAL = "integral"

# The grammar knows only a problem's symbols, so a student's names go through it as these letters.
_VALUES = [chr(0x4E00 + number) for number in range(24)]
_FUNCTIONS = [chr(0x4F00 + number) for number in range(24)]
_READINGS = 4
_STATEMENTS = 8
_CHANGES_MEANING = frozenset(
    "of times plus minus over twice half than squared cubed per less more divided multiplied".split()  # noqa: SIM905
)
_SUPPOSES = re.compile(
    r"\b(?:if|suppose|would|not|wrong|try|guess|allowable|limit|required|tables?|formula|standard|general)\b|\?|n't"
)
_EQUATION_NUMBER = re.compile(r" [(\[]\d{1,2}[)\]] *$")


@dataclass(frozen=True)
class Statement:
    """Sides that are said to be equal."""

    sides: tuple[tuple[Expr, ...], ...]
    """Each has its possible readings, the conventional one first."""
    names: tuple[Name, ...]
    coordinate: str = ""
    """What the student calls x here; empty where there is none."""
    direction: str = ""
    at: Expr | str | None = None
    """The value of x, or the point, where it is said to hold."""
    interval: tuple[Expr | None, Expr | None] | None = None
    is_sum: bool = False
    """Whether it follows a sign of summation, which has been left out."""
    is_doubtful: bool = False
    """Whether something had to be guessed, so that it may be found right but never wrong."""
    is_continued: bool = False

    @property
    def trees(self) -> list[Expr]:
        return [side[0] for side in self.sides]

    @property
    def as_written(self) -> list[Expr]:
        """The sides with the student's own coordinate, and their `A_y` in place of `R_A`."""
        spellings: dict[str, Expr] = {name.key: Sym(name.spelling) for name in self.names if name.spelling}
        return [substitute(tree, spellings | {"x": Sym(self.coordinate or "x")}) for tree in self.trees]

    @cached_property
    def keys(self) -> frozenset[str]:
        return frozenset(key for tree in self.trees for key in keys_in(tree))

    @property
    def has_integral(self) -> bool:
        return INTEGRAL in self.keys

    @property
    def is_heading(self) -> bool:
        """Whether it is only "ΣM = 0", which names an equation to come."""
        return self.is_sum and all(tree == ZERO for tree in self.trees)

    @cached_property
    def has_x(self) -> bool:
        """Whether it has the coordinate in it, outside any integral."""
        return bool(self.coordinate) and not self.has_integral and any(X in walk(tree) for tree in self.trees)

    def with_sides(self, sides: Iterable[tuple[Expr, ...]]) -> "Statement":
        """The statement with only these sides, and the names that they use."""
        kept = tuple(sides)
        keys = {key for side in kept for key in keys_in(side[0])}
        return replace(self, sides=kept, names=tuple(name for name in self.names if name.key in keys))

    def is_applied(self, name: Name) -> bool:
        """Whether the name has a position in brackets after it."""
        return any(
            isinstance(node, Call) and node.name == name.key for tree in self.trees for node in walk(tree)
        )


@dataclass
class ReadLine:
    statements: list[Statement] = field(default_factory=list)
    prose: str = ""
    """Its words, in lower case but for points."""
    fault: str = ""
    """Why some equation in it could not be read."""
    at: Expr | str | None = None
    interval: tuple[Expr | None, Expr | None] | None = None
    """`at` and `interval` are those that no statement of this line has taken."""
    names_x: bool = False


def keys_in(expr: Expr) -> list[str]:
    """The symbols, names and functions in a tree, in order."""
    return [node.name for node in walk(expr) if isinstance(node, Sym | Call)]


class LineReader:
    """Reads the lines of one working, in order."""

    def __init__(
        self,
        symbols: Collection[str],
        points: Collection[str],
        has_units: bool,
        decimal_comma: bool,
        text: str,
    ) -> None:
        self.names: dict[str, Name] = {}
        self._scanner = Scanner(Speller(symbols, {*points, *"ABCD"} - {*symbols}), has_units)
        self._symbols, self._points, self._decimal_comma = frozenset(symbols), points, decimal_comma
        self._vocabulary = cached_vocabulary(
            frozenset((*symbols, "x", *_VALUES)),
            frozenset((INTEGRAL, *_FUNCTIONS)),
            forgiving=True,
            dimensioned=True,
            coordinate="x",
        )
        self._coordinates = {"x", "ξ"} | set(re.findall(r"(?:\(|[/ ]d)([sX])\b", text))
        self._coordinates |= {"X"} if re.search(r"X[\^²]", text) else set()
        self._coordinates |= {"z"} if "z'" not in text else set()
        self._indexed = set(
            re.findall(r"(?:(?<![\d)A-Z])x|x_|(?:[MVm]|[vyuθ](?=.{1,3}['(]))_?)(\d)(?![\d.])", text)
        )
        self._indexed |= {str(unicodedata.digit(digit)) for digit in re.findall("x([₁-₉])", text)}
        self._indexed |= set(re.findall(r"x_\{(\d)", text))
        self._coordinates -= self._symbols
        self._distances: set[str] = set()
        """Such as x1, where it has been given a value before any use as a coordinate."""
        self._used: set[str] = set()
        self._chain: list[Item] = []
        self._fault = ""

    def read(self, line: str) -> ReadLine:
        try:
            items = self._scanner.items(respelled(line))
        except NotationError as error:
            self._chain = []
            return ReadLine(fault=error.message)
        self._fault = ""
        prose = " ".join(item.text for item in items if item.kind == "word")
        entries = list(islice(self._entries(items), 3 * _STATEMENTS))
        found = _placed(entries)
        for statement in found.statements:
            if statement.has_x:
                self._used.add(statement.coordinate)
            elif statement.coordinate not in ("x", *self._used) and "at" not in prose.split():
                self._distances.add(
                    statement.coordinate * (statement.at is None and not statement.has_integral)
                )
        if _SUPPOSES.search(prose + "?" * ("?" in line)):
            found.statements = [replace(each, is_doubtful=True) for each in found.statements]
        found.names_x = "origin" in prose or {
            item.text for item in items if item.name and item.name.letter == "x"
        } == {"x"}
        found.statements, found.prose, found.fault = found.statements[:_STATEMENTS], prose, self._fault
        return found

    def _entries(self, items: list[Item]) -> Iterator["_Entry"]:
        groups = [list(group) for _, group in groupby(items, lambda item: item.is_formula)]
        groups = [group for group in groups if any(item.text.strip() for item in group)]
        for number, group in enumerate(groups):
            if not group[0].is_formula:
                yield from self._places(group, groups[number - 1] if number else [])
            elif any(item.kind == "=" for item in group):
                before = groups[number - 1][-1] if number else Item("break", "")
                after = groups[number + 1][0] if number + 1 < len(groups) else Item("break", "")
                if statement := self._statement(_trimmed(group), before, after, number == 0):
                    yield self._as_position(statement) or statement

    def _places(self, group: list[Item], earlier: list[Item]) -> Iterator["_Entry"]:
        for previous, item in zip(
            [*earlier[-1:], *group][-len(group) - 1 :] if earlier else [group[0], *group], group, strict=False
        ):
            if match := INTERVAL.fullmatch(item.text):
                low, high = (self._bound(text) for text in match.groups())
                is_read = (low is not None) == bool(match[1]) and (high is not None) == bool(match[2])
                yield _Place(interval=(low, high) if is_read else None)
            elif item.kind == "word" and previous.text == "at" and item.text in self._points:
                yield _Place(at=item.text)

    def _bound(self, text: str) -> Expr | None:
        found = self._side(self._scanner.items(text), False) if text else ()
        return found[0] if found else None

    def _as_position(self, statement: Statement) -> "_Place | None":
        first, last = statement.trees[0], statement.trees[-1]
        name = self.names.get(first.name) if isinstance(first, Sym) else None
        if name and self._is_coordinate(name) and len(statement.sides) > 1 and name.key not in keys_in(last):
            return _Place(at=last, statement=replace(statement, coordinate=name.key))
        return None

    def _is_coordinate(self, name: Name) -> bool:
        is_numbered = name.tag.isdecimal() and name.key not in self._distances
        return name.letter in self._coordinates and not name.point and (is_numbered or not name.tag)

    def _statement(self, items: list[Item], before: Item, after: Item, opens_line: bool) -> Statement | None:
        is_continued = items[0].kind == "=" and opens_line and bool(self._chain)
        items = self._chain + items if is_continued else items
        texts = [
            _trimmed(list(side))
            for is_sign, side in groupby(items, lambda item: item.kind == "=")
            if not is_sign
        ]
        texts = [side for side in texts if side]
        if not texts:
            return None
        self._chain = texts[0] + [Item("=", "="), *texts[-1]] * (len(texts) > 1)
        is_sum = any(item.text == SUM for item in items)
        texts = [side for side in texts if all(item.text != SUM for item in side)][: limits.CHAIN]
        varies = any(item.text == INTEGRAL or self._is_curve(item.name) for item in items)
        timed = [self._with_times(side, varies) for side in texts]
        sides = [found for side in timed if (found := self._side(side, varies))]
        if is_sum and len(texts) == 1 and sides:
            sides.append((ZERO,))
        if len(sides) < 2:
            return None
        used = [item.name for side in timed for item in side if item.name]
        coordinates = {name.key for name in used if varies and self._is_coordinate(name)}
        keys = {key for side in sides for key in keys_in(side[0])}
        return Statement(
            tuple(sides),
            tuple(dict.fromkeys(name for name in used if name.key in keys and name.key not in coordinates)),
            min(coordinates, default=""),
            after.text if after.kind == "direction" else "",
            is_sum=is_sum,
            is_doubtful=bool({before.text, after.text} & _CHANGES_MEANING)
            or (before.kind == "word" and items[0].text in "+*/")
            or (before.kind == "word" and isinstance(sides[0][0], Num))
            or (is_sum and len(texts) == 1)
            or (len(coordinates) > 1 and INTEGRAL not in keys)
            or (varies and timed != texts and any(re.fullmatch("x_[2-5]", item.text) for item in items)),
            is_continued=is_continued,
        )

    def _is_curve(self, name: Name | None) -> bool:
        return name is not None and name.may_vary and not self._is_coordinate(name)

    def _with_times(self, items: list[Item], varies: bool) -> list[Item]:
        """The items, with a sign of multiplication for each x that is one."""
        found: list[Item] = []
        for number, item in enumerate(items):
            before = next((each for each in reversed(found) if each.text.strip()), None)
            ahead = [each for each in items[number + 1 : number + 3] if each.text.strip()]
            name = item.name
            if not (
                name and name.letter in "xX" and before and (before.kind != "sign" or before.text in ")]")
            ):
                found.append(item)
            elif name.tag.isdecimal() and name.tag not in self._indexed:
                found += [Item("sign", "*"), Item("number", name.tag)]
            else:
                is_spaced = items[number - 1].text == " " and items[number + 1 : number + 2] == [
                    Item("sign", " ")
                ]
                opens = bool(ahead) and (ahead[0].kind != "sign" or ahead[0].text in "([")
                is_times = (
                    opens and not name.tag and (ahead[0].kind == "number" or (is_spaced and not varies))
                )
                found.append(Item("sign", "*") if is_times else item)
        return found

    def _side(self, items: list[Item], varies: bool) -> tuple[Expr, ...]:
        keys: dict[str, str] = {}
        text = ""
        for number, item in enumerate(items):
            if item.name is None:
                is_power = "".join(each.kind for each in items[number + 1 : number + 2]) == "number"
                text += item.text + BOUNDARY * (
                    item.kind == "symbol" and item.text != INTEGRAL and not is_power
                )
            elif varies and self._is_coordinate(item.name):
                text += f"{BOUNDARY}x{BOUNDARY}"
            elif len(keys) < len(_VALUES):
                is_applied = item.name.may_vary and _opens_argument(items[number + 1 : number + 3])
                letter = (_FUNCTIONS if is_applied else _VALUES)[len(keys)]
                keys[letter], self.names[item.text] = item.text, item.name
                text += BOUNDARY + letter + BOUNDARY * (not is_applied)
            else:
                return ()
        text = text.replace(f"{BOUNDARY}(", "(") if any(letter in _FUNCTIONS for letter in keys) else text
        trees = (_restored(tree, keys) for tree in self._readings(text))
        return tuple(dict.fromkeys(tree for tree in trees if not is_unit(tree)))

    def _readings(self, text: str) -> list[Expr]:
        found: list[Expr] = []
        for wording in dict.fromkeys((_EQUATION_NUMBER.sub("", text), text)):
            try:
                parsed = list(islice(readings(wording, 0, self._vocabulary, self._decimal_comma), _READINGS))
            except NotationError as error:
                self._fault = error.message if error.message.isascii() else "A name in it is not known."
                continue
            found += [each.expr for each in parsed]
            for doubt in sorted(parsed[0].doubts):
                with suppress(NotationError):
                    found.append(
                        next(readings(wording, 0, self._vocabulary, self._decimal_comma, rival=doubt)).expr
                    )
        return found


def _opens_argument(following: list[Item]) -> bool:
    return "".join(item.text for item in following).lstrip(BOUNDARY).startswith("(")


def _restored(expr: Expr, keys: dict[str, str]) -> Expr:
    """The tree with the student's names in place of their stand-ins, and `M(x)` as plain `M`."""
    expr = map_children(expr, lambda child: _restored(child, keys))
    if isinstance(expr, Call) and expr.name in keys:
        return Sym(keys[expr.name]) if expr.args == (X,) else Call(keys[expr.name], expr.args)
    return Sym(keys[expr.name]) if isinstance(expr, Sym) and expr.name in keys else expr


def _trimmed(items: list[Item]) -> list[Item]:
    """The items without spaces, or brackets that belong to the prose, at either end."""
    while items:
        balance = sum((item.text in ("(", "[")) - (item.text in (")", "]")) for item in items)
        if items[0].text in (" ", BOUNDARY) or (balance > 0 and items[0].text in "(["):
            items = items[1:]
        elif items[-1].text in (" ", BOUNDARY, "(", "[") or (balance < 0 and items[-1].text in ")]"):
            items = items[:-1]
        else:
            break
    return items


@dataclass(frozen=True)
class _Place:
    """Where statements hold. With neither a position nor an interval, it could not be read."""

    at: Expr | str | None = None
    interval: tuple[Expr | None, Expr | None] | None = None
    statement: Statement | None = None


_Entry = Statement | _Place


def _placed(entries: list[_Entry]) -> ReadLine:
    """Gives each statement its place: the one before it in "x = 0: v = 0", after it in "v = 0 at x = 0"."""
    places = [entry for entry in entries if isinstance(entry, _Place)]
    statements = [entry for entry in entries if isinstance(entry, Statement)]
    if not any(name.may_vary for statement in statements for name in statement.names):
        kept = [entry.statement if isinstance(entry, _Place) else entry for entry in entries]
        last = places[0] if len(places) == 1 else _Place()
        return ReadLine([each for each in kept if each], at=last.at, interval=last.interval)
    first = next(
        entry for entry in entries if isinstance(entry, _Place) or any(n.may_vary for n in entry.names)
    )
    step = 1 if isinstance(first, _Place) else -1
    place, found = None, []
    for entry in entries[::step]:
        if isinstance(entry, _Place):
            place = entry
        elif place is None:
            found.append(entry)
        else:
            coordinate = entry.coordinate or (place.statement.coordinate if place.statement else "")
            is_doubtful = entry.is_doubtful or (place.at is None and place.interval is None)
            found.append(
                replace(
                    entry,
                    at=place.at,
                    interval=place.interval,
                    coordinate=coordinate,
                    is_doubtful=is_doubtful,
                )
            )
    return ReadLine(found[::step])
