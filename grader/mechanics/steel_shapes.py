"""Rolled steel wide-flange shapes by name. The table beside this file credits its source."""

import csv
import re
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cache
from importlib.resources import files

from grader.errors import InputError
from grader.mechanics.sections import WideFlange
from grader.notation.tree import Expr, Unit, mul, number, power

_NAME = re.compile(r"w(\d{1,4})x(\d{1,4}(?:\.\d)?)")
_SUGGESTIONS = 3
_LEAST_METRIC_DEPTH = 100
_NEAR_IN_DEPTH = 0.2
_ROUNDED_MASS = 1.0
"""In kg/m. Textbooks print W310x39 for W310x38.7, and older tables differ by as much."""


def wide_flange(name: str) -> WideFlange:
    """The shape of that US or metric name, however it is spaced or cased: `W14x34`, `w 360 × 51`."""
    spelling = re.sub(r"[×*]", "x", "".join(name.lower().split()))
    shapes = _shapes()
    if spelling in shapes:
        return shapes[spelling]
    advice = "Name its depth and weight, in inches and lb/ft (W14x34) or in mm and kg/m (W360x51)."
    if _NAME.fullmatch(spelling):
        depth, weight = _depth_and_weight(spelling)

        def distance(known: str) -> tuple[float, float]:
            known_depth, known_weight = _depth_and_weight(known)
            return abs(known_depth - depth), abs(known_weight - weight)

        nearest = sorted(shapes, key=distance)[:_SUGGESTIONS]
        first, second = map(distance, nearest[:2])
        if is_metric(name) and first[0] == 0 and first[1] <= _ROUNDED_MASS and first < second:
            return shapes[nearest[0]]
        if first[0] <= _NEAR_IN_DEPTH * depth:
            advice = f"The nearest are {', '.join(known.replace('w', 'W') for known in nearest)}."
    raise InputError(f"there is no steel shape '{name}'. {advice}")


def is_metric(name: str) -> bool:
    """Whether a shape's name is in mm and kg/m."""
    return int(re.findall(r"\d+", name)[0]) >= _LEAST_METRIC_DEPTH


def named_shape(name: str) -> WideFlange:
    """The shape under the name that its author used, tidily spelt."""
    return replace(wide_flange(name), name="W" + "x".join(re.findall(r"[\d.]+", name)))


def metric_name(shape: WideFlange) -> str:
    return next(row["metric_name"] for row in _rows() if row["name"] == wide_flange(shape.name).name)


def lightest_first(among: Sequence[str] = ()) -> list[WideFlange]:
    """The named shapes, or every shape, by weight; of two that weigh the same, the stiffer comes first."""
    every = [_shapes()[row["name"].lower()] for row in _rows()]
    if not among:
        return every
    offered = {wide_flange(name).name: named_shape(name) for name in among}
    return [offered[shape.name] for shape in every if shape.name in offered]


def weight_of(shape: WideFlange) -> float:
    """The shape's weight in lb/ft."""
    return _depth_and_weight(wide_flange(shape.name).name.lower())[1]


def _depth_and_weight(spelling: str) -> tuple[float, float]:
    depth, weight = spelling.removeprefix("w").split("x")
    return float(depth), float(weight)


@cache
def _rows() -> list[dict[str, str]]:
    lines = files("grader.mechanics").joinpath("steel_shapes.csv").read_text("utf-8").splitlines()
    rows = csv.DictReader(line for line in lines if not line.startswith("#"))
    return sorted(rows, key=lambda row: (float(row["weight"]), -float(row["Ix"])))


@cache
def _shapes() -> dict[str, WideFlange]:
    """By each of their names, in lower case."""
    shapes = [(row, _shape(row)) for row in _rows()]
    return {row[key].lower(): shape for row, shape in shapes for key in ("name", "metric_name")}


def _shape(row: dict[str, str]) -> WideFlange:
    return WideFlange(
        row["name"],
        area=_inches(Fraction(row["area"]), 2),
        inertia=_inches(Fraction(row["Ix"]), 4),
        section_modulus=_inches(Fraction(row["Sx"]), 3),
        shear_area=_inches(Fraction(row["depth"]) * Fraction(row["web_thickness"]), 2),
        weak_inertia=_inches(Fraction(row["Iy"]), 4),
        weak_section_modulus=_inches(Fraction(row["Sy"]), 3),
        depth=_inches(Fraction(row["depth"]), 1),
        flange_width=_inches(Fraction(row["flange_width"]), 1),
        flange_thickness=_inches(Fraction(row["flange_thickness"]), 1),
        web_thickness=_inches(Fraction(row["web_thickness"]), 1),
    )


def _inches(amount: Fraction, exponent: int) -> Expr:
    return mul(number(amount), power(Unit("in"), exponent))
