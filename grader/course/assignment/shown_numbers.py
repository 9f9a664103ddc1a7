"""A record of the numbers and order of options that a student was shown, so that edits cannot change them."""

import json
from functools import lru_cache

from grader.course.assignment.assigned_problem import AssignedProblem
from grader.notation.tree import from_data, symbols_in, to_data
from grader.problems.problem import Problem
from grader.problems.variants.literals import with_literals_named, with_placeholders
from grader.problems.variants.numbers import with_values
from grader.problems.variants.picking import with_shuffled_options

_MOST_REMEMBERED = 8192


def numbers_record(assigned: AssignedProblem, seed: str) -> str:
    """What the seed gives today, as text to store. It holds the seed, so students must not see it."""
    variant = assigned.variant(seed)
    return json.dumps(
        {
            "given": {
                name: to_data(value)
                for name, value in sorted(variant.domain.given.items())
                if name in variant.own_numbers or not symbols_in(value)
            },
            "own": sorted(variant.own_numbers),
            "automatic": bool(variant.own_numbers) and not (assigned.vary or assigned.problem.vary),
            "option_seed": seed if assigned.shuffles else None,
        },
        separators=(",", ":"),
    )


@lru_cache(maxsize=_MOST_REMEMBERED)
def as_shown(problem: Problem, record: str) -> Problem:
    """The problem as it now stands, but with the recorded value of each given that it still has."""
    shown = json.loads(record)
    base = with_placeholders(problem)
    base = with_literals_named(base) if shown["automatic"] else base
    given = {name: from_data(data) for name, data in shown["given"].items() if name in base.domain.given}
    kept = {
        name: value
        for name, value in given.items()
        if name in shown["own"] or value != base.domain.given[name]
    }
    variant = with_values(base, kept) if kept else problem
    seed = shown["option_seed"]
    return variant if seed is None else with_shuffled_options(variant, seed)
