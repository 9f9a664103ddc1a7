"""Rolled steel wide-flange shapes by name. The table beside this file credits its source."""

import csv
import re
from fractions import Fraction
from functools import cache
from importlib.resources import files

from grader.errors import InputError
from grader.mechanics.sections import WideFlange
from grader.notation.tree import Expr, Unit, mul, number, power

_NAME = re.compile(r"w(\d{1,4})x(\d{1,4}(?:\.\d)?)")
_SUGGESTIONS = 3


def wide_flange(name: str) -> WideFlange:
    """The shape of that name, however it is spaced or cased: `W14x34`, `w 14 × 34`."""
    spelling = re.sub(r"[×*]", "x", "".join(name.lower().split()))
    shapes = _shapes()
    if spelling in shapes:
        return shapes[spelling]
    advice = "Shapes go by their US names, depth in inches by weight in lb/ft, such as W14x34."
    if _NAME.fullmatch(spelling):
        depth, weight = _depth_and_weight(spelling)

        def distance(known: str) -> tuple[float, float]:
            known_depth, known_weight = _depth_and_weight(known)
            return abs(known_depth - depth), abs(known_weight - weight)

        nearest = sorted(shapes, key=distance)[:_SUGGESTIONS]
        if distance(nearest[0])[0] <= 2:
            advice = f"The nearest are {', '.join(shapes[known].name for known in nearest)}."
    raise InputError(f"there is no steel shape '{name}'. {advice}")


def lightest_first() -> list[WideFlange]:
    """Every shape by weight; of two that weigh the same, the stiffer comes first."""
    return list(_shapes().values())


def weight_of(shape: WideFlange) -> float:
    """The shape's weight in lb/ft."""
    return _depth_and_weight(shape.name.lower())[1]


def _depth_and_weight(spelling: str) -> tuple[float, float]:
    depth, weight = spelling.removeprefix("w").split("x")
    return float(depth), float(weight)


@cache
def _shapes() -> dict[str, WideFlange]:
    lines = files("grader.mechanics").joinpath("steel_shapes.csv").read_text("utf-8").splitlines()
    rows = list(csv.DictReader(line for line in lines if not line.startswith("#")))
    rows.sort(key=lambda row: (float(row["weight"]), -float(row["Ix"])))
    return {row["name"].lower(): _shape(row) for row in rows}


def _shape(row: dict[str, str]) -> WideFlange:
    return WideFlange(
        row["name"],
        area=_inches(Fraction(row["area"]), 2),
        inertia=_inches(Fraction(row["Ix"]), 4),
        section_modulus=_inches(Fraction(row["Sx"]), 3),
        shear_area=_inches(Fraction(row["depth"]) * Fraction(row["web_thickness"]), 2),
        weak_inertia=_inches(Fraction(row["Iy"]), 4),
        weak_section_modulus=_inches(Fraction(row["Sy"]), 3),
    )


def _inches(amount: Fraction, exponent: int) -> Expr:
    return mul(number(amount), power(Unit("in"), exponent))
