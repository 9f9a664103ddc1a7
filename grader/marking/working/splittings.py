"""The ways to split a beam into pieces that add up, and the one piece of a false sum that is out of place.

A value that fits some simpler beam may still be the wrong one. What shows it is that the other pieces belong
to one way of splitting the beam, and so does the value that the sum needs in its place.
"""

import re
from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from grader.marking.working.judging.estimates import Estimate
from grader.marking.working.judging.pieces import agree, is_area_name, lengths_of, levels_of, usual_scales
from grader.marking.working.judging.steps import subject_of
from grader.marking.working.lines.statements import Statement
from grader.marking.working.repairs import OwnValue, Use, is_about, is_one_change, is_piece, times
from grader.marking.working.truth.diagram_areas import Shares, joined
from grader.marking.working.truth.simpler_beams import simpler_beams
from grader.marking.working.truth.true_beam import DEFLECTION, SLOPE, TrueBeam
from grader.mechanics.structure import Couple, Distributed, Force
from grader.notation.tree import ONE, ZERO, Add, Num, Sym, walk

_LOAD_WORDS = {
    Distributed: r"\b(?:w|q|udl|uniform|distributed)\b",
    Force: r"\b(?:p|f|point|force)\b",
    Couple: r"\b(?:m|couple|moment)\b",
}
_SAME = Estimate(1.0)


class Repair(NamedTuple):
    """A change that makes the sum true, with all its pieces in one splitting."""

    blamed: OwnValue | None
    """None for an arm that is in the sum itself, or is true as it was described."""
    ratio: Estimate
    is_of_arm: bool
    rank: int
    """Of the splitting. The plainer it is, the less likely that the repair fits by chance."""
    is_confirmed: bool
    """Whether the piece is one of the splitting's as it stands, and its line speaks of that one's load."""


