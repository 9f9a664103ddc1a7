"""The assignments that ship with the package, one for each topic."""

from dataclasses import dataclass
from functools import cache

from grader.files.resources import TEMPLATE_FOLDER

TOPICS = ("diagrams", "bending-stress", "shear-stress", "design", "deflection")
"""In the order of a course. Each is a file in `templates/starters/topics/`."""


@dataclass(frozen=True)
class ReadyAssignment:
    name: str
    title: str
    description: str
    """One line: the comment that its file starts with."""
    text: str
    """A whole assignment file, with no roster, dates or secret."""


@cache
def ready_assignments() -> tuple[ReadyAssignment, ...]:
    return tuple(map(ready_assignment, TOPICS))


def ready_assignment(topic: str) -> ReadyAssignment:
    text = (TEMPLATE_FOLDER / "starters" / "topics" / f"{topic}.yaml").read_text("utf-8")
    title = text.partition("\ntitle: ")[2].partition("\n")[0]
    return ReadyAssignment(topic, title, text.partition("\n")[0].removeprefix("# "), text)
