"""The text of an `ask`, a claim or a condition as a formula over queries to a solver."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import TypeVar, cast

from grader.errors import InputError
from grader.files.documents import suggestion
from grader.mechanics.pieces import NO_ONE_SHEAR_STRESS, BuiltUp, half
from grader.mechanics.queries import (
    Ask,
    Cut,
    Extreme,
    Field,
    Indeterminacy,
    InternalForces,
    Query,
    Reaction,
    SectionQuery,
    ValueAt,
)
from grader.mechanics.sections import Round, is_unchosen, vertical_inertia
from grader.mechanics.stresses import closed_form, written_out
from grader.mechanics.structure import Member, Structure, X
from grader.notation.dimension import LENGTH, Dimension
from grader.notation.errors import NotationError, quoted
from grader.notation.tree import ZERO, Call, Expr, Sym, add, div, mul, power, sub, substitute, symbols_in
from grader.problems.parse.positions import MemberPositions
from grader.problems.parse.scope import Scope
from grader.problems.parse.sections.calls import SectionCall
from grader.problems.parse.sections.loaded import NEEDS_SECTION, CutSection, MemberSections, SectionFinder
from grader.problems.quantities import FUNCTIONS, QUANTITIES, Function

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
                known = (
                    FUNCTIONS
                    if "_" in name
                    else [*(each for each in QUANTITIES if each in FUNCTIONS), "max_deflection"]
                )
                raise InputError(f"there is no quantity '{name}'. {suggestion(name, known)}")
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

    def _add(self, name: str, arguments: list[str]) -> str:
        function, placeholder = FUNCTIONS[name], f"query{len(self.calls) + 1}"
        self.calls[placeholder] = (function, arguments)
        if self._structure is None and self._cut is None:
            raise InputError(
                f"'{name}' needs a structure. Describe one under 'beam', or a section under 'cut'."
            )
        if _is_of_section(function, arguments, self._cut is not None):
            call = self._section_calls[placeholder] = self._section_call(function, arguments)
            self._meanings[placeholder] = call.read(arguments)
        elif self._cut:
            self._meanings[placeholder] = _force_at(self._cut, name, arguments)
        else:
            self._meanings[placeholder] = self._on_beam(name, arguments, placeholder)
        return placeholder

    def _section_call(self, function: Function, arguments: list[str]) -> SectionCall:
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
            return self._strain_energy(structure, index, arguments)
        query = self._queries[placeholder] = self._query(function, arguments, index, structure)
        if name == "link_force":
            assert isinstance(query, Reaction)
            there = [each for each in structure.members[query.member].supports if each.at == query.at]
            if len(there) > 1 or there[0].angle is None:
                raise InputError(
                    f"'link_force' needs a link at '{arguments[0]}', and no other support there."
                )
            return div(Sym(placeholder), Call("sin", (there[0].angle,)))
        return self._meaning(Sym(placeholder), function, structure.members[index])

    def _strain_energy(self, structure: Structure, index: int, places: list[str]) -> Expr:
        """Between two positions; or in every member, and in the springs and rods that hold them."""

        def up_to(member: int, at: Expr) -> Expr:
            return ZERO if at == ZERO else self._placeholder(ValueAt("strain_energy", member, at))

        if places:
            start, end = self._member_positions[index].interval(places)
            return sub(up_to(index, end), up_to(index, start))
        terms = []
        for number, member in enumerate(structure.members):
            terms.append(up_to(number, member.length))
            for support in member.supports:
                for reaction, held in (
                    (Reaction(number, support.at, "vertical"), support.vertical),
                    (Reaction(number, support.at, "moment"), support.rotation),
                ):
                    if held is None or held.flexibility == ZERO:
                        continue
                    if sum(other.at == support.at for other in member.supports) > 1:
                        raise InputError("two supports share a place. Ask for strain_energy(A, B) instead.")
                    terms.append(half(mul(held.flexibility, power(self._placeholder(reaction), 2))))
        return add(*terms)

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

    def _meaning(self, answer: Expr, function: Function, member: Member) -> Expr:
        """The quantity in terms of the solver's answer, which differs for stresses and with a tilt."""
        name, stretch = function.quantity, member.stretches[0]
        is_stress = name in ("stress", "shear_stress")
        if is_stress and not all(each.section for each in member.stretches):
            raise InputError(f"'{name}' {NEEDS_SECTION}")
        if name == "shear_stress":
            for each in member.stretches:
                if isinstance(each.section, BuiltUp) and each.section.known_shear_area is None:
                    raise InputError(NO_ONE_SHEAR_STRESS)
        if function.position:
            return answer
        size = Call("abs", (answer,)) if is_stress else answer
        section, tilt = stretch.section, stretch.tilt
        if section is None or tilt is None:
            if name in ("strong_deflection", "weak_deflection"):
                raise InputError(
                    f"'{name}' is for a section with a 'tilt'. Add one, or ask for 'deflection'."
                )
            return size
        if name in ("shear_stress", "horizontal_deflection"):
            raise InputError(f"'{name}' is not given for a tilted section. Ask for another quantity.")
        cos, sin = Call("cos", (tilt,)), Call("sin", (tilt,))
        side = section.on_its_side()
        if name == "stress" and (isinstance(section, BuiltUp) or is_unchosen(section)):
            call, unit_moment = self._section_call(function, []), InternalForces(cos, lateral_moment=sin)
            modulus = self._section_placeholder(SectionQuery("section_modulus", section))
            return mul(size, modulus, call.largest_in_size(section, unit_moment))
        if name == "stress" and not isinstance(section, Round):
            corner = add(
                Call("abs", (cos,)),
                mul(Call("abs", (sin,)), div(section.section_modulus, side.section_modulus)),
            )
            return mul(size, corner)
        shares = {"strong_deflection": div(cos, section.inertia), "weak_deflection": div(sin, side.inertia)}
        return mul(size, vertical_inertia(section, tilt), shares[name]) if name in shares else size


def _is_of_section(function: Function, arguments: list[str], at_cut: bool) -> bool:
    """On a beam, the largest bending and shear stresses are fields, which the solvers follow along it."""
    if function.position or function.pick in ("highest", "lowest"):
        return False
    has_level = function.quantity == "shear_stress" and len(arguments) in ((1, 3) if function.pick else (2,))
    is_stress = function.quantity in ("stress", "shear_stress")
    return QUANTITIES[function.quantity].of_section or has_level or (is_stress and at_cut)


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
