"""Checking a working: each line in turn is put to the solved beam, and the first false one is the slip."""

import re
from collections.abc import Collection, Iterator
from dataclasses import replace
from functools import partial
from typing import TypeAlias

import numpy as np

from grader.marking.kinds.kind import AnswerKind, answer_kind
from grader.marking.policy import DEFAULT_POLICY, Policy
from grader.marking.working.blame import EarlierSlip
from grader.marking.working.checked import CheckedLine, CheckedWorking, Finding, Status
from grader.marking.working.homework import HELD_BACK, Guard
from grader.marking.working.judging.memory import STEPS, Memory
from grader.marking.working.lines.line_reader import LineReader
from grader.marking.working.lines.statements import ReadLine
from grader.marking.working.read_through import ReadThrough
from grader.marking.working.truth.true_beam import true_beam
from grader.notation.errors import Unreadable
from grader.problems.cases import other_cases
from grader.problems.keys import key_of
from grader.problems.problem import Problem

MOST_LINES, LONGEST_LINE, LONGEST_TEXT = 150, 600, 12_000
"""What is read of a working. Empty lines do not count."""

_NEW_LINE = re.compile("\r\n|[\n\r\u2028\u2029\x85]")
_LAYOUT = re.compile(r"^(?:[\s&$]|\\q?quad)+|(?<![\s$\\])[\s$\\]+$")
_GOES_ON = re.compile(r"[-+−][^↑↓↻↺→←]+$")
_WORD = re.compile(r"(?<![\\\w])(?!sin|cos|the?ta|delta|kip)[A-Za-z][a-z]{3}")
_MOST_LISTED = 1000
_FALSE = ("wrong", "carried")
_WORST_FIRST: tuple[Status, ...] = ("wrong", "carried", "right", "unchecked")
_Readings: TypeAlias = dict[frozenset[str], tuple[LineReader, list[ReadLine]]]
"""One text as it was read with each set of symbols, since a design's cases mostly share theirs."""


def check_working(
    problem: Problem, text: str, policy: Policy = DEFAULT_POLICY, *, open_parts: Collection[str] = ()
) -> CheckedWorking:
    """Judges each line. Those that could test an answer to one of `open_parts` are left unchecked.

    A design is worked a limit at a time, so a line is right if it is true under any one of them.
    """
    read: _Readings = {}
    lines, cases = _against(problem, text, policy, open_parts, read).lines, other_cases(problem)
    rounded = [answer_kind(part) for part in problem.parts if part.rounding or part.case]
    if not (cases or rounded) or not any(line.status in _FALSE for line in lines):
        return CheckedWorking(lines)
    if open_parts:
        return CheckedWorking(
            tuple(_left(line, HELD_BACK) if line.status in _FALSE else line for line in lines)
        )
    false = [line for line in lines if line.status in _FALSE]
    excused = {
        line.line: replace(_left(line, ""), status="right")
        for line in false
        if any(_answers(problem, part, line.text, policy) for part in rounded)
    }
    for case in cases:
        unsettled = {line.line for line in false} - {
            n for n, each in excused.items() if each.status == "right"
        }
        if not unsettled or true_beam(case).values == true_beam(problem).values:
            continue
        rivals = _against(case, text, policy, (), read, max(unsettled)).lines
        excused |= {
            each.line: each for each in rivals if each.line in unsettled and each.status not in _FALSE
        }
    if excused and any(line.status in _FALSE and line.line not in excused for line in lines):
        # Without the excused lines, a real slip is no longer put down to one of them.
        rest = "\n".join("." if line.line in excused else line.text for line in lines)
        again = _against(problem, rest, policy, (), {}).lines
        lines = tuple(again[n] if line.status in _FALSE else line for n, line in enumerate(lines))
    return CheckedWorking(tuple(excused.get(line.line, line) for line in lines))


def _left(line: CheckedLine, why: str) -> CheckedLine:
    findings = (Finding("unchecked", why),) * len(line.findings)
    return replace(line, status="unchecked", message=why, findings=findings)


