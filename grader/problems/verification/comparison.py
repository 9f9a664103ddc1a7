"""A key held against the finite-element solver."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from grader.mechanics.numeric.panels import Array
from grader.mechanics.structure import StructureError
from grader.notation.evaluate import evaluate, magnitude
from grader.notation.printing.plain import plain
from grader.notation.tree import Expr
from grader.problems.deferred import deferrable, deferred
from grader.problems.problem import Part
from grader.problems.question import Key
from grader.problems.verification.trials import Trial, Trials

_AGREEMENT = 1e-7
_KEY_ROUNDING = 1e-13
"""A key's numbers have 15 figures, and its terms may cancel."""
_ALONG_SEGMENT = np.array([1e-4, 0.04, 0.13, 0.26, 0.39, 0.5, 0.62, 0.77, 0.88, 0.97, 1 - 1e-4])


@deferrable("numeric")
@dataclass(frozen=True)
class Comparison:
    agrees: bool
    numeric: str
    """What the finite-element solver found, in words; with symbols, also where, and the key's value there."""


def compare_key(part: Part, key: Key, trials: Trials, points: int) -> Comparison:
    """The first disagreement at that many sample points, or else the agreement at the first of them."""
    try:
        found = list(_comparisons(part, key, trials, points))
    except StructureError as error:
        return Comparison(False, f"no result: {error}")
    return next((each for each in found if not each.agrees), found[0])


def right_words(part: Part, trials: Trials, points: int) -> list[str]:
    """The answers in words that hold at every trial. Those that tie at the first few are tried at more."""
    words = part.right_words(trials.at(0))
    for done, trial in enumerate(trials.first(Trials.MOST), start=1):
        words = [word for word in part.right_words(trial) if word in words]
        if done >= points and len(words) < 2:
            break
    return words


def _comparisons(part: Part, key: Key, trials: Trials, points: int) -> Iterator[Comparison]:
    if part.is_borne_out(key, trials.at(0)) is not None:
        for trial in trials.first(points):
            agrees = bool(part.is_borne_out(key, trial))
            yield Comparison(agrees, "the same diagram" if agrees else "another diagram")
        return
    if key.value is None:
        words = right_words(part, trials, points)
        yield Comparison(set(words) == {key.text, *key.other_texts}, listed_words(words))
        return
    for trial in trials.first(points):
        yield _compare_curve(part, key, trial) if part.span else _compare_value(part, key, trial)


def listed_words(words: Sequence[str]) -> str:
    return " and ".join(words) or "no option is right"


def _compare_value(part: Part, key: Key, trial: Trial) -> Comparison:
    """Where extremes tie, both solvers must find the same ones, and put the same one first."""
    assert part.ask and key.value
    formulas, numeric = (key.value, *key.alternatives), trial.answers(part.ask)
    if part.rounding:
        numeric = tuple(trial.number(part.rounding.of(each)) for each in numeric)
    exact = [trial.number(formula) for formula in formulas]
    # Answers that agree outright, as most do, spare working out the solver's uncertainty.
    agrees = len(exact) == len(numeric) and all(
        abs(ours - theirs) < _AGREEMENT * abs(theirs) for ours, theirs in zip(exact, numeric, strict=True)
    )
    if not agrees:
        rounding = _KEY_ROUNDING * max(magnitude(formula, trial.values) for formula in formulas)
        close = _close(np.array(exact)[:, None], np.array(numeric), trial.uncertainty(part.ask) + rounding)
        agrees = bool(close[0, 0] and close.any(axis=0).all() and close.any(axis=1).all())
    return Comparison(agrees, deferred(lambda: _describe(part, numeric, exact, _free_values(part, trial))))


def _compare_curve(part: Part, key: Key, trial: Trial) -> Comparison:
    assert part.ask and part.span and part.context.variable and key.value and trial.solution
    start, end = trial.number(part.span.start), trial.number(part.span.end)
    xs = _places(start, end, *trial.solution.nodes(part.span.member))
    name, coordinates = part.context.variable.name, trial.coordinate(part, xs)
    values = {**trial.values, name: coordinates}
    exact, numeric = np.full(xs.shape, evaluate(key.value, values)), trial.curve(part, xs)
    close = _close(exact, numeric, 0.0)
    if not (agrees := bool(close.all())):
        slack = trial.solution.uncertainty(part.ask, xs) + _KEY_ROUNDING * magnitude(key.value, values)
        close = _close(exact, numeric, slack)
        agrees = bool(close.all())

    def in_words() -> str:
        shown = np.argmax(np.abs(numeric) if agrees else np.where(close, -1, np.abs(exact - numeric)))
        place = {name: float(coordinates[shown]), **_free_values(part, trial)}
        return _describe(part, [numeric[shown]], [exact[shown]], place)

    return Comparison(agrees, deferred(in_words))


@lru_cache(maxsize=256)
def _places(start: float, end: float, *nodes: float) -> Array:
    """Where a curve is compared: along each of its segments."""
    margin = 1e-9 * (end - start)
    inside = [x for x in nodes if start + margin < x < end - margin]
    segments = pairwise([start, *inside, end])
    return np.concatenate([low + (high - low) * _ALONG_SEGMENT for low, high in segments])


@np.errstate(invalid="ignore")
def _close(exact: Array, numeric: Array, slack: float | Array) -> NDArray[np.bool_]:
    difference = np.abs(exact - numeric)
    return np.isfinite(difference) & (difference <= _AGREEMENT * np.abs(numeric) + slack)


def _free_values(part: Part, trial: Trial) -> dict[str, float]:
    return {name: trial.values[name] for name in part.context.domain.free}


def _describe(part: Part, numeric: Sequence[float], exact: Sequence[float], at: Mapping[str, float]) -> str:
    unit = None if part.context.domain.free else part.context.unit
    if not at:
        return _listed(numeric, unit)
    place = ", ".join(f"{name} = {value:.6g}" for name, value in at.items())
    in_si = " (SI units)" if part.context.domain.free and part.context.dimensions else ""
    return f"{_listed(numeric, unit)} where the key gives {_listed(exact, unit)}, at {place}{in_si}"


def _listed(values: Sequence[float], unit: Expr | None) -> str:
    size, name = (evaluate(unit, {}), f" {plain(unit)}") if unit else (1.0, "")
    return " or ".join(f"{value / size:.9g}{name}" for value in values)
