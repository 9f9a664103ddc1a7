"""What a download may have deleted from an answer without a trace.

Such an answer is given a doubt: it stands if it is right, and otherwise awaits review.
"""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

from grader.course.assignment.assignment import Assignment
from grader.course.submission import WORKING, PartKey, Response, Submission
from grader.marking.kinds.formula import Formula
from grader.problems.problem import Part

_WHOLE_BRACKET = re.compile(r"<[^\s=<>]")
_SURVIVING_BRACKET = re.compile(r"⟨|〈|\\langle|< ")
_RANGE = re.compile(r"\b(?:for|if|when|where)\b|[;:]", re.IGNORECASE)
# `P<x-a>^3` leaves a power of nothing, of a load or of a bare number; `for 0<x<a` leaves `for 0`.
_LEFT_BEHIND = re.compile(
    r"(?:^|[-+*/(]|[FMPRWpqw]_?[\d₀-₉]?|(?<![\w.])(?!10\b)[\d.]+)\s*(?:\^|[²³⁴])"
    r"|\b(?:for|if|when) \(?\w+$"
)
# What 10⁴, L⁴ and (x - a)³ become when they are lowered.
_LOWERED_POWER = re.compile(r"[×x*·]\s*10[-−]?\d|[a-zL)>][2-5]")
_MOODLE_LINE_BREAK = re.compile(r" {3,}")


@dataclass(frozen=True)
class Losses:
    """For each thing that a download deletes, what to tell the instructor."""

    brackets: str = ""
    """It takes `<x-a>` for a tag, and cuts `0<x<a` short."""
    superscripts: str = ""
    line_breaks: str = ""


def asks_for_a_curve(part: Part) -> bool:
    """Whether the answer is a formula in x, and so may well hold Macaulay brackets or ranges."""
    return isinstance(part, Formula) and part.context.variable is not None


def add_doubts(submissions: Sequence[Submission], losses: Losses, assignment: Assignment) -> None:
    """Marks those of one download's answers from which something may be missing."""
    curves = {
        key for key in assignment.points if asks_for_a_curve(assignment.by_id[key[0]].problem.part(key[1]))
    }
    curves -= _parts_that_keep_brackets(submissions)
    for submission in submissions:
        for key, response in submission.answers.items():
            if not response.text or response.damage:
                continue
            if key[1] == WORKING:
                text = _MOODLE_LINE_BREAK.sub("\n", response.text)
                submission.answers[key] = Response(text, doubt=losses.line_breaks or losses.brackets or None)
            elif doubt := _doubt(response.text, key in curves, losses):
                submission.answers[key] = replace(response, doubt=doubt)


def _parts_that_keep_brackets(submissions: Sequence[Submission]) -> set[PartKey]:
    """Parts for which `<x-a>` came through, as in Canvas's essays. One or two may be put back by hand."""
    whole = Counter(
        key
        for one in submissions
        for key, answer in one.answers.items()
        if _WHOLE_BRACKET.search(answer.text)
    )
    return {key for key, count in whole.items() if count > 2}


def _doubt(text: str, may_lack_brackets: bool, losses: Losses) -> str:
    if losses.brackets and not _WHOLE_BRACKET.search(text):
        avoids_loss = _SURVIVING_BRACKET.search(text) and not _RANGE.search(text)
        if (may_lack_brackets and not avoids_loss) or _LEFT_BEHIND.search(text.replace("**", "^")):
            return losses.brackets
    return losses.superscripts if _LOWERED_POWER.search(text) else ""
