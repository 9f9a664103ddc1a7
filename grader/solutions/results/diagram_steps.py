"""The shear and moment diagrams, where they are asked for or an extreme is read from them."""

from collections.abc import Sequence

from grader.mechanics.queries import Field
from grader.problems.problem import Part
from grader.solutions.results.findings import Findings
from grader.solutions.steps import DiagramsFigure, Step

_DRAWN: dict[str, Field] = {
    "shear_diagram": "shear",
    "moment_diagram": "moment",
    "deflected_shape": "deflection",
}


def drawn_field(part: Part) -> Field | None:
    """What a part asks to have drawn, if it is a drawing."""
    return _DRAWN.get(part.id) if part.ask is None or part.span else None


def diagram_steps(findings: Findings, fields: Sequence[Field]) -> list[Step]:
    """The steps that draw these of "shear" and "moment". Every reaction is known by now."""
    sentence = (
        "From the left, the shear jumps by each force and changes by the area under the load. "
        "The bending moment changes by the area under the shear, and jumps at each couple."
    )
    goal = "Draw the shear diagram from the forces, then the moment diagram from the areas under it."
    return [Step("Shear and moment diagrams", (sentence, DiagramsFigure(tuple(fields))), goal)]
