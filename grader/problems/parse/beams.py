"""A file's beams and joints as one structure."""

from collections.abc import Sequence
from dataclasses import replace

from grader.errors import InputError
from grader.files.yaml_lines import KeyPath
from grader.mechanics.pieces import BuiltUp
from grader.mechanics.structure import Distributed, Joint, Load, Member, Place, Restraint, Structure
from grader.notation.dimension import FORCE, LENGTH
from grader.notation.tree import ZERO, Expr, mul, neg, symbols_in
from grader.problems.parse.loads import read_loads
from grader.problems.parse.positions import MemberPositions
from grader.problems.parse.problem_file import BeamEntry, ProblemFile
from grader.problems.parse.scope import Scope
from grader.problems.parse.stiffness import read_stretches
from grader.problems.parse.supports import read_support


def read_structure(spec: ProblemFile, scope: Scope) -> tuple[Structure | None, list[MemberPositions]]:
    """The file's structure, if it has one, and the positions along each member."""
    document = scope.document
    if spec.beam and spec.beams:
        raise document.error(("beams",), "there is both 'beam' and 'beams'. List them all under 'beams'.")
    beams = [spec.beam] if spec.beam else spec.beams
    paths: list[KeyPath] = [("beam",)] if spec.beam else [("beams", index) for index in range(len(beams))]
    _check_layout(beams, scope)
    member_positions = [_positions(beam, scope, path) for beam, path in zip(beams, paths, strict=True)]
    members = tuple(_member(index, beams, member_positions, path) for index, path in enumerate(paths))
    joints = []
    for index, name in enumerate(spec.joints):
        with document.at("joints", index):
            joints += _joints(name, member_positions)
    if not members:
        return None, member_positions
    structure = Structure(members, tuple(joints))
    with document.at(*paths[0], "section"):
        _check_tilt(structure, scope)
    return structure, member_positions


def _check_layout(beams: Sequence[BeamEntry], scope: Scope) -> None:
    names = [beam.name for beam in beams if beam.name]
    if len(set(names)) < len(names):
        raise scope.document.error(("beams",), "two beams have the same 'name'. Rename one.")
    if {"up", "back"} <= {beam.direction for beam in beams}:
        raise scope.document.error(("beams",), "members must lie in one plane. Use 'up' or 'back', not both.")


def _positions(beam: BeamEntry, scope: Scope, path: KeyPath) -> MemberPositions:
    named = scope.named_positions(beam.points, (*path, "points"))
    with scope.document.at(*path, "length"):
        positions = MemberPositions(scope, beam.length, named)
    for name, text in beam.points.items():
        with scope.document.at(*path, "points", name):
            positions.name_point(name, named[name], text)
    return positions


def _member(
    index: int, beams: Sequence[BeamEntry], member_positions: Sequence[MemberPositions], path: KeyPath
) -> Member:
    beam, positions = beams[index], member_positions[index]
    scope = positions.scope
    supports = []
    loads: list[Load] = []
    hinges: list[Expr] = []
    for number, support in enumerate(beam.supports):
        with scope.document.at(*path, "supports", number):
            supports.append(read_support(support, index, member_positions, [each.name for each in beams]))
    for number, text in enumerate(beam.hinges):
        with scope.document.at(*path, "hinges", number):
            hinges.append(_hinge(text, positions, hinges))
    in_plane = all(each.direction != "back" for each in beams)
    if any(support.angle is not None for support in supports) and not (
        in_plane and beam.direction == "right"
    ):
        raise scope.document.error(
            (*path, "supports"), "a link holds a level beam in its own plane. Use a 'rod'."
        )
    for number, load in enumerate(beam.loads):
        with scope.document.at(*path, "loads", number):
            loads += read_loads(load, positions, beam.direction, in_plane, hinges)
    with scope.document.at(*path, "GJ"):
        torsional = None if beam.GJ is None else scope.positive(beam.GJ, FORCE * LENGTH**2, "GJ")
    with scope.document.at(*path, "EA"):
        axial = None if beam.EA is None else scope.positive(beam.EA, FORCE, "EA")
    member = Member(
        positions.length,
        read_stretches(beam, positions, path),
        points=tuple(positions.points.items()),
        supports=tuple(supports),
        hinges=tuple(hinges),
        name=beam.name,
        direction=beam.direction,
        torsional_rigidity=torsional,
        axial_rigidity=axial,
    )
    if beam.specific_weight is not None:
        with scope.document.at(*path, "specific_weight"):
            loads += _own_weight(
                member, scope.positive(beam.specific_weight, FORCE / LENGTH**3, "the weight")
            )
    return replace(member, loads=tuple(loads))


def _hinge(text: str, positions: MemberPositions, earlier: Sequence[Expr]) -> Expr:
    at = positions.mark(text)
    if at in (ZERO, positions.length):
        raise InputError("a hinge joins two lengths of beam. At an end, use a 'pin' support instead.")
    if at in earlier:
        raise InputError(f"there is already a hinge at '{text}'. Remove one.")
    return at


def _own_weight(member: Member, specific_weight: Expr) -> list[Load]:
    if member.direction == "up":
        raise InputError("the weight of an upright member does not bend it. Remove 'specific_weight'.")
    loads: list[Load] = []
    for stretch in member.stretches:
        if stretch.section is None:
            raise InputError("a beam's own weight needs its area. Give 'E' and 'section' in place of 'EI'.")
        if isinstance(stretch.section, BuiltUp) and stretch.section.is_composite:
            raise InputError("this section has several materials. Give its weight as a distributed load.")
        intensity = neg(mul(specific_weight, stretch.section.area))
        loads.append(Distributed(stretch.start, stretch.end, intensity, self_weight=True))
    return loads


def _joints(name: str, member_positions: Sequence[MemberPositions]) -> list[Joint]:
    places = [
        Place(index, positions.points[name])
        for index, positions in enumerate(member_positions)
        if name in positions.points
    ]
    if len(places) < 2:
        raise InputError(f"a joint needs two members with a point '{name}'. Add it to the 'points' of each.")
    return [Joint(places[0], other) for other in places[1:]]


def _check_tilt(structure: Structure, scope: Scope) -> None:
    """Refuses a tilt unless the two axes bend in proportion: on one uniform beam with rigid supports."""
    stretches = [stretch for member in structure.members for stretch in member.stretches]
    if not any(stretch.tilt for stretch in stretches):
        return
    section = stretches[0].section
    if isinstance(section, BuiltUp) and scope.domain.sign(section.product_of_inertia) != 0:
        raise InputError(
            "on a beam, 'tilt' needs a section with an axis of symmetry. Remove it, or use a 'cut'."
        )
    restraints = {held for each in structure.members[0].supports for held in (each.vertical, each.rotation)}
    if len(stretches) > 1 or "x" in symbols_in(stretches[0].rigidity) or restraints - {None, Restraint()}:
        raise InputError(
            "'tilt' works on one uniform beam with rigid supports. Remove it, or simplify the beam."
        )
