"""Problems written briefly, and put to the finite-element solver alone."""

from grader.library.finding import parse_problem
from grader.mechanics.numeric.search import find_unknown
from grader.mechanics.numeric.solver import solve_numeric
from grader.notation.evaluate import evaluate
from grader.notation.formula import parse_formula

VALUES = {"L": 3.7, "P": 1.9, "w": 2.3, "EI": 5.3, "k": 0.7, "d": 0.011, "GJ": 1.3, "EA": 41.0}


def items(kind, *entries):
    return f"{kind}: [{', '.join(f'{{type: {entry}}}' for entry in entries)}]"


def beam(supports, loads=(), stiffness="EI: EI", length="L", more=""):
    """`supports` is written as "pin 0; spring L, k: k"."""
    held = [entry.strip().replace(" ", ", at: ", 1) for entry in supports.split(";") if entry]
    keys = [f"length: {length}", stiffness, items("supports", *held), items("loads", *loads), more]
    return f"{{{', '.join(key for key in keys if key)}}}"


def force(at, size="P", towards="down"):
    return f"force, at: {at}, {towards}: {size}"


def spread(size="w", start="0", end="L", towards="down"):
    return f"distributed, from: {start}, to: {end}, {towards}: {size}"


def members(*beams, joints=""):
    return f"beams: [{', '.join(beams)}]\njoints: [{joints}]"


def problem_of(structure, ask, find=""):
    lines = [
        f"format: 1\nid: test\nsymbols: [{', '.join(VALUES)}{', a' if find else ''}]",
        f"beam: {structure}" if structure.startswith("{") else structure,
        f"find: {{unknown: a, {find}}}" if find else "",
        f"parts: [{{id: part, ask: '{ask}'}}]",
    ]
    return parse_problem("\n".join(lines))


def answers(structure, ask, values=VALUES):
    problem = problem_of(structure, ask)
    return solve_numeric(problem.structure, values).answers(problem.parts[0].ask)


def unknown(structure, find, values=VALUES):
    problem = problem_of(structure, "a", find)
    return find_unknown(problem.structure, problem.search, values)


def closed_form(formulas, values=VALUES):
    return tuple(evaluate(parse_formula(formula, values), values) for formula in formulas.split(";"))
