"""Single beams with known closed forms, under each kind of load and of EI."""

from tests.mechanics.exact.helpers import (
    BUILT_IN,
    PROPPED,
    RIGHT_WALL,
    SIMPLE,
    WALL,
    beam,
    case,
    couple,
    force,
    plate,
    spread,
    steps,
    support,
)

STRAIGHT = {
    "cantilever": case(
        "w L EI",
        beam(WALL, spread()),
        {
            "deflection(L)": "-w*L^4/(8*EI)",
            "slope(L)": "-w*L^3/(6*EI)",
            "reaction_moment(0)": "w*L^2/2",
            "shear(0)": "w*L",
            "moment(L/2)": "-w*L^2/8",
            "indeterminacy()": "0",
            "deflection(x)": "-w*x^2*(6*L^2 - 4*L*x + x^2)/(24*EI)",
        },
    ),
    "symbolic position": case(
        "P a L EI",
        beam(SIMPLE, force("a")),
        {
            "deflection(a)": "-P*a^2*(L - a)^2/(3*EI*L)",
            "shear_left(a)": "P*(L - a)/L",
            "shear_right(a)": "-P*a/L",
            "max_moment()": "P*a*(L - a)/L",
            "deflection(x)": "P*((L - a)*x^3 - L*<x - a>^3 - (L - a)*(2*L*a - a^2)*x)/(6*EI*L)",
        },
        assume=["a < L"],
    ),
    "built in": case(
        "w L EI",
        beam(BUILT_IN, spread()),
        {
            "max_deflection()": "-w*L^4/(384*EI)",
            "max_moment()": "-w*L^2/12",
            "highest_moment()": "w*L^2/24",
            "indeterminacy()": "2",
        },
    ),
    "two loads": case(
        "p0 M0 a EI",
        beam([*WALL, support("roller", "2*a")], spread("p0", 0, "2*a"), couple("3*a"), length="3*a"),
        {"reaction(2*a)": "3*p0*a/4 + 3*M0/(4*a)", "reaction(0)": "5*p0*a/4 - 3*M0/(4*a)"},
    ),
    "load on a hinge": case(
        "P L EI",
        beam(BUILT_IN, force("L/2"), hinges=["L/2"]),
        {
            "max_deflection()": "-P*L^3/(48*EI)",
            "slope_left(L/2)": "-P*L^2/(16*EI)",
            "slope_right(L/2)": "P*L^2/(16*EI)",
            "indeterminacy()": "1",
        },
    ),
    "load on a support": case(
        "P L EI", beam(PROPPED, force("L")), {"reaction(L)": "P", "max_deflection()": "0"}
    ),
    "guided": case(
        "P L EI", beam([*WALL, support("guided", "L")], force("L")), {"deflection(L)": "-P*L^3/(12*EI)"}
    ),
    "stepped and propped": case(
        "P L EI", beam(PROPPED, force("L/2"), EI=steps("2*EI", "EI")), {"reaction(L)": "5*P/18"}
    ),
    "units": case(
        {"EI": "force*length^2"},
        beam(WALL, force("2 m", "3 kN"), length="2000 mm"),
        {"deflection(2 m)": "-8 kN*m^3/EI"},
    ),
}

LOADS = {
    "sine": case(
        "w0 L EI",
        beam(SIMPLE, spread("w0*sin(pi*x/L)")),
        {
            "max_deflection()": "-w0*L^4/(pi^4*EI)",
            "max_deflection_position()": "L/2",
            "deflection(x)": "-w0*L^4*sin(pi*x/L)/(pi^4*EI)",
        },
    ),
    "cosine": case(
        "q0 L EI",
        beam(WALL, spread("q0*cos(pi*x/(2*L))")),
        {"deflection(L)": "-2*q0*L^4*(pi^3 - 24)/(3*pi^4*EI)", "slope(L)": "-q0*L^3*(pi^2 - 8)/(pi^3*EI)"},
    ),
    "sine on part": case(
        "w a L EI",
        beam(SIMPLE, spread("w*sin(pi*(x - a)/(L - a))", "a", "L")),
        {"reaction(0)": "w*(L - a)^2/(pi*L)"},
        assume=["a < L"],
    ),
    "sine cut at an odd angle": case(
        "w L EI", beam(WALL, spread("w*sin(pi*x/L)", 0, "L/5")), {"reaction(0)": "w*L*(1 - cos(pi/5))/pi"}
    ),
    "square root": case(
        "w L EI",
        beam(WALL, spread("w*sqrt(x/L)")),
        {"reaction(0)": "2*w*L/3", "deflection(L)": "-w*L^4*(6/7 - 2/9)/(6*EI)"},
    ),
    "exponential": case(
        "w L EI", beam(WALL, spread("w*exp(-x/L)")), {"reaction_moment(0)": "w*L^2*(1 - 2*exp(-1))"}
    ),
    "tent": case(
        "w L EI", beam(SIMPLE, spread("w*(1 - abs(2*x/L - 1))")), {"max_deflection()": "-w*L^4/(120*EI)"}
    ),
    "squared sine": case(
        "w L EI",
        beam(SIMPLE, spread("w*sin(pi*x/L)^2")),
        {"reaction(0)": "w*L/4", "max_moment()": "w*L^2*(1/16 + 1/(4*pi^2))"},
    ),
}

