"""Each row: the question, what is typed, and what it means, written with every sign and bracket."""

import numpy as np
import pytest

from grader.notation.answer import read_answer
from grader.notation.dimension import dimension_of
from grader.notation.evaluate import evaluate
from grader.notation.formula import parse_formula
from tests.notation.helpers import QUESTIONS, sample_values

TIP = "-w*L^4/(12*EI)"
CURVE = "P*(-x^3 - <x - a>^3)/(6*EI)"

CHARACTERS = [
    ("symbolic", typed, TIP)
    for typed in [
        "-w*L**4/(12*E*I)",
        "−wL⁴/(12·EI)",
        "– w L^4 ÷ (12 × EI)",
        "-w[L^4]/{12EI}.",
        "-𝑤𝐿^4/12𝐸𝐼",
        "－ｗＬ＾４／１２ＥＩ",
        "-ωL^4/12EI",
        "-w\u00a0L^4\u200b/12EI\n",
        "-w.L^4/(12.E.I)",
        "-wL4/12EI",
        "-wL^4/12El",
        "'-wL^4/12EI",
        '"-wL^4/12EI"',
        "-Wl^4/(12ei)",
        "-W L^4/(12 e i)",
        "-wL^4/(12 I E)",
        "-wL^4/12/E/I",
        "-wL^4 (EI)^-1/12",
        "-w〖L〗^4/12EI",
        r"$\delta_B = -\frac{wL^{4}}{12EI}$",
        r"\(-\dfrac{w\,L^4}{12\,E I}\)",
        r"$$-\frac{1}{12}\cdot\frac{wL^4}{\mathrm{EI}}$$",
        r"\boxed{\frac{wL^4}{12EI}\downarrow}",
        r"-\frac1{12}\frac{w\ell^4}{EI}",
    ]
] + [
    ("symbolic", "½ a + ¾L", "a/2 + 3*L/4"),
    ("symbolic", "√3L/3", "sqrt(3)*L/3"),
    ("symbolic", "sqrt3 L/3", "sqrt(3)*L/3"),
    ("symbolic", r"\sqrt[3]{a L^2}", "(a*L^2)^(1/3)"),
    ("symbolic", "∛(aL²)", "(a*L^2)^(1/3)"),
    ("symbolic", "|a - L|", "abs(a - L)"),
    ("symbolic", "2|a - L||-3|", "6*abs(a - L)"),
    ("symbolic", "L sin 10°", "L*0.17364817766693"),
    ("symbolic", r"L\cos 60^\circ", "L/2"),
    ("symbolic", "L sin^2(30 deg)", "L/4"),
    ("symbolic", "L tan^-1(1)", "L*pi/4"),
    ("symbolic", "L log(2)", "L*0.69314718055995"),
    ("symbolic", "max(1,200)a", "200*a"),
    ("apart", "L e^2", "L*7.38905609893065"),
]

SYMBOLS = [
    *[
        ("apart", f"-11{w0}L^4/120EI", "-11*w0*L^4/(120*E*I)")
        for w0 in ["w0", "w_0", "w₀", "wo", "w_{0}", "W_o"]
    ],
    ("apart", "w0L4/EI", "w0*L^4/(E*I)"),
    ("stepped", "PL^3/3E1I1", "P*L^3/(3*E1*I1)"),
    ("stepped", "PL³/3E₁I₁", "P*L^3/(3*E1*I1)"),
    ("stepped", r"\frac{PL^3}{3EI_{AB}}", "P*L^3/(3*E*I_AB)"),
    ("stepped", "PL^3/3EIab", "P*L^3/(3*E*I_AB)"),
    ("greek", "γL²/E + Δ", "gamma*L^2/E + Delta"),
    ("greek", r"\alpha \Delta T L", "alpha*DeltaT*L"),
    ("greek", "alphaΔTL - delta", "alpha*DeltaT*L - Delta"),
    ("slope", "5Pa^2/2EI", "5*P*a^2/(2*EI)"),
    ("slope", "5 pa^2/2ei", "5*P*a^2/(2*EI)"),
    ("reaction", "p0 2a", "2*p0*a"),
    ("eccentric", "2e+3a", "2*e + 3*a"),
    ("eccentric", "2.5e-3a", "0.0025*a"),
    ("spring", "5 kN/k", "5000 N/k"),
    ("curve", "P<x-a>3/EI + P(L-x)3/EI", "P*(<x - a>^3 + (L - x)^3)/EI"),
    ("spring", "2mg/k", "2*m*g/k"),
    ("spring", "5 m", "5*metre"),
    ("spring", "5 mm", "5*millimetre"),
    ("couple", "mL^2/2EI", "M*L^2/(2*EI)"),
    ("couple", "m L^2/2EI", "M*L^2/(2*EI)"),
    ("couple", "3 m L^2/2EI", "3*M*L^2/(2*EI)"),
    ("curve x1", "-Px^3/6EI", "-P*x1^3/(6*EI)"),
    ("curve x1", "-Px_1^3/6EI", "-P*x1^3/(6*EI)"),
    ("curve x1", "-Px₁³/6EI", "-P*x1^3/(6*EI)"),
    ("curve", "-Px1^3/6EI", "-P*x^3/(6*EI)"),
    ("curve", "1.48 x 10^-2 x", "0.0148*x"),
]

