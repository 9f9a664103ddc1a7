"""Fuzz the readers of answers, formulas and workings, and the printers. Needs `pip install atheris`.

    python benchmarks/fuzz_answers.py [--workings] -max_total_time=600

Any text must be read or refused quickly, and what is read must print as text with the same value.
Any working must be checked quickly, and give a page. With --workings, nothing else is fuzzed.
"""

import re
import sys
import time
from pathlib import Path
from xml.etree import ElementTree

import atheris
import numpy as np

sys.path.insert(0, str(Path(__file__).parents[1]))

with atheris.instrument_imports(include=["grader"]):
    from grader.marking.working.check import check_working
    from grader.marking.working.milestones import marked
    from grader.notation.answer import Unreadable, read_answer
    from grader.notation.errors import NotationError
    from grader.notation.evaluate import evaluate, magnitude
    from grader.notation.formula import parse_formula
    from grader.notation.printing.mathml import mathml
    from grader.notation.printing.plain import plain
    from grader.notation.printing.pretty import pretty
    from grader.notation.tree import symbols_in

from grader.reports.templating import fragment
from tests.marking.working.helpers import CASES, problem
from tests.notation.helpers import QUESTIONS, sample_values

SLOWEST_SECONDS = 1.0
"""Of processor time, with coverage being traced, which is many times slower than real use."""

FRAGMENTS = [
    *"0123456789 .,+-*/^()[]{}<>|=_'\"°%:;~≈≤±×·−²³⁻₀₁½√⟨⟩↓↑↻→δθπΔµwLPaxEIMmkNe",
    *[
        "EI",
        " for x<a; ",
        " for x>a",
        r"\over ",
        " from A",
        "w0",
        "x1",
        "10^",
        "e-3",
        " 1/2",
        "1,280",
        " 000",
        "sin",
        "sqrt",
        "max(",
        "ln ",
        "slope(",
        "EIv =",
    ],
    *[" mm", " kN", "-m", " ft", " in.", " kip", " rad", " GPa", " down", " ccw", " at B", " Ans.", " (T)"],
    *[
        r"\frac{",
        "}{",
        r"\sqrt[",
        r"\left",
        r"\text{",
        r"\langle ",
        "\\",
        "$",
        ", 0 < x < L",
        "<x-a>^",
        "^9",
        "9" * 20,
    ],
]
CONTEXTS = list(QUESTIONS.values())
WORKING_FRAGMENTS = [
    *FRAGMENTS[:80],
    *[
        "\n",
        "\n",
        " = ",
        " = ",
        " = 0",
        " ⇒ ",
        " at x = ",
        " for 0<x<",
        "ΣM_A",
        "∫_0^L ",
        " dx",
        "∂M/∂P",
        " alone ",
    ],
    *[
        "R_A",
        "By",
        "M1",
        "m",
        "EIv'",
        "v''",
        "v2(",
        "θ_B",
        "t_B/A",
        "(δ_B)_1",
        "_max",
        "C1",
        "<x-2>^-1",
        "A1",
        "σ",
        "ybar",
    ],
]
SLOWEST_WORKING_SECONDS = 30.0
"""The work is bounded by a count of steps, which takes about a second untraced."""


def text_from(data: bytes, as_fragments: bool) -> str:
    if as_fragments:
        return "".join(FRAGMENTS[byte % len(FRAGMENTS)] for byte in data)
    return data.decode(errors="replace")


def check_printers(expr, values) -> None:
    ElementTree.fromstring(mathml(expr))
    assert pretty(expr).isprintable()
    try:
        again = parse_formula(plain(expr), symbols_in(expr))
    except NotationError as error:
        # Printed in full, an answer at one of the limits may pass it.
        assert re.search("at most|longer than|no larger", error.message), (plain(expr), error)
        return
    before, after, size = evaluate(expr, values), evaluate(again, values), magnitude(expr, values)
    with np.errstate(all="ignore"):
        comparable = (
            np.isfinite(before) & np.isfinite(after) & (size > 1e-100) & (size < 1e100) & (after != 0)
        )
        # A sine of a huge angle turns the last bit of its argument into a different value.
        steady = not any(name in plain(expr) for name in ("sin", "cos", "tan", "sec", "csc", "cot"))
        assert not np.any(comparable & steady & (abs(before - after) > 1e-6 * size)), plain(expr)


def check_edited_working(data: bytes) -> None:
    """Checks an example working, edited by each three bytes: where, how much to cut, and what to put in.

    Some get the bytes themselves as more lines.
    """
    case = CASES[int.from_bytes(data[:2], "little") % len(CASES)]
    opened, text = problem(case["problem"]), "\n".join(case["lines"])
    for place, cut, byte in zip(data[2::3], data[3::3], data[4::3], strict=False):
        at = len(text) * place // 256
        text = text[:at] + WORKING_FRAGMENTS[byte % len(WORKING_FRAGMENTS)] + text[at + cut % 6 :]
    if data[1] % 8 == 0:
        text += "\n" + data[2:].decode(errors="replace")
    started = time.process_time()
    try:
        working = check_working(opened, text, open_parts=[opened.parts[0].id] * (data[1] % 4 == 3))
        assert 0 <= marked(opened, working).credit <= 1
        fragment("working/reply.html", working=working)
    except Exception as error:
        error.add_note(f"Problem {case['problem']!r}, working {text!r}")
        raise
    assert time.process_time() - started < SLOWEST_WORKING_SECONDS, text


def check(data: bytes) -> None:
    if len(data) < 2:
        return
    if data[1] >= 248 or "--workings" in sys.argv:
        check_edited_working(data)
        return
    context, flags, text = CONTEXTS[data[0] % len(CONTEXTS)], data[1], text_from(data[2:], data[1] < 192)
    values = sample_values(context)
    started = time.process_time()
    try:
        if flags & 3 == 3:
            expr = parse_formula(text, values, ["slope"])
            if "slope" not in plain(expr):
                check_printers(expr, values)
        else:
            reading = read_answer(
                text, context, decimal_comma=bool(flags & 1), rival="slash" if flags & 2 else None
            )
            assert reading.text
            check_printers(reading.value, values)
    except NotationError as error:
        assert isinstance(error, Unreadable) or flags & 3 == 3, text
        assert 0 <= error.position <= len(text) and error.message.isprintable(), text
    except Exception as error:
        error.add_note(f"Question {list(QUESTIONS)[data[0] % len(CONTEXTS)]!r}, text {text!r}")
        raise
    assert time.process_time() - started < SLOWEST_SECONDS, text


if __name__ == "__main__":
    atheris.Setup([each for each in sys.argv if each != "--workings"], check)
    atheris.Fuzz()
