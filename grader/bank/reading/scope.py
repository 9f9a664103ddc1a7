"""A problem's symbols, and the reading of its formulas with their dimensions checked."""

import re
from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import replace
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise
from typing import Any

from grader.bank.problem_file import ProblemFile
from grader.errors import InputError
from grader.files.documents import Document, suggestion
from grader.notation.dimension import (
    DIMENSIONLESS,
    LENGTH,
    Dimension,
    DimensionError,
    describe,
    dimension_of,
    parse_dimension,
)
from grader.notation.domain import Domain
from grader.notation.formula import parse_formula
from grader.notation.tree import Expr, Unit, sub, symbols_in, walk
from grader.notation.units import unit_dimension

_NAME = re.compile(r"[^\W\d_]\w*")
_COMPARISON = re.compile(r"(<=|>=|≤|≥|<|>)")


def margins(text: str, read: Callable[[str], Expr]) -> list[Expr]:
    """For an inequality, or a chain of them, the differences that are positive where it holds."""
    pieces = _COMPARISON.split(text)
    if len(pieces) < 3:
        raise InputError(f"'{text}' is not an inequality. Write it like 'a < L'.")
    sides = pairwise(read(piece.strip()) for piece in pieces[::2])
    return [
        sub(right, left) if sign[0] in "<≤" else sub(left, right)
        for sign, (left, right) in zip(pieces[1::2], sides, strict=True)
    ]


class Scope:
    """Here the unknown of an inverse question is one more free symbol, held within its bounds."""

    def __init__(self, document: Document, spec: ProblemFile, dealt: Mapping[str, Expr]) -> None:
        self.document = document
        self.units: list[Unit] = []
        """Every unit in the formulas read so far, in order."""
        self.names = frozenset([*spec.symbols, *spec.given])
        self._check_names(spec)
        given = {name: dealt.get(name) or self._read_given(name, text) for name, text in spec.given.items()}
        order = self._in_order_of_use(given)
        self.dimensions = self._read_dimensions(spec, {name: given[name] for name in order})
        self.domain = Domain(tuple(spec.symbols), given, ())
        self.bounds = self._read_bounds(spec)
        self._read_assumptions(spec)

    def parse(self, text: str, extra: Collection[str] = ()) -> Expr:
        expr = parse_formula(text, self.names.union(extra))
        self.units.extend(node for node in walk(expr) if isinstance(node, Unit))
        return expr

    def dimension(self, expr: Expr, text: str, extra: Mapping[str, Dimension] = {}) -> Dimension | None:
        if self.dimensions is None:
            return None
        try:
            return dimension_of(expr, {**self.dimensions, **extra})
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
        """`along` allows x, the distance along the member."""
        extra = {"x": LENGTH} if along else {}
        expr = self.parse(text, extra)
        self.require(self.dimension(expr, text, extra), wanted, text, what)
        return expr

    def positive(self, text: str, wanted: Dimension, what: str) -> Expr:
        expr = self.formula(text, wanted, what)
        if self.domain.sign(expr) != 1:
            raise InputError(
                f"{what} '{text}' must be above zero. Correct it, or add to 'assume' that it is."
            )
        return expr

    def _check_names(self, spec: ProblemFile) -> None:
        seen: set[str] = set()
        for key, names in (("symbols", spec.symbols), ("given", spec.given)):
            for name in names:
                if not _NAME.fullmatch(name) or name in ("x", "pi"):
                    mend = "Use letters and digits; x and pi already have a meaning."
                    raise self.document.error((key, name), f"'{name}' cannot be a symbol. {mend}")
                if name in seen:
                    mend = "Keep it under 'given' if it has a value, else under 'symbols'."
                    raise self.document.error((key, name), f"'{name}' is declared twice. {mend}")
                seen.add(name)

    def _read_given(self, name: str, text: str) -> Expr:
        with self.document.at("given", name):
            # Without its own name, `m: 3 m` can only mean metres.
            expr = parse_formula(text, self.names - {name})
        self.units.extend(node for node in walk(expr) if isinstance(node, Unit))
        return expr

    def _in_order_of_use(self, given: Mapping[str, Expr]) -> list[str]:
        uses = {name: sorted(symbols_in(value) & given.keys()) for name, value in given.items()}
        try:
            return list(TopologicalSorter(uses).static_order())
        except CycleError as error:
            name = error.args[1][0]
            message = f"the value of '{name}' depends on itself. Give one of the symbols in it a number."
            raise self.document.error(("given", name), message) from None

    def _read_dimensions(self, spec: ProblemFile, given: Mapping[str, Expr]) -> dict[str, Dimension] | None:
        declared = spec.symbols if isinstance(spec.symbols, dict) else {}
        if not declared and (spec.symbols or not self._has_units(spec)):
            return None
        self.dimensions = {}
        for name, text in declared.items():
            with self.document.at("symbols", name):
                self.dimensions[name] = parse_dimension(text)
        for name, value in given.items():
            with self.document.at("given", name):
                self.dimensions[name] = self.dimension(value, spec.given[name]) or DIMENSIONLESS
        return self.dimensions

    def _has_units(self, spec: ProblemFile) -> bool:
        beams = [spec.beam] if spec.beam else spec.beams
        points = [name for beam in beams for name in beam.points]
        words = {"type", "shape", "name", "beam", "direction"}
        for text in _texts([beam.model_dump(exclude_none=True) for beam in beams], words):
            try:
                self.parse(text, ["x", *points])
            except InputError:
                continue  # reported, with its line, when the beam is read
            if len(self.units) > 1:
                break
        return any(unit_dimension(unit.name) != DIMENSIONLESS for unit in self.units)

    def _read_bounds(self, spec: ProblemFile) -> tuple[Expr, Expr] | None:
        if spec.find is None:
            return None
        unknown = spec.find.unknown
        if unknown not in spec.symbols:
            mend = suggestion(unknown, spec.symbols) if spec.symbols else "Declare it there."
            raise self.document.error(("find", "unknown"), f"'{unknown}' is not under 'symbols'. {mend}")
        if users := [name for name, value in self.domain.given.items() if unknown in symbols_in(value)]:
            mend = "Write its formula in the places where it is used."
            raise self.document.error(
                ("given", users[0]), f"a given cannot use the unknown '{unknown}'. {mend}"
            )
        if spec.find.between is None:
            return None
        wanted = self.dimensions[unknown] if self.dimensions else None
        with self.document.at("find", "between"):
            low, high = (self.formula(text, wanted, "a bound") for text in spec.find.between)
            self._assume([sub(self.parse(unknown), low), sub(high, self.parse(unknown))])
        return low, high

    def _read_assumptions(self, spec: ProblemFile) -> None:
        for index, text in enumerate(spec.assume):
            with self.document.at("assume", index):
                found = margins(text, self.parse)
                for margin in found:
                    self.dimension(margin, text)
                self._assume(found)

    def _assume(self, found: list[Expr]) -> None:
        self.domain = replace(self.domain, assume=(*self.domain.assume, *found))
        self.domain.points(1)  # raises where the assumptions cannot all hold


def _texts(data: Any, skipped_keys: Collection[str]) -> Iterator[str]:
    if isinstance(data, str):
        yield data
    elif isinstance(data, dict):
        yield from _texts([value for key, value in data.items() if key not in skipped_keys], skipped_keys)
    elif isinstance(data, list):
        for item in data:
            yield from _texts(item, skipped_keys)
