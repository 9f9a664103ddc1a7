"""Multiple-choice options that follow a student's own numbers."""

from dataclasses import replace

from grader.bank.display import in_working_units
from grader.bank.keys import asked_value
from grader.bank.problem import Choice, Part, Problem
from grader.notation.evaluate import evaluate
from grader.notation.plain import plain
from grader.notation.tree import mul, number, symbols_in

_FIGURES = 3


def with_scaled_options(variant: Problem, original: Problem) -> Problem:
    """Options written as numbers keep their proportion to the answer; those in the givens need no help."""
    parts = tuple(
        _scaled(part, variant, original) if any(_is_fixed(each, variant) for each in part.choices) else part
        for part in variant.parts
    )
    return replace(variant, parts=parts)


def _is_fixed(choice: Choice, problem: Problem) -> bool:
    return choice.value is not None and not symbols_in(choice.value) & problem.domain.given.keys()


def _scaled(part: Part, variant: Problem, original: Problem) -> Part:
    values = original.domain.typical()
    before, after = (evaluate(asked_value(problem, part.id), values) for problem in (original, variant))
    if before == 0:
        return part
    choices = []
    for choice in part.choices:
        if choice.value is not None and _is_fixed(choice, variant):
            scaled = mul(number(float(after / before)), choice.value)
            value = in_working_units(scaled, variant, part.context.unit, _FIGURES)
            choice = replace(choice, value=value, text=plain(value))
        choices.append(choice)
    return replace(part, choices=tuple(choices))