class Splitting:
    """One way to split the movement of one point: the lower its rank, the plainer."""

    def __init__(self, beam: TrueBeam, rank: int, target: float) -> None:
        self._beam, self._beams, self.rank, self._target = beam, simpler_beams(beam)[0], rank, target
        self._found: dict[OwnValue, Shares] = {}

    def _shares(self, own: OwnValue) -> Shares:
        if own not in self._found:
            # The last rank is for areas from several ways of cutting.
            cuttings = self._beams.cuttings[self.rank : self.rank + 1] or self._beams.cuttings
            self._found[own] = joined(cuttings) if is_area_name(own.name) else self._movements(own)
        return self._found[own]

    def _is_about_target(self, own: OwnValue) -> bool:
        beam, said = self._beam, self._beam.points.keys() & own.words.split()
        places = [beam.points[point][0].x for point in said]
        if re.search("at (?:the )?(?:tip|free end)", own.words):
            places += [spot.x for spot in beam.ends if spot.x not in beam.held(0)]
        return bool(places and np.isclose(places, self._target).all())

    def _movements(self, own: OwnValue, is_missing: bool = False) -> Shares:
        beam, beams, name = self._beam, self._beams, own.name
        named = [spot.x for point in (name.point, name.base) for spot in beam.points.get(point, [])]
        named = [self._target] if is_missing else named
        ends = [x for x in beams.stations if np.isclose(x, named or [self._target]).any()]
        is_placed = named or self._is_about_target(own)
        levels, is_plain = levels_of(name), self.rank == 0
        places = ends if is_placed else beams.on_the_way(self._target)
        found = [beams.moved(level, x, is_plain) for level in levels for x in places]
        for end in ends if DEFLECTION in levels else ():
            for x in beams.on_the_way(end):
                values, _, loads = beams.moved(SLOPE, x, is_plain)
                found.append(Shares(values * (end - x), 0 * values + end, loads))
        return joined(found)

    def _matching(self, use: Use, ratio: Estimate = _SAME, arm_ratio: Estimate = _SAME) -> NDArray[np.bool_]:
        """Which shares the piece is, with its value or its arm changed."""
        beam, shares = self._beam, self._shares(use.own)
        found = agree(shares.values, times(use.own.values[0], ratio), usual_scales(beam, 0, use.own.name))
        if use.arm:
            found &= agree(shares.places - self._target, times(use.arm, arm_ratio), lengths_of(beam))
        return found

    def strays(self, uses: list[Use]) -> list[Use]:
        return [use for use in uses if not self._matching(use).any()]

    def lacks_one(self, uses: list[Use], of_any_load: bool) -> bool:
        """Whether one more piece would make the sum true: any, or one for a load that has been left out."""
        present = [0, *(load for use in uses for load in self._shares(use.own).loads[self._matching(use)])]
        if not (of_any_load or any(present) or uses[1:]):
            return False  # Nobody takes a reaction's part alone for the whole.
        for use in uses:
            shares = self._shares(use.own)
            others = shares if is_area_name(use.own.name) else self._movements(use.own, is_missing=True)
            values = others.values[of_any_load | ~np.isin(others.loads, present)]
            for ratio in use.ratios if not (use.arm and is_area_name(use.own.name)) else ():
                for value in np.unique(shares.values[self._matching(use)])[:8]:
                    lacking = Estimate(value * (ratio.value - 1), abs(value) * ratio.error)
                    if (agree(values, lacking, [1.0]) & (values * lacking.value > 0)).any():
                        return True
        return False

    def repairs(self, use: Use) -> Iterator[Repair]:
        loads = set(self._shares(use.own).loads[self._matching(use)]) - {0}
        is_confirmed = any(self._speaks_of(use.own, each) for each in loads)
        for ratio in (each for each in use.ratios if each.value > each.error):
            if self._matching(use, ratio).any():
                yield Repair(use.own, ratio, False, self.rank, is_confirmed)
            if use.arm and self._matching(use, arm_ratio=ratio).any():
                yield Repair(self._wrong_arm(use), ratio, True, self.rank, is_confirmed)

    def _wrong_arm(self, use: Use) -> OwnValue | None:
        """Where the arm was defined, unless the words there measure it from some other point, and rightly."""
        arm = use.own_arm
        if arm is None or "from" not in arm.words.split() or self._is_about_target(arm):
            return arm
        others = (Splitting(self._beam, self.rank, x) for x in self._beams.stations)
        return arm if all(each.strays([use]) for each in others) else None

    def _speaks_of(self, own: OwnValue, number: float) -> bool:
        """Whether the load's size is in the value's line, or its kind in the name or the words."""
        load = self._beams.load_rows[int(number) - 1][0]
        sizes = (load.ends or [load.intensity]) if isinstance(load, Distributed) else [load.value]
        trees = [tree for size in sizes for tree in (size, self._beam.problem.domain.resolve(size))]
        marks = {node for tree in trees for node in walk(tree) if isinstance(node, Num | Sym)} - {ZERO, ONE}
        is_written = any(node in marks for tree in own.statement.trees for node in walk(tree))
        return is_written or bool(re.search(_LOAD_WORDS[type(load)], f"{own.name.tag} {own.words}".lower()))


def _targets(beam: TrueBeam, statement: Statement, uses: list[Use]) -> list[float]:
    """The points that the sum may be for."""
    stations, subject = simpler_beams(beam)[0].stations, subject_of(statement)
    has_areas = any(is_area_name(use.own.name) for use in uses)
    if has_areas and not any(use.arm for use in uses):
        return stations[:1]
    # Areas give the deflection of their own point only where the tangent is at a wall.
    is_own_point = subject and (not has_areas or subject.letter == "t" or len(beam.held(0)) == 1)
    if subject and is_own_point and subject.point in beam.points and subject.letter not in "RMVF":
        return [spot.x for spot in beam.points[subject.point]]
    is_movement = subject and subject.letter not in "RMVF" and all(use.own.name != subject for use in uses)
    terms = max((len(node.terms) for node in walk(statement.trees[1]) if isinstance(node, Add)), default=1)
    if has_areas and is_movement and subject and subject.letter != "t" and terms == len(uses):
        # With nothing added to them, they give how far an end or a support is from a level tangent.
        return [stations[0], stations[-1], *beam.held(0)]
    if has_areas or is_movement or beam.is_determinate:
        return stations
    # The pieces are for a support that has been released: that of the redundant, if one is named.
    names = [*(name for use in uses for name in use.own.statement.names), *[subject] * bool(subject)]
    named = [
        spot.x for name in names if name and name.letter in "RM" for spot in beam.points.get(name.point, [])
    ]
    return [x for x in beam.held(0) if np.isclose(x, named).any()] or beam.held(0)


