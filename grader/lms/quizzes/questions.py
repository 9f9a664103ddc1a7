"""An assignment's parts as quiz questions, and the XML writing that Moodle's and Canvas's formats share."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from html import escape
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from grader.course.assignment.assigned_problem import AssignedProblem
from grader.course.assignment.assignment import Assignment
from grader.course.submission import WORKING
from grader.english import listed
from grader.figures.description import describe
from grader.figures.structure.beam import beam_svg
from grader.figures.structure.shape_options import shape_svg
from grader.files.safe_text import printable
from grader.lms.intake.losses import asks_for_a_curve
from grader.marking.kinds.kind import AcceptedRange, AnswerKind, answer_kind
from grader.marking.policy import CONVENTIONS
from grader.notation.printing.pretty import pretty, symbol_text
from grader.problems.problem import Problem
from grader.reports.part_views import part_views
from grader.reports.typesetting import prose

FIGURES = "@@FIGURES@@"
"""Stands in a question's HTML for wherever the LMS keeps its files."""

_SMALLEST_NUMBER = {"canvas": 1e-4, "moodle": 0.0}  # Canvas takes anything smaller for zero.
_SAFE_BRACKETS = (
    "Put a space on each side of every < and >, or part of your answer may be lost: "
    "write a Macaulay bracket as < x - a >^2 or ⟨x - a⟩^2, and a range as 0 < x < a."
)
_BARE_NUMBER = "Type the number alone, with its sign and a decimal point: no unit, word or comma."
_MOODLE_NOTES = (
    "A new Moodle quiz allows unlimited attempts, and its review shows the keys. In its settings, limit "
    "'Attempts allowed', and under 'Review options' untick 'Right answer' until the quiz is closed.",
    "Moodle marks a right number wrong if it is typed like '14.8 mm down' or '-14,8'. For the true marks, "
    "download the responses as an HTML table, and run 'grader grade' on that.",
)


@dataclass(frozen=True)
class QuizQuestion:
    """One part as an LMS asks it. With no `ranges` or `options` it takes text, which `grader grade` marks."""

    tag: str
    points: float
    html: str
    figures: Mapping[str, bytes]
    """Images, by file name."""
    ranges: tuple[AcceptedRange, ...] = ()
    options: tuple[str, ...] = ()
    right_option: str = ""
    lines: int = 2
    """How tall a text box is."""


def quiz_questions(assignment: Assignment, lms: str) -> list[QuizQuestion]:
    return [
        _question(item, answer_kind(item.problem.part(part)), lms)
        for item in assignment.problems
        for part in item.points
    ]


def question_notes(assignment: Assignment, lms: str) -> Iterator[str]:
    """What the instructor should know before importing."""
    if varied := [item.problem.id for item in assignment.problems if item.varied]:
        yield (
            f"LMS questions cannot carry students' own numbers. Those for {listed(varied)} are text boxes "
            "that refer to each student's handout: give those out too."
        )
    if text := [one.tag for one in quiz_questions(assignment, lms) if not one.ranges and not one.options]:
        yield f"The LMS cannot mark {listed(text)}. Run 'grader grade' on the quiz's responses."
    if lms == "moodle":
        yield from _MOODLE_NOTES


def _question(item: AssignedProblem, part: AnswerKind, lms: str) -> QuizQuestion:
    problem, tag = item.problem, f"{item.problem.id}.{part.id}"
    figures: dict[str, bytes] = {}
    # The tag comes first, since reports cut a long question short.
    paragraphs = [f"[{tag}] {escape(problem.title)}"]
    if item.varied:
        paragraphs.append("Work this problem with the numbers on your own handout.")
        paragraphs.append(f"Give your answer to its part {escape(part.id)}.")
    else:
        paragraphs += [*_statement(problem, figures), *_asking(item, part, figures)]
    if asks_for_a_curve(part) or part.id == WORKING:
        paragraphs.append(escape(_SAFE_BRACKETS))
    html = "".join(f"<p>{paragraph}</p>" for paragraph in paragraphs)
    question = QuizQuestion(tag, item.points[part.id], html, figures, lines=15 if part.id == WORKING else 2)
    if item.varied:
        return question
    if options := part.possible_answers:
        return replace(question, options=options, right_option=part.shown_key(problem, item.policy).text)
    ranges = part.accepted_ranges(problem, item.policy)
    is_too_small = any(0 < abs(each.value) < _SMALLEST_NUMBER[lms] for each in ranges)
    if is_too_small or not ranges:
        return question
    return replace(question, ranges=ranges, html=f"{html}<p>{_BARE_NUMBER}</p>")


def _statement(problem: Problem, figures: dict[str, bytes]) -> Iterator[str]:
    if problem.statement:
        yield prose(problem.statement)
    if given := problem.domain.given.items():
        yield escape("Given: " + ", ".join(f"{symbol_text(name)} = {pretty(value)}" for name, value in given))
    if image := problem.image:
        name = f"{problem.id}-image.{image.subtype.removesuffix('+xml')}"
        yield _image(name, image.content, image.alt, figures)
    if svg := beam_svg(problem):
        yield _image(f"{problem.id}.svg", svg.encode(), describe(problem), figures)


def _asking(item: AssignedProblem, part: AnswerKind, figures: dict[str, bytes]) -> Iterator[str]:
    """The paragraphs that ask a part. Options are lettered, so that the LMS's report gives a letter back."""
    worded = part_views(item.problem, item.policy)[part.id]
    yield f"{worded.prompt} ({worded.form})" if worded.form else worded.prompt
    for number, claim in enumerate(worded.claims, 1):
        yield f"{number}. {claim}"
    for choice in part.options:
        if choice.shape is not None:
            name = re.sub(r"[^\w.-]", "_", f"{item.problem.id}.{part.id}.{choice.letter}.svg")
            shown = _image(name, shape_svg(item.problem, choice).encode(), f"Shape {choice.letter}", figures)
        else:  # Both LMSs may strip MathML from an import.
            shown = prose(choice.text) if choice.value is None else escape(pretty(choice.value))
        yield f"({escape(choice.letter)}) {shown}"
    if convention := part.convention(item.policy):
        yield escape(convention)
    if part.context.sense and not part.options:
        yield CONVENTIONS[item.policy.signs]


def _image(name: str, content: bytes, description: str, figures: dict[str, bytes]) -> str:
    figures[name] = content
    return f'<img src="{FIGURES}/{name}" alt="{escape(description)}" style="max-width: 100%">'


def decimal_text(number: float) -> str:
    """A number written without an exponent, which not every importer reads."""
    return f"{Decimal(f'{number + 0.0:.9g}'):f}"


def child(parent: Element, path: str, text: str | None = None, /, **attributes: str) -> Element:
    """Adds nested elements, as in "name/text". The innermost takes the text and the attributes."""
    for tag in path.split("/"):
        parent = SubElement(parent, tag)
    parent.attrib.update({name: printable(value) for name, value in attributes.items()})
    parent.text = text and printable(text)
    return parent


def xml_bytes(root: Element) -> bytes:
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, "unicode")}\n'.encode()
