"""Distinct symbolic answers marked per second, half of them wrong, against SymPy on the same answers.

SymPy marks in several ways, each with the key prepared once, and the ratio that counts is to the fastest.
It only says right or wrong, so we are timed twice: for that alone, which is finding the part, reading the
answer and comparing it with the key; and for all of `grader.check`, which also prints how the answer was
read, and diagnoses it if it is wrong.

python -m benchmarks.marking
"""

import math
import operator
import random
import statistics
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache

import sympy
from sympy.core.cache import clear_cache
from sympy.parsing.sympy_parser import convert_xor, parse_expr, standard_transformations

import grader
from grader.library.finding import open_problem
from grader.marking import formulas
from grader.marking.formula_key import FormulaAnswer, formula_key
from grader.marking.formulas import read_formula
from grader.marking.policy import DEFAULT_POLICY
from grader.notation.meaning import simple
from grader.notation.parsing import tokens

# Problem, part, key, and the key with its coefficients left open, in forms that both markers can read.
QUESTIONS = [
    ("quiz-01", "deflection_B", "-w*L^4/(12*EI)", "-{0}*w*L^4/({1}*12*EI)"),
    ("quiz-03", "deflection_B", "-11*w0*L^4/(120*EI)", "-({0}/{1})*11*L^4*w0/(120*EI)"),
    ("exam-2", "reaction_B", "5*p0*a/4 - 3*M0/(4*a)", "(5*{1}*p0*a^2 - 3*{0}*M0)/(4*{1}*a)"),
    ("exam-2", "deflection_H", "p0*a^4/(6*E*I) - M0*a^2/(E*I)", "a^2*({0}*p0*a^2/{1} - 6*M0)/(6*E*I)"),
    ("tutorial-3", "deflection_C", "-P*a^2*(L + a)/(3*EI)", "-P*a^2*L/(3*EI) - {0}*P*a^3/({1}*3*EI)"),
]
CURVES = [
    ("hibbeler-12-5", "curve_1", "P*x1*(L^2 - x1^2)/(12*EI)", "P/(12*EI)*(L^2*x1 - {0}*x1^3/{1})"),
    (
        "hibbeler-12-26",
        "curve_1",
        "-w*x1^2*(6*a^2 - 4*a*x1 + x1^2)/(24*EI)",
        "w/(24*EI)*(-x1^4 + 4*{0}*a*x1^3/{1} - 6*a^2*x1^2)",
    ),
]
SYMBOLS = {symbol.name: symbol for symbol in sympy.symbols("w w0 p0 M0 P L a E I EI x1", positive=True)}
RULES = (*standard_transformations, convert_xor)
NAMESPACE = {name: getattr(sympy, name) for name in sympy.__all__}
"""Without one, `parse_expr` builds its own for every answer, which nearly doubles its time."""
POINTS = [[random.Random(f"{name} {point}").uniform(1, 2) for name in SYMBOLS] for point in range(3)]
VALUES = [dict(zip(SYMBOLS.values(), map(sympy.Float, point), strict=True)) for point in POINTS]
ANSWERS, WARM_UP, ROUNDS = 40, 10, 11
FIRST_SCALE = 100

Case = tuple[str, str, str, str, bool]
Marker = Callable[[str, str, str, str], bool]


