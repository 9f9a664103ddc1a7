"""One side of an equation as trees, by way of the grammar of answers."""

import re
import unicodedata
from collections.abc import Collection
from contextlib import suppress
from itertools import islice

from grader.marking.working.lines.scanning import Item
from grader.marking.working.lines.statements import INTEGRAL
from grader.marking.working.lines.student_names import Name
from grader.mechanics.structure import X
from grader.notation.errors import NotationError
from grader.notation.evaluate import FUNCTIONS
from grader.notation.parsing.candidates import readings
from grader.notation.parsing.source import BOUNDARY
from grader.notation.parsing.vocabulary import cached_vocabulary
from grader.notation.products import is_unit
from grader.notation.tree import Call, Expr, Sym, map_children, walk

# The grammar knows only a problem's symbols, so a student's names go through it as these letters.
_VALUES = [chr(0x4E00 + number) for number in range(24)]
_FUNCTIONS = [chr(0x4F00 + number) for number in range(24)]
_READINGS = 4
_EQUATION_NUMBER = re.compile(r" [(\[](?:\d{1,2}|[IVX]{1,4}|-?[\d.]+ ?(?:mm|in|°|deg)\W?)[)\]] *$")
"""Or the same value in other units. Either may be a factor too."""
_INDEX = re.compile(r"(?:(?<![\d)A-Z])x|x_\{?|(?:[MVm]|[vyuθ](?=.{1,3}['(]))_?)(\d)(?![\d.])|x([₁-₉])")


class SideReader:
    def __init__(self, symbols: Collection[str], decimal_comma: bool, working: str) -> None:
        self.names: dict[str, Name] = {}
        """Every name met so far, by its key."""
        self.fault = ""
        """Why the last side that could not be read could not."""
        self.distances: set[str] = set()
        """Such as x1, where it has been given a value before any use as a coordinate."""
        self._decimal_comma = decimal_comma
        self._vocabulary = cached_vocabulary(
            frozenset((*symbols, "x", *_VALUES)),
            frozenset((INTEGRAL, *_FUNCTIONS)),
            forgiving=True,
            dimensioned=True,
            coordinate="x",
        )
        letters = {"x", "ξ", *re.findall(r"(?:\(|[/ ]d)([sX])\b", working), *re.findall(r"(X)[\^²]", working)}
        letters |= {"y"} if re.search(r"[/{]dy", working.replace("frac{dy", "")) else set()
        self._letters = (letters | ({"z"} if "z'" not in working else set())) - {*symbols}
        self._indexes = {str(unicodedata.digit(plain or low)) for plain, low in _INDEX.findall(working)}

    def is_coordinate(self, name: Name | None) -> bool:
        if name is None or name.letter not in self._letters or name.point:
            return False
        return not name.tag or (name.tag.isdecimal() and name.key not in self.distances)

    def with_times(self, items: list[Item], varies: bool) -> list[Item]:
        """The items, with a sign of multiplication for each x that is one, as in `20x4` and `R_B x L`."""
        found: list[Item] = []
        for number, item in enumerate(items):
            before = next((each for each in reversed(found) if each.text.strip()), None)
            name, follows_operand = item.name, before and (before.kind != "sign" or before.text in ")]")
            if not (name and name.letter in ("x", "X") and follows_operand):
                found.append(item)
            elif name.tag.isdecimal() and name.tag not in self._indexes:
                found += [Item("sign", "*"), Item("number", name.tag)]
            else:
                ahead = next((each for each in items[number + 1 : number + 3] if each.text.strip()), None)
                is_spaced = [each.text for each in items[number - 1 : number + 2 : 2]] == [" ", " "]
                opens = ahead and (ahead.kind not in ("sign", "unit") or ahead.text in "([")
                is_times = (
                    ahead
                    and opens
                    and not name.tag
                    and (ahead.kind == "number" or (is_spaced and not varies))
                )
                found.append(Item("sign", "*") if is_times else item)
        return found

    def read(self, items: list[Item], varies: bool = False) -> tuple[Expr, ...]:
        """Each reading, the conventional one first. If the statement `varies`, its coordinate is x."""
        keys: dict[str, str] = {}
        text = ""
        for number, item in enumerate(items):
            following = items[number + 1 : number + 3]
            if item.name is None:
                has_power = any(each.kind == "number" for each in following[:1])
                text += item.text + BOUNDARY * (
                    item.kind == "symbol" and item.text != INTEGRAL and not has_power
                )
            elif varies and self.is_coordinate(item.name):
                text += f"{BOUNDARY}x{BOUNDARY}"
            elif len(keys) < len(_VALUES):
                opens = "".join(each.text for each in following).lstrip(BOUNDARY).startswith("(")
                is_applied = item.name.may_vary and opens
                letter = (_FUNCTIONS if is_applied else _VALUES)[len(keys)]
                keys[letter], self.names[item.text] = item.text, item.name
                text += BOUNDARY + letter + BOUNDARY * (not is_applied)
            else:
                return ()
        text = re.sub(f"(?<=[{_FUNCTIONS[0]}-{_FUNCTIONS[-1]}]){BOUNDARY}", "", text)
        trees = [_restored(tree, keys) for tree in self._readings(text)]
        if trees and items[-1].kind == "unit" and X in walk(trees[0]):
            # A unit after a formula may be that of the whole of it.
            start = next(number for number, item in enumerate(items) if item.kind == "unit")
            trees += self.read(items[:start], varies) if _is_one_unit(items[start:]) else ()
        return tuple(dict.fromkeys(tree for tree in trees if not is_unit(tree) and _has_its_arguments(tree)))

    def _readings(self, text: str) -> list[Expr]:
        found: list[Expr] = []
        for wording in dict.fromkeys((_EQUATION_NUMBER.sub("", text), text)):
            try:
                parsed = list(islice(readings(wording, 0, self._vocabulary, self._decimal_comma), _READINGS))
            except NotationError as error:
                self.fault = error.message if error.message.isascii() else "A name in it is not known."
                continue
            found += [each.expr for each in parsed]
            for doubt in sorted(parsed[0].doubts):
                with suppress(NotationError):
                    found.append(
                        next(readings(wording, 0, self._vocabulary, self._decimal_comma, rival=doubt)).expr
                    )
        return found


def _is_one_unit(items: list[Item]) -> bool:
    return all(item.kind == "unit" or item.text in (" ", "*", BOUNDARY) for item in items)


def _has_its_arguments(tree: Expr) -> bool:
    calls = [node for node in walk(tree) if isinstance(node, Call) and node.name not in FUNCTIONS]
    return all(len(call.args) == (4 if call.name == INTEGRAL else 1) for call in calls)


def _restored(expr: Expr, keys: dict[str, str]) -> Expr:
    """The tree with the student's names in place of their stand-ins, and `M(x)` as plain `M`."""
    expr = map_children(expr, lambda child: _restored(child, keys))
    if isinstance(expr, Call) and expr.name in keys:
        return Sym(keys[expr.name]) if expr.args == (X,) else Call(keys[expr.name], expr.args)
    return Sym(keys[expr.name]) if isinstance(expr, Sym) and expr.name in keys else expr
