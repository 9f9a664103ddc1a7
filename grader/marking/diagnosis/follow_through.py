"""Answers that are right given the student's own wrong reaction, so that one slip is not punished twice."""

from collections.abc import Iterator

from grader.marking.diagnosis.mistakes.carried import asked_reaction, carried_errors, error_symbol
from grader.marking.formula_key import FormulaAnswer, formula_key
from grader.marking.formulas import read_formula
from grader.marking.mark import Diagnosis
from grader.notation.answer import Unreadable, is_blank
from grader.notation.equivalence.dimension_check import same_dimension
from grader.notation.equivalence.judge import Target
from grader.notation.equivalence.points import base_points
from grader.notation.tree import Expr, add, neg, sub, substitute
from grader.problems.keys import keys_for
from grader.problems.problem import Part, Problem

_MOST_WRONG = 4


def follow_through(answer: FormulaAnswer) -> Diagnosis | None:
    """Recognises an answer that is worked correctly from the student's own wrong reactions."""
    if not answer.others or answer.key.origin is None:
        return None
    problem, part = answer.key.origin
    wrong = list(_wrong_reactions(answer, problem, part))[:_MOST_WRONG]
    together = [wrong] if len(wrong) > 1 else []
    for used in [*([one] for one in wrong), *together]:
        errors = {error_symbol(index).name: error for index, (_, error) in enumerate(used)}
        for carried in carried_errors(problem, part, [reaction for reaction, _ in used]):
            target = Target(add(answer.key.value, substitute(carried, errors)), answer.key.context)
            if not target.is_zero and target.accepts(answer.value, answer.tolerance):
                names = " and ".join(reaction.id for reaction, _ in used)
                hint = f"This seems to follow correctly from your answer to {names}, where the mistake lies."
                return Diagnosis("follow_through", hint)
    return None


def _wrong_reactions(answer: FormulaAnswer, problem: Problem, part: Part) -> Iterator[tuple[Part, Expr]]:
    """Each wrong reaction and its error. One follows only from earlier ones, or two excuse each other."""
    before = problem.parts[: problem.parts.index(part)] if asked_reaction(part) else problem.parts
    for other in before:
        text = answer.others.get(other.id, "")
        if not asked_reaction(other) or is_blank(text) or keys_for(problem)[other.id].value is None:
            continue
        try:
            value = read_formula(text, other.context, answer.policy).value
        except Unreadable:
            continue
        theirs = FormulaAnswer(formula_key(problem, other), answer.policy, text, value)
        key = theirs.key.value
        if theirs.is_correct or not same_dimension(value, key, other.context):
            continue
        points = base_points(other.context)
        if answer.policy.signs == "size" and points.of(value)[0] * points.of(key)[0] < 0:
            value = neg(value)
        yield other, sub(value, key)
