"""The areas that an M/EI diagram may be cut into, each with its centroid."""

from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np

from grader.mechanics.numeric.panels import Array


class Shares(NamedTuple):
    """Signed values in SI that may be added up to a whole: areas, or movements."""

    values: Array
    places: Array
    """The centroid of each area, or the station of each movement."""
    loads: Array
    """The number of the one load that gives each, counted from 1; or else 0."""


def joined(shares: Sequence[Shares]) -> Shares:
    return Shares(*(np.concatenate([np.zeros(0), *(each[i] for each in shares)]) for i in range(3)))


def areas_under(
    curvatures: Array, loads: Array, xs: Array, widths: Array, edges: list[float], held: list[float]
) -> tuple[Shares, Shares, Array]:
    """The areas under each row between any two edges: whole or in the usual shapes; the same with trapezoids
    as two triangles; and in any other shape.

    The rows are given at `xs`, the middles of strips of these widths.
    """
    usual: tuple[list[Shares], list[Shares]] = [], []
    others = [np.zeros(0)]
    for a, b in combinations(edges, 2):
        weights = np.clip(np.minimum(xs + widths / 2, b) - np.maximum(xs - widths / 2, a), 0, None)
        inside = np.flatnonzero(weights > widths / 2)
        if len(inside) < 4:
            continue
        half = len(inside) // 2
        first, middle, last = (
            curvatures[:, i] + (curvatures[:, j] - curvatures[:, i]) * (x - xs[i]) / (xs[j] - xs[i])
            for x, (i, j) in ((a, inside[:2]), ((a + b) / 2, inside[half - 1 : half + 1]), (b, inside[-2:]))
        )
        low, width = np.where(abs(first) < abs(last), first, last), b - a
        # Each shape is its area above its first moment, so that shapes can be taken from one another.
        whole = np.array([curvatures @ weights, curvatures @ (weights * xs)])
        rectangle = np.outer([1, a + width / 2], low * width)
        left = np.outer([1, a + width / 3], first * width / 2)
        right = np.outer([1, b - width / 3], last * width / 2)
        chord = left + right
        shapes = [rectangle, whole - rectangle, chord - rectangle, whole, whole - chord, left, right]
        areas, moments = np.stack(shapes, 1)

        small = 1e-3 * abs(curvatures[:, inside]).max(axis=1) * width
        is_smooth = abs(whole[0] - (first + 4 * middle + last) * width / 6) < small
        is_span = all(np.isclose(x, held).any() for x in (a, b))
        # A triangle in place of a spandrel is likelier to be a slip than the start of a correction.
        has_shapes = is_span | (is_smooth & (abs(rectangle[0]) > small))
        kept = (abs(areas) > small) & has_shapes
        kept[3] = abs(whole[0]) > small
        kept[5:] &= abs(areas[2]) > small  # Nobody cuts a rectangle into two triangles.
        shares = areas, moments / np.where(kept, areas, 1), np.broadcast_to(loads, areas.shape)
        for found, rows in zip(usual, (slice(5), slice(3, 7)), strict=True):
            found.append(Shares(*(each[rows][kept[rows]] for each in shares)))
        others += [areas.ravel(), 2 * chord[0] - rectangle[0]]
    return joined(usual[0]), joined(usual[1]), np.concatenate(others)
