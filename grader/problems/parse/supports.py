"""A file's support entries as restraints."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

from grader.errors import InputError
from grader.files.documents import suggestion
from grader.mechanics.sections import Round
from grader.mechanics.structure import Place, Restraint, Support
from grader.notation.dimension import DIMENSIONLESS, FORCE, LENGTH, has_units
from grader.notation.evaluate import evaluate
from grader.notation.tree import ONE, ZERO, Call, Expr, add, div, mul, neg, power, sub, symbols_in
from grader.problems.parse.positions import MemberPositions
from grader.problems.parse.problem_file import SupportEntry
from grader.problems.parse.scope import Scope

_DIMENSIONS = {
    "angle": DIMENSIONLESS,
    "k": FORCE / LENGTH,
    "k_rotation": FORCE * LENGTH,
    "length": LENGTH,
    "E": FORCE / LENGTH**2,
    "area": LENGTH**2,
    "diameter": LENGTH,
    "EA": FORCE,
    "gap": LENGTH,
    "settlement": LENGTH,
    "rotation_cw": DIMENSIONLESS,
    "rotation_ccw": DIMENSIONLESS,
    "thermal_strain": DIMENSIONLESS,
}
_EITHER_SIGN = ("angle", "gap", "settlement", "rotation_cw", "rotation_ccw", "thermal_strain")
_PROP = ("settlement", "gap", "k_rotation")
_BAR = ("length", "E", "area", "diameter", "EA", "thermal_strain", *_PROP)
_KEYS = {
    "pin": _PROP,
    "roller": _PROP,
    "fixed": ("settlement", "rotation_cw", "rotation_ccw"),
    "guided": ("rotation_cw", "rotation_ccw"),
    "spring": ("k", *_PROP),
    "rod": _BAR,
    "post": _BAR,
    "link": ("angle", "length", "E", "area", "diameter", "EA"),
    "beam": ("beam", "to", "k", "gap"),
}


def read_support(
    entry: SupportEntry, member: int, member_positions: Sequence[MemberPositions], names: Sequence[str]
) -> Support:
    allowed = _KEYS[entry.type]
    if extra := sorted(entry.model_fields_set - {"type", "at", *allowed}):
        raise InputError(f"a {entry.type} support has no '{extra[0]}'. It may have: {', '.join(allowed)}.")
    at = member_positions[member].mark(entry.at)
    values = _read_values(entry, member_positions[member].scope)
    if entry.type == "spring" and not values.keys() & {"k", "k_rotation"}:
        raise InputError("a spring needs its stiffness. Add 'k', or 'k_rotation'.")
    if entry.type == "link":
        return _link(at, values, member_positions[member].scope)
    return Support(
        entry.type,
        at,
        vertical=_vertical(entry.type, values),
        rotation=_rotation(entry.type, values),
        holds_horizontally=entry.type in ("pin", "fixed", "guided"),
        base=_base(entry, member, member_positions, names) if entry.type == "beam" else None,
        labels=tuple(values.items()),
    )


def _link(at: Expr, values: Mapping[str, Expr], scope: Scope) -> Support:
    angle = values.get("angle")
    if angle is None:
        raise InputError("a link needs its 'angle', counterclockwise from the right, such as 30 deg. Add it.")
    size = scope.domain.resolve(angle)
    if not symbols_in(size) and not has_units(size) and abs(evaluate(size, {})) > 2 * math.pi:
        raise InputError("this 'angle' is in radians. Add 'deg' to it.")
    sine = Call("sin", (angle,))
    if scope.domain.sign(sine) == 0:
        raise InputError("this link lies along the beam. Correct its 'angle', or use a pin.")
    restraint = Restraint()
    if len(values) > 1:
        restraint = Restraint(div(_through_bar("link", values, restraint).flexibility, power(sine, 2)))
    return Support("link", at, restraint, holds_horizontally=True, labels=tuple(values.items()), angle=angle)


def _read_values(entry: SupportEntry, scope: Scope) -> dict[str, Expr]:
    return {
        key: (scope.formula if key in _EITHER_SIGN else scope.positive)(text, dimension, f"'{key}'")
        for key, dimension in _DIMENSIONS.items()
        if (text := getattr(entry, key)) is not None
    }


def _vertical(kind: str, values: Mapping[str, Expr]) -> Restraint | None:
    if kind == "guided" or (kind == "spring" and "k" not in values):
        if values.keys() & {"settlement", "gap"}:
            raise InputError(
                "this spring does not hold the beam up. Add 'k', or remove 'settlement' and 'gap'."
            )
        return None
    flexibility = div(ONE, values["k"]) if "k" in values else ZERO
    restraint = Restraint(flexibility, neg(values.get("settlement", ZERO)), values.get("gap"))
    return _through_bar(kind, values, restraint) if kind in ("rod", "post") else restraint


def _through_bar(kind: str, values: Mapping[str, Expr], restraint: Restraint) -> Restraint:
    given = values.keys() & {"E", "area", "diameter", "EA"}
    if "length" not in values or given not in ({"EA"}, {"E", "area"}, {"E", "diameter"}):
        raise InputError(
            f"a {kind} needs 'length', 'E', and either 'area' or 'diameter'; or else 'length' and 'EA'."
        )
    rigidity = values.get("EA") or mul(values["E"], values.get("area") or Round(values["diameter"]).area)
    growth = mul(values.get("thermal_strain", ZERO), values["length"])
    return replace(
        restraint,
        flexibility=div(values["length"], rigidity),
        offset=add(restraint.offset, growth if kind == "post" else neg(growth)),
    )


def _rotation(kind: str, values: Mapping[str, Expr]) -> Restraint | None:
    if kind in ("fixed", "guided"):
        return Restraint(offset=sub(values.get("rotation_ccw", ZERO), values.get("rotation_cw", ZERO)))
    return Restraint(div(ONE, values["k_rotation"])) if "k_rotation" in values else None


def _base(
    entry: SupportEntry, member: int, member_positions: Sequence[MemberPositions], names: Sequence[str]
) -> Place:
    others = [name for index, name in enumerate(names) if name and index != member]
    if entry.beam not in others:
        fix = suggestion(entry.beam or "", others) if others else "List it under 'beams', with a 'name'."
        raise InputError(f"'beam' should name the other beam that this one rests on. {fix}")
    base = names.index(entry.beam)
    if entry.to is None and entry.at not in member_positions[base].points:
        raise InputError(
            f"beam {entry.beam} has no point '{entry.at}'. Say where on it this rests, with 'to'."
        )
    return Place(base, member_positions[base].mark(entry.to or entry.at))
