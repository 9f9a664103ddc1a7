"""A call such as `normal_stress(B, top)` as queries to a section, with its wording."""

from collections.abc import Callable
from dataclasses import replace
from typing import cast

from grader.errors import InputError
from grader.mechanics.pieces import BuiltUp, largest
from grader.mechanics.queries import LATERAL_CENTROID, InternalForces, Pick, SectionQuantity, SectionQuery
from grader.mechanics.sections import Section, in_pieces, is_unchosen
from grader.mechanics.stresses import SectionFormulas, size
from grader.notation.dimension import DIMENSIONLESS, FORCE
from grader.notation.evaluate import evaluate
from grader.notation.tree import ONE, ZERO, Expr, div
from grader.problems.parse.scope import Scope
from grader.problems.parse.sections.arguments import (
    level_words,
    piece_names,
    piece_words,
    read_level,
    read_pieces,
    read_side,
    side_words,
)
from grader.problems.parse.sections.loaded import LoadedSection, SectionFinder
from grader.problems.quantities import Function

_EXAMPLES = {
    "first_moment": "first_moment(centroid) or first_moment(flange)",
    "normal_stress": "normal_stress(B, top)",
    "tension": "max_tension() or max_tension(A, B)",
    "compression": "max_compression() or max_compression(A, B)",
    "shear_stress": "shear_stress(B, centroid) or max_shear_stress(centroid)",
    "shear_flow": "shear_flow(B, flange) or max_shear_flow(flange)",
    "fastener_spacing": "fastener_spacing(B, flange, F, 2), for 2 rows of fasteners that each carry F",
    "neutral_axis_angle": "neutral_axis_angle(B)",
}
_TRANSFORMED = ("area", "inertia", "lateral_inertia", "product_of_inertia", "first_moment")


