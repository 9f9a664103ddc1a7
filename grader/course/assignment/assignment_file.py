"""The keys of an assignment file, as `grader schema assignment` prints them."""

from typing import Annotated, Literal, TypeAlias

from pydantic import Field

from grader.files.documents import FileModel
from grader.notation.context import Signs
from grader.problems.parse.problem_file import Method, VaryEntry

NEWEST_FORMAT = 2

Reveal: TypeAlias = Literal["verdict", "hints", "key", "solution"]
Attempts: TypeAlias = Literal["latest", "first", "best"]
Points: TypeAlias = Annotated[float, Field(ge=0, le=1_000_000, allow_inf_nan=False)]


class ProblemEntry(FileModel):
    """One problem of an assignment."""

    id: str = Field(description="The problem's id, as `grader list` shows it.")
    parts: list[str] | None = Field(
        default=None, description="The parts to ask, in order. All of them by default."
    )
    points: Points | dict[str, Points] | None = Field(
        default=None,
        description="A total that the parts share equally, or points by part. One a part by default.",
    )
    tolerance: str | None = Field(default=None, description="In place of the assignment's tolerance.")
    method: Method | None = Field(default=None, description="The method of its worked solution and hints.")
    working: Points | None = Field(default=None, description="Further points, for the lines of working.")
    vary: bool | dict[str, VaryEntry] | None = Field(
        default=None,
        description="In place of the assignment's `vary`: true, false, or for each given a list of values "
        "or a range such as {from: 2 m, to: 3 m, step: 0.1 m}.",
    )


class AssignmentFile(FileModel):
    """A set of problems, and the rules for marking them."""

    format: int = Field(default=1, ge=1, description="The version of this file format.")
    title: str = Field(min_length=1, description="Heads every page, and finds the column in a gradebook.")
    problems: list[str | ProblemEntry] = Field(description="Problem ids, or problems with their settings.")
    bank: list[str] | str = Field(
        default=[], description="More folders or files of problems, relative to this file."
    )
    tolerance: str = Field(default="1%", description="A share of the key (1%), or an amount (0.1 mm).")
    credit: dict[str, str] = Field(
        default={}, description="The share of the points that a kind of mistake earns, such as {sign: 50%}."
    )
    reveal: Reveal = Field(
        default="hints", description="The most that students see. Each includes those before it."
    )
    signs: Signs = Field(
        default="up", description="Deflections are positive up or down, or answers are judged by size alone."
    )
    require_units: bool = Field(
        default=False, description="A bare number is not taken in the unit asked for."
    )
    decimal_comma: bool = Field(default=False, description="Students write 1,280 for 1.280.")
    columns: dict[str, str] = Field(
        default={}, description="For question columns without a tag: each header, and its problem.part."
    )
    attempts: Attempts = Field(default="latest", description="Which of a student's attempts counts.")
    due: str | None = Field(
        default=None, description="A date, a time and a zone, such as 2026-09-14 23:59 America/Chicago."
    )
    opens: str | None = Field(
        default=None, description="On the site: when students may start. Written as `due`."
    )
    closes: str | None = Field(
        default=None,
        description="On the site: when answers are no longer taken. By default at `due`, or never if there "
        "is a late penalty.",
    )
    tries: int | None = Field(
        default=None,
        ge=1,
        description="On the site: the tries for each part. By default unlimited, but 1 for a choice.",
    )
    reveal_after: Reveal | None = Field(
        default=None, description="On the site: what students see once it has closed for everybody."
    )
    late_penalty: str | None = Field(
        default=None,
        description="The share of a late score that is taken off: 10%, 10% per day or 1% per hour.",
    )
    roster: str | None = Field(
        default=None, description="A class list or LMS gradebook, relative to this file."
    )
    secret: str | None = Field(
        default=None,
        description="Any text, kept from students. With a student's id it picks their own numbers.",
    )
    vary: bool | None = Field(
        default=None,
        description="Give each student their own numbers, in every problem that has any. By default, given "
        "a secret, only in problems whose own file has a `vary`.",
    )
    shuffle: bool = Field(
        default=True, description="In format 2, with a secret: each student has their own order of options."
    )
    check_working: bool = Field(default=True, description="Students may have their working checked.")
    shear_positive: Literal["clockwise", "counterclockwise"] = Field(
        default="clockwise", description="In diagrams: the way a positive shear turns a length of beam."
    )
    moment_side: Literal["compression", "tension"] = Field(
        default="compression", description="In diagrams: the side of the beam on which moments are drawn."
    )
    self_check: bool = Field(
        default=True, description="`grader serve` checks answers. If false, it shows only how they read."
    )