DENOMINATORS = [
    *[
        ("symbolic", typed, TIP)
        for typed in [
            "-wL^4/12EI",
            "-w L^4 / 12 E I",
            "-1/12 wL^4/EI",
            "-1/12wL^4/EI",
            "-(1/12)(wL^4)/(EI)",
            "-1/12 EI wL^4",
            "-w/12EI L^4",
            "-w/(12EI)L^4",
            "-wL^4/(12)(EI)",
            "-wL^4/EI(1/8 - 1/24)",
        ]
    ],
    ("symbolic", "-w*L^3/12*E*I", "-w*L^3*EI/12"),
    ("symbolic", "PL^3/3EI (1 + a/L)", "P*L^3*(1 + a/L)/(3*EI)"),
    ("symbolic", "PL^3/(3EI)(1 + a/L)", "P*L^3*(1 + a/L)/(3*EI)"),
    ("symbolic", "Pa^2/6EI(3L - a)", "P*a^2*(3*L - a)/(6*EI)"),
    ("symbolic", "Pa^4/3EI(L + a)", "P*a^4/(3*EI*(L + a))"),
    ("symbolic", "wL^4/2π^4 EI", "w*L^4/(2*pi^4*EI)"),
    ("reaction", "5/4 p0 a - 3/4 M0/a", "5*p0*a/4 - 3*M0/(4*a)"),
    ("reaction", "5/4p0a - 3M0/4a", "5*p0*a/4 - 3*M0/(4*a)"),
    ("wall", "p0L/2L", "p0/2"),
    ("curve", "-P/6EI x^3 - P/6EI<x-a>^3", CURVE),
    ("curve", "-1/6Px^3/EI - 1/6P<x-a>^3/EI", CURVE),
    ("curve", "L sin πx/L", "L*sin(pi*x/L)"),
    ("plain", "1/2 PL", "P*L/2"),
    ("plain", "1/3(PL^3/EI)", "P*L^3/(3*E*I)"),
    ("plain", "1/2PL", "1/(2*P*L)"),
    ("plain", "PL^3/3 E I", "P*L^3/(3*E*I)"),
    ("plain", "1/(x+1)(x+2)", "1/((x+1)*(x+2))"),
    ("plain", "P/(6EI)(a - x)", "P*(a - x)/(6*E*I)"),
    ("plain", "x/2 sin x", "x*sin(x)/2"),
    ("plain", "sin 2x cos x/2", "sin(2*x)*cos(x)/2"),
    ("plain", "-x^2^3 + 2^-a b", "-(x^8) + b/2^a"),
]

NUMBERS = [
    *[
        ("mm", typed, "-14.8 mm")
        for typed in [
            "-14.8",
            "-14,8 mm",
            "-.0148 m",
            "-1.48E-2 m",
            "-1.48 E-2 m",
            "-1,48e-2m",
            "-1.48 x 10^-2 m",
            "-1.48x10-2 m",
            "-1.48 10^-2 m",
            "-14.8.",
            "-1.48*10**-2 m",
            "-1.48×10⁻² m",
            r"-1.48\times10^{-2}\,\text{m}",
            r"-14{,}8~\mathrm{mm}",
            "-14.8(10^-3) m",
            "-14.8(10)^-3 m",
            "-14 800 µm",
            "-(6.1 + 8.7) mm",
            "-6.1 - 8.7 mm",
            "-6.1 mm - 0.87 cm",
            "-2 x 7.4",
            "-148/10 mm",
            "-14.8 [mm]",
        ]
    ],
    ("mm", "1,280", "1280 mm"),
    ("mm", "0,128", "0.128 mm"),
    ("mm", "1,280.5", "1280.5 mm"),
    ("mm", "1.280,5", "1280.5 mm"),
    ("mm", "1,280,000", "1280000 mm"),
    ("mm", "0.000 443 m", "0.443 mm"),
    ("mm", "-30*2.5^4/(8*24)", "-6.103515625 mm"),
    ("mm", "40(2.5)^3/3(200)(120) m", "625/72000*m"),
    ("mm", "355 kN·m³/24×10³ kN·m²", "355/24000*m"),
    ("mm", "-(30 kN/m)(2.5 m)^4/(8(200 GPa)(120e6 mm4))", "-6.103515625 mm"),
    ("mm", "zero", "0"),
    *[
        ("inch", typed, "1.5 in")
        for typed in ["1 1/2 in", "1½ in.", '1 ½"', "3/2in", r"1\frac{1}{2}", "1.5''"]
    ],
    *[("inch", typed, "-63 in") for typed in ["-5 ft 3 in", "-5'3\"", "-5′-3″", "-5ft3in"]],
    ("inch", "5 ft - 3 in", "57 in"),
]

