"""Seeded random structures, with decimal positions and every kind of support, load and stiffness."""

from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from random import Random

from grader.mechanics.structure import (
    Couple,
    Distributed,
    Force,
    Joint,
    Member,
    Place,
    Restraint,
    Stretch,
    Structure,
    Support,
    X,
)
from grader.notation.tree import ONE, PI, ZERO, Call, add, div, mul, number, power

RIGID = Restraint()
STATIONS = 10
"""Everything stands at a tenth of its member, so that loads often meet supports, hinges and steps."""


def station(member, index):
    return number(member.length.value * Fraction(index) / STATIONS)


def _size(rng):
    return number(Fraction(rng.randint(5, 60), 10))


def _signed(rng):
    return number(Fraction(rng.choice([-1, -1, 1]) * rng.randint(5, 60), 10))


def _bare_member(rng, direction="right", tapered=False):
    member = Member(number(Fraction(rng.randint(20, 90), 10)), (), direction=direction)
    steps = [0, *sorted(rng.sample(range(1, STATIONS), rng.choice([0, 0, 1, 2]))), STATIONS]
    stretches = []
    for start, end in pairwise(steps):
        taper = power(add(ONE, div(X, _size(rng))), rng.randint(1, 3)) if tapered else ONE
        stretches.append(Stretch(station(member, start), station(member, end), mul(_size(rng), taper)))
    return replace(member, stretches=tuple(stretches))


def _intensity(rng, member, waves):
    shapes = [ONE, add(ONE, mul(_signed(rng), X)), power(X, rng.randint(2, 3))]
    if waves:
        shapes = [Call(name, (div(mul(PI, X), member.length),)) for name in ("sin", "cos")]
    return mul(_signed(rng), rng.choice(shapes))


def with_loads(rng, member, waves=False, in_frame=False):
    loads = []
    for _ in range(rng.randint(1, 3)):
        start, end = (station(member, index) for index in sorted(rng.sample(range(STATIONS + 1), 2)))
        at, kind = rng.choice([start, end]), rng.randrange(3)
        if kind == 0 or (waves and not loads):
            loads.append(Distributed(start, end, _intensity(rng, member, waves)))
        elif kind == 1 and at not in member.hinges:
            loads.append(Couple(at, _signed(rng)))
        else:
            loads.append(Force(at, _signed(rng), horizontal=in_frame and rng.random() < 0.5))
    return replace(member, loads=tuple(loads))


def _support(rng, at, linear):
    """`linear` leaves out settlements and gaps, with which the response is not proportional to the loads."""
    spring = Restraint(_size(rng))
    vertical = rng.choice([RIGID, RIGID, spring])
    if not linear:
        vertical = replace(vertical, offset=rng.choice([ZERO, _signed(rng)]))
    return Support("spring", at, vertical, rng.choice([None, None, None, RIGID, spring]))


def _clamp(at):
    return Support("fixed", at, RIGID, RIGID, holds_horizontally=True)


def beam(rng, linear=True, tapered=False, waves=False, gaps=False):
    """Stable by construction: two supports stand before any hinge, and another after it."""
    member = _bare_member(rng, tapered=tapered)
    first, second, hinge, *others = sorted(rng.sample(range(STATIONS + 1), rng.randint(4, 5)))
    hinged = rng.random() < 0.4
    held = (
        [first, second, *others] if hinged else rng.sample([first, second, hinge, *others], rng.randint(2, 3))
    )
    supports = [_support(rng, station(member, index), linear) for index in held]
    if gaps:
        for index in rng.sample(sorted(set(range(STATIONS + 1)) - set(held)), 2):
            supports.append(
                Support("roller", station(member, index), Restraint(gap=div(_size(rng), number(9))))
            )
    member = replace(member, supports=tuple(supports), hinges=(station(member, hinge),) if hinged else ())
    return Structure((with_loads(rng, member, waves),))


def linked_beams(rng):
    lower, upper = beam(rng).members[0], _bare_member(rng)
    base = Place(1, station(lower, rng.randint(0, STATIONS)))
    link = Support(
        "beam", station(upper, rng.randint(5, 10)), Restraint(rng.choice([ZERO, _size(rng)])), base=base
    )
    upper = replace(upper, supports=(_support(rng, ZERO, linear=True), link))
    return Structure((with_loads(rng, upper), lower))


def _bracket(rng, turn, rigidity):
    """Two or three members, each joined to the one before, with the first built in."""
    members, joints = [], []
    for index, direction in enumerate(rng.choice([("right", turn), (turn, "right"), (turn, "right", turn)])):
        member = replace(_bare_member(rng, direction), **{rigidity: rng.choice([None, _size(rng)])})
        if index:
            on_last = Place(index - 1, station(members[-1], rng.choice([6, 10])))
            joints.append(Joint(on_last, Place(index, station(member, rng.choice([0, 0, 3])))))
        members.append(with_loads(rng, member, in_frame=turn == "up"))
    members[0] = replace(members[0], supports=(_clamp(ZERO),))
    end = members[-1].length
    props = [(), (_clamp(end),), (Support("roller", end, RIGID),), (Support("pin", end, RIGID, None, True),)]
    members[-1] = replace(members[-1], supports=rng.choice(props))
    return Structure(tuple(members), tuple(joints))


FAMILIES = {
    "beam": beam,
    "sine loads": lambda rng: beam(rng, waves=True),
    "tapered": lambda rng: beam(rng, tapered=True),
    "linked": linked_beams,
    "frame": lambda rng: _bracket(rng, "up", "axial_rigidity"),
    "grid": lambda rng: _bracket(rng, "back", "torsional_rigidity"),
    "settling": lambda rng: beam(rng, linear=False),
    "gaps": lambda rng: beam(rng, gaps=True),
}
LINEAR_FAMILIES = [name for name in FAMILIES if name not in ("settling", "gaps")]


def random_structure(family, seed):
    return FAMILIES[family](Random(f"{family} {seed}"))
