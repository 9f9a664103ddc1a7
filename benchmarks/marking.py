"""Distinct symbolic answers marked per second, half of them wrong, against SymPy on the same answers.

python -m benchmarks.marking
"""

import random
import time
from collections.abc import Callable, Sequence

import sympy
from sympy.parsing.sympy_parser import convert_xor, parse_expr, standard_transformations

import grader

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
OUR_ANSWERS, PEER_ANSWERS, ROUNDS = 2000, 60, 3

Case = tuple[str, str, str, str, bool]


def cases(questions: Sequence[tuple[str, str, str, str]], count: int, first: int) -> list[Case]:
    """No two are alike, so neither marker gains from remembering an answer."""
    chance, made = random.Random(first), []
    for index in range(count):
        problem, part, key, form = questions[index // 2 % len(questions)]
        right, scale = index % 2 == 0, first + index
        spoilt = round(scale * chance.choice([-1, 1]) * chance.uniform(1.1, 4))
        made.append((problem, part, key, form.format(scale if right else f"({spoilt})", scale), right))
    return made


def ours(problem: str, part: str, key: str, answer: str) -> bool:
    return grader.check(problem, part, answer).verdict == "correct"


def peer(problem: str, part: str, key: str, answer: str) -> bool:
    rules = (*standard_transformations, convert_xor)
    typed, wanted = (parse_expr(text, dict(SYMBOLS), rules) for text in (answer, key))
    return sympy.simplify(typed - wanted) == 0


def rate(marker: Callable[..., bool], marked: Sequence[Case]) -> float:
    started = time.process_time()
    verdicts = [marker(*case[:-1]) for case in marked]
    seconds = time.process_time() - started
    if verdicts != [case[-1] for case in marked]:
        raise SystemExit(f"{marker.__name__} gave a wrong verdict, so its speed means nothing.")
    return len(marked) / seconds


def best_rate(
    marker: Callable[..., bool], questions: Sequence[tuple[str, str, str, str]], count: int
) -> float:
    """Of several rounds, since the first also pays for solving the keys and the likely mistakes."""
    return max(rate(marker, cases(questions, count, 100 + count * index)) for index in range(ROUNDS))


def run() -> None:
    print(f"{'answers a second':<18}{'grader':>10}{'SymPy':>10}{'ratio':>8}")
    for name, questions in (("formulas", QUESTIONS), ("curves", CURVES)):
        fast, slow = best_rate(ours, questions, OUR_ANSWERS), best_rate(peer, questions, PEER_ANSWERS)
        print(f"{name:<18}{fast:>10,.0f}{slow:>10,.0f}{fast / slow:>8.0f}")


if __name__ == "__main__":
    run()
