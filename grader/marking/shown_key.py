"""A key as the students of one assignment should have written it."""

from dataclasses import replace

from grader.marking.policy import DEFAULT_POLICY, Policy, is_reversed
from grader.notation.printing.plain import plain
from grader.notation.tree import neg
from grader.problems.display import in_working_units
from grader.problems.keys import keys_for
from grader.problems.problem import Key, Problem


def shown_key(problem: Problem, part_id: str, policy: Policy = DEFAULT_POLICY) -> Key:
    part = problem.part(part_id)
    key = keys_for(problem)[part_id]
    if key.value is None or not is_reversed(part, policy.signs):
        return key
    value = neg(key.value)
    text = plain(in_working_units(value, problem, part.context.unit))
    return replace(key, text=text, value=value, alternatives=tuple(map(neg, key.alternatives)))
