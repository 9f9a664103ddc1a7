"""A problem as it is put to a student. Nothing here touches a key."""

from dataclasses import dataclass

from markupsafe import Markup

from grader.bank.answer_form import answer_form
from grader.bank.problem import Choice, Part, Problem
from grader.notation.pretty import pretty
from grader.notation.tree import Sym
from grader.reports.figures.beam import beam_svg
from grader.reports.figures.shapes import shape_svg
from grader.reports.figures.words import describe
from grader.reports.memo import by_problem
from grader.reports.templating import fragment
from grader.reports.typesetting import prose, typeset


@dataclass(frozen=True)
class Question:
    id: str
    kind: str
    prompt: Markup
    form: Markup
    """What the answer should look like: "in mm", "in terms of w, L and EI"."""
    claims: tuple[Markup, ...]
    options: dict[str, Markup]
    """By letter."""


@by_problem
def statement_html(problem: Problem) -> Markup:
    """The words and the figure; and a list of the given values, unless the words state them all."""
    values = problem.domain.given.items()
    stated = all(f"{name} = {pretty(value)}" in problem.statement for name, value in values)
    given = [] if stated else [(Sym(name), value) for name, value in values]
    words = problem.statement or describe(problem)
    return fragment("statement.html", words=words, given=given, figure=Markup(beam_svg(problem)))


@by_problem
def questions(problem: Problem) -> dict[str, Question]:
    """By part id."""
    return {part.id: _question(problem, part) for part in problem.parts}


def _question(problem: Problem, part: Part) -> Question:
    return Question(
        id=part.id,
        kind=part.kind,
        prompt=prose(part.prompt),
        form=prose("" if part.choices else answer_form(part)),
        claims=tuple(prose(claim.text) for claim in part.claims if part.choices),
        options={choice.letter: _option(problem, choice) for choice in part.choices},
    )


def _option(problem: Problem, choice: Choice) -> Markup:
    if choice.shape is not None:
        return Markup(shape_svg(problem, choice))
    return prose(choice.text) if choice.value is None else typeset(choice.value)
