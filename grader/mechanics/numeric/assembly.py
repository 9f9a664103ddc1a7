"""The structure as a list of links, each carrying one unknown force between the movements that it ties."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from grader.mechanics.numeric.mesh import MemberMesh, Movement, mesh_structure
from grader.mechanics.structure import Couple, Force, Joint, Restraint, Structure, StructureError, Support


@dataclass(slots=True)
class Link:
    """sum(weight * movement) = slack + flexibility * force. The force resists that sum's growth."""

    ties: list[tuple[int, float]]
    is_moment: bool
    flexibility: float = 0.0
    slack: float = 0.0
    coupled: tuple[int, float] | None = None
    """Another link, and the flexibility that the two share."""
    has_gap: bool = False
    rigid_length: float = 0.0
    """Of a member that does not stretch or twist: such members share a force as if equally stiff."""


@dataclass
class ElementLinks:
    moment: int
    shear: int
    lengthwise: int | None = None


@dataclass
class Assembly:
    meshes: list[MemberMesh]
    loads: list[float]
    """The force or couple on each movement."""
    links: list[Link] = field(default_factory=list)
    elements: list[list[ElementLinks]] = field(default_factory=list)
    reactions: dict[tuple[int, int, Movement], list[int]] = field(default_factory=dict)
    """The links of the supports, by member, node and movement."""
    slanting: dict[tuple[int, int], list[tuple[int, float]]] = field(default_factory=dict)
    """By member and node: links that slant, each with its horizontal force for a unit vertical one."""
    repeats: int = 0
    """Rigid restraints left out because another at the same place does just the same."""

    def add(self, link: Link) -> int:
        self.links.append(link)
        return len(self.links) - 1


def assemble(structure: Structure, values: Mapping[str, float]) -> Assembly:
    with np.errstate(all="ignore"):
        meshes, freedoms = mesh_structure(structure, values)
    assembly = Assembly(meshes, [0.0] * freedoms)
    for index, mesh in enumerate(meshes):
        assembly.elements.append([_add_element(assembly, mesh, n) for n in range(len(mesh.elements))])
        _add_point_loads(assembly, mesh)
        for support in mesh.member.supports:
            _add_support(assembly, index, support)
    for joint in structure.joints:
        _add_joint(assembly, joint)
    return assembly


def _add_element(assembly: Assembly, mesh: MemberMesh, left: int) -> ElementLinks:
    """Adds an element's links, which are the two moment-area theorems."""
    element = mesh.elements[left]
    ends = [(mesh.across[left], mesh.slope_right[left]), (mesh.across[left + 1], mesh.slope_left[left + 1])]
    (anchor, anchor_slope), (far, far_slope) = ends[:: element.sense]
    sense = element.sense
    turning, shared, bending = element.flexibility()
    turn, deviation = element.load_deformation()
    moment = assembly.add(Link([(far_slope, sense), (anchor_slope, -sense)], True, turning, turn))
    ties = [(anchor, 1.0), (far, -1.0), (far_slope, sense * element.length)]
    shear = assembly.add(Link(ties, False, bending, deviation, coupled=(moment, shared)))
    load_shear, load_moment = element.load_at_far_end()
    assembly.loads[far] += load_shear
    assembly.loads[far_slope] -= sense * load_moment
    return ElementLinks(moment, shear, assembly.add(_lengthwise(mesh, left)) if mesh.lengthwise else None)


def _lengthwise(mesh: MemberMesh, left: int) -> Link:
    twists, length = mesh.kind == "grid", mesh.elements[left].length
    rigidity = mesh.member.torsional_rigidity if twists else mesh.member.axial_rigidity
    ties = [(mesh.lengthwise[left + 1], 1.0), (mesh.lengthwise[left], -1.0)]
    if rigidity is None:
        return Link(ties, twists, rigid_length=length)
    return Link(ties, twists, length / mesh.number(rigidity))


def _add_point_loads(assembly: Assembly, mesh: MemberMesh) -> None:
    for load in mesh.member.loads:
        if isinstance(load, Force | Couple):
            along: Movement = "horizontal" if isinstance(load, Force) and load.horizontal else "vertical"
            node = mesh.node(load.at)
            if isinstance(load, Couple) and load.side:
                freedom, sign = (mesh.slope_left if load.side == "left" else mesh.slope_right)[node], 1.0
            else:
                freedom, sign = mesh.freedom(node, along if isinstance(load, Force) else "slope")
            assembly.loads[freedom] += sign * mesh.number(load.value)


def _add_support(assembly: Assembly, index: int, support: Support) -> None:
    mesh = assembly.meshes[index]
    node = mesh.node(support.at)
    held: dict[Movement, Restraint | None] = {"vertical": support.vertical, "slope": support.rotation}
    if mesh.kind == "frame" and support.holds_horizontally and support.angle is None:
        held["horizontal"] = Restraint()
    if mesh.kind == "grid" and support.rotation:
        held["twist"] = Restraint()
    for movement, restraint in held.items():
        if restraint is None:
            continue
        # The ties are reversed so that the link's force is the reaction on the member.
        freedom, sign = mesh.freedom(node, movement)
        ties = [(freedom, -sign)]
        if support.base:
            base = assembly.meshes[support.base.member]
            ties.append(base.freedom(base.node(support.base.at), movement))
        if support.angle is not None:
            run = 1 / math.tan(mesh.number(support.angle))
            along, way = mesh.freedom(node, "horizontal")
            ties.append((along, -way * run))
        gap = 0.0 if restraint.gap is None else mesh.number(restraint.gap)
        flexibility, slack = mesh.number(restraint.flexibility), gap - mesh.number(restraint.offset)
        link = Link(
            ties, movement in ("slope", "twist"), flexibility, slack, has_gap=restraint.gap is not None
        )
        if flexibility < 0:
            raise StructureError("a support's stiffness must be above zero. Correct it.")
        together = assembly.reactions.setdefault((index, node, movement), [])
        if flexibility or link not in (assembly.links[other] for other in together):
            together.append(assembly.add(link))
            if support.angle is not None:
                assembly.slanting.setdefault((index, node), []).append((together[-1], run))
        else:
            assembly.repeats += 1


def _add_joint(assembly: Assembly, joint: Joint) -> None:
    first, second = (
        _joined_movements(assembly.meshes[place.member], assembly.meshes[place.member].node(place.at))
        for place in (joint.first, joint.second)
    )
    for name, (freedom, sign) in first.items():
        other, other_sign = second[name]
        assembly.add(Link([(freedom, sign), (other, -other_sign)], name.startswith("about")))


def _joined_movements(mesh: MemberMesh, node: int) -> dict[str, tuple[int, float]]:
    """A node's movements in the axes that all members share: x to the right, and z towards the viewer."""
    movements = {"vertical": mesh.freedom(node, "vertical"), "about z": mesh.freedom(node, "slope")}
    if mesh.kind == "frame":
        movements["horizontal"] = mesh.freedom(node, "horizontal")
    elif mesh.member.direction == "back":
        movements["about x"], movements["about z"] = movements["about z"], (mesh.lengthwise[node], -1.0)
    elif mesh.kind == "grid":
        movements["about x"] = mesh.freedom(node, "twist")
    return movements