def _splittings(beam: TrueBeam, statement: Statement, uses: list[Use]) -> list[Splitting]:
    has_areas = any(is_area_name(use.own.name) for use in uses)
    ranks = range(len(simpler_beams(beam)[0].cuttings) + all(use.arm for use in uses) if has_areas else 2)
    targets = list(_targets(beam, statement, uses))
    return [Splitting(beam, rank, x) for rank in ranks for x in targets]


def leaves_out(beam: TrueBeam, statement: Statement, uses: list[Use], earlier: list[OwnValue]) -> bool:
    """Whether a piece that the student has worked out, but has not put in, would make the sum true."""
    others = [own for own in earlier if own.values and all(own is not use.own for use in uses)]
    splittings = _splittings(beam, statement, uses) if any(use.arm for use in uses) else []
    for use, other in product(uses, others):
        is_area, (size, error) = is_area_name(other.name), other.values[0]
        is_alike = is_area == is_area_name(use.own.name) and other.name.point in ("", use.own.name.point)
        for ratio in use.ratios if size and is_alike and is_piece(beam, other.name) else ():
            lacking = times(use.own.values[0], Estimate(ratio.value - 1, ratio.error))
            share = times(lacking, Estimate(1 / abs(size), error / size**2))
            if use.arm and is_area:
                if not all(each.strays([Use(other, [], times(share, use.arm))]) for each in splittings):
                    return True
            elif any(is_about(share, sign / (use.factor or 1)) for sign in (1, -1)):
                return True
    return False


def best_repair(beam: TrueBeam, statement: Statement, uses: list[Use]) -> tuple[Repair | None, bool]:
    """The one repair of a false sum that stands out, and whether its pieces go together as they are."""
    found: list[Repair] = []
    sound: list[Splitting] = []
    for splitting in _splittings(beam, statement, uses):
        strays = splitting.strays(uses)
        sound += [splitting] * (not strays)
        for use in (strays or uses) if len(strays) < 2 else ():
            found += [
                each for each in splitting.repairs(use) if not each.blamed or each.blamed.suspicion != "none"
            ]
    least = min(map(_doubt, found), default=None)
    best = [each for each in found if _doubt(each) == least]
    # The simplest change may be to one piece, and the plainest splitting may ask for a change to another.
    is_disputed = bool(best) and all(
        each.blamed != best[0].blamed for each in found if each.rank == found[0].rank
    )
    repair = best[0] if len({each.blamed for each in best}) == 1 and not is_disputed else None
    if repair and sound and not _stands_out(repair, uses, sound):
        return None, True
    return repair, bool(sound or best)


def _doubt(repair: Repair) -> tuple[bool, int, bool, bool]:
    is_simple = repair.is_of_arm or is_one_change(repair.ratio)
    return not is_simple, repair.rank, not repair.is_of_arm, repair.is_confirmed


def _stands_out(repair: Repair, uses: list[Use], sound: list[Splitting]) -> bool:
    """Whether a repair is likelier than a slip in the sum, although the pieces may all be true."""
    plainest = sound[0].rank
    if any(each.lacks_one(uses, of_any_load=each.rank == min(plainest, repair.rank)) for each in sound):
        return False
    if any(is_about(ratio, -1) for use in uses for ratio in use.ratios):
        # A sign would do it too, and only three areas of the whole diagram say more than that.
        return repair.rank == 0 < plainest and sum(is_area_name(use.own.name) for use in uses) > 2
    is_suspect = len(uses) > 1 and is_one_change(repair.ratio) and not repair.is_confirmed
    return repair.rank < plainest or (repair.rank == plainest and is_suspect)
