"""A problem stated for the terminal."""

import textwrap

from grader.figures.description import describe
from grader.figures.sketch import text_sketch
from grader.files.safe_text import printable
from grader.marking.kinds.diagram import DrawnDiagram
from grader.marking.kinds.kind import answer_kind, shown_tags
from grader.notation.printing.inline_math import without_latex
from grader.notation.printing.pretty import pretty, symbol_text
from grader.problems.problem import Part, Problem
from grader.solutions.choosing import asked_parts

_WIDTH = 96


def problem_text(problem: Problem) -> str:
    notes = {"Source": problem.source, "Assumed": problem.assumed, "Tags": ", ".join(shown_tags(problem))}
    asked = list(map(problem.part, asked_parts(problem)))
    others = [
        part.id for part in problem.implied_parts if isinstance(part, DrawnDiagram) and part not in asked
    ]
    notes = {"May also be drawn": ", ".join(others), **notes}
    return _paragraphs(
        statement_text(problem),
        "\n".join(["Parts", *(part_text(part, f"{part.id}: ", "  ") for part in asked)]),
        "\n".join(_wrapped(f"{name}: {text}") for name, text in notes.items() if text),
    )


def statement_text(problem: Problem) -> str:
    given = ", ".join(
        f"{symbol_text(name)} = {pretty(value)}" for name, value in problem.domain.given.items()
    )
    return _paragraphs(
        f"{problem.id}: {problem.title}",
        _wrapped(problem.statement or describe(problem)),
        _wrapped(f"[Image, shown on pages and handouts: {problem.image.alt}]") if problem.image else "",
        text_sketch(problem),
        _wrapped(f"Given: {given}") if given else "",
    )


def part_text(part: Part, label: str = "", indent: str = "") -> str:
    """One part's prompt, with any statements and options."""
    part = answer_kind(part)
    lines, inner = [_wrapped(f"{label}{part.prompt} ({part.form})", indent)], indent + "    "
    listed = [claim.text for claim in part.claims] if part.shape_limits else part.statements
    lines += [_wrapped(f"{count}. {text}", inner) for count, text in enumerate(listed, 1)]
    for choice in part.options:
        drawn = f": v(x) is proportional to {pretty(choice.shape)}" if choice.shape else ""
        lines.append(
            f"{inner}{choice.letter}) {pretty(choice.value) if choice.value else choice.text}{drawn}"
        )
    return printable("\n".join(lines))


def _paragraphs(*blocks: str) -> str:
    return printable("\n\n".join(block for block in blocks if block))


def _wrapped(text: str, indent: str = "") -> str:
    return textwrap.fill(
        without_latex(text),
        _WIDTH,
        initial_indent=indent,
        subsequent_indent=indent * 2,
        break_on_hyphens=False,
    )
