"""The Jinja environment that every page is rendered in."""

import re
from functools import cache, lru_cache

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup, escape

from grader.course.wording import counted, points_text
from grader.files.resources import TEMPLATE_FOLDER
from grader.marking.policy import DIAGNOSIS_NAMES
from grader.notation.mathml import mathml
from grader.notation.tree import Expr

VERDICT_WORDS = {
    "correct": "Correct",
    "partial": "Partly right",
    "incorrect": "Incorrect",
    "blank": "Not answered",
    "unreadable": "Could not be read",
}

_POWER = re.compile(r"(?<=[\w)])\^(-?\d+)(?!\.?\d)")
_PRODUCT = re.compile(r"(?<=[\w)])\*(?=[\w(])")
_UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0e-\x1f\x7f-\x9f\ud800-\udfff\u202a-\u202e\u2066-\u2069]")


def render(template: str, **values: object) -> str:
    return _environment().get_template(template).render(values)


def fragment(template: str, **values: object) -> Markup:
    """HTML to place inside another page."""
    return Markup(render(template, **values))


@cache
def asset(name: str) -> Markup:
    """A stylesheet or script of our own."""
    return Markup((TEMPLATE_FOLDER / name).read_text(encoding="utf-8"))


@lru_cache(maxsize=4096)
def typeset(expr: Expr) -> Markup:
    return Markup(mathml(expr))


def prose(text: str) -> Markup:
    """An author's sentence, with `kN*m^2` set as print would have it."""
    return Markup(_POWER.sub(r"<sup>\1</sup>", _PRODUCT.sub("·", str(escape(text)))))


def printable(text: str) -> str:
    """Control codes could hide part of what a student typed, or reorder the text around it."""
    return _UNPRINTABLE.sub("\N{REPLACEMENT CHARACTER}", text)


def percent(part: float, whole: float) -> str:
    """Never rounded up to all, or down to none."""
    if whole <= 0:
        return "\N{EN DASH}"
    share = round(100 * part / whole)
    return f"{min(max(share, 1), 99) if 1e-6 < part < whole - 1e-6 else share}%"


@cache
def _environment() -> Environment:
    environment = Environment(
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
        counted=counted,
        percent=percent,
    )
    environment.globals.update(asset=asset, VERDICT_WORDS=VERDICT_WORDS, DIAGNOSIS_NAMES=DIAGNOSIS_NAMES)
    return environment
