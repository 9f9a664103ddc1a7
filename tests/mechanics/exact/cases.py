"""Every case with a known closed form: beams, then supports, frames, extremes and inverse questions."""

from tests.mechanics.exact.beam_cases import LOADS, STRAIGHT, TAPERS
from tests.mechanics.exact.helpers import (
    PROPPED,
    SIMPLE,
    WALL,
    beam,
    case,
    couple,
    find,
    force,
    plate,
    spread,
    support,
)

_POST = support("post", "6 m", length="1 m", E="200 GPa", diameter="40 mm", gap="0.2 mm")
_GAPPED = beam([*WALL, support("roller", "L", gap="d")], spread())
SUPPORTS = {
    "spring": case(
        "w L k EI",
        beam([*WALL, support("spring", "L", k="k")], spread()),
        {"reaction(L)": "3*w*k*L^4/(8*(3*EI + k*L^3))"},
    ),
    "rotational spring": case(
        "P L k EI",
        beam([support("pin", 0, k_rotation="k")], force("L")),
        {"deflection(L)": "-P*L^3/(3*EI) - P*L^2/k"},
    ),
    "settlement": case(
        "d L EI", beam([*WALL, support("roller", "L", settlement="d")]), {"reaction(L)": "-3*EI*d/L^3"}
    ),
    "turned walls": case(
        "P L alpha EI",
        beam(
            [support("fixed", 0, rotation_cw="alpha"), support("fixed", "L", rotation_ccw="alpha")],
            force("L/2"),
        ),
        {"reaction_moment(0)": "P*L/8 - 2*EI*alpha/L", "max_deflection()": "-P*L^3/(192*EI) - alpha*L/4"},
    ),
    "closed gap": case(
        "w L d EI", _GAPPED, {"reaction(L)": "3*w*L/8 - 3*EI*d/L^3"}, assume=["8*EI*d < w*L^4"]
    ),
    "open gap": case(
        "w L d EI", _GAPPED, {"reaction(L)": "0", "deflection(L)": "-w*L^4/(8*EI)"}, assume=["8*EI*d > w*L^4"]
    ),
    "post with a gap": case(
        "",
        beam(
            [support("pin", 0), _POST, support("roller", "12 m")],
            spread("30 kN/m"),
            length="12 m",
            EI="175e6 N*m^2",
        ),
        {"reaction(6 m)": "(8100e3/175e6 - 0.0002)/(36/175e6 + 1/(200e9*pi*0.02^2))"},
    ),
}

_POST_AND_ARM = [
    beam(WALL, name="post", direction="up", length="h", points={"B": "h"}),
    beam([], force("L"), name="arm", points={"B": 0, "C": "L"}),
]
MEMBERS = {
    "crossed beams": case(
        "P L EI",
        [
            beam([*WALL, support("beam", "D", beam="lower")], force("D"), name="upper", points={"D": "L"}),
            beam(SIMPLE, name="lower", points={"D": "L/2"}),
        ],
        {"reaction(D)": "16*P/17", "deflection(D)": "-P*L^3/(51*EI)", "indeterminacy()": "1"},
    ),
    "bracket": case(
        "P L h EI",
        _POST_AND_ARM,
        {
            "deflection(C)": "-P*L^2*(L + 3*h)/(3*EI)",
            "horizontal_deflection(C)": "P*L*h^2/(2*EI)",
            "reaction_moment(0)": "P*L",
            "indeterminacy()": "0",
        },
        joints=["B"],
    ),
    "post that shortens": case(
        "P L h EI EA",
        [_POST_AND_ARM[0] | {"EA": "EA"}, _POST_AND_ARM[1]],
        {"deflection(B)": "-P*h/EA"},
        joints=["B"],
    ),
    "wind on a post": case(
        "w L h EI",
        [
            beam(
                WALL,
                {"type": "distributed", "right": "w"},
                name="post",
                direction="up",
                length="h",
                points={"B": "h"},
            ),
            beam([], name="arm", points={"B": 0, "C": "L"}),
        ],
        {
            "horizontal_deflection(C)": "w*h^4/(8*EI)",
            "horizontal_reaction(0)": "-w*h",
            "deflection(C)": "-w*h^3*L/(6*EI)",
        },
        joints=["B"],
    ),
    "portal": case(
        "w L h EI",
        [
            beam([support("pin", "A")], name="left", direction="up", length="h", points={"A": 0, "B": "h"}),
            beam([], spread(), name="top", points={"B": 0, "C": "L"}),
            beam([support("pin", "D")], name="right", direction="up", length="h", points={"D": 0, "C": "h"}),
        ],
        {"horizontal_reaction(A)": "w*L^3/(4*h*(2*h + 3*L))", "indeterminacy()": "1"},
        joints=["B", "C"],
    ),
    "twisted bracket": case(
        "P a b EI GJ",
        [
            beam(WALL, name="shaft", length="a", GJ="GJ", points={"B": "a"}),
            beam([], force("C"), name="arm", direction="back", length="b", points={"B": 0, "C": "b"}),
        ],
        {"deflection(C)": "-P*(a^3 + b^3)/(3*EI) - P*a*b^2/GJ", "twist(B)": "-P*a*b/GJ", "torque(B)": "-P*b"},
        joints=["B"],
    ),
}