UNITS = [
    *[
        ("kN m", typed, "12000 N*m")
        for typed in [
            "12 kN-m",
            "12 kN.m",
            "12kNm",
            "12 KN-M",
            "12 knm",
            "12 kN m",
            "12e6 Nmm",
            "12 kilonewton-metres",
        ]
    ],
    *[
        ("kN m", typed, "12000 lb*ft")
        for typed in [
            "12 ft-kips",
            "12 k-ft",
            "12 k·ft",
            "12 KIP FT",
            "12000 ft.-lbs.",
            "144 in.-kip",
            "12 kipft",
        ]
    ],
    ("kN", "5 k", "5000 lb"),
    ("kN", "5 KN", "5000 N"),
    ("mm", "14.8 MM", "14.8 mm"),
    ("mm with M", "5 m", "5000 mm"),
    ("mm with M", "5 M", "5000 mm"),
    ("mm", "-wL^4/(8EI)", "-6.103515625 mm"),
    ("mm", "-wL^4/(8EI) mm", "-6.103515625 mm"),
    ("mm", "-wL^3/(8EI)", "-0.00244140625"),
    ("mm", "14.8 kg", "14.8 kg"),
    ("MPa", "12 MPa", "12e6 N/m^2"),
    ("MPa", "12MPa", "12e6 N/m^2"),
    ("MPa", "12 Pa", "12 N/m^2"),
    ("MPa", "12 N/mm2", "12e6 N/m^2"),
    ("MPa", "3 KSI", "3000 lb/in^2"),
    ("rad", "0.005", "0.005"),
    ("rad", "5 mrad", "0.005"),
    ("rad", "0.9°", "pi/200"),
    ("deg", "0.9", "pi/200"),
    ("deg", "0.005 rad", "0.005"),
    ("deg", "PL^2/2EI", "125/24000"),
    *[
        ("over EI", typed, "-3110 kip*ft^3/EI")
        for typed in [
            "-3110/EI",
            "-3110/(E*I)",
            "3,110/EI kip-ft³ ↓",
            "-3110 k·ft^3 / EI",
            "-3110 kft3/EI",
            "-9330/3 EI",
            "-3110/EI ft",
            "-3000/EI - 110/EI kip ft^3",
            "EIv = -3110",
        ]
    ],
    ("over EI", "-3110 kip*ft^2/EI", "-3110 kip*ft^2/EI"),
    ("kN and m", "-72P/EI - 162w/EI", "-(72*P*m^3 + 162*w*m^4)/EI"),
    ("kN and m", "-1/EI (72P + 162w + 5)", "-(72*P*m^3 + 162*w*m^4 + 5 kN*m^3)/EI"),
    ("kN and m", "-162w", "-162*w"),
    ("kN and m", "-wL^3/8EI", "-w*L^3/(8*EI)"),
    ("given EI", "-172.7/EI", "-172.7 kN*m^3/(E*I)"),
    ("given EI", "-172.7/EI m", "-172.7 kN*m^3/(E*I)"),
    ("over EI", "-3110/EI in", "-3110 in/EI"),
    ("given EI", "EIv = 4x^3 - 5<x - 2 m>^3", "(4*x^3 - 5*<x - 2>^3)*kN*m^3/(E*I)"),
    ("given EI", "-wL^3/8EI", "-w*L^3/(8*E*I)"),
    ("slope over EI", "120/EI rad cw", "-120 kip*ft^2/EI"),
    ("numbers", "1/1000 kJ", "1 N*m"),
    ("numbers", "5 metre kilogram second^(-2)", "5 N"),
    ("numbers", "12 K-FT", "12 kip*ft"),
    ("numbers", "2 K/FT", "2 kip/ft"),
    ("numbers", "3 kilo-newtons per square metre", "3 kPa"),
    ("numbers", "1-1/2 in", "1.5 in"),
    ("numbers", "1¹⁄₂ in", "1.5 in"),
    ("numbers", "30^o", "pi/6"),
    ("numbers", "8.65kW", "8650 N*m/s"),
    ("numbers", "6.1 + 8.7 mm", "14.8 mm"),
]

