"""Which lines may be judged while some parts of a homework problem are still open.

The choice rests on a line's form alone. A line that is held back is never put to the beam, so that neither it
nor any later line can tell a student whether a guess at an answer was right.
"""

from collections.abc import Collection

import numpy as np

from grader.marking.working.checked import Step
from grader.marking.working.judging.memory import Memory
from grader.marking.working.judging.pieces import is_movement_name
from grader.marking.working.lines.statements import Statement, keys_in
from grader.marking.working.truth.true_beam import MOMENT
from grader.mechanics.queries import Extreme, Indeterminacy, ValueAt
from grader.notation.evaluate import evaluate
from grader.notation.tree import Call, walk
from grader.problems.problem import Part, Problem

HELD_BACK = "Not checked while the problem is open, since it could be used to test a final answer."

_MOVEMENTS = ("deflection", "horizontal_deflection", "slope", "twist")


class Guard:
    def __init__(self, problem: Problem, open_parts: Collection[str]) -> None:
        parts = [problem.part(part) for part in open_parts if part != "working"]
        self.is_active = bool(parts)
        # A spring's force gives its movement, and an unknown load or size shows in every force.
        is_rigid = all(each.kind in ("pin", "roller", "fixed", "guided") for member in problem.members for each in member.supports)
        is_plain = is_rigid and problem.search is None and not problem.shape_limits
        self._allows_statics = is_plain and all(map(_asks_only_movement, parts))
        self.unknown = {problem.search.unknown} if problem.search else set()

    def allows(self, memory: Memory, statement: Statement, step: Step) -> bool:
        """Whether the statement's truth says nothing about the answer to any open part."""
        if not self.is_active:
            return True
        keys = {key for tree in statement.trees for key in keys_in(tree)}
        if keys & (self.unknown | memory.constants) or statement.has_integral:
            return False
        if not _is_at_stations(memory, statement):
            return False
        if step == "conditions":
            return True
        curves = memory.curves_in(statement)
        for name in statement.names:
            meant = memory.referent(name)
            if name in curves:
                is_safe = self._allows_statics and memory.level(name) >= MOMENT and name.letter != "m"
            elif meant:
                is_safe = self._allows_statics and meant.topic not in ("movement", "tangent")
            else:
                is_safe = name.letter != "x" and not name.by and not is_movement_name(name)
            if not is_safe:
                return False
        return "x" not in keys or bool(curves)


def _asks_only_movement(part: Part) -> bool:
    if part.ask is None:
        return part.id == "deflected_shape"
    return bool(part.ask.queries) and all(
        isinstance(query, Indeterminacy) or (isinstance(query, ValueAt | Extreme) and query.field in _MOVEMENTS)
        for query in part.ask.queries.values()
    )


def _is_at_stations(memory: Memory, statement: Statement) -> bool:
    """Whether its positions are all ones that the problem names, unlike that of a peak."""
    beam = memory.beam
    curves = {name.key for name in memory.curves_in(statement)}
    calls = [node for tree in statement.trees for node in walk(tree) if isinstance(node, Call) and node.name in curves]
    places = [argument for call in calls for argument in call.args]
    places += [statement.at] if statement.at is not None and not isinstance(statement.at, str) else []
    gaps = [abs(a - b) / parts for xs in beam.stations for a in xs for b in xs for parts in (1, 2)]
    units = beam.systems[0]
    values = {name: value / units.size(beam.dimension(name)) for name, value in beam.values.items()}
    if any(not set(keys_in(place)) <= values.keys() for place in places):
        return False
    return all(np.isclose([evaluate(place, values) * unit for unit in (1, units.length)], np.array(gaps)[:, None]).any() for place in places)
