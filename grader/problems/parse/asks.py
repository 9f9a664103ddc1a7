"""The text of an `ask`, a claim or a condition as a formula over queries to a solver."""

import re
from collections.abc import Sequence
from dataclasses import replace

from grader.errors import InputError
from grader.files.documents import suggestion
from grader.mechanics.queries import Ask, Extreme, Indeterminacy, Query, Reaction, ValueAt
from grader.mechanics.sections import Round, vertical_inertia
from grader.mechanics.structure import Member, Structure, X
from grader.notation.dimension import LENGTH, Dimension
from grader.notation.errors import NotationError, quoted
from grader.notation.tree import Call, Expr, Sym, add, div, mul, substitute, symbols_in
from grader.problems.parse.positions import MemberPositions
from grader.problems.parse.scope import Scope
from grader.problems.quantities import FUNCTIONS, QUANTITIES, Function

_CALL = re.compile(r"(?<![^\W\d])([a-z][a-z_]{4,})\s*\(")
_COORDINATE = re.compile(r"x_?\d?")
_MATHEMATICAL = ("arcsin", "arccos", "arctan", "asinh", "acosh", "atanh")


class AskReader:
    """Reads the formulas of one part, collecting the queries in them."""

    def __init__(
        self,
        scope: Scope,
        structure: Structure | None,
        member_positions: Sequence[MemberPositions],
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

    def read(self, text: str) -> Expr:
        """The formula with a placeholder symbol for each quantity."""
        named = masked = ""
        for call in _CALL.finditer(text):
            name = call[1]
            if call.start() < len(masked) or name in self._scope.names or name in _MATHEMATICAL:
                continue
            if name not in FUNCTIONS:
                known = FUNCTIONS if "_" in name else [*QUANTITIES, "max_deflection"]
                raise InputError(f"there is no quantity '{name}'. {suggestion(name, known)}")
            arguments, end = _arguments(text, call.end())
            between = text[len(masked) : call.start()]
            named += f"{between}({self._add(name, arguments)})"
            masked += between + "(1)".ljust(end - call.start())
        rest = text[len(masked) :]
        try:
            return self._scope.parse(named + rest, [*self._queries, *self._plain_x])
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
        used = symbols_in(formula)
        queries = {name: query for name, query in self._queries.items() if name in used}
        return Ask(substitute(formula, self._meanings), queries)

    def _add(self, name: str, arguments: list[str]) -> str:
        if self._structure is None:
            raise InputError(f"'{name}' needs a structure. Describe one under 'beam'.")
        function = FUNCTIONS[name]
        counts = (0,) if name == "indeterminacy" else (0, 2) if function.pick else (1,)
        if len(arguments) not in counts:
            example = {0: f"{name}()", 1: f"{name}(B)", 2: f"{name}(A, B)"}
            raise InputError(f"write '{name}' as {' or '.join(example[count] for count in counts)}.")
        index = member_with(arguments, self._member_positions, self._default_member)
        member = self._structure.members[index]
        placeholder = f"query{len(self._queries) + 1}"
        self._queries[placeholder] = self._query(function, arguments, index, self._structure)
        self._meanings[placeholder] = _meaning(Sym(placeholder), function, member)
        self.calls[placeholder] = (function, arguments)
        return placeholder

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
        if _COORDINATE.fullmatch(arguments[0]) and arguments[0] not in {
            *self._scope.names,
            *positions.points,
        }:
            self.coordinate = arguments[0].replace("_", "")
            return ValueAt(quantity.field, index, X)
        if "x" in re.findall(r"\w+", arguments[0]) and "x" not in positions.points:
            raise InputError(
                "a curve is asked for at x alone. To measure x from another place, add 'origin'."
            )
        return ValueAt(quantity.field, index, positions.locate(arguments[0]), function.side)

    def _reaction(self, function: Function, place: str, structure: Structure) -> Reaction:
        component = QUANTITIES[function.quantity].component
        assert component is not None
        named = [index for index, positions in enumerate(self._member_positions) if place in positions.points]
        for index in named or [self._default_member]:
            at = self._member_positions[index].locate(place)
            if any(support.at == at for support in structure.members[index].supports):
                return Reaction(index, at, component)
        raise InputError(f"there is no support at '{place}' to give a reaction. Name a support's position.")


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


def _meaning(answer: Expr, function: Function, member: Member) -> Expr:
    """The quantity in terms of the solver's answer, which differs for stresses and for a tilted section."""
    name, stretch = function.quantity, member.stretches[0]
    is_stress = name in ("stress", "shear_stress")
    if is_stress and not all(each.section for each in member.stretches):
        raise InputError(f"'{name}' needs the cross-section. Give 'E' and 'section' in place of 'EI'.")
    if function.position:
        return answer
    size = Call("abs", (answer,)) if is_stress else answer
    section, tilt = stretch.section, stretch.tilt
    if section is None or tilt is None:
        if name in ("strong_deflection", "weak_deflection"):
            raise InputError(f"'{name}' is for a section with a 'tilt'. Add one, or ask for 'deflection'.")
        return size
    if name in ("shear_stress", "horizontal_deflection"):
        raise InputError(f"'{name}' is not given for a tilted section. Ask for another quantity.")
    cos, sin = Call("cos", (tilt,)), Call("sin", (tilt,))
    side = section.on_its_side()
    if name == "stress" and not isinstance(section, Round):
        corner = add(
            Call("abs", (cos,)), mul(Call("abs", (sin,)), div(section.section_modulus, side.section_modulus))
        )
        return mul(size, corner)
    shares = {"strong_deflection": div(cos, section.inertia), "weak_deflection": div(sin, side.inertia)}
    return mul(size, vertical_inertia(section, tilt), shares[name]) if name in shares else size
