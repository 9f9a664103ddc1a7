"""Two small problems with textbook answers, and short ways to set and answer them.

`tip`: a cantilever with P = 3 kN, L = 2 m and EI = 1000 kN*m^2, so PL^3/3EI = 8 mm.
`prop`: a propped cantilever under w, whose prop takes 3wL/8 and whose wall takes 5wL/8.
"""

from datetime import datetime
from itertools import count

from grader.course.assignment.assignment import load_assignment
from grader.course.scoring.grading import mark_class
from grader.course.submission import Collected, Identity, Response, Submission

PROBLEMS = {
    "tip": """\
format: 1
id: tip
title: Cantilever with a force at its tip
given: {P: 3 kN, L: 2 m, EI: 1000 kN*m^2}
beam:
  length: L
  EI: EI
  points: {A: 0, B: L}
  supports: [{type: fixed, at: A}]
  loads: [{type: force, at: B, down: P}]
parts:
  - {id: reaction_A, ask: reaction(A), unit: kN}
  - {id: deflection_B, ask: deflection(B), unit: mm}
""",
    "prop": """\
format: 1
id: prop
title: Propped cantilever
symbols: {w: force/length, L: length, EI: force*length^2}
beam:
  length: L
  EI: EI
  points: {A: 0, B: L}
  supports: [{type: fixed, at: A}, {type: roller, at: B}]
  loads: [{type: distributed, down: w}]
parts:
  - {id: reaction_B, ask: reaction(B)}
  - {id: reaction_A, ask: reaction(A)}
""",
}
PARTS = {
    "force": ("tip", "reaction_A"),
    "sag": ("tip", "deflection_B"),
    "prop": ("prop", "reaction_B"),
    "wall": ("prop", "reaction_A"),
}
RIGHT = {"force": "3 kN", "sag": "-8 mm", "prop": "3wL/8", "wall": "5wL/8"}
WRONG = "-5.4321"

_lines = count(2)


def write_assignment(folder, settings="", problems="[tip, prop]", roster=None):
    """The settings start on line 5."""
    (folder / "bank").mkdir(exist_ok=True)
    for name, text in PROBLEMS.items():
        (folder / "bank" / f"{name}.yaml").write_text(text, encoding="utf-8")
    if roster:
        (folder / "roster.csv").write_text(roster, encoding="utf-8")
        settings += "\nroster: roster.csv"
    path = folder / "homework.yaml"
    path.write_text(
        f"format: 1\ntitle: Homework\nbank: [bank]\nproblems: {problems}\n{settings}\n", encoding="utf-8"
    )
    return path


def assignment_in(folder, settings="", **more):
    return load_assignment(write_assignment(folder, settings, **more))


def handed_in(student="007", *, file="a.csv", at=None, attempt=None, **answers):
    return Submission(
        Identity(student) if isinstance(student, str) else student,
        {PARTS[part]: Response(text) if isinstance(text, str) else text for part, text in answers.items()},
        f"{file}, line {next(_lines)}",
        datetime.fromisoformat(at) if at else None,
        attempt,
    )


def graded(assignment, *submissions, **options):
    return mark_class(assignment, Collected(list(submissions)), **options)


def answer_of(student, part):
    return next(answer for answer in student.answers if (answer.problem, answer.part) == PARTS[part])


def notice_with(results, words):
    (notice,) = [notice for notice in results.notices if words in notice]
    return notice