IN_FEET = "(x^3 - <x - 8>^3)*kip*ft^3/EI"
COORDINATES = [
    ("curve in ft", "(x^3 - <x-8>^3)/EI", IN_FEET),
    ("curve in ft", "(x^3 - <x - 8 ft>^3)/EI", IN_FEET),
    ("curve in ft", "1/EI [x^3 - <x - 96 in>^3] kip·ft³", IN_FEET),
    ("curve in ft", "EIv = 2/2x^3 - <x-8>^3", IN_FEET),
    ("curve in ft", "1 kip (x^3 - <x - 8 ft>^3)/EI", IN_FEET),
    ("curve in ft", "P(x^3 - <x - 8>^3)/6EI", IN_FEET),
]

LABELS_AND_DIRECTIONS = [
    *[
        ("symbolic", typed, TIP)
        for typed in [
            "δB = wL^4/12EI ↓",
            "wL^4/(12EI) (downward)",
            "-wL^4/(12EI) down",
            "↓ wL^4/12EI",
            "v_max = -wL^4/12EI at x = L/2",
            "v(x=L) = -wL^4/12EI Ans.",
            "y|_{x=L} ≈ -wL^4/12EI",
            "EI δ_B = -wL^4/12",
            "12EIv = -wL^4",
            "δ_B·EI = -wL^4/12",
            "δ = δ_1 + δ_2 = -wL^4/12EI",
            "The downward deflection at B is wL^4/12EI.",
            "Answer: ~ -wL^4/12EI",
        ]
    ],
    ("symbolic", "PL^3/3EI - wL^4/8EI down", "w*L^4/(8*EI) - P*L^3/(3*EI)"),
    ("reaction", "R_A = -3M0/4a + 5p0a/4 up", "5*p0*a/4 - 3*M0/(4*a)"),
    ("slope", "EI θ_A = 5Pa^2/2", "5*P*a^2/(2*EI)"),
    ("slope", "EI dv/dx = 5Pa^2/2", "5*P*a^2/(2*EI)"),
    ("slope", "5Pa²/(2EI) rad ccw", "5*P*a^2/(2*EI)"),
    ("slope", "5Pa^2/(2EI)↻", "-5*P*a^2/(2*EI)"),
    ("wall", "p0L^2/12 counter-clockwise", "p0*L^2/12"),
    ("wall", "p0L^2/12, C.W.", "-p0*L^2/12"),
    ("rigidity", "required EI = 5PL^2", "5*P*L^2"),
    ("rad", "θ_left = 0.005", "0.005"),
    ("mm", "14.8 mm in the downward direction.", "-14.8 mm"),
    ("rad", "0.9° CW", "-pi/200"),
    ("symbolic", "δ (down positive) = -a", "a"),
    ("axial", "5 kN (T)", "5 kN"),
    ("axial", "5 kN in compression", "-5 kN"),
    ("axial", "-5 kN (C)", "-5 kN"),
    ("axial", "compressive force = 5", "-5 kN"),
    ("bending", "12 kN·m hogging", "-12 kN*m"),
    ("bending", "EIv'' = 12", "12 kN*m"),
    ("sideways", "3 mm to the left", "-3 mm"),
    ("sideways", "3→", "3 mm"),
    ("mm", "δ (m) = -0.0148", "-14.8 mm"),
    ("mm", "about 14.8 millimetres downwards", "-14.8 mm"),
    ("numbers", "14.8 mm down", "-14.8 mm"),
    *[
        ("curve", typed, CURVE)
        for typed in [
            "EIv = -Px³/6 - P⟨x−a⟩³/6",
            r"v(x) = \frac{P}{6EI}\left[-x^3 - \langle x-a \rangle^3\right]",
            "-P(x^3 + <x-a>^3)/6EI, 0 ≤ x ≤ L",
            "-P(x^3 + <x-a>^3)/6EI for 0<x<L",
            "-P(x^3 + <x-a>^3)/6EI (0 <= x <= L)",
            "P(x^3 + <x-a>^3)/6EI ↓",
        ]
    ],
]


@pytest.mark.parametrize(
    ("name", "typed", "meant"),
    CHARACTERS + SYMBOLS + DENOMINATORS + NUMBERS + UNITS + COORDINATES + LABELS_AND_DIRECTIONS,
)
def test_is_read_as_meant(name, typed, meant):
    context = QUESTIONS[name]
    values = sample_values(context)
    expected = parse_formula(meant, values)
    reading = read_answer(typed, context)
    np.testing.assert_allclose(evaluate(reading.value, values), evaluate(expected, values), rtol=1e-11)
    if context.dimensions is not None and not context.variable:
        assert dimension_of(reading.value, context.dimensions) == dimension_of(expected, context.dimensions)
