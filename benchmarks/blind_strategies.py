"""Measures what a student earns over the whole bank by filling in the boxes without solving anything.

python benchmarks/blind_strategies.py [--worst 0] [PROBLEM ...]
"""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from itertools import product

import click

from grader.errors import InputError
from grader.library.finding import Library, open_problem
from grader.marking.answer import mark_answer
from grader.marking.diagnosis.mistakes.carried import is_indeterminate
from grader.marking.diagnosis.mistakes.likely import mistaken_problems
from grader.marking.kinds.formula import Formula
from grader.mechanics.queries import Ask, Indeterminacy
from grader.mechanics.structure import Couple, Force, X, size_of
from grader.notation.evaluate import evaluate
from grader.notation.printing.plain import plain
from grader.notation.tree import ONE, Expr, Sym, div, mul, neg, number, power, substitute, symbols_in
from grader.problems.keys import keys_for
from grader.problems.problem import Part, Problem
from grader.problems.quantities import QUANTITIES
from grader.problems.solving import solve

Sheet = dict[str, str]


def by_dimensions(problem: Problem, part: Part, factor: float) -> str:
    """The first load, times the powers of the length and EI that the quantity needs."""
    member, quantity = problem.members[0], QUANTITIES.get(part.quantity or "")
    if not member.loads or quantity is None:
        return ""
    load = member.loads[0]
    lengths = quantity.length + (0 if isinstance(load, Force) else -1 if isinstance(load, Couple) else 1)
    size = mul(number(factor), neg(size_of(load)), power(member.length, lengths) if lengths else ONE)
    guess = neg(div(size, member.stretches[0].rigidity)) if quantity.rigidity else size
    return plain(solve(problem).fill(substitute(guess, {X.name: member.length})))


def stand_ins(problem: Problem, parts: list[Part]) -> Iterator[Sheet]:
    """The right answers for each determinate beam that an indeterminate one can be mistaken for."""
    for code, _, changed in mistaken_problems(problem) if is_indeterminate(problem) else ():
        if code in ("simple_spans", "wrong_support"):
            with suppress(InputError):
                solved, sheet = solve(changed), {}
                if evaluate(solved.answers(Ask(Sym("n"), {"n": Indeterminacy()}))[0], {}) == 0:
                    for part in parts:
                        sheet[part.id] = "0"
                        with suppress(InputError):
                            sheet[part.id] = plain(solved.values(part)[0])
                    yield sheet


def one_figure(key: Expr, part: Part) -> str:
    """Empty where one figure is all that the key has, since that answer is simply right."""
    if symbols_in(key):
        return ""
    value = float(evaluate(div(key, part.context.unit or ONE), {}))
    return "" if abs(float(f"{value:.1g}") - value) <= 0.011 * abs(value) else f"{value:.1g}"


def sheets(problem: Problem, parts: list[Part]) -> Iterator[tuple[str, Sheet]]:
    def everywhere(text: str) -> Sheet:
        return {part.id: text for part in parts}

    keys = keys_for(problem)
    yield "0 in every box", everywhere("0")
    yield "1 in every box", everywhere("1")
    for text in ("-1", "2", "10", "100"):
        yield "-1, 2, 10 or 100 in every box", everywhere(text)
    for name in (*problem.domain.free, *problem.domain.given):
        yield "one symbol or given in every box", everywhere(name)
    yield "the key to one figure", {p.id: one_figure(keys[p.id].value or ONE, p) for p in parts}
    if len(parts) > 1:
        yield "the first key in the other boxes", everywhere(keys[parts[0].id].text) | {parts[0].id: ""}
    if problem.structure:
        for factor, sign in product((1, 0.5), (1, -1)):
            guesses = {part.id: by_dimensions(problem, part, sign * factor) for part in parts}
            yield "right dimensions, with a factor of ±1 or ±1/2", guesses
        for sheet in stand_ins(problem, parts):
            yield "a determinate beam in place of an indeterminate one", sheet


@click.command(help=__doc__)
@click.argument("names", nargs=-1, metavar="[PROBLEM]...")
@click.option("--worst", default=0, help="How many of each strategy's best-paid sheets to list.")
def main(names: tuple[str, ...], worst: int) -> None:
    found: dict[str, list[tuple[float, float, int, str]]] = defaultdict(list)
    for problem in map(open_problem, names or Library().ids()):
        parts: list[Part] = [part for part in problem.parts if isinstance(part, Formula)]
        for strategy, sheet in sheets(problem, parts) if parts else ():
            marks = [mark_answer(problem, part, text, earlier=sheet) for part, text in sheet.items()]
            right = sum(mark.verdict == "correct" for mark in marks)
            partial = [mark for mark in marks if mark.verdict == "partial"]
            causes = ", ".join(f"{mark.read_as} ({mark.diagnosis})" for mark in partial)
            credit = sum(mark.credit for mark in partial)
            found[strategy].append((credit, right, len(marks), f"{problem.id}: {causes}"))
    click.echo("strategy | sheets | right by chance | partial credit | most partial credit on one sheet")
    for strategy, rows in found.items():
        rows.sort(key=lambda row: -row[0] / row[2])
        boxes = sum(row[2] for row in rows)
        by_chance, earned = (sum(row[1] for row in rows) / boxes, sum(row[0] for row in rows) / boxes)
        click.echo(
            f"{strategy} | {len(rows)} | {by_chance:.1%} | {earned:.1%} | {rows[0][0] / rows[0][2]:.0%}"
        )
        for row in rows[:worst]:
            if row[0]:
                click.echo(f"    {row[3]}")


if __name__ == "__main__":
    main()
