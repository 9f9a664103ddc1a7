"""A problem's symbols, and the reading of its formulas with their dimensions checked."""

import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import replace
from functools import cached_property
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise

from grader.errors import InputError
from grader.files.documents import Document, suggestion
from grader.files.yaml_lines import KeyPath
from grader.notation.dimension import (
    DIMENSIONLESS,
    FORCE,
    LENGTH,
    Dimension,
    DimensionError,
    describe,
    dimension_of,
    unit_dimension,
)
from grader.notation.domain import Domain
from grader.notation.errors import NotationError
from grader.notation.formula import parse_formula
from grader.notation.tree import ZERO, Expr, Unit, sub, substitute, symbols_in, walk
from grader.problems.parse.declarations import Written, read_declarations
from grader.problems.parse.problem_file import ProblemFile
from grader.problems.parse.unit_words import formulas_in, spelled_out, units_in, units_spelled_by

COMPARISON = re.compile(r"(<=|>=|≤|≥|<|>)")
_WORD = re.compile(r"[^\W\d]\w*")
_BARE_NUMBER = re.compile(r"[\d.]+(?:[eE][-+]?\d+)?")


def margins(text: str, read: Callable[[str], Expr]) -> list[Expr]:
    """For an inequality, or a chain of them, the differences that are positive where it holds."""
    pieces = COMPARISON.split(text)
    if len(pieces) < 3:
        raise InputError(f"'{text}' is not an inequality. Write it like 'a < L'.")
    sides = pairwise(read(piece.strip()) for piece in pieces[::2])
    return [
        sub(right, left) if sign[0] in "<≤" else sub(left, right)
        for sign, (left, right) in zip(pieces[1::2], sides, strict=True)
    ]


