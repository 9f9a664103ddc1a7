"""The shape of a problem file. `grader schema problem` prints it, so each description is for authors."""

import re
from typing import Annotated, Any, ClassVar, Literal, TypeAlias

from pydantic import Field, WithJsonSchema, model_validator

from grader.files.documents import FileModel

FORMAT = 1

Formula: TypeAlias = Annotated[str, WithJsonSchema({"type": ["string", "number"]})]
Printed: TypeAlias = Annotated[str, WithJsonSchema({"type": ["string", "number", "boolean"]})]
"""An editor reads `yes` and `no` as true and false."""
Identifier: TypeAlias = Annotated[str, WithJsonSchema({"type": ["string", "integer"]})]
Method: TypeAlias = Literal[
    "integration", "fourth-order", "macaulay", "moment-area", "superposition", "energy"
]
Diagram: TypeAlias = Literal["shear", "moment", "deflection"]


def _optional(description: str, alias: str | None = None) -> Any:
    return Field(None, description=description, alias=alias)


class RangeEntry(FileModel):
    start: Formula = Field(alias="from", description="The smallest value.")
    end: Formula = Field(alias="to", description="The largest value.")
    step: Formula | None = _optional("The spacing; by default a round one that gives 10 to 25 values.")


VaryEntry: TypeAlias = list[Formula] | RangeEntry


class LimitedModel(FileModel):
    """An entry that says so, where an author asks for something that is not worked out."""

    beyond_scope: ClassVar[dict[str, str]] = {}
    """The message for each pattern, which a key, a `type` or a `direction` may match."""

    @model_validator(mode="before")
    @classmethod
    def _within_scope(cls, data: Any) -> Any:
        if isinstance(data, dict):
            words = [
                *(key for key in data if key not in cls.model_fields),
                data.get("type"),
                data.get("direction"),
            ]
            for pattern, message in cls.beyond_scope.items():
                if any(re.search(pattern, str(word), re.IGNORECASE) for word in words if word):
                    raise ValueError(message)
        return data


_GRADIENTS = {
    r"therm|temp|gradient|^(d|delta_?)T": "temperature gradients through a beam are not supported. "
    "Only a rod or a post can grow, with 'thermal_strain'."
}
_INCLINED = {
    r"angle|slope|inclin|slant|diagonal|deg|°|^-?\d|up.?(right|left)": "inclined members are not supported: "
    "members run 'right', 'up' or 'back'. A slanting two-force member can be a support, with 'type: link'."
}


class PieceEntry(FileModel):
    name: str = Field("", description="For asks such as shear_flow(B, flange).")
    shape: Literal["rectangle", "round", "triangle", "trapezoid"]
    width: Formula | None = _optional("Of a trapezoid, at its bottom.")
    top_width: Formula | None = _optional("Of a trapezoid.")
    depth: Formula | None = None
    diameter: Formula | None = None
    apex: Literal["up", "down"] | None = _optional("The way a triangle points; by default up.")
    bottom: Formula = Field("0", description="Its lowest level.")
    centre: Formula = Field("0", description="How far to the right its centre line is.")
    hole: bool = Field(False, description="It is taken away.")
    E: Formula | None = _optional("Its own modulus of elasticity, in a section of several materials.")


class SectionEntry(FileModel):
    shape: str | None = _optional(
        "rectangle, round, T, I, channel, a steel shape such as W10x15, or W to choose."
    )
    pieces: list[PieceEntry] = Field([], description="The shapes that it is built from, in place of shape.")
    width: Formula | None = None
    depth: Formula | None = None
    inner_width: Formula | None = None
    inner_depth: Formula | None = None
    diameter: Formula | None = None
    inner_diameter: Formula | None = None
    flange_thickness: Formula | None = _optional("Of a T, an I or a channel.")
    web_thickness: Formula | None = _optional("Of a T, an I or a channel.")
    flange: Literal["top", "bottom"] | None = _optional("Where a T has its flange; by default at the top.")
    opens: Literal["right", "left", "up", "down"] | None = _optional(
        "A channel's open side; by default right."
    )
    among: list[str] = Field([], description="With shape W: the shapes to choose from, which students see.")
    tilt: Formula | None = _optional("The angle by which the section is turned about the beam's axis.")


