"""What a download may have deleted from an answer without a trace.

Such an answer is given a doubt: it stands if it is right, and otherwise awaits review.
"""

import re
from dataclasses import dataclass, replace

from grader.course.assignment.assignment import Assignment
from grader.course.submission import WORKING, Response, Submission
from grader.marking.kinds.formula import Formula
from grader.problems.problem import Part

_SURVIVING_BRACKET = re.compile(r"⟨|〈|\\langle|< ")
_RANGE = re.compile(r"\b(?:for|if|when|where)\b|[;:]", re.IGNORECASE)
# What `P<x-a>^3` leaves behind: a power of nothing, of a load, or of a bare number.
_STRANDED_POWER = re.compile(r"(?:^|[-+*/(]|[FMPRWpqw]_?[\d₀-₉]?|(?<![\w.])(?!10\b)[\d.]+)\s*(?:\^|[²³⁴])")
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


def add_doubts(submission: Submission, losses: Losses, assignment: Assignment) -> None:
    """Marks those of the submission's answers from which something may be missing."""
    problems = {assigned.problem.id: assigned.problem for assigned in assignment.problems}
    for key, response in submission.answers.items():
        if key not in assignment.points or not response.text or response.damage:
            continue
        if key[1] == WORKING:
            text = _MOODLE_LINE_BREAK.sub("\n", response.text)
            doubt = losses.line_breaks or losses.brackets
            submission.answers[key] = Response(text, doubt=doubt or None)
        else:
            is_curve = asks_for_a_curve(problems[key[0]].part(key[1]))
            submission.answers[key] = replace(response, doubt=_doubt(response.text, is_curve, losses) or None)


def _doubt(text: str, is_curve: bool, losses: Losses) -> str:
    if losses.brackets:
        avoids_loss = _SURVIVING_BRACKET.search(text) and not _RANGE.search(text)
        if (is_curve and not avoids_loss) or _STRANDED_POWER.search(text.replace("**", "^")):
            return losses.brackets
    return losses.superscripts if _LOWERED_POWER.search(text) else ""