def _answers(problem: Problem, part: AnswerKind, text: str, policy: Policy) -> bool:
    """Whether the line is the part's key. A rounded one is true of no beam."""
    try:
        value, key = part.read(text, policy).value, key_of(problem, part).value
        if value is not None and key is not None and not problem.domain.free:
            # To mark a wrong answer is slow, since its mistake is looked for.
            typed, right = (abs(true_beam(problem).number(each)) for each in (value, key))
            if not np.isclose(typed, right, rtol=0.01 if part.rounding else 0.05, atol=0):
                return False
        return part.mark(problem, text, policy, {}).verdict == "correct"
    except Unreadable:
        return False


def _against(
    problem: Problem, text: str, policy: Policy, open_parts: Collection[str], read: _Readings, until: int = 0
) -> CheckedWorking:
    guard = Guard(problem, open_parts)
    texts = _NEW_LINE.split(text.removeprefix("\ufeff").rstrip(), _MOST_LISTED) if text.strip() else []
    if (symbols := frozenset(guard.beam.values)) not in read:
        reader = LineReader(guard.beam, policy.decimal_comma, text[:LONGEST_TEXT])
        read[symbols] = reader, list(_read(reader, texts))
    reader, lines = read[symbols]
    integrals = [
        (n, each) for n, line in enumerate(lines, 1) for each in line.statements if each.has_integral
    ]
    afresh = partial(Memory, guard.beam, reader.names, integrals, guard.is_active)
    memory = afresh()
    with np.errstate(all="ignore"):
        try:
            findings = ReadThrough(memory, guard, until=until).findings(lines)
        except EarlierSlip as slip:
            memory = afresh(steps_left=max(memory.steps_left, STEPS // 2))
            findings = ReadThrough(memory, guard, slip).findings(lines)
    return CheckedWorking(tuple(map(_checked, range(1, len(texts) + 1), texts, lines, findings)))


def _read(reader: LineReader, texts: list[str]) -> Iterator[ReadLine]:
    characters = count = 0
    for typed, text in zip(texts, _with_runs_joined(texts), strict=True):
        characters, count = characters + len(text), count + bool(text.strip())
        if not text.strip():
            yield ReadLine(is_moved_up=bool(typed.strip()))
        elif count > MOST_LINES or characters > LONGEST_TEXT:
            yield ReadLine(
                fault=f"Only the first {MOST_LINES} lines or {LONGEST_TEXT:,} characters are read."
            )
        elif len(text) > LONGEST_LINE:
            yield ReadLine(fault=f"A line may have {LONGEST_LINE} characters at most. Split it.")
        else:
            yield reader.read(text)


def _with_runs_joined(texts: list[str]) -> list[str]:
    """The lines, with each that goes on with a sum moved up to the end of its equation."""
    joined, start = list(texts), 0
    for number, text in enumerate(texts):
        plain = _LAYOUT.sub("", text)
        is_open = _LAYOUT.sub("", joined[start]).endswith(("+", "-", "−", "="))
        if (
            start < number
            and "=" in joined[start]
            and (is_open or _GOES_ON.match(plain))
            and plain
            and "=" not in plain
            and not _WORD.search(plain)
        ):
            joined[start], joined[number] = f"{_LAYOUT.sub('', joined[start])} {plain}", ""
        else:
            start = number
    return joined


def _checked(number: int, text: str, line: ReadLine, findings: list[Finding]) -> CheckedLine:
    """The line with the worst of its statements' verdicts."""
    # "ΣM = 0" is always true, and must not speak for the equation after it.
    telling = [found for found, each in zip(findings, line.statements, strict=True) if not each.is_heading]
    worst = min(telling or findings, key=lambda each: _WORST_FIRST.index(each.status), default=None)
    if line.fault and not telling:
        worst = Finding("unchecked", f"This cannot be read. {line.fault}")
    elif line.is_moved_up:
        worst = Finding("unchecked", "This is read as the end of the line above.")
    elif worst is None and "=" in text and not line.prose:
        worst = Finding("unchecked", "This cannot be read as an equation with two sides.")
    elif worst is None:
        worst = Finding("unchecked", "This is prose, or has no equation to check." if text.strip() else "")
    elif worst.status == "right" and any(each.message == HELD_BACK for each in findings):
        worst = replace(worst, status="unchecked", message=HELD_BACK)
    elif worst.status == "right" and (line.fault or any(each.status == "unchecked" for each in telling)):
        worst = replace(worst, message="Right, as far as it could be checked.")
    return CheckedLine(number, text, worst.status, worst.message, tuple(line.statements), tuple(findings))