class CutEntry(LimitedModel):
    beyond_scope = _GRADIENTS

    section: SectionEntry
    moment: Formula | None = _optional("Sagging is positive.")
    shear: Formula | None = None
    axial_force: Formula | None = _optional("Tension is positive.")
    lateral_moment: Formula | None = _optional("About the upright axis; positive with tension on the right.")
    E: Formula | None = _optional("Of the pieces that have none of their own.")


class StepEntry(FileModel):
    start: Formula = Field(alias="from")
    end: Formula = Field(alias="to")
    EI: Formula | None = None
    E: Formula | None = None
    section: SectionEntry | None = None


class SupportEntry(FileModel):
    type: Literal["pin", "roller", "fixed", "guided", "spring", "rod", "post", "beam", "link"]
    at: Formula
    k: Formula | None = _optional("Stiffness: force per deflection.")
    k_rotation: Formula | None = _optional("Rotational stiffness: moment per radian.")
    settlement: Formula | None = _optional("How far the support has sunk.")
    gap: Formula | None = _optional("How far below the beam the support is.")
    rotation_cw: Formula | None = _optional("The angle by which the support has turned, clockwise.")
    rotation_ccw: Formula | None = _optional("The angle by which the support has turned, counterclockwise.")
    angle: Formula | None = _optional("Of a link: towards its far end, counterclockwise from the right.")
    length: Formula | None = _optional("Of a rod, post or link.")
    E: Formula | None = _optional("Of a rod, post or link.")
    area: Formula | None = _optional("Of a rod, post or link.")
    EA: Formula | None = _optional("Of a rod, post or link, in place of E and its area.")
    diameter: Formula | None = _optional("Of a rod or post, in place of its area.")
    thermal_strain: Formula | None = _optional("Free growth per length of a rod or post, such as alpha*dT.")
    beam: str | None = _optional("The name of the beam that this one rests on.")
    to: Formula | None = _optional("The position on that beam; by default its point of the same name.")


class LoadEntry(LimitedModel):
    beyond_scope = _GRADIENTS

    type: Literal["force", "couple", "distributed"]
    at: Formula | None = _optional("Where a force or couple acts.")
    start: Formula | None = _optional("Where a distributed load starts; by default the left end.", "from")
    end: Formula | None = _optional("Where a distributed load ends; by default the right end.", "to")
    down: Formula | list[Formula] | None = None
    up: Formula | list[Formula] | None = None
    left: Formula | list[Formula] | None = None
    right: Formula | list[Formula] | None = None
    cw: Formula | None = None
    ccw: Formula | None = None
    label: str | None = _optional("A symbol that figures show in place of a distributed load's formula.")
    side: Literal["left", "right"] | None = _optional("For a couple at a hinge: the length that it turns.")


class BeamEntry(LimitedModel):
    beyond_scope = _GRADIENTS | _INCLINED

    name: str = Field("", description="Needed where another beam rests on this one.")
    length: Formula
    direction: Literal["right", "up", "back"] = Field("right", description="The way it runs from its start.")
    EI: Formula | list[StepEntry] | None = _optional("A formula, which may use x, or a list of steps.")
    E: Formula | None = _optional("The modulus of elasticity, with a section.")
    section: SectionEntry | None = None
    specific_weight: Formula | None = _optional("Loads the beam with its own weight; needs a section.")
    EA: Formula | None = _optional("Axial rigidity; without it the member does not stretch.")
    GJ: Formula | None = _optional("Torsional rigidity; without it the member does not twist.")
    points: dict[str, Formula] = Field({}, description="Names for positions.")
    supports: list[SupportEntry] = Field([], description="What holds the beam.")
    hinges: list[Formula] = Field([], description="Positions at which it carries no moment.")
    loads: list[LoadEntry] = Field([], description="Each names its direction: down, up, cw, ccw.")


class StatementEntry(FileModel):
    text: str = Field(description="The statement as students read it.")
    claim: str = Field(description="The same as an inequality, such as abs(slope(A)) > P*a^2/EI.")


