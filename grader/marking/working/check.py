"""Checking a working: each line in turn is put to the solved beam, and the first false one is the slip."""

import re
from collections.abc import Collection, Iterator
from dataclasses import replace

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
from grader.problems.problem import Problem

MOST_LINES, LONGEST_LINE, LONGEST_TEXT = 150, 600, 12_000
"""What is read of a working. Empty lines do not count."""

_NEW_LINE = re.compile("\r\n|[\n\r\u2028\u2029\x85]")
_MOST_LISTED = 1000
_FALSE = ("wrong", "carried")
_WORST_FIRST: tuple[Status, ...] = ("wrong", "carried", "right", "unchecked")


def check_working(
    problem: Problem, text: str, policy: Policy = DEFAULT_POLICY, *, open_parts: Collection[str] = ()
) -> CheckedWorking:
    """Judges each line. Those that could test an answer to one of `open_parts` are left unchecked.

    A design is worked a limit at a time, so a line is right if it is true under any one of them.
    """
    lines, cases = _against(problem, text, policy, open_parts).lines, other_cases(problem)
    rounded = [answer_kind(part) for part in problem.parts if part.rounding or part.case]
    if not (cases or rounded) or not any(line.status in _FALSE for line in lines):
        return CheckedWorking(lines)
    if open_parts:
        return CheckedWorking(
            tuple(_left(line, HELD_BACK) if line.status in _FALSE else line for line in lines)
        )
    excused: dict[int, CheckedLine] = {}
    for line, *rivals in zip(lines, *(_against(case, text, policy, ()).lines for case in cases), strict=True):
        if line.status not in _FALSE:
            continue
        if any(_answers(problem, part, line.text, policy) for part in rounded):
            excused[line.line] = replace(_left(line, ""), status="right")
        elif others := [each for each in rivals if each.status not in _FALSE]:
            excused[line.line] = min(others, key=lambda each: each.status != "right")
    if excused and any(line.status in _FALSE and line.line not in excused for line in lines):
        # Without the excused lines, a real slip is no longer put down to one of them.
        rest = "\n".join("." if line.line in excused else line.text for line in lines)
        again = _against(problem, rest, policy, ()).lines
        lines = tuple(again[n] if line.status in _FALSE else line for n, line in enumerate(lines))
    return CheckedWorking(tuple(excused.get(line.line, line) for line in lines))


def _left(line: CheckedLine, why: str) -> CheckedLine:
    findings = (Finding("unchecked", why),) * len(line.findings)
    return replace(line, status="unchecked", message=why, findings=findings)


def _answers(problem: Problem, part: AnswerKind, text: str, policy: Policy) -> bool:
    """Whether the line is the part's key. A rounded one is true of no beam."""
    try:
        return part.mark(problem, text, policy, {}).verdict == "correct"
    except Unreadable:
        return False


def _against(problem: Problem, text: str, policy: Policy, open_parts: Collection[str]) -> CheckedWorking:
    beam, guard = true_beam(problem), Guard(problem, open_parts)
    texts = _NEW_LINE.split(text.removeprefix("\ufeff").rstrip(), _MOST_LISTED) if text.strip() else []
    reader = LineReader(beam, policy.decimal_comma, text[:LONGEST_TEXT])
    lines = list(_read(reader, texts))
    has_integrals = any(each.has_integral for line in lines for each in line.statements)
    memory = Memory(beam, reader.names, has_integrals)
    with np.errstate(all="ignore"):
        try:
            findings = ReadThrough(memory, guard).findings(lines)
        except EarlierSlip as slip:
            memory = Memory(beam, reader.names, has_integrals, steps_left=max(memory.steps_left, STEPS // 2))
            findings = ReadThrough(memory, guard, slip).findings(lines)
    return CheckedWorking(tuple(map(_checked, range(1, len(texts) + 1), texts, lines, findings)))


def _read(reader: LineReader, texts: list[str]) -> Iterator[ReadLine]:
    characters = count = 0
    for text in texts:
        characters, count = characters + len(text), count + bool(text.strip())
        if not text.strip():
            yield ReadLine()
        elif count > MOST_LINES or characters > LONGEST_TEXT:
            yield ReadLine(
                fault=f"Only the first {MOST_LINES} lines or {LONGEST_TEXT:,} characters are read."
            )
        elif len(text) > LONGEST_LINE:
            yield ReadLine(fault=f"A line may have {LONGEST_LINE} characters at most. Split it.")
        else:
            yield reader.read(text)


def _checked(number: int, text: str, line: ReadLine, findings: list[Finding]) -> CheckedLine:
    """The line with the worst of its statements' verdicts."""
    # "ΣM = 0" is always true, and must not speak for the equation after it.
    telling = [found for found, each in zip(findings, line.statements, strict=True) if not each.is_heading]
    worst = min(telling or findings, key=lambda each: _WORST_FIRST.index(each.status), default=None)
    if line.fault and not telling:
        worst = Finding("unchecked", f"This cannot be read. {line.fault}")
    elif worst is None and "=" in text and not line.prose:
        worst = Finding("unchecked", "This cannot be read as an equation with two sides.")
    elif worst is None:
        worst = Finding("unchecked", "This is prose, or has no equation to check." if text.strip() else "")
    elif worst.status == "right" and any(each.message == HELD_BACK for each in findings):
        worst = replace(worst, status="unchecked", message=HELD_BACK)
    elif worst.status == "right" and (line.fault or any(each.status == "unchecked" for each in telling)):
        worst = replace(worst, message="Right, as far as it could be checked.")
    return CheckedLine(number, text, worst.status, worst.message, tuple(line.statements), tuple(findings))
