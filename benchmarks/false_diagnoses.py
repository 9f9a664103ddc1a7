"""Measures how often a random wrong answer is given a specific cause, over the whole bank.

python benchmarks/false_diagnoses.py [--answers 20] [PROBLEM ...]
"""

import random
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from fractions import Fraction

import click

from grader.library.finding import Library, open_problem
from grader.marking.answer import mark_answer
from grader.marking.kinds.formula import Formula
from grader.notation.answer import read_answer
from grader.notation.evaluate import evaluate
from grader.notation.printing.plain import plain
from grader.notation.tree import Add, Expr, Num, add, div, mul, symbols_in
from grader.problems.keys import keys_for
from grader.problems.problem import Problem

Factor = Callable[[random.Random], float]

SPREADS: Mapping[str, Factor] = {
    "either sign, within a factor of 10": lambda rng: rng.choice([1, -1]) * 10 ** rng.uniform(-1, 1),
    "right sign, within a factor of 5": lambda rng: 5 ** rng.uniform(-1, 1),
    "right sign, within a factor of 2": lambda rng: 2 ** rng.uniform(-1, 1),
}
# That a curve breaks a support condition is checked, not guessed.
FACTS = ("boundary_condition",)


def guess(key: Expr, unit: Expr | None, factor: Factor, rng: random.Random) -> str:
    """A number has three figures, as a student's would. In a formula, each term gets its own factor."""
    if not symbols_in(key):
        return f"{evaluate(div(key, unit) if unit else key, {}) * factor(rng):.2e}"
    terms = key.terms if isinstance(key, Add) else (key,)
    return plain(add(*(mul(Num(Fraction(f"{factor(rng):.4g}")), term) for term in terms)))


def causes(problem: Problem, factor: Factor, count: int) -> Iterator[str | None]:
    rng = random.Random(problem.id)
    for part in problem.parts:
        if isinstance(part, Formula):
            key = read_answer(keys_for(problem)[part.id].text, part.context).value
            marks = (
                mark_answer(problem, part.id, guess(key, part.context.unit, factor, rng))
                for _ in range(count)
            )
            yield from (mark.diagnosis for mark in marks if mark.verdict in ("partial", "incorrect"))


@click.command(help=__doc__)
@click.argument("names", nargs=-1, metavar="[PROBLEM]...")
@click.option("--answers", default=20, help="Random answers to each part, for each spread.")
def main(names: tuple[str, ...], answers: int) -> None:
    found: dict[str, Counter[str | None]] = {spread: Counter() for spread in SPREADS}
    for problem in map(open_problem, names or Library().ids()):
        for spread, factor in SPREADS.items():
            found[spread].update(causes(problem, factor, answers))
    for spread, counts in found.items():
        guessed = {code: count for code, count in counts.most_common() if code and code not in FACTS}
        click.echo(
            f"{spread}: {sum(guessed.values()) / counts.total():.2%} of {counts.total()} wrong answers"
        )
        click.echo("  " + ", ".join(f"{code} {count}" for code, count in counts.most_common() if code))


if __name__ == "__main__":
    main()
