"""Solves equilibrium and compatibility together, for the links' forces and the nodes' movements.

Keeping the forces as unknowns lets a link be perfectly rigid, and keeps the matrix well conditioned when one
element is a millionth as long or as stiff as the next. A stiffness matrix would do neither.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from grader.mechanics.numeric.assembly import Assembly
from grader.mechanics.numeric.panels import Array
from grader.mechanics.structure import MechanismError, StructureError

_SINGULAR = 1e-13
_ROUNDING = 1e-11
_MECHANISM = "the structure can move without bending. Add a support, or remove a hinge."


@dataclass(frozen=True)
class NodalSolution:
    forces: Array
    movements: Array
    redundants: int
    length: float
    moment_scale: float
    rotation_scale: float
    """The sizes against which rounding errors are judged; `length` turns them into forces and movements."""


def solve_assembly(assembly: Assembly) -> NodalSolution:
    """Solves with the gaps all closed, then opens or closes whichever are wrong until none is."""
    equations = _Equations(assembly)
    gaps = [index for index, link in enumerate(assembly.links) if link.has_gap]
    pending: list[frozenset[int]] = [frozenset()]
    tried = set()
    while pending:
        opened = pending.pop()
        if opened in tried:
            continue
        tried.add(opened)
        try:
            forces, movements = equations.solve(opened)
        except MechanismError:
            pending += [opened - {gap} for gap in opened]
            continue
        wrong = equations.wrong_gaps(gaps, opened, forces, movements)
        if not wrong:
            return equations.state(forces, movements, len(opened))
        pending += [opened ^ {gap} for gap in reversed(wrong)]
    raise MechanismError(_MECHANISM)


class _Equations:
    """The equations, scaled so that forces are moments, movements are angles, and flexibilities near one."""

    def __init__(self, assembly: Assembly):
        links = assembly.links
        self._length = max(mesh.length for mesh in assembly.meshes)
        self._per_link = np.array([1.0 if link.is_moment else 1 / self._length for link in links])
        self._per_movement = np.ones(len(assembly.loads))
        for mesh in assembly.meshes:
            self._per_movement[mesh.across + (mesh.lengthwise if mesh.kind == "frame" else [])] = self._length
        ties, flexibility = _matrices(assembly)
        flexibility *= self._per_link[:, None] * self._per_link
        bending = [flexibility[each.moment, each.moment] for member in assembly.elements for each in member]
        self._compliance = max(bending) or _least_compliance(assembly)
        self._ties = ties * self._per_link[:, None] * self._per_movement
        self._flexibility = flexibility / self._compliance
        self._slack = np.array([link.slack for link in links]) * self._per_link / self._compliance
        self._loads = np.array(assembly.loads) * self._per_movement
        self._rigid_lengths = np.array([link.rigid_length for link in links]) / self._length
        self._bends = np.zeros(len(links), dtype=bool)
        self._bends[[n for member in assembly.elements for e in member for n in (e.moment, e.shear)]] = True
        if not np.isfinite(self._flexibility.sum() + self._slack.sum() + self._loads.sum()):
            raise StructureError("a load or a support has no finite value. Correct its formula.")

    def solve(self, opened: frozenset[int]) -> tuple[Array, Array]:
        active = np.array([index for index in range(len(self._slack)) if index not in opened])
        ties = self._ties[active]
        links, freedoms = ties.shape
        if links < freedoms or np.linalg.svd(ties, compute_uv=False)[-1] < _SINGULAR:
            raise MechanismError(_MECHANISM)
        matrix = np.zeros((links + freedoms,) * 2)
        # Pivots are taken from equilibrium first if no flexibility is above one, which keeps forces accurate.
        softest = max(self._flexibility.max(), 1.0)
        matrix[:links, :links] = self._flexibility[active][:, active] / -softest
        matrix[:links, links:], matrix[links:, :links] = ties, ties.T
        if links > freedoms:
            matrix[:links, :links] -= self._sharing(active)
        known = np.concatenate([self._slack[active] / softest, self._loads])
        try:
            unknown = np.linalg.solve(matrix, known)
        except np.linalg.LinAlgError:
            raise StructureError(
                "EI falls to zero where the beam is held. Keep it above zero there."
            ) from None
        # One step of refinement makes small unknowns accurate beside large ones.
        unknown += np.linalg.solve(matrix, known - matrix @ unknown)
        forces = np.zeros(len(self._slack))
        forces[active] = unknown[:links]
        return forces, unknown[links:] * softest

    def _sharing(self, active: NDArray[np.intp]) -> Array | float:
        """Extra flexibility that settles any force that rigid links could pass round among themselves."""
        rigid = np.flatnonzero((self._flexibility.diagonal() == 0)[active] & ~self._bends[active])
        ties = self._ties[active[rigid]]
        if np.count_nonzero(ties, axis=0).max(initial=0) < 2:
            return 0.0
        patterns, sizes, _ = np.linalg.svd(ties)
        loops = np.zeros((len(active), len(rigid) - np.count_nonzero(sizes > _SINGULAR)))
        if not loops.size:
            return 0.0
        loops[rigid] = patterns[:, -loops.shape[1] :]
        shares = self._rigid_lengths[active, None] * loops
        misfit = np.abs(self._slack[active] @ loops).max() > _ROUNDING * np.abs(self._slack).max()
        if misfit or np.linalg.svd(shares, compute_uv=False)[-1] < _SINGULAR:
            raise StructureError("two rigid supports hold the same movement. Remove one, or give it a 'k'.")
        sharing: Array = shares @ shares.T
        return sharing

    def wrong_gaps(self, gaps: list[int], opened: frozenset[int], forces: Array, moved: Array) -> list[int]:
        """Closed gaps that pull, and open ones that the beam has passed through."""
        if not gaps:
            return []
        overlap = self._ties @ moved - self._slack
        least_pull, least_overlap = _ROUNDING * np.abs(forces).max(), _ROUNDING * np.abs(moved).max()
        return [n for n in gaps if (overlap[n] > least_overlap if n in opened else forces[n] < -least_pull)]

    def state(self, forces: Array, movements: Array, open_gaps: int) -> NodalSolution:
        moment = max(np.abs(forces).max(), np.abs(self._loads).max(), np.abs(self._slack).max())
        return NodalSolution(
            forces * self._per_link,
            movements * self._per_movement * self._compliance,
            redundants=len(forces) - open_gaps - len(movements),
            length=self._length,
            moment_scale=float(moment),
            rotation_scale=float(max(np.abs(movements).max(), moment) * self._compliance),
        )


def _matrices(assembly: Assembly) -> tuple[Array, Array]:
    ties = np.zeros((len(assembly.links), len(assembly.loads)))
    flexibility = np.diag([link.flexibility for link in assembly.links])
    for row, link in enumerate(assembly.links):
        for freedom, weight in link.ties:
            ties[row, freedom] += weight
        if link.coupled:
            other, shared = link.coupled
            flexibility[row, other] = flexibility[other, row] = shared
    return ties, flexibility


def _least_compliance(assembly: Assembly) -> float:
    """A scale of flexibility for a structure whose every element tapers to nothing."""
    element = assembly.meshes[0].elements[0]
    return float(element.compliance.min() * element.length)