class ShapeEntry(FileModel):
    shape: Formula = Field(description="A formula in x, drawn to any scale.")


Limits: TypeAlias = str | list[str] | dict[str, str]


class FindEntry(FileModel):
    unknown: str = Field(description="One of the symbols; in a part's own find, it may be a given.")
    such_that: Limits = Field(
        description="An equation, such as deflection(C) = 0; or limits, listed or by name, that are just met."
    )
    between: tuple[Formula, Formula] | None = _optional("Bounds on the unknown: values, or names of points.")
    round_up: Formula | None = _optional("The unknown is rounded up to a multiple of this, such as 1 in.")
    round_down: Formula | None = _optional("The unknown is rounded down to a multiple of this.")


class ImageEntry(FileModel):
    file: str = Field(description="A PNG, JPEG, GIF, WebP or SVG file; or the image itself, as a data: URL.")
    alt: str = Field("", description="What it shows, for those who cannot see it.")


class PartEntry(FileModel):
    id: Identifier
    ask: Formula | None = _optional("A formula in the symbols and in quantities such as deflection(B).")
    prompt: str | None = _optional("The question in words; by default it is worded from ask.")
    unit: Formula | None = _optional("The unit of an answer given without one.")
    tolerance: Formula | None = _optional("Such as 2% or 0.1 mm. It overrides the assignment's.")
    reference: Printed | None = _optional("The source's printed answer. It is checked, and is never the key.")
    reference_tolerance: Formula | None = _optional("How far from the key the reference may be, such as 3%.")
    erratum: str | None = _optional("Why the reference differs from the key.")
    over: tuple[Formula, Formula] | None = _optional("The interval of a curve.")
    origin: Formula | None = _optional("Where a curve's own coordinate starts.")
    draw: Diagram | None = _optional("A diagram for the student to draw, in place of ask.")
    hints: list[str] = Field([], description="Your own hints, shown before those made from the solution.")
    choices: dict[str, Formula | list[bool] | ShapeEntry] = Field({}, description="Options, by letter.")
    statements: list[StatementEntry] = Field([], description="What true/false options refer to.")
    lightest: list[str] = Field([], description="The limits that the lightest W shape must meet.")
    check: Limits | None = _optional("Limits, such as max_stress() <= 10 MPa: are they met, yes or no?")
    find: FindEntry | str | None = _optional(
        "This part's own inverse question, or the id of a part with one."
    )
    round_up: Formula | None = _optional("The answer is rounded up to a multiple of this, such as 1 in.")
    round_down: Formula | None = _optional("The answer is rounded down to a multiple of this.")


class ProblemFile(FileModel):
    """A Beam Grader problem."""

    format: int = Field(ge=1, le=FORMAT, description="The version of this file format.")
    id: Identifier
    title: str = ""
    statement: str = Field(
        "", description="The problem in words. {P} is the value of the given P; $...$ is LaTeX."
    )
    image: ImageEntry | str | None = _optional("A picture to show with the statement.")
    source: str = ""
    tags: list[str] = Field([], description="Topics and methods.")
    method: Method | None = _optional("The method of the worked solution; by default the statement's.")
    diagrams: list[str] = Field(
        [], description="The diagram parts that the statement asks for. Format-2 assignments include them."
    )
    assumed: str = Field("", description="What had to be inferred about the source's figure.")
    adapted: bool = Field(False, description="An original problem that stands in for a lost one.")
    symbols: dict[str, Formula] | list[str] = Field(
        {}, description="Positive symbols, with their dimensions."
    )
    given: dict[str, Formula] = Field({}, description="Symbols that have values.")
    assume: list[str] | str = Field([], description="Orderings, such as a < L.")
    vary: dict[str, VaryEntry] = Field({}, description="The values that each given may take.")
    beam: BeamEntry | None = None
    beams: list[BeamEntry] = Field([], description="Linked beams, or the members of a bracket.")
    cut: CutEntry | None = _optional("A section alone with the forces on it, in place of a beam.")
    joints: list[str] = Field([], description="Points at which members are joined rigidly.")
    find: FindEntry | None = _optional("An inverse question.")
    parts: list[PartEntry] = Field(min_length=1)
