"""Positions along one member: named points and formulas, kept in one definite order."""

import re
from collections.abc import Iterable, Mapping
from functools import cmp_to_key

from grader.errors import InputError
from grader.mechanics.structure import X
from grader.notation.dimension import LENGTH, Dimension, first_unit
from grader.notation.tree import ZERO, Expr, div, sub, substitute, symbols_in
from grader.problems.parse.scope import Scope


class MemberPositions:
    def __init__(self, scope: Scope, length_text: str, positions: Mapping[str, Expr]) -> None:
        self.scope = scope
        self.length = scope.positive(length_text, LENGTH, "the length", positions)
        self.points: dict[str, Expr] = {}
        self._length_text = length_text
        self._marks: list[tuple[Expr, str]] = [(ZERO, "0"), (self.length, length_text)]

    def name_point(self, name: str, position: Expr, text: str) -> None:
        self.points[name] = self._mark(self._checked(position, text), text)

    def read(self, text: str) -> Expr:
        """A position that may or may not be on the member. A point's name wins only where it stands alone."""
        if text in self.points:
            return self.points[text]
        if re.fullmatch("[A-Z]", text) and text not in self.scope.names:
            known = f"Its points are {', '.join(self.points)}. " if self.points else ""
            raise InputError(f"the beam has no point '{text}'. {known}Add it under 'points'.")
        return self._checked(self.scope.with_points(text, self.points), text)

    def locate(self, text: str) -> Expr:
        """A position on the member, written as it first was if it is already marked."""
        expr = self.read(text)
        index, equal = self._search(expr, text)
        return self._marks[index][0] if equal else expr

    def mark(self, text: str) -> Expr:
        """Like `locate`, and every later position must have a definite order against this one."""
        return self._mark(self.read(text), text)

    def order(self, first: Expr, second: Expr) -> int:
        """Compares two positions: negative where `first` comes earlier, and zero where they coincide."""
        sign = 0 if first == second else self.scope.domain.sign(sub(first, second))
        if sign is None:
            raise InputError("the order of these two positions cannot be told. Add it under 'assume'.")
        return sign

    def interval(self, texts: Iterable[str]) -> tuple[Expr, Expr]:
        """Two positions, given in either order; with none, the whole member."""
        ends = sorted(map(self.locate, texts), key=cmp_to_key(self.order))
        start, end = ends or (ZERO, self.length)
        if start == end:
            raise InputError("this interval starts where it ends. Name two different positions.")
        return start, end

    def along(self, text: str, wanted: Dimension, what: str) -> Expr:
        """A formula that may use x. Among numbers, as in `2*x kN/m`, x may count the units of the length."""
        try:
            return self.scope.formula(text, wanted, what, along=True)
        except InputError:
            expr, length = self.scope.parse(text, ["x"]), self.scope.domain.resolve(self.length)
            unit = first_unit(length)
            if unit and symbols_in(expr) == {"x"}:
                counted = substitute(expr, {"x": div(X, unit)})
                if self.scope.dimension(counted, text, {"x": LENGTH}) == wanted:
                    return counted
            raise

    def _checked(self, expr: Expr, text: str) -> Expr:
        self.scope.require(self.scope.dimension(expr, text), LENGTH, text, "a position")
        return expr

    def _mark(self, expr: Expr, text: str) -> Expr:
        index, equal = self._search(expr, text)
        if not equal:
            self._marks.insert(index, (expr, text))
        return self._marks[index][0]

    def _search(self, expr: Expr, text: str) -> tuple[int, bool]:
        low, high = 0, len(self._marks)
        while low < high:
            middle = (low + high) // 2
            other, other_text = self._marks[middle]
            sign = 0 if expr == other else self.scope.domain.sign(sub(expr, other))
            if sign is None:
                raise InputError(
                    f"whether '{text}' lies before or after '{other_text}' cannot be told. Say which, "
                    f"with 'assume: [{text} < {other_text}]' or 'assume: [{other_text} < {text}]'."
                )
            if sign == 0:
                return middle, True
            low, high = (middle + 1, high) if sign > 0 else (low, middle)
        if low in (0, len(self._marks)):
            raise InputError(
                f"'{text}' is off the beam, which runs from 0 to {self._length_text}. "
                "Move it, or correct the beam's length."
            )
        return low, False
