"""The text of an `ask`, a claim or a condition as a formula over queries to a solver."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, TypeVar, cast

from grader.english import series
from grader.errors import InputError
from grader.mechanics.queries import (
    Ask,
    Cut,
    Extreme,
    Field,
    Indeterminacy,
    Query,
    Reaction,
    SectionQuery,
    ValueAt,
)
from grader.mechanics.stresses import closed_form, written_out
from grader.mechanics.structure import Structure, X
from grader.notation.dimension import LENGTH, Dimension
from grader.notation.errors import NotationError, quoted
from grader.notation.evaluate import FUNCTIONS as MATHEMATICS
from grader.notation.tree import Call, Expr, Sym, div, substitute, symbols_in
from grader.problems.parse.asking.derived_quantities import (
    has_no_corner_formula,
    is_plain_taper,
    meaning,
    strain_energy,
)
from grader.problems.parse.positions import MemberPositions
from grader.problems.parse.scope import Scope
from grader.problems.parse.sections.loaded import CutSection, MemberSections, SectionFinder
from grader.problems.quantities import FUNCTIONS, QUANTITIES, Function, nearest_functions

if TYPE_CHECKING:
    from grader.problems.parse.sections.calls import SectionCall

_CALL = re.compile(r"(?<![^\W\d])(area|[a-z][a-z_]{4,})\s*\(")
_COORDINATE = re.compile(r"x_?\d?")
_COMBINED_STRESS = re.compile("principal|mises|tresca|mohr")
_MATHEMATICAL = ("arcsin", "arccos", "arctan", "asinh", "acosh", "atanh")

Asked = TypeVar("Asked", Query, SectionQuery)


class AskReader:
    """Reads the formulas of one part, collecting the queries in them."""

    def __init__(
        self,
        scope: Scope,
        structure: Structure | None,
        member_positions: Sequence[MemberPositions],
        cut: Cut | None = None,
        member: int = 0,
    ):
        self.calls: dict[str, tuple[Function, list[str]]] = {}
        """By placeholder: the function, and its arguments as they were written."""
        self.coordinate: str | None = None
        """The name that a curve gives to x."""
        self._scope = scope
        self._structure = structure
        self._member_positions = member_positions
        self._default_member = member
        self._queries: dict[str, Query] = {}
        self._meanings: dict[str, Expr] = {}
        self._cut = cut
        self._section_queries: dict[str, SectionQuery] = {}
        self._section_calls: dict[str, SectionCall] = {}

    def read(self, text: str) -> Expr:
        """The formula with a placeholder symbol for each quantity."""
        named = masked = ""
        for call in _CALL.finditer(text):
            name = call[1]
            if call.start() < len(masked) or name in self._scope.names or name in _MATHEMATICAL:
                continue
            if _COMBINED_STRESS.search(name):
                raise InputError(
                    "principal and combined stresses are not supported. "
                    "Ask for normal_stress(B, y) and shear_stress(B, y)."
                )
            if name not in FUNCTIONS:
                raise _no_such_quantity(name)
            arguments, end = _arguments(text, call.end())
            between = text[len(masked) : call.start()]
            named += f"{between}({self._add(name, arguments)})"
            masked += between + "(1)".ljust(end - call.start())
        rest = text[len(masked) :]
        try:
            return self._scope.parse(named + rest, [*self.calls, *self._plain_x])
        except NotationError:
            self._explain(text, masked + rest)
            raise

    @property
    def _plain_x(self) -> list[str]:
        return ["x"] if self.coordinate == "x" else []

    def _explain(self, text: str, masked: str) -> None:
        """Raises the error in terms of what was typed: `masked` has a number in place of each quantity."""
        try:
            self._scope.parse(masked, self._plain_x)
        except NotationError as error:
            for name in re.findall(r"([^\W\d]\w{2,})\s*\(", masked):
                if name not in (*self._scope.names, *MATHEMATICS, *_MATHEMATICAL) and nearest_functions(name):
                    raise _no_such_quantity(name) from None
            raise InputError(str(error).replace(quoted(masked), quoted(text))) from None

    def dimension(self, formula: Expr, text: str) -> Dimension | None:
        measured = {name: function.measures.dimension() for name, (function, _) in self.calls.items()}
        return self._scope.dimension(formula, text, {**measured, "x": LENGTH})

    def ask(self, formula: Expr) -> Ask:
        outline = substitute(formula, self._meanings)
        of_sections = {name: q for name, q in self._section_queries.items() if name in symbols_in(outline)}
        forces = [force for q in of_sections.values() for force in vars(q.forces).values() if force]
        used = set().union(*map(symbols_in, (outline, *forces)))
        queries = {name: query for name, query in self._queries.items() if name in used}
        return written_out(outline, queries, of_sections, partial(closed_form, domain=self._scope.domain))

    def in_beam_quantities(self, formula: Expr) -> tuple[Expr, dict[str, Function]]:
        """The formula with the section's sizes written out in it, and what its placeholders measure."""
        functions = {name: function for name, (function, _) in self.calls.items()}
        inner = {
            name: Function(q.field) for name, q in self._queries.items() if isinstance(q, ValueAt | Extreme)
        }
        sized = {name: self.ask(Sym(name)).formula for name in self._section_calls}
        used = symbols_in(formula := substitute(formula, sized))
        return formula, {name: function for name, function in (inner | functions).items() if name in used}

    def wording(self, placeholder: str) -> str:
        """One call in words."""
        function, places = self.calls[placeholder]
        if call := self._section_calls.get(placeholder):
            return call.wording(self.coordinate is not None)
        return function.wording([] if self._cut else places, self.coordinate is not None)

    def lone_call(self, formula: Expr) -> str | None:
        """The placeholder, where the formula is one quantity or the size of one."""
        match formula:
            case Sym(name) | Call("abs", (Sym(name),)) if name in self.calls:
                return name
        return None

    def _add(self, name: str, arguments: list[str]) -> str:
        function, placeholder = FUNCTIONS[name], f"query{len(self.calls) + 1}"
        self.calls[placeholder] = (function, arguments)
        if self._structure is None and self._cut is None:
            raise InputError(
                f"'{name}' needs a structure. Describe one under 'beam', or a section under 'cut'."
            )
        is_tilted = bool(self._structure and has_no_corner_formula(self._structure.members[0]))
        if function.quantity in ("tension", "compression") and is_plain_taper(self._structure):
            self._meanings[placeholder] = self._on_beam("max_stress", arguments, placeholder)
        elif _is_of_section(function, arguments, self._cut is not None or is_tilted):
            call = self._section_calls[placeholder] = self._section_call(function, arguments)
            self._meanings[placeholder] = call.read(arguments)
        elif self._cut:
            self._meanings[placeholder] = _force_at(self._cut, name, arguments)
        else:
            self._meanings[placeholder] = self._on_beam(name, arguments, placeholder)
        return placeholder

    def _section_call(self, function: Function, arguments: list[str]) -> "SectionCall":
        from grader.problems.parse.sections.calls import SectionCall  # Most problems have no section.

        finder: SectionFinder
        if self._cut:
            finder = CutSection(self._cut)
        else:
            assert self._structure is not None
            index = member_with(arguments, self._member_positions, self._default_member)
            positions = self._member_positions[index]
            locate = partial(self._place, positions=positions)
            finder = MemberSections(
                self._structure, index, positions, locate, function.side, self._placeholder
            )
        return SectionCall(function, finder, self._scope, self._section_placeholder)

    def _placeholder(self, query: Query) -> Expr:
        """A symbol for a query that is not itself a call."""
        return _named(query, self._queries, "query0_")

    def _section_placeholder(self, query: SectionQuery) -> Expr:
        return _named(query, self._section_queries, "section0_")

    def _on_beam(self, name: str, arguments: list[str], placeholder: str) -> Expr:
        structure, function = self._structure, FUNCTIONS[name]
        assert structure is not None
        is_spread = function.pick or name == "strain_energy"
        counts = (0,) if name == "indeterminacy" else (0, 2) if is_spread else (1,)
        if len(arguments) not in counts:
            example = {0: f"{name}()", 1: f"{name}(B)", 2: f"{name}(A, B)"}
            raise InputError(f"write '{name}' as {' or '.join(example[count] for count in counts)}.")
        if QUANTITIES[function.quantity].rigidity and not structure.has_stiffness:
            raise InputError(f"'{name}' depends on the stiffness. Give the beam 'EI', or 'E' and 'section'.")
        index = member_with(arguments, self._member_positions, self._default_member)
        if name == "strain_energy":
            between = self._member_positions[index].interval(arguments) if arguments else None
            return strain_energy(structure, index, between, self._placeholder)
        query = self._queries[placeholder] = self._query(function, arguments, index, structure)
        if name == "link_force":
            assert isinstance(query, Reaction)
            there = [each for each in structure.members[query.member].supports if each.at == query.at]
            if len(there) > 1 or there[0].angle is None:
                raise InputError(
                    f"'link_force' needs a link at '{arguments[0]}', and no other support there."
                )
            return div(Sym(placeholder), Call("sin", (there[0].angle,)))
        return meaning(Sym(placeholder), function, structure.members[index])

    def _query(self, function: Function, arguments: list[str], index: int, structure: Structure) -> Query:
        quantity, positions = QUANTITIES[function.quantity], self._member_positions[index]
        if quantity.component:
            return self._reaction(function, arguments[0], structure)
        if quantity.field is None:
            return Indeterminacy()
        if function.pick:
            start, end = positions.interval(arguments)
            extreme = Extreme(quantity.field, index, start, end, function.pick)
            return replace(extreme, want="position") if function.position else extreme
        place = self._place(arguments[0], positions)
        return ValueAt(quantity.field, index, place, None if place == X else function.side)

    def _place(self, text: str, positions: MemberPositions) -> Expr:
        """A position, or x for a curve."""
        if _COORDINATE.fullmatch(text) and text not in {*self._scope.names, *positions.points}:
            self.coordinate = text.replace("_", "")
            return X
        if "x" in re.findall(r"\w+", text) and "x" not in positions.points:
            raise InputError(
                "a curve is asked for at x alone. To measure x from another place, add 'origin'."
            )
        return positions.locate(text)

    def _reaction(self, function: Function, place: str, structure: Structure) -> Reaction:
        component = QUANTITIES[function.quantity].component
        assert component is not None
        named = [index for index, positions in enumerate(self._member_positions) if place in positions.points]
        for index in named or [self._default_member]:
            at = self._member_positions[index].locate(place)
            if any(support.at == at for support in structure.members[index].supports):
                return Reaction(index, at, component)
        raise InputError(f"there is no support at '{place}' to give a reaction. Name a support's position.")


