"""Rendering pages with Jinja, and remembering what was rendered for each problem."""

from collections.abc import Callable, Hashable, MutableMapping
from dataclasses import dataclass, field
from functools import cache, lru_cache, partial, wraps
from importlib import import_module
from typing import Any, Concatenate, ParamSpec, TypeVar

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from grader.english import capitalised, counted, points_text
from grader.files.resources import TEMPLATE_FOLDER
from grader.files.safe_text import printable
from grader.marking.policy import DIAGNOSIS_NAMES
from grader.problems.problem import Problem
from grader.reports.typesetting import WIDE_MARKUP, prose, typeset

VERDICT_WORDS = {
    "correct": "Correct",
    "partial": "Partly right",
    "incorrect": "Incorrect",
    "blank": "Not answered",
    "unreadable": "Could not be read",
}


def render(template: str, **values: object) -> str:
    return _environment().get_template(template).render(values)


def fragment(template: str, **values: object) -> Markup:
    """HTML to place inside another page."""
    return Markup(render(template, **values))


def kind_macro(template: str, name: str) -> Callable[..., Markup] | None:
    """One of the optional macros of a kind's template, if it has it."""
    return getattr(_environment().get_template(template).module, name, None)


@cache
def asset(name: str) -> Markup:
    """A stylesheet or script of our own: one file, or a folder's files joined in alphabetical order."""
    path = TEMPLATE_FOLDER / name
    files = sorted(path.iterdir()) if path.is_dir() else [path]
    return Markup("\n".join(file.read_text(encoding="utf-8") for file in files))


def percent(part: float, whole: float) -> str:
    """The share as a percentage, never rounded up to all or down to none."""
    if whole <= 0:
        return "\N{EN DASH}"
    share = round(100 * part / whole)
    return f"{min(max(share, 1), 99) if 1e-6 < part < whole - 1e-6 else share}%"


def compile_templates(*beginnings: str) -> None:
    """Compiles the pages whose names begin so, which is otherwise done when each is first used."""
    for name in _environment().list_templates(["html"]):
        if name.startswith(beginnings):
            _environment().get_template(name)


class _Environment(Environment):
    def make_globals(self, d: MutableMapping[str, Any] | None) -> MutableMapping[str, Any]:
        """A plain copy. Jinja's chain of mappings is slow to search, as it does at every import."""
        return {**self.globals, **(d or {})}


@cache
def _environment() -> Environment:
    environment = _Environment(
        loader=FileSystemLoader(TEMPLATE_FOLDER),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    environment.filters.update(
        typeset=typeset,
        prose=prose,
        printable=printable,
        points=points_text,
        worth=lambda points: f"{points_text(points)} point{'s' * (points != 1)}",
        counted=counted,
        capitalised=capitalised,
        percent=percent,
    )
    environment.globals.update(
        kind_macros=lambda view: environment.get_template(view.part.template).module,
        drawing_views=partial(import_module, "grader.reports.drawing_views"),
        asset=asset,
        WIDE_MARKUP=WIDE_MARKUP,
        VERDICT_WORDS=VERDICT_WORDS,
        DIAGNOSIS_NAMES=DIAGNOSIS_NAMES,
    )
    return environment


_Rest = ParamSpec("_Rest")
_Result = TypeVar("_Result")
_MOST_REMEMBERED = 4096


@dataclass(frozen=True)
class _Content:
    """A cache key that is equal for problems that read the same, though each was made on its own."""

    identity: Hashable
    problem: Problem = field(compare=False)


def by_problem(
    function: Callable[Concatenate[Problem, _Rest], _Result],
) -> Callable[Concatenate[Problem, _Rest], _Result]:
    """Like `lru_cache`, for a function of a problem. Students with the same numbers share one result."""

    @lru_cache(maxsize=_MOST_REMEMBERED)
    def remembered(content: _Content, *rest: Any, **named: Any) -> _Result:
        return function(content.problem, *rest, **named)

    @wraps(function)
    def call(problem: Problem, /, *rest: Any, **named: Any) -> _Result:
        wording = (problem.id, problem.title, problem.statement, *(part.prompt for part in problem.parts))
        return remembered(_Content((problem.fingerprint, problem.where, wording), problem), *rest, **named)

    return call