EXTREMES = {
    "end couple": case(
        "M0 L EI",
        beam(SIMPLE, couple(0)),
        {"max_deflection()": "-sqrt(3)*M0*L^2/(27*EI)", "max_deflection_position()": "L*(1 - 1/sqrt(3))"},
    ),
    "load off centre": case(
        "P b L EI",
        beam(SIMPLE, force("L - b")),
        {
            "max_deflection()": "-P*b*(L^2 - b^2)^(3/2)/(9*sqrt(3)*L*EI)",
            "max_deflection_position()": "sqrt((L^2 - b^2)/3)",
        },
        assume=["2*b < L"],
    ),
    "triangular load": case(
        "w0 L EI",
        beam(SIMPLE, spread([0, "w0"])),
        {
            "max_deflection_position()": "L*sqrt(1 - sqrt(8/15))",
            "max_moment()": "w0*L^2/(9*sqrt(3))",
            "max_deflection()": "-w0*L^4*sqrt(1 - sqrt(8/15))*(8/5 + 4*sqrt(8/15))/(360*EI)",
        },
    ),
    "propped": case(
        "w L EI",
        beam(PROPPED, spread()),
        {
            "max_deflection()": "-w*L^4*(39 + 55*sqrt(33))/(65536*EI)",
            "highest_moment()": "9*w*L^2/128",
            "lowest_shear()": "-3*w*L/8",
        },
    ),
    "beside a couple": case(
        "M0 L EI", beam(SIMPLE, couple("L/3")), {"max_moment()": "2*M0/3", "lowest_moment()": "-M0/3"}
    ),
    "two symmetric loads": case(
        "P w L EI",
        beam(SIMPLE, force("L/2"), spread()),
        {"max_deflection()": "-P*L^3/(48*EI) - 5*w*L^4/(384*EI)", "abs(max_moment())": "P*L/4 + w*L^2/8"},
    ),
}

_OVERHANG = beam([support("pin", 0), support("roller", "a")], force("L"))
INVERSE = {
    "a load": case(
        "P F a EI",
        beam([support("pin", 0), support("roller", "2*a")], force("a"), force("3*a", "F"), length="3*a"),
        {"F": "P/4"},
        find=find("F", "deflection(3*a) = 0"),
    ),
    "a modulus": case(
        "P a L E I Delta",
        beam(SIMPLE, force("a"), force("L - a"), EI="E*I"),
        {"E": "P*a*(3*L^2 - 4*a^2)/(24*Delta*I)"},
        assume=["2*a < L"],
        find=find("E", "abs(max_deflection()) = Delta"),
    ),
    "equal moments": case(
        "P a L EI",
        beam(PROPPED, force("a")),
        {"a": "(2 - sqrt(2))*L", "highest_moment() + lowest_moment() + P*L": "P*L"},
        find=find("a", "highest_moment() = abs(lowest_moment())", 0, "L"),
    ),
    "equal deflections": case(
        "P a L EI",
        _OVERHANG,
        {"a": "L*(sqrt(1 + 4*sqrt(3)/9) - 1)*9/(2*sqrt(3))"},
        find=find("a", "abs(deflection(L)) = abs(max_deflection(0, a))", 0, "L"),
    ),
    "the least moment": case(
        "w a L EI",
        beam([support("pin", "a"), support("roller", "L - a")], spread()),
        {"a": "(sqrt(2) - 1)*L/2"},
        find=find("a", "highest_moment() = -lowest_moment()", 0, "L/2"),
    ),
    "contact length": case(
        "w0 a L Delta EI",
        beam([*WALL, support("roller", "L - a", settlement="Delta")], spread("w0", 0, "L - a")),
        {"a": "L - (72*Delta*EI/w0)^(1/4)"},
        assume=["72*Delta*EI < w0*L^4"],
        find=find("a", "slope(L - a) = 0", 0, "L"),
    ),
    "a weight, in units": case(
        {"W": "force"},
        beam(
            [support("pin", 0), support("roller", "3 ft")],
            force("12 ft", "W"),
            length="12 ft",
            EI="18e6 lb*in^2",
        ),
        {"W": "3.5*18e6/(324*1728) lb"},
        find=find("W", "deflection(12 ft) = -3.5 in"),
    ),
    "a depth": case(
        "P L E b h d",
        beam(WALL, force("L"), E="E", section=plate("b", "h")),
        {"h": "L*(4*P/(E*b*d))^(1/3)"},
        find=find("h", "deflection(L) = -d"),
    ),
}

CASES = STRAIGHT | LOADS | TAPERS | SUPPORTS | MEMBERS | EXTREMES | INVERSE