def _no_such_quantity(name: str) -> InputError:
    if nearest := nearest_functions(name):
        fix = f"Did you mean {series([repr(each) for each in nearest], 'or')}?"
    else:
        fix = "Common ones are deflection, slope, moment, shear and reaction; see docs/problem-format.md."
    return InputError(f"there is no quantity '{name}'. {fix}")


def _is_of_section(function: Function, arguments: list[str], every_stress: bool) -> bool:
    """Whether the section answers it. On a beam, the largest bending and shear stresses are fields."""
    if function.position or function.pick in ("highest", "lowest"):
        return False
    has_level = function.quantity == "shear_stress" and len(arguments) in ((1, 3) if function.pick else (2,))
    is_stress = function.quantity in ("stress", "shear_stress")
    return QUANTITIES[function.quantity].of_section or has_level or (is_stress and every_stress)


def _force_at(cut: Cut, name: str, arguments: list[str]) -> Expr:
    if name not in ("moment", "shear", "axial_force"):
        raise InputError(
            f"'{name}' needs a beam, and this problem is about a section alone. Ask for a stress."
        )
    if len(arguments) != 1:
        raise InputError(f"write '{name}' as {name}(cut).")
    return CutSection(cut).at(arguments[0]).force(cast(Field, name))


def _named(query: Asked, known: dict[str, Asked], stem: str) -> Expr:
    name = next((name for name, each in known.items() if each == query), f"{stem}{len(known) + 1}")
    known[name] = query
    return Sym(name)


def member_with(places: Sequence[str], member_positions: Sequence[MemberPositions], default: int = 0) -> int:
    """The first member that has all of the named points among `places`."""
    named = {place for place in places if any(place in positions.points for positions in member_positions)}
    for index in sorted(range(len(member_positions)), key=lambda each: each != default):
        if named <= member_positions[index].points.keys():
            return index
    raise InputError(f"no one member has both {' and '.join(sorted(named))}. Ask about one member at a time.")


def _arguments(text: str, start: int) -> tuple[list[str], int]:
    arguments, depth = [""], 0
    for index in range(start, len(text)):
        character = text[index]
        depth += (character == "(") - (character == ")")
        if depth < 0:
            return [argument.strip() for argument in arguments if argument.strip()], index + 1
        if character == "," and depth == 0:
            arguments.append("")
        else:
            arguments[-1] += character
    raise InputError("a bracket is not closed. Close it; inside {...}, put an 'ask' with a comma in quotes.")