class SectionCall:
    """Reads one call. `placeholder` gives the symbol that stands for a query's answer."""

    def __init__(
        self,
        function: Function,
        finder: SectionFinder,
        scope: Scope,
        placeholder: Callable[[SectionQuery], Expr],
    ) -> None:
        self._function, self._name = function, function.quantity
        self._finder, self._scope, self._placeholder = finder, scope, placeholder
        self._places: list[str] = []
        self._detail = ""

    def wording(self, is_curve: bool) -> str:
        """The call in words, once it has been read."""
        places = [place for place in self._places if place != "cut"]
        words = self._function.wording(places, is_curve)
        return f"{words}{',' if places and self._detail else ''} {self._detail}".strip()

    def read(self, arguments: list[str]) -> Expr:
        if self._name == "normal_stress":
            return self._normal_stress(arguments)
        if self._name in ("tension", "compression"):
            return self._largest_of_a_kind(arguments)
        if self._name in ("shear_stress", "shear_flow"):
            return self._shear(arguments)
        if self._name == "fastener_spacing":
            return self._fastener_spacing(arguments)
        if self._name == "stress":
            return self._bending_stress(arguments)
        if self._name == "neutral_axis_angle":
            loaded = self._at(arguments or ["cut"], 0)
            return self._placeholder(SectionQuery("neutral_axis_angle", loaded.section, loaded.bending()))
        return self._property(arguments)

    def _misused(self) -> InputError:
        return InputError(f"write this as {_EXAMPLES.get(self._name, f'{self._name}() or {self._name}(B)')}.")

    def _at(self, arguments: list[str], *others: int) -> LoadedSection:
        """The section at the first argument, which one of these counts of other arguments must follow."""
        if len(arguments) - 1 not in others:
            raise self._misused()
        self._places = arguments[:1]
        return self._finder.at(arguments[0])

    def _along(self, places: list[str], *picks: Pick) -> list[LoadedSection]:
        if len(places) not in (0, 2) and places != ["cut"]:
            raise self._misused()
        self._places = places
        return list(self._finder.along(places, picks))

    def _split(self, arguments: list[str]) -> tuple[list[str], list[str]]:
        """The arguments before the names of pieces at the end, and those names."""
        known, count = piece_names(self._finder.any_section()), len(arguments)
        while count and arguments[count - 1] in known:
            count -= 1
        return arguments[:count], arguments[count:]

    def _property(self, arguments: list[str]) -> Expr:
        names: list[str] = []
        level = None
        if self._name == "first_moment":
            arguments, names = self._split(arguments)
            if not names:
                *arguments, level = arguments or [""]
        if level == "":
            raise self._misused()
        section = self._at(arguments, 0).section if arguments else self._finder.throughout()
        query = SectionQuery(cast(SectionQuantity, self._name), section, pieces=read_pieces(names, section))
        if level is not None:
            query = replace(query, level=read_level(level, section, self._scope))
        details = [level_words(level) if level else f"of {piece_words(names)}" if names else ""]
        if isinstance(section, BuiltUp) and section.is_composite and self._name in _TRANSFORMED:
            base = [piece.name for piece in section.solids if piece.ratio == ONE and piece.name][:1]
            details.append(
                f"(transformed to the material of {piece_words(base)})" if base else "(transformed)"
            )
        self._detail = " ".join(filter(None, details))
        return self._placeholder(query)

    def _normal_stress(self, arguments: list[str]) -> Expr:
        rest, names = self._split(arguments[2:])
        loaded = self._at([*arguments[:2], *rest], 1, 2)
        section, forces, pieces = loaded.section, loaded.bending(), read_pieces(names, loaded.section)
        if (
            rest
            and rest[0].isidentifier()
            and rest[0] not in (*self._scope.names, "left", "right", "centroid")
        ):
            read_pieces(rest, section)
        if forces.lateral_moment is not None and not rest:
            raise InputError(
                "this section bends about both axes. Add the side, as in normal_stress(B, top, left)."
            )
        level = read_level(arguments[1], section, self._scope, pieces)
        side = read_side(rest[0], self._scope) if rest else LATERAL_CENTROID
        if rest and not is_unchosen(section):
            self._check_fibre(section, level, side)
        self._detail = level_words(arguments[1]) + (f", {side_words(rest[0])}" if rest else "")
        if names:
            self._detail += (
                f" {'of' if 'top' in arguments[1] or 'bottom' in arguments[1] else 'in'} {piece_words(names)}"
            )
        self._detail += " (tension positive)"
        return self._placeholder(SectionQuery("normal_stress", section, forces, level, side, pieces))

    def _check_fibre(self, section: Section, level: Expr, side: Expr) -> None:
        from grader.problems.parse.sections.overlaps import is_in_material

        formulas, values = SectionFormulas(section, self._scope.domain), self._scope.domain.typical()
        y, z = (evaluate(formulas.placed(each), values) for each in (level, side))
        if not is_in_material(formulas.pieces, y, z, values):
            raise InputError(
                "this point is not in the section. Give its distance to the right of the centre line; "
                "'left' and 'right' are the edges of the widest part."
            )

    def _largest_of_a_kind(self, arguments: list[str]) -> Expr:
        places, names = self._split(arguments)
        self._detail = f"in {piece_words(names)}" if names else ""
        quantity = cast(SectionQuantity, self._name)
        return largest(
            *(
                self._largest(quantity, each.section, each.bending(), read_pieces(names, each.section))
                for each in self._along(places, "highest", "lowest")
            )
        )

    def _largest(
        self,
        quantity: SectionQuantity,
        section: Section,
        forces: InternalForces,
        pieces: tuple[str, ...] = (),
    ) -> Expr:
        if forces.lateral_moment is not None:
            from grader.problems.parse.sections.overlaps import keeps_its_corners

            if not keeps_its_corners(in_pieces(section).pieces, self._scope.domain.typical()):
                raise InputError("a hole takes off a corner. Build the section from solid pieces there.")
        return self._placeholder(SectionQuery(quantity, section, forces, pieces=pieces))

    def _bending_stress(self, arguments: list[str]) -> Expr:
        """The largest bending stress at a cut or in a tilted section. Elsewhere it is a beam's field."""
        (loaded,) = self._along(arguments, "size") if self._function.pick else [self._at(arguments, 0)]
        forces = replace(loaded.bending(), axial_force=ZERO)
        if forces.lateral_moment is None:
            return div(
                size(forces.moment), self._placeholder(SectionQuery("section_modulus", loaded.section))
            )
        return largest(*(self._largest(kind, loaded.section, forces) for kind in ("tension", "compression")))

    def _shear(self, arguments: list[str]) -> Expr:
        rest, names = self._split(arguments) if self._name == "shear_flow" else (arguments, [])
        has_level = not names and len(rest) % 2 == bool(self._function.pick) and rest not in ([], ["cut"])
        if self._name == "shear_flow" and not (names or has_level):
            raise self._misused()
        places, where = (rest[:-1], rest[-1:]) if has_level else (rest, names)
        found = self._along(places, "size") if self._function.pick else [self._at(places, 0)]
        return largest(*(self._placeholder(self._shear_query(each, where, bool(names))) for each in found))

    def _shear_query(self, loaded: LoadedSection, where: list[str], by_name: bool) -> SectionQuery:
        section = loaded.section
        query = SectionQuery(cast(SectionQuantity, self._name), section, loaded.shearing())
        if by_name:
            self._detail = f"in the joint that holds {piece_words(where)}"
            return replace(query, pieces=read_pieces(where, section))
        if not where:
            return replace(query, quantity="largest_shear_stress")
        self._detail = level_words(where[0])
        return replace(query, level=read_level(where[0], section, self._scope))

    def _fastener_spacing(self, arguments: list[str]) -> Expr:
        """The largest spacing at a position; with none, where the shear is largest."""
        known = piece_names(self._finder.any_section())
        places = [] if arguments and arguments[0] in known else arguments[:1]
        names = [each for each in arguments[len(places) :] if each in known] or arguments[1:2]
        sizes = arguments[len(places) + len(names) :]
        if len(sizes) not in (1, 2):
            raise self._misused()
        strength = self._scope.positive(sizes[0], FORCE, "the force on one fastener")
        rows = self._scope.positive(sizes[1], DIMENSIONLESS, "the number of rows") if sizes[1:] else ONE
        found = [self._at(places, 0)] if places else self._along([], "size")
        queries = [self._shear_query(each, names, names[0] in known) for each in found]
        if len(queries) > 1:
            raise InputError("the section changes along the beam. Name a position first.")
        return self._placeholder(replace(queries[0], strength=strength, rows=rows))
