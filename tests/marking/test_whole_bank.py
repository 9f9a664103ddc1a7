"""Properties of every key in the bank."""

import random

import pytest

from grader.library.finding import Library
from grader.marking.answer import mark_answer
from grader.marking.formula_key import formula_key
from grader.notation.answer import read_answer
from grader.notation.context import Tolerance
from grader.notation.printing.plain import plain
from grader.notation.printing.pretty import pretty
from grader.notation.tree import Sym, Unit
from grader.problems.keys import keys_for
from tests.marking.helpers import latex, printed_key, shuffled, terms_of, written

LIBRARY = Library()
OTHER_UNIT = {
    "mm": "m",
    "m": "mm",
    "in": "ft",
    "ft": "in",
    "kN": "N",
    "N": "kN",
    "kip": "lb",
    "lb": "kip",
    "rad": "deg",
}


def formula_parts(problem):
    keys = keys_for(problem)
    return [(part, keys[part.id]) for part in problem.parts if keys[part.id].value is not None]


@pytest.mark.parametrize("problem_id", LIBRARY.ids())
def test_every_key_is_correct_however_it_is_written(problem_id):
    problem, rng = LIBRARY.get(problem_id), random.Random(problem_id)
    for part_id, key in keys_for(problem).items():
        assert mark_answer(problem, part_id, key.text).verdict == "correct", key.text
    for part, key in formula_parts(problem):
        tree = printed_key(key, part)
        texts = [pretty(tree), f"${latex(tree)}$", plain(shuffled(tree, rng))]
        if terms := terms_of(tree):
            texts.append(written(rng.sample(terms, len(terms)), figures=3 if part.tolerance is None else 6))
        for text in texts:
            mark = mark_answer(problem, part.id, text)
            assert mark.verdict == "correct", (part.id, text, mark)


def spoiled(terms, index, has_twin):
    """One term with its size, its sign, a power or a unit changed."""
    size, powers = terms[index]
    changes = [(1.05 * size, powers), (0.95 * size, powers), *([] if has_twin else [(-size, powers)])]
    if base := next((each for each in powers if isinstance(each, Sym | Unit) and each != Unit("rad")), None):
        changes.append((size, {**powers, base: powers[base] + 1}))
    if unit := next((each for each in powers if isinstance(each, Unit) and each.name in OTHER_UNIT), None):
        swapped = {Unit(OTHER_UNIT[unit.name]) if each == unit else each: n for each, n in powers.items()}
        changes.append((size, swapped))
    return [[*terms[:index], change, *terms[index + 1 :]] for change in changes]


@pytest.mark.parametrize("problem_id", LIBRARY.ids())
def test_no_key_survives_a_change_to_one_term(problem_id):
    problem, rng = LIBRARY.get(problem_id), random.Random(problem_id)
    for part, key in formula_parts(problem):
        terms, question = terms_of(printed_key(key, part)), formula_key(problem, part)
        for index in rng.sample(range(len(terms)), min(len(terms), 2)):
            for changed in spoiled(terms, index, has_twin=bool(key.alternatives)):
                text = written(changed, figures=6)
                assert not question.accepts(read_answer(text, part.context).value, Tolerance()), (
                    part.id,
                    text,
                )
