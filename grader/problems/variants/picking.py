"""Each student's own numbers.

A class may be marked long after its handouts were printed, so whatever decides a pick is fixed for ever: the
hash here, the values in `automatic` and the rules in `soundness`. A test pins them.
"""

import hmac
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from typing import TypeAlias

from grader.errors import InputError
from grader.notation.printing.plain import plain
from grader.notation.tree import Expr
from grader.problems.cache import digest, stored_if_slow
from grader.problems.keys import keys_for
from grader.problems.problem import Problem
from grader.problems.variants.automatic import automatic_options
from grader.problems.variants.literals import with_literals_named, with_placeholders
from grader.problems.variants.numbers import with_values

Options: TypeAlias = Mapping[str, tuple[Expr, ...]]
_Pick: TypeAlias = tuple[tuple[str, Expr], ...]

_MOST_PICKS = 500
_PROBES = 12
_AUTOMATIC_SETS = 200
"""Each set must be verified and drawn. This many keeps sharing rare, and a large class quick to mark."""


def variant_for(problem: Problem, seed: str, vary: Options | None = None, few_sets: bool = True) -> Problem:
    """The seed's own variant, verified. `vary` defaults to the problem's own, then to automatic values."""
    base, picks = _picks_for(problem, seed, vary, few_sets)
    if picks is None:
        return problem
    for pick in picks:
        variant = _variant(base, pick)
        if isinstance(variant, Problem):
            return variant
    example = ", ".join(f"{name} = {plain(value)}" for name, value in pick)
    raise InputError(
        f"no sound numbers were found for problem {problem.id}. With {example}: {variant} "
        "Keep the values under 'vary' nearer to the problem's own."
    )


def prepare_variants(problem: Problem, seeds: Iterable[str], vary: Options | None, few_sets: bool) -> None:
    """Makes each seed's first pick, and then the keys of each, for `variant_for` to find ready.

    It takes a third less time to do one step for many students than all the steps for each in turn.
    """
    variants = []
    for base, picks in [_picks_for(problem, seed, vary, few_sets) for seed in seeds]:
        with suppress(InputError):
            variants += [with_values(base, dict(next(picks)))] if picks else []
    for variant in variants:
        with suppress(InputError):
            dict(keys_for(variant))


def with_shuffled_options(problem: Problem, seed: str) -> Problem:
    """The problem with each part's options in the seed's own order."""
    parts = tuple(part.shuffled(f"{_draw(seed, problem.id)}\n{part.id}") for part in problem.parts)
    fingerprint = digest(problem.fingerprint, *(part.option_order for part in parts))
    return replace(problem, parts=parts, fingerprint=fingerprint)


def can_vary(problem: Problem) -> bool:
    return bool(problem.vary or _automatic(problem)[1])


def _picks_for(
    problem: Problem, seed: str, vary: Options | None, few_sets: bool
) -> tuple[Problem, Iterator[_Pick] | None]:
    """The problem that values are put into, and the seed's picks in turn; None where nothing can vary."""
    options = vary or problem.vary
    if options:
        base = with_placeholders(problem)
    else:
        base, options = _automatic(problem)
        seed = str(_draw(seed, problem.id) % _AUTOMATIC_SETS) if few_sets else seed
    return base, _picks(base.id, seed, options, _MOST_PICKS) if options else None


@lru_cache(maxsize=1024)
def _draw(seed: str, purpose: str) -> int:
    return int.from_bytes(
        hmac.digest(seed.encode("utf-8", "surrogatepass"), purpose.encode(), "sha256"), "big"
    )


def _picks(problem_id: str, seed: str, options: Options, count: int) -> Iterator[_Pick]:
    """Draws sets of values, each given on its own, so that their order in the file does not matter."""
    for index in range(count):
        pick = []
        for name in sorted(options):
            draw = _draw(seed, f"{problem_id}\n{name}\n{index}")
            pick.append((name, options[name][draw % len(options[name])]))
        yield tuple(pick)


@lru_cache(maxsize=4096)
def _variant(base: Problem, pick: _Pick) -> Problem | str:
    """The problem with these values, or why no student may have them."""

    def judge() -> str:
        from grader.problems.variants.soundness import flaw_in

        return flaw_in(variant, base)

    try:
        variant = with_values(base, dict(pick))
        return stored_if_slow("flaw", variant.fingerprint, judge, base.fingerprint) or variant
    except InputError as error:
        return str(error)


@lru_cache(maxsize=512)
def _automatic(problem: Problem) -> tuple[Problem, Options]:
    """The first group of givens whose values can be changed soundly, and change an answer."""
    base = with_literals_named(with_placeholders(problem))
    for options in automatic_options(base):
        probes = (_variant(base, pick) for pick in _picks(base.id, "", options, _PROBES))
        if any(isinstance(probe, Problem) and _answers(probe) != _answers(base) for probe in probes):
            return base, options
    return problem, {}


def _answers(problem: Problem) -> list[tuple[str, ...]]:
    keys = keys_for(problem)
    return [part.printed_answers(keys[part.id]) for part in problem.parts]
