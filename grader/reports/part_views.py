"""A problem as it is put to a student. Nothing here touches a key."""

from dataclasses import dataclass

from markupsafe import Markup

from grader.figures.description import describe
from grader.figures.structure.beam import beam_svg
from grader.figures.structure.shape_options import shape_svg
from grader.marking.kinds.kind import AnswerKind, answer_kind
from grader.marking.policy import DEFAULT_POLICY, Policy
from grader.notation.tree import Sym
from grader.problems.parse.statement import states_all_values
from grader.problems.problem import Problem
from grader.problems.question import Choice
from grader.reports.templating import by_problem, kind_macro
from grader.reports.typesetting import prose, typeset


@dataclass(frozen=True)
class PartView:
    """One part, typeset for the macros of its kind's template."""

    id: str
    problem: Problem
    part: AnswerKind
    policy: Policy
    prompt: Markup
    form: Markup
    """What the answer should look like: "in mm", "in terms of w, L and EI"."""
    claims: tuple[Markup, ...]
    options: dict[str, Markup]
    """By letter."""


@by_problem
def statement_html(problem: Problem) -> Markup:
    """The words and the figure; and a list of the given values, unless the words state them all."""
    stated = states_all_values(problem.statement, problem.domain)
    given = [] if stated else [(Sym(name), value) for name, value in problem.domain.given.items()]
    paragraphs = [
        prose(each) for each in (problem.statement or describe(problem)).split("\n\n") if each.strip()
    ]
    statement = kind_macro("statement.html", "statement")
    assert statement is not None
    return statement(paragraphs, problem.image, Markup(beam_svg(problem)), given)


class _PartViews(dict[str, PartView]):
    """A part is typeset when it is first asked for."""

    def __init__(self, problem: Problem, policy: Policy) -> None:
        super().__init__()
        self._problem, self._policy = problem, policy

    def __missing__(self, part_id: str) -> PartView:
        return self.setdefault(
            part_id, _view(self._problem, answer_kind(self._problem.part(part_id)), self._policy)
        )


@by_problem
def part_views(problem: Problem, policy: Policy = DEFAULT_POLICY) -> dict[str, PartView]:
    """Each part, listed or implied, typeset, by its id."""
    return _PartViews(problem, policy)


def _view(problem: Problem, part: AnswerKind, policy: Policy) -> PartView:
    return PartView(
        id=part.id,
        problem=problem,
        part=part,
        policy=policy,
        prompt=prose(part.prompt),
        form=prose("" if part.options else part.form),
        claims=tuple(map(prose, part.statements)),
        options={choice.letter: _option(problem, choice) for choice in part.options},
    )


def _option(problem: Problem, choice: Choice) -> Markup:
    if choice.shape is not None:
        return Markup(shape_svg(problem, choice))
    return prose(choice.text) if choice.value is None else typeset(choice.value)
