"""The extreme of a field over an interval, with every place that reaches it."""

from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from math import isfinite
from statistics import fmean
from typing import NamedTuple

from grader.mechanics.numeric.fields import Trace
from grader.mechanics.numeric.mesh import SAME_PLACE
from grader.mechanics.structure import StructureError

_TIE = 1e-10


class NumericPeak(NamedTuple):
    position: float
    value: float
    at_node: bool


def find_peaks(
    traces: Sequence[Trace], nodes: Sequence[float], interval: tuple[float, float], pick: str, noise: float
) -> list[NumericPeak]:
    """The peaks from left to right. A level stretch is given by its nodes, a jump by either side or both."""
    candidates = list(_candidates(traces, nodes, *interval))
    if not candidates:
        raise StructureError("this interval starts where it ends. Name two different positions.")

    def score(peak: NumericPeak) -> float:
        return abs(peak.value) if pick == "size" else peak.value if pick == "highest" else -peak.value

    best = max(map(score, candidates))
    if not isfinite(best):
        raise StructureError("this quantity grows without limit where EI falls to zero. Ask for another.")
    least = best - _TIE * abs(best) - noise
    peaks: list[NumericPeak] = []
    for (reaches, _), group in groupby(candidates, lambda peak: (score(peak) >= least, peak.value < -noise)):
        if reaches:
            peaks += _summit(list(group))
    return peaks


def _summit(neighbours: list[NumericPeak]) -> list[NumericPeak]:
    """Joins tied neighbours into one flat top. Rounding scatters its stationary points, but not its nodes."""
    at_nodes = [peak for peak in neighbours if peak.at_node]
    return at_nodes or [NumericPeak(fmean(peak.position for peak in neighbours), neighbours[0].value, False)]


def _candidates(
    traces: Sequence[Trace], nodes: Sequence[float], start: float, end: float
) -> Iterator[NumericPeak]:
    for trace, (left, right) in zip(traces, pairwise(nodes), strict=True):
        low, high = max(left, start), min(right, end)
        if high - low <= SAME_PLACE * nodes[-1]:
            continue
        places = [low, *(x for x in trace.stationary_points() if low < x < high), high]
        for x, value in zip(places, trace.at_few(places), strict=True):
            yield NumericPeak(x, value, x in (low, high))
