"""What an author is shown of a problem that has not been checked: its figure, keys and verification.

Everything here reads, solves or draws what an instructor wrote, so it runs under the time limit.
"""

from dataclasses import dataclass

from markupsafe import Markup

from grader.errors import InputError
from grader.figures.structure.beam import beam_svg
from grader.hosting.time_limit import within_time
from grader.library.finding import parse_problem
from grader.marking.policy import DEFAULT_POLICY
from grader.problems.keys import keys_for
from grader.problems.problem import Problem
from grader.problems.variants.picking import can_vary
from grader.problems.verification.checks import PartCheck, verify_problem
from grader.reports.disclosure import diagrams_html, key_html
from grader.reports.part_views import part_views, statement_html
from grader.reports.solution import solution_html


@dataclass(frozen=True)
class CheckedKey:
    prompt: Markup
    key: Markup
    check: PartCheck

    @property
    def is_doubtful(self) -> bool:
        """The solvers disagree. That only the author's own answer differs does not put the key in doubt."""
        return self.check.status == "mismatch" and not self.check.detail.startswith("the printed answer")


@dataclass
class ProblemPreview:
    id: str = ""
    statement: Markup | None = None
    keys: tuple[CheckedKey, ...] = ()
    diagrams: Markup | None = None
    varies: bool = False
    """Whether students can have their own numbers."""
    error: str = ""
    """Why it cannot be set. A beam that can be read is drawn even so."""


def preview_problem(text: str, name: str, to_save: bool = False) -> ProblemPreview:
    """Solves and draws a problem in time. `to_save` adds all that pages will later do with no limit."""
    try:
        return within_time(_preview, text, name, to_save)
    except InputError as error:
        return ProblemPreview(error=str(error))


def written_solution(problem: Problem) -> Markup | None:
    """The worked solution; None for a problem that has keys and yet no solution."""
    try:
        return solution_html(problem)
    except InputError:
        return None


def _preview(text: str, name: str, to_save: bool) -> ProblemPreview:
    problem = parse_problem(text, name)
    preview = ProblemPreview(problem.id, statement_html(problem))
    try:
        preview.keys = _keys(problem)
        preview.diagrams, preview.varies = diagrams_html(problem, {}), can_vary(problem)
        if to_save:
            beam_svg(problem, thumbnail=True)
            written_solution(problem)
    except InputError as error:
        preview.error = str(error)
    if any(key.is_doubtful for key in preview.keys):
        preview.error = "The two solvers disagree, so the key cannot be trusted. Simplify the beam."
    return preview


def _keys(problem: Problem) -> tuple[CheckedKey, ...]:
    keys_for(problem)  # It says why, where a part has no key.
    views = part_views(problem)
    return tuple(
        CheckedKey(views[check.part].prompt, key_html(problem, check.part, DEFAULT_POLICY), check)
        for check in verify_problem(problem)
    )
