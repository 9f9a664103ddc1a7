"""What can be shown to be wrong with a curve: a condition that it breaks, and on which segments."""

from dataclasses import replace
from functools import lru_cache
from itertools import pairwise
from operator import mul
from typing import NamedTuple

import numpy as np

from grader.marking.diagnosis.curve_axis import REMEMBERED_FORMS, Axis, Probe, axis_of
from grader.marking.formula_key import FormulaAnswer, FormulaKey
from grader.marking.mark import Diagnosis
from grader.mechanics.places import support_name
from grader.notation.equivalence.judge import Target
from grader.notation.equivalence.monomials import monomial_finder
from grader.notation.equivalence.points import breaks_of
from grader.notation.tree import Expr

_MOST_JOINS = 16
"""That are looked at. Each costs several evaluations of the whole curve."""
_ALIKE = 1e-6
_UNMET = (
    "This curve does not meet the condition on the {} at {}. Use it to find the constants of integration."
)


def broken_condition(answer: FormulaAnswer) -> Diagnosis | None:
    """Names a support or continuity condition that the student's curve breaks."""
    conditions = _conditions(answer.key)
    hint = conditions.first_broken(answer.value) if conditions else None
    if hint is None:
        return None
    where = wrong_segments(answer)
    return Diagnosis("boundary_condition", f"{hint} {where.hint}" if where else hint)


def wrong_segments(answer: FormulaAnswer) -> Diagnosis | None:
    """Names the segments on which the curve is wrong, but only where some of it is right."""
    if not (segments := _segments(answer.key)):
        return None
    wrong = [edges for edges, target in segments if not target.accepts(answer.value, answer.tolerance)]
    if not 0 < len(wrong) < len(segments):
        return None
    where = " and ".join(_between(answer.key, *edges) for edges in wrong)
    return Diagnosis(None, f"The curve goes wrong {where}, and is right elsewhere. Check M(x) there.")


@lru_cache(maxsize=256)
def _segments(key: FormulaKey) -> list[tuple[tuple[Expr, Expr], Target]]:
    axis = axis_of(key)
    if axis is None or not axis.variable.breaks:
        return []
    variable, found = axis.variable, []
    for start, end in pairwise((variable.start, *variable.breaks, variable.end)):
        context = replace(key.context, variable=replace(variable, start=start, end=end, breaks=()))
        found.append(((start, end), Target(key.value, context)))
    return found


@lru_cache(maxsize=256)
def _between(key: FormulaKey, start: Expr, end: Expr) -> str:
    axis = axis_of(key)
    assert axis is not None
    return f"between {axis.name(axis.rows.of(start))} and {axis.name(axis.rows.of(end))}"


class _TermCondition(NamedTuple):
    """A condition at a support, as a sum over a polynomial's terms. Each list has a factor for each term."""

    hint: str
    wanted: float
    traced: list[float]
    rounding_there: list[float]
    rounding_at_middle: list[float]


class _Conditions:
    """What a slope or a deflection must do at its supports and its joins."""

    def __init__(self, axis: Axis, key: Expr) -> None:
        self._axis, self._is_slope = axis, axis.part.quantity == "slope"
        self._finder = monomial_finder(axis.part.context)
        placed = [(each, at) for each in axis.member.supports if (at := axis.coordinate(each.at)) is not None]
        self._hints: list[tuple[int, str]] = []
        """For each condition, which of the probe's gaps breaks it, and what to say then."""
        for index, (support, _) in enumerate(placed):
            name, height, slope = support_name(axis.member, support), 2 * index, 2 * index + 1
            if support.vertical and axis.part.quantity == "deflection":
                self._hints.append((height, _UNMET.format("deflection", name)))
            if support.rotation:
                self._hints.append((height if self._is_slope else slope, _UNMET.format("slope", name)))
        if self._hints:
            self._probe = Probe(axis, [(at, -1 if axis.is_at(at, axis.end) else 1) for _, at in placed])
            self._wanted, self._key_rounding = self._probe.trace(key)
        self._on_terms = lru_cache(REMEMBERED_FORMS)(self._term_conditions)

    def first_broken(self, curve: Expr) -> str | None:
        terms = self._finder.of(curve)
        if terms is None or (conditions := self._on_terms(tuple(terms.values))) is None:
            with np.errstate(all="ignore"):
                return self._broken_at_support(curve) or (None if terms else self._broken_at_join(curve))
        values = terms.values.values()
        sizes = [*map(abs, values)]
        for hint, wanted, traced, there, middle in conditions:
            gap = abs(sum(map(mul, values, traced)) - wanted)
            if gap > sum(map(mul, sizes, middle)) and gap > sum(map(mul, sizes, there)):
                return hint
        return None

    def _term_conditions(self, powers: tuple[int, ...]) -> list[_TermCondition] | None:
        """The conditions at the first sample point; None unless the others must all say the same.

        They must where these terms and the key all scale alike, as they do with one length and one load.
        """
        if not self._hints:
            return []
        points = len(self._axis.start)
        with np.errstate(all="ignore"):
            traced, rounding = self._probe.trace_terms(powers)
            scales = np.append(rounding, abs(self._wanted) + self._key_rounding).reshape(-1, points)
            if not np.ptp(np.log(scales / scales[0]), axis=1).max() < _ALIKE:
                return None
        wanted = self._wanted[::points].tolist()
        each, there, middle = (part[:, ::points].T.tolist() for part in (traced, *np.hsplit(rounding, 2)))
        return [_TermCondition(hint, wanted[at], each[at], there[at], middle[at]) for at, hint in self._hints]

    def _broken_at_support(self, curve: Expr) -> str | None:
        gaps = self._probe.gaps(curve, self._wanted) if self._hints else []
        return next((hint for index, hint in self._hints if gaps[index]), None)

    def _broken_at_join(self, curve: Expr) -> str | None:
        axis = self._axis
        for at in breaks_of(curve, axis.variable, axis.rows, sharp=True)[:_MOST_JOINS]:
            if axis.is_at(at, axis.start) or axis.is_at(at, axis.end):
                continue
            hinged = any(
                axis.is_at(at, place)
                for each in axis.member.hinges
                if (place := axis.coordinate(each)) is not None
            )
            height, slope = Probe(axis, [(at, 1)]).gaps(curve, Probe(axis, [(at, -1)]).trace(curve)[0])
            if height and not self._is_slope:
                return f"This curve jumps at {axis.name(at)}. The deflection must be continuous there."
            if not hinged and (height if self._is_slope else slope):
                return f"The slope jumps at {axis.name(at)}. Without a hinge, it must be continuous there."
        return None


@lru_cache(maxsize=256)
def _conditions(key: FormulaKey) -> _Conditions | None:
    axis = axis_of(key)
    if axis is None or axis.part.quantity not in ("deflection", "horizontal_deflection", "slope"):
        return None
    with np.errstate(all="ignore"):
        return _Conditions(axis, key.value)
