"""Which section a quantity is about, and the forces on it: at a cut, at a position, or along a beam."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cmp_to_key, partial
from itertools import pairwise
from typing import Literal, Protocol

from grader.errors import InputError
from grader.mechanics.places import links_on
from grader.mechanics.queries import Cut, Extreme, Field, InternalForces, Pick, Query, ValueAt
from grader.mechanics.sections import Section, tapers
from grader.mechanics.structure import Force, Stretch, Structure, X, map_formulas
from grader.notation.tree import ZERO, Call, Expr, mul, substitute
from grader.problems.parse.positions import MemberPositions

NEEDS_SECTION = "needs the cross-section. Give the beam a 'section', with 'E' in place of any 'EI'."


@dataclass(frozen=True)
class LoadedSection:
    """A section, and a way to get each force on it, so that only those wanted are asked of the beam."""

    section: Section
    force: Callable[[Field], Expr]
    tilt: Expr | None = None
    lateral_moment: Expr | None = None

    def bending(self) -> InternalForces:
        """The moments about the section's own axes, and the axial force."""
        moment, lateral = self.force("moment"), self.lateral_moment
        if self.tilt is not None:
            moment, lateral = (mul(moment, Call(name, (self.tilt,))) for name in ("cos", "sin"))
        return InternalForces(moment, ZERO, self.force("axial_force"), lateral)

    def shearing(self) -> InternalForces:
        if self.tilt is not None:
            raise InputError("shear is not worked out for a tilted section. Ask for another quantity.")
        return InternalForces(shear=self.force("shear"))


class SectionFinder(Protocol):
    """Finds the sections that a call is about, on a beam or at a cut."""

    def any_section(self) -> Section: ...

    def throughout(self) -> Section: ...

    def at(self, place: str, /) -> LoadedSection: ...

    def along(self, places: Sequence[str], picks: Sequence[Pick]) -> Iterable[LoadedSection]: ...


class CutSection:
    def __init__(self, cut: Cut) -> None:
        self._cut = cut

    def any_section(self) -> Section:
        return self._cut.section

    throughout = any_section

    def at(self, place: str) -> LoadedSection:
        if place != "cut":
            raise InputError(f"a section alone has one position, the word 'cut'. Write that for '{place}'.")
        cut = self._cut
        return LoadedSection(cut.section, self._force, cut.tilt, cut.forces.lateral_moment)

    def along(self, places: Sequence[str], picks: Sequence[Pick]) -> Iterable[LoadedSection]:
        return [self.at(place) for place in places or ["cut"]]

    def _force(self, field: Field) -> Expr:
        forces = self._cut.forces
        is_bent = forces.moment != ZERO or forces.axial_force != ZERO or forces.lateral_moment is not None
        if (field == "shear" and forces.shear == ZERO) or (field == "moment" and not is_bent):
            raise InputError(f"this needs the {field} on the section. Add '{field}' to 'cut'.")
        force: Expr = getattr(forces, field)
        return force


class MemberSections:
    """The sections along one member. `placeholder` gives the symbol that stands for a query's answer."""

    def __init__(
        self,
        structure: Structure,
        index: int,
        positions: MemberPositions,
        locate: Callable[[str], Expr],
        side: Literal["left", "right"] | None,
        placeholder: Callable[[Query], Expr],
    ) -> None:
        self._structure, self._index, self._member = structure, index, structure.members[index]
        self._positions, self._placeholder = positions, placeholder
        self._locate, self._side = locate, side

    def any_section(self) -> Section:
        return self._section(self._member.stretches[0])

    def throughout(self) -> Section:
        """The one section that the member has."""
        sections = {self._section(stretch) for stretch in self._member.stretches}
        if len(sections) > 1 or tapers(section := sections.pop()):
            raise InputError("the section changes along the beam. Name a position, as in inertia(B).")
        return section

    def at(self, text: str) -> LoadedSection:
        place = self._locate(text)
        side = None if place == X else self._side

        def force(field: Field) -> Expr:
            return self._force(ValueAt(field, self._index, place, side))

        if place == X:
            return LoadedSection(self.throughout(), force, self._member.stretches[0].tilt)
        order = self._positions.order
        there = [
            each for each in self._member.stretches if order(each.start, place) <= 0 <= order(each.end, place)
        ]
        if side is None and len({each.section for each in there}) > 1:
            raise InputError(
                "the section changes right here. Add '_left' or '_right' to the quantity's name."
            )
        stretch = there[-1 if side == "right" else 0]
        section = map_formulas(self._section(stretch), lambda size: substitute(size, {X.name: place}))
        return LoadedSection(section, force, stretch.tilt)

    def along(self, places: Sequence[str], picks: Sequence[Pick]) -> Iterator[LoadedSection]:
        """For each length with one section and one axial force: the section under each extreme force."""
        order, (start, end) = self._positions.order, self._positions.interval(places)
        marks = [stretch.end for stretch in self._member.stretches]
        if self._structure.kind == "frame" and "size" not in picks:
            is_level = self._member.direction == "right"
            marks += [f.at for f in self._member.loads if isinstance(f, Force) and f.horizontal == is_level]
            marks += [*(each.at for each in self._member.supports), *links_on(self._structure, self._index)]
        inside = [at for at in dict.fromkeys(marks) if order(start, at) < 0 < order(end, at)]
        for left, right in pairwise([start, *sorted(inside, key=cmp_to_key(order)), end]):
            stretch = next(each for each in self._member.stretches if order(each.end, left) > 0)
            if tapers(self._section(stretch)):
                raise InputError(
                    "this is not worked out along a taper. Name a position, or ask for max_stress()."
                )
            for pick in picks:
                yield LoadedSection(
                    self._section(stretch), partial(self._extreme, left, right, pick), stretch.tilt
                )

    def _extreme(self, start: Expr, end: Expr, pick: Pick, field: Field) -> Expr:
        if field == "axial_force":
            return self._force(ValueAt(field, self._index, start, "right"))
        return self._force(Extreme(field, self._index, start, end, pick))

    def _force(self, query: ValueAt | Extreme) -> Expr:
        is_absent = query.field == "axial_force" and self._structure.kind != "frame"
        return ZERO if is_absent else self._placeholder(query)

    def _section(self, stretch: Stretch) -> Section:
        if stretch.section is None:
            raise InputError(f"this quantity {NEEDS_SECTION}")
        return stretch.section
