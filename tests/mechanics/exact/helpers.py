"""Short ways to write a structure as a problem file, and to hold its answers against closed forms."""

import json

import numpy as np

from grader.library.finding import parse_problem
from grader.notation.evaluate import evaluate
from grader.notation.formula import parse_formula
from grader.notation.printing.plain import plain
from grader.problems.solving import solve


def support(kind, at, **keys):
    return {"type": kind, "at": at, **keys}


def force(at, down="P"):
    return {"type": "force", "at": at, "down": down}


def couple(at, cw="M0"):
    return {"type": "couple", "at": at, "cw": cw}


def spread(down="w", start=None, end=None):
    return {"type": "distributed", "down": down} | ({"from": start, "to": end} if end else {})


def beam(supports, *loads, length="L", **keys):
    stiffness = {} if "section" in keys else {"EI": "EI"}
    return {"length": length, **stiffness, "supports": supports, "loads": list(loads), **keys}


WALL = [support("fixed", 0)]
RIGHT_WALL = [support("fixed", "L")]
SIMPLE = [support("pin", 0), support("roller", "L")]
PROPPED = [support("fixed", 0), support("roller", "L")]
BUILT_IN = [support("fixed", 0), support("fixed", "L")]


def problem(symbols, structure, *asks, **keys):
    text = {
        "format": 1,
        "id": "case",
        "title": "Case",
        "symbols": symbols.split() if isinstance(symbols, str) else symbols,
        "beams" if isinstance(structure, list) else "beam": structure,
        "parts": [{"id": f"part{number}", "ask": ask} for number, ask in enumerate(asks)],
        **keys,
    }
    return parse_problem(json.dumps(text, indent=1), "case.yaml")


def answers(case):
    """The first answer to each part."""
    return [solve(case).values(part)[0] for part in case.parts]


def texts(case):
    return [plain(answer) for answer in answers(case)]


def assert_answers(symbols, structure, expected, **keys):
    """`expected` maps each ask to its closed form."""
    case = problem(symbols, structure, *expected, **keys)
    points = case.domain.points(12)
    points["x"] = points.get("L", 1) * np.linspace(0.02, 0.98, 12)
    for (ask, formula), answer in zip(expected.items(), answers(case), strict=True):
        wanted = evaluate(parse_formula(formula, points), points)
        np.testing.assert_allclose(
            evaluate(answer, points), wanted, rtol=1e-8, err_msg=f"{ask}: {plain(answer)}"
        )


def case(symbols, structure, expected, **keys):
    """The arguments of `assert_answers`, as one entry of a table."""
    return symbols, structure, expected, keys


def steps(first, second):
    return [{"from": 0, "to": "L/2", "EI": first}, {"from": "L/2", "to": "L", "EI": second}]


def find(unknown, such_that, *between):
    return {"unknown": unknown, "such_that": such_that} | ({"between": between} if between else {})


def plate(width, depth):
    return {"shape": "rectangle", "width": width, "depth": depth}