TAPERS = {
    "triangular plate": case(
        "w L E b t",
        beam(RIGHT_WALL, spread(), E="E", section=plate("b*x/L", "t")),
        {"slope(0)": "3*w*L^3/(E*b*t^3)", "max_deflection()": "-2*w*L^4/(E*b*t^3)"},
    ),
    "wedge": case(
        "gamma L E b h",
        beam(RIGHT_WALL, E="E", section=plate("b", "h*x/L"), specific_weight="gamma"),
        {"slope(0)": "2*gamma*L^3/(E*h^2)", "deflection(0)": "-gamma*L^4/(E*h^2)"},
    ),
    "cone, tip on the right": case(
        "gamma L E r",
        beam(WALL, E="E", section={"shape": "round", "diameter": "2*r*(1 - x/L)"}, specific_weight="gamma"),
        {"slope(L)": "-gamma*L^3/(3*E*r^2)", "deflection(L)": "-gamma*L^4/(6*E*r^2)"},
    ),
    "diamond": case(
        "P L E b t",
        beam(SIMPLE, force("L/2"), E="E", section=plate("2*b*min(x, L - x)/L", "t")),
        {
            "deflection(L/2)": "-3*P*L^3/(8*E*b*t^3)",
            "max_stress()": "3*P*L/(2*b*t^2)",
            "curvature(0)": "3*P*L/(E*b*t^3)",
        },
    ),
    "uniform strength": case(
        "P L EI", beam(RIGHT_WALL, force(0), EI="EI*(x/L)^(3/2)"), {"deflection(0)": "-2*P*L^3/(3*EI)"}
    ),
    "linear depth": case(
        "P L EI",
        beam(RIGHT_WALL, force(0), EI="EI*(1 + x/L)^3"),
        {"deflection(0)": "-P*L^3*(ln(2) - 5/8)/EI", "max_deflection()": "-P*L^3*(ln(2) - 5/8)/EI"},
    ),
    "propped taper": case(
        "w L EI",
        beam([support("pin", 0), *RIGHT_WALL], spread(), EI="EI*(1 + x/L)"),
        {"reaction(0)": "w*L*(5/6 - ln(2))/(2*ln(2) - 1)"},
    ),
    "propped on its tip": case(
        "w L EI", beam([support("pin", 0), *RIGHT_WALL], spread(), EI="EI*x/L"), {"reaction(0)": "w*L/3"}
    ),
    "symbolic taper": case(
        "M0 L a EI", beam(WALL, couple("L"), EI="EI*(1 + x/a)"), {"slope(L)": "-M0*a*ln(1 + L/a)/EI"}
    ),
    "nearly uniform": case(
        "M0 L EI",
        beam(SIMPLE, couple(0), EI="EI*(1 + x/(10^9*L))"),
        {"max_deflection_position()": "L*(1 - 1/sqrt(3))", "max_deflection()": "-sqrt(3)*M0*L^2/(27*EI)"},
    ),
    "doubling": case(
        "M0 L EI",
        beam(WALL, couple("L"), EI="EI*2^(x/L)"),
        {"slope(L)": "-M0*L/(2*ln(2)*EI)", "max_curvature()": "-M0/EI"},
    ),
    "haunch": case(
        "M0 L EI",
        beam(WALL, couple("L"), EI="EI*(1 + x^2/L^2)"),
        {"slope(L)": "-pi*M0*L/(4*EI)", "deflection(L)": "-M0*L^2*(pi/4 - ln(2)/2)/EI"},
    ),
    "no closed form here": case(
        "M0 L EI", beam(WALL, couple("L"), EI="EI*(1 + x^2/L^2)^2"), {"slope(L)": "-M0*L*(pi/8 + 1/4)/EI"}
    ),
}