def cases(questions: Sequence[tuple[str, str, str, str]], count: int, first: int) -> list[Case]:
    """No two are alike, so neither marker gains from remembering an answer."""
    chance, made = random.Random(first), []
    for index in range(count):
        problem, part, key, form = questions[index // 2 % len(questions)]
        right, scale = index % 2 == 0, first + index
        spoilt = round(scale * chance.choice([-1, 1]) * chance.uniform(1.1, 4))
        made.append((problem, part, key, form.format(scale if right else f"({spoilt})", scale), right))
    return made


def right_or_wrong(problem: str, part: str, key: str, answer: str) -> bool:
    """The steps of `grader.check` that decide whether an answer is correct."""
    opened = open_problem(problem)
    prepared = formula_key(opened, opened.part(part))
    reading = read_formula(answer, prepared.context, DEFAULT_POLICY)
    return FormulaAnswer(prepared, DEFAULT_POLICY, answer, reading.value, reading).is_correct


def whole_check(problem: str, part: str, key: str, answer: str) -> bool:
    return grader.check(problem, part, answer).verdict == "correct"


OURS = {"right or wrong": right_or_wrong, "with reading and diagnosis": whole_check}


def parsed(text: str) -> sympy.Expr:
    return parse_expr(text, dict(SYMBOLS), RULES, NAMESPACE)


parsed_key = cache(parsed)


@cache
def key_values(key: str) -> list[float]:
    return [float(parsed(key).subs(values)) for values in VALUES]


def by_algebra(reduce: Callable[[sympy.Expr], sympy.Expr]) -> Marker:
    return lambda problem, part, key, answer: reduce(parsed(answer) - parsed_key(key)) == 0


def by_sampling(sample: Callable[[sympy.Expr], Iterator[float]]) -> Marker:
    """It stops at the first point where the answer is wrong."""
    return lambda problem, part, key, answer: all(map(math.isclose, sample(parsed(answer)), key_values(key)))


def lambdified(expr: sympy.Expr) -> Iterator[float]:
    function = sympy.lambdify(list(SYMBOLS.values()), expr, "math", docstring_limit=0)
    return (function(*point) for point in POINTS)


PEERS = {
    "sampling, xreplace": by_sampling(lambda expr: (expr.xreplace(values) for values in VALUES)),
    "expand": by_algebra(sympy.expand),
    "sampling, evalf": by_sampling(lambda expr: (expr.evalf(subs=values) for values in VALUES)),
    "sampling, lambdify": by_sampling(lambdified),
    "expand, no namespace kept": lambda problem, part, key, answer: (
        sympy.expand(parse_expr(answer, dict(SYMBOLS), RULES) - parsed_key(key)) == 0
    ),
    "simplify": by_algebra(sympy.simplify),
}


def rate(name: str, marker: Marker, marked: Sequence[Case]) -> float:
    started = time.process_time()
    verdicts = [marker(*case[:-1]) for case in marked]
    seconds = time.process_time() - started
    if verdicts != [case[-1] for case in marked]:
        raise SystemExit(f"{name} gave a wrong verdict, so its speed means nothing.")
    return len(marked) / seconds


def forget_answers() -> None:
    clear_cache()
    formulas._read_once.cache_clear()
    tokens._number_token.cache_clear()
    simple._piece_reader.cache_clear()


def rates(
    markers: Mapping[str, Marker], questions: Sequence[tuple[str, str, str, str]]
) -> dict[str, list[float]]:
    """Many short rounds, taken in turn so that a busy machine slows every marker alike.

    Each gets the same answers, with no cache holding anything from another marker's turn at them.
    """
    found: dict[str, list[float]] = {name: [] for name in markers}
    for index in range(ROUNDS):
        first = FIRST_SCALE + (WARM_UP + ANSWERS) * index
        for name, marker in markers.items():
            forget_answers()
            rate(name, marker, cases(questions, WARM_UP, first))  # fills the caches again, with other answers
            found[name].append(rate(name, marker, cases(questions, ANSWERS, first + WARM_UP)))
    return found


def run() -> None:
    for title, questions in (("formulas", QUESTIONS), ("curves", CURVES)):
        found = rates({**OURS, **PEERS}, questions)
        medians = {name: statistics.median(each) for name, each in found.items()}
        peers = sorted(PEERS, key=medians.__getitem__, reverse=True)
        print(f"{title:<42}{'a second':>10}{'times the fastest peer':>24}")
        for name in (*OURS, *peers):
            # A shared machine's speed drifts, so each round is set against the peer's in that round.
            ratio = statistics.median(map(operator.truediv, found[name], found[peers[0]]))
            marker = f"{'grader' if name in OURS else 'SymPy'}, {name}"
            print(f"  {marker:<40}{medians[name]:>10,.0f}{ratio:>24.2f}")


if __name__ == "__main__":
    run()
