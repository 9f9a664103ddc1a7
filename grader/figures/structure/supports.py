"""Supports in place: what each one stands on (the ground, a level surface, a beam) and which way it faces."""

import cmath
from collections.abc import Sequence

from grader.figures.drawing.drawing import Drawing, Pen
from grader.figures.drawing.space import CORNERS, DOWN, LEFT, RIGHT, UP, Box
from grader.figures.structure import support_symbols as symbols
from grader.figures.structure.layout import ROLLER_GAP, Bar
from grader.mechanics.places import names_at
from grader.mechanics.queries import Search, ValueAt
from grader.mechanics.structure import Member, Support
from grader.notation.tree import Expr, symbols_in

_PROPS = {
    "pin": (symbols.pin, symbols.PROP_HEIGHT),
    "roller": (symbols.roller, symbols.PROP_HEIGHT),
    "spring": (symbols.spring, symbols.SPRING_HEIGHT),
    "rod": (symbols.rod, symbols.ROD_HEIGHT),
    "post": (symbols.post, symbols.POST_HEIGHT),
}
_GAP, _SURFACE_GAP, _SURFACE_MARGIN = 9.0, 26.0, 30.0
_SLANT_RADIUS = 40.0
LABEL_SIDES = (RIGHT, LEFT, DOWN, *reversed(CORNERS), UP)


def is_surface(support: Support, search: Search | None) -> bool:
    """Whether a support is a level surface: a gap that closes at an unknown place, set by the slope there."""
    if search is None or support.kind not in ("pin", "roller") or "gap" not in dict(support.labels):
        return False
    return search.unknown in symbols_in(support.at) and any(
        isinstance(query, ValueAt) and (query.field, query.at) == ("slope", support.at)
        for query in search.residual.queries.values()
    )


def share_a_point(first: Member, first_at: Expr, second: Member, second_at: Expr) -> bool:
    """Whether two beams touch, as they do where they give a place one name. Otherwise a link joins them."""
    return not set(names_at(first, first_at)).isdisjoint(names_at(second, second_at))


def draw_support(drawing: Drawing, support: Support, bar: Bar, bars: Sequence[Bar]) -> Box:
    """Draws a support, and returns the place that its label belongs beside."""
    x = bar.value(support.at)
    point, outward = bar.point(x), bar.outward(x)
    if support.base:
        return _on_another(drawing, support, bar, bars[support.base.member], support.base.at)
    if support.angle is not None:
        far = point + cmath.rect(symbols.ROD_HEIGHT, -bar.value(support.angle))
        way = (far - point) / symbols.ROD_HEIGHT
        symbols.link(drawing, point, far)
        symbols.ground(drawing, far + way * 3, way)
        return Box.around((far - 14 - 14j, far + 14 + 14j))
    if support.kind in ("fixed", "guided"):
        _wall(drawing, support, bar, x, oblique=any(each.member.direction == "back" for each in bars))
        return Box.around((point + outward * 8 - 8 - 28j, point + outward * 8 + 8 + 28j))
    if support.rotation:
        symbols.spiral(drawing, point, outward or UP)
    if support.vertical is None:
        return Box.around((point - 17 - 17j, point + 17 + 17j))
    draw, height = _PROPS[support.kind]
    down = _way_to_ground(support, point, bars)
    at = point + down * (0 if bar.member.direction == "up" and outward == down else bar.half_depth(x))
    at += down * _GAP if support.vertical.gap is not None else 0
    draw(drawing, at, down)
    return Box.around((at + down * complex(height * 0.5, 16), at + down * complex(height + 7, -16)))


def draw_slant(drawing: Drawing, point: complex, angle: float) -> Box:
    """Marks a link's acute angle to the beam's axis. Returns the place for its label."""
    way = cmath.rect(1, -angle)
    level = RIGHT if way.real >= 0 else LEFT
    turn = cmath.phase(way / level)
    drawing.line(Pen.THIN, point + level * 8, point + level * (_SLANT_RADIUS + 8))
    arc = [point + level * cmath.rect(_SLANT_RADIUS, turn * step / 8) for step in range(9)]
    drawing.line(Pen.THIN, *arc)
    return Box.around(arc[3:6])


def draw_surface(drawing: Drawing, support: Support, bar: Bar) -> Box:
    """Level ground from the place of contact to the free end. Returns the place for the gap's label."""
    x = bar.value(support.at)
    held_before = any(bar.value(other.at) < x for other in bar.member.supports)
    end, way = (bar.length, RIGHT) if held_before else (0.0, LEFT)
    underside = DOWN * bar.half_depth(x)
    first, last = (bar.point(at) + underside + DOWN * _SURFACE_GAP for at in (x, end))
    symbols.ground(drawing, (first + last) / 2, DOWN, abs(last - first) / 2 + _SURFACE_MARGIN)
    foot = (first + last) / 2 - way * abs(last - first) / 4
    drawing.dimension(foot + UP * _SURFACE_GAP, foot)
    return Box.around((foot + UP * _SURFACE_GAP - 3, foot + 3))


def _way_to_ground(support: Support, point: complex, bars: Sequence[Bar]) -> complex:
    """Down, or up for a rod, unless an upright member is in the way."""
    ends = [(bar.point(0), bar.point(bar.length)) for bar in bars if bar.member.direction == "up"]
    for way in (UP, DOWN) if support.kind == "rod" else (DOWN, UP):
        probe = point + way * 10
        if not any(
            abs(foot.real - probe.real) < 1 and head.imag < probe.imag < foot.imag for foot, head in ends
        ):
            return way
    return LEFT


def _wall(drawing: Drawing, support: Support, bar: Bar, x: float, *, oblique: bool) -> None:
    point, outward, half = bar.point(x), bar.outward(x), bar.half_depth(x)
    if not outward or any(bar.same(x, joint) for joint in bar.joined):
        symbols.clamp(drawing, point, bar.along * UP, half, sliding=support.kind == "guided")
    elif support.kind == "guided":
        symbols.guide(drawing, point, outward, half)
    elif oblique:
        symbols.oblique_wall(drawing, point, outward)
    else:
        symbols.wall(drawing, point, outward, half)


def _on_another(drawing: Drawing, support: Support, bar: Bar, base: Bar, base_at: Expr) -> Box:
    x, base_x = bar.value(support.at), base.value(base_at)
    own, other = bar.point(x), base.point(base_x)
    way = (other - own) / abs(other - own) if other != own else DOWN
    start, end = own + way * bar.half_depth(x), other - way * base.half_depth(base_x)
    keys = dict(support.labels)
    start += way * _GAP if "gap" in keys else 0
    if abs(other - own) <= ROLLER_GAP + 1:
        drawing.circle(Pen.SUPPORT, (start + end) / 2, max(3.0, abs(end - start) / 2 - 1))
    elif "k" in keys:
        symbols.coil(drawing, start, end)
    elif way.imag > 0 and share_a_point(bar.member, support.at, base.member, base_at):
        symbols.roller_on_a_block(drawing, start, end)
    else:
        symbols.link(drawing, start, end)
    middle = (start + end) / 2
    return Box.around((middle - 8 - 8j, middle + 8 + 8j))
