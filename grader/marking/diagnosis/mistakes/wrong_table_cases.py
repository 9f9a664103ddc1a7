"""What superposition gives when a load's share is taken from the wrong table case, or for the wrong span."""

from collections.abc import Iterator
from fractions import Fraction

from grader.marking.diagnosis.mistakes.asked_point import AskedPoint, span_middles
from grader.mechanics.places import SAME_PLACE, load_name
from grader.mechanics.structure import Couple, Distributed, Force, Load, X, size_of
from grader.notation.tree import ZERO, Expr, add, div, mul, number, power, sub, symbols_in

_CANTILEVER, _SIMPLE = "a cantilever", "a simple span"
_COEFFICIENTS: dict[tuple[str, type], dict[str, Fraction]] = {
    (_CANTILEVER, Couple): {"slope": Fraction(1), "deflection": Fraction(1, 2)},
    (_CANTILEVER, Force): {"slope": Fraction(1, 2), "deflection": Fraction(1, 3)},
    (_CANTILEVER, Distributed): {"slope": Fraction(1, 6), "deflection": Fraction(1, 8)},
    (_SIMPLE, Couple): {"slope": Fraction(1, 3), "deflection": Fraction(1, 16)},
    (_SIMPLE, Force): {"slope": Fraction(1, 16), "deflection": Fraction(1, 48)},
    (_SIMPLE, Distributed): {"slope": Fraction(1, 24), "deflection": Fraction(5, 384)},
}
"""At a cantilever's tip; and on a simple span, the slope at an end and the deflection at the middle."""
_SLOPE_POWERS: dict[type, int] = {Couple: 1, Force: 2, Distributed: 3}
_OTHER_LOAD: dict[type, type] = {Force: Distributed, Distributed: Force}
_CHECK = "Match the supports, the load and its place to the table's picture before you use its formula."


def wrong_table_cases(point: AskedPoint) -> Iterator[tuple[str, str, Expr]]:
    """The code, hint and value for each wrong case, where the beam and the point are those of a table."""
    member, field = point.layout.member, point.query.field
    case, rigidity = _table_case(point), member.stretches[0].rigidity
    sizes = [rigidity, *map(size_of, member.loads)]
    if case is None or len(member.stretches) > 1 or any(X.name in symbols_in(size) for size in sizes):
        return
    beam, span = case
    loads = member.loads
    shares = [point.value(field, point.query.at, point.under_load(index)) for index in range(len(loads))]

    def entry(index: int, coefficient: Fraction, length: Expr = span) -> Expr:
        exponent = _SLOPE_POWERS[type(loads[index])] + (field == "deflection")
        size = div(mul(number(coefficient), size_of(loads[index]), power(length, exponent)), rigidity)
        return point.signed_like(size, shares[index])

    def for_all(beam: str, length: Expr) -> Expr:
        return add(
            *(entry(i, _COEFFICIENTS[beam, type(load)][field], length) for i, load in enumerate(loads))
        )

    for index, load in enumerate(loads):
        for how, coefficient in _wrong_lines(beam, load, field, alone=len(loads) == 1):
            hint = f"It looks as if the table's formula for {load_name(member, load)} is {how}. {_CHECK}"
            yield "wrong_table_case", hint, add(sub(point.true, shares[index]), entry(index, coefficient))
    other = _SIMPLE if beam == _CANTILEVER else _CANTILEVER
    yield (
        "wrong_table_case",
        f"It looks as if the formulas for {other} were used. {_CHECK}",
        for_all(other, span),
    )
    lengths = {"half the span": div(span, number(2))}
    if point.layout.overhangs:
        lengths["the whole length of the beam"] = member.length
    for words, length in lengths.items():
        hint = (
            f"It looks as if {words} was used as the table's L. That is the distance between the supports, "
            "or from a cantilever's wall to its end."
        )
        yield "wrong_table_case", hint, for_all(beam, length)


def _wrong_lines(beam: str, load: Load, field: str, alone: bool) -> Iterator[tuple[str, Fraction]]:
    """The coefficients that may have been used for one load, each with the words for it."""
    own = _COEFFICIENTS[beam, type(load)]
    if isinstance(load, Distributed):
        yield "that for a load over the whole span", own[field]
    else:
        place = (
            "the middle of the span" if beam == _SIMPLE and isinstance(load, Force) else "the end of the beam"
        )
        yield f"that for one at {place}", own[field]
    if other := _OTHER_LOAD.get(type(load)):
        yield "that for another kind of load", _COEFFICIENTS[beam, other][field]
    if alone:
        mixed = "slope" if field == "deflection" else "deflection"
        yield f"used with the coefficient of the {mixed}", own[mixed]
    else:
        other_beam = _SIMPLE if beam == _CANTILEVER else _CANTILEVER
        yield f"that for {other_beam}", _COEFFICIENTS[other_beam, type(load)][field]


def _table_case(point: AskedPoint) -> tuple[str, Expr] | None:
    """The kind of beam and its span, if the point is one for which the table has the asked quantity."""
    layout, supports = point.layout, point.layout.member.supports

    def is_at(*places: Expr) -> bool:
        return any(abs(layout.x(at) - layout.x(point.query.at)) <= SAME_PLACE for at in places)

    if layout.member.hinges or len(supports) != len(layout.supports):
        return None
    if len(supports) == 1 and point.free_end and is_at(ZERO, layout.member.length):
        wall, side = point.free_end
        return _CANTILEVER, sub(point.query.at, wall.at) if side > 0 else sub(wall.at, point.query.at)
    if len(supports) == 2 and not any(each.rotation for each in supports):
        left, right = (each.at for each in layout.supports)
        if is_at(left, right) if point.query.field == "slope" else is_at(*span_middles(layout)):
            return _SIMPLE, sub(right, left)
    return None