class Scope:
    """Reads formulas in a problem's symbols. An inverse question's unknown is one more, within its bounds."""

    def __init__(self, document: Document, spec: ProblemFile, own_numbers: Mapping[str, Expr]) -> None:
        self.document = document
        self.units: list[Unit] = []
        """Every unit in the formulas read so far, in order."""
        self._beams = [spec.beam] if spec.beam else spec.beams
        self._cut = spec.cut
        self._declared = declared = read_declarations(document, spec)
        self.names = frozenset([*declared.free, *declared.given])
        self._shadowed = list(filter(self._is_also_a_unit, units_spelled_by(self.names)))
        given = {name: own_numbers.get(name) or self._read_given(name) for name in declared.given}
        self._zeros = {name: value for name, value in given.items() if value == ZERO}
        uses = {name: symbols_in(value) for name, value in given.items()}
        order = self._in_order_of_use(uses, declared.given)
        self.dimensions = None if self._is_unitless() else dict(declared.dimensions)
        for name in order:
            self._measure_given(name, given[name])
        self.domain = Domain(tuple(declared.free), given, ())
        self.bounds = self._read_bounds(spec)
        self._read_assumptions(spec)

    def parse(self, text: str, extra: Collection[str] = ()) -> Expr:
        return self._parse(text, self.names.union(extra))

    def dimension(self, expr: Expr, text: str, extra: Mapping[str, Dimension] = {}) -> Dimension | None:
        if self.dimensions is None:
            return None
        try:
            return dimension_of(
                substitute(expr, self._zeros) if self._zeros else expr, {**self.dimensions, **extra}
            )
        except DimensionError as error:
            raise InputError(f"the units in '{text}' do not fit. {error}") from None

    def require(self, found: Dimension | None, wanted: Dimension | None, text: str, what: str) -> None:
        if found is None or wanted is None or found == wanted:
            return
        if found == DIMENSIONLESS:
            problem = "is a bare number. Give it a unit, or leave units and dimensions out of the whole file"
        else:
            problem = f"is {describe(found)}. Check its units and the dimensions under 'symbols'"
        raise InputError(f"{what} should be {describe(wanted)}, but '{text}' {problem}.")

    def formula(self, text: str, wanted: Dimension | None, what: str, *, along: bool = False) -> Expr:
        """Reads a formula of the wanted dimension. `along` allows x, the distance along the member."""
        extra = {"x": LENGTH} if along else {}
        expr = self.parse(text, extra)
        self.require(self.dimension(expr, text, extra), wanted, text, what)
        return expr

    def positive(self, text: str, wanted: Dimension, what: str, points: Mapping[str, Expr] = {}) -> Expr:
        expr = self.with_points(text, points)
        self.require(self.dimension(expr, text), wanted, text, what)
        if self.domain.sign(expr) != 1:
            raise InputError(
                f"{what} must be above zero, and '{text}' is not. Correct it, or add to 'assume' that it is."
            )
        return expr

    def with_points(self, text: str, points: Mapping[str, Expr]) -> Expr:
        """A formula in which a point stands for its position, unless a symbol has the same name."""
        used = {name: points[name] for name in self._words(text) & points.keys()}
        return substitute(self.parse(text, used), used) if used else self.parse(text)

    def named_positions(self, points: Mapping[str, str], path: KeyPath) -> dict[str, Expr]:
        """Each point's position. Points may be placed by way of one another, in any order."""
        written = {name: Written(text, (*path, name)) for name, text in points.items()}
        found: dict[str, Expr] = {}
        for name in self._in_order_of_use({name: self._words(points[name]) for name in points}, written):
            with self.document.at(*path, name):
                found[name] = self.with_points(points[name], found)
        return found

    def _words(self, text: str) -> set[str]:
        """The words that may be points: not symbols, nor units after a number."""
        return set(_WORD.findall(re.sub(r"\d +\w+", "", text))) - self.names

    def _parse(self, text: str, names: Collection[str]) -> Expr:
        try:
            expr = parse_formula(spelled_out(text, self._shadowed), names)
        except NotationError as error:
            if "is not a symbol" not in error.message:
                raise
            raise NotationError(f"{error} Correct it, or declare it under 'symbols' or 'given'.") from None
        self.units.extend(node for node in walk(expr) if isinstance(node, Unit))
        return expr

    def _read_given(self, name: str) -> Expr:
        text, path = self._declared.given[name]
        with self.document.at(*path):
            # Without its own name, `m: 3 m` can only mean metres.
            return self._parse(text, self.names - {name})

    def _in_order_of_use(self, uses: Mapping[str, set[str]], written: Mapping[str, Written]) -> list[str]:
        graph = {name: sorted(used & uses.keys()) for name, used in uses.items()}
        try:
            return list(TopologicalSorter(graph).static_order())
        except CycleError as error:
            name = error.args[1][0]
            message = f"the value of '{name}' depends on itself. Write it without going round in a circle."
            raise self.document.error(written[name].path, message) from None

    def _measure_given(self, name: str, value: Expr) -> None:
        if self.dimensions is None:
            return
        text, path = self._declared.given[name]
        with self.document.at(*path):
            found = self.dimension(value, text)
            self.require(found, self.dimensions.get(name), text, f"'{name}'")
        self.dimensions.setdefault(name, found or DIMENSIONLESS)

    @cached_property
    def _has_units(self) -> bool:
        if any(units_in(each.text, self.names - {name}) for name, each in self._declared.given.items()):
            return True
        names = self.names.union(["x"], *(beam.points for beam in self._beams))
        entries = [*self._beams, *([self._cut] if self._cut else [])]
        texts = formulas_in([entry.model_dump(exclude_none=True) for entry in entries])
        return any(units_in(text, names) for text in texts)

    def _is_also_a_unit(self, name: str) -> bool:
        as_unit = unit_dimension(name)
        return self._declared.dimensions.get(name, as_unit) != as_unit or self._has_units

    def _is_unitless(self) -> bool:
        """Whether there are no dimensions to check. A bare length or EI may mean so, if no symbol clashes."""
        declared = self._declared
        if not declared.dimensions:
            return bool(declared.free) or not self._has_units
        kinds = {declared.dimensions[name] for name in declared.free}
        sizes = [(beam.length, LENGTH) for beam in self._beams]
        sizes += [(beam.EI, FORCE * LENGTH**2) for beam in self._beams if isinstance(beam.EI, str)]
        texts = [declared.given.get(text, (text,))[0] for text, kind in sizes if kind not in kinds]
        return any(map(_BARE_NUMBER.fullmatch, texts)) and not self._has_units

    def _read_bounds(self, spec: ProblemFile) -> tuple[Expr, Expr] | None:
        if spec.find is None:
            return None
        unknown, free = spec.find.unknown, self.domain.free
        if unknown not in free:
            fix = suggestion(unknown, free) if free else "Declare it there, with no value."
            raise self.document.error(("find", "unknown"), f"'{unknown}' is not under 'symbols'. {fix}")
        if users := [name for name, value in self.domain.given.items() if unknown in symbols_in(value)]:
            fix = "Write its formula in the places where it is used."
            raise self.document.error(
                self._declared.given[users[0]].path, f"a given cannot use the unknown '{unknown}'. {fix}"
            )
        if spec.find.between is None:
            return None
        wanted = self.dimensions[unknown] if self.dimensions else None
        with self.document.at("find", "between"):
            low, high = (self._bound(text, wanted) for text in spec.find.between)
            self._assume([sub(self.parse(unknown), low), sub(high, self.parse(unknown))])
        return low, high

    def _bound(self, text: str, wanted: Dimension | None) -> Expr:
        """A bound on the unknown, which may name the points of one beam."""
        points: Mapping[str, Expr] = {}
        for index, beam in enumerate(self._beams):
            if not points and self._words(text) & beam.points.keys():
                path: KeyPath = ("beam",) if self.document.data.get("beam") else ("beams", index)
                points = self.named_positions(beam.points, (*path, "points"))
        bound = self.with_points(text, points)
        self.require(self.dimension(bound, text), wanted, text, "a bound")
        return bound

    def _read_assumptions(self, spec: ProblemFile) -> None:
        inequalities = self._declared.inequalities
        points = (
            self.named_positions(spec.beam.points, ("beam", "points")) if spec.beam and inequalities else {}
        )
        for text, path in inequalities:
            with self.document.at(*path):
                found = margins(text, lambda side: self.with_points(side, points))
                for margin in found:
                    self.dimension(margin, text)
                if re.search("[=≤≥]", text):
                    found = [margin for margin in found if self.domain.sign(margin) != 0]
                self._assume(found)

    def _assume(self, found: list[Expr]) -> None:
        self.domain = replace(self.domain, assume=(*self.domain.assume, *found))
        self.domain.points(1)  # raises where the assumptions cannot all hold
