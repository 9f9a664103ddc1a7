"""What a student is told inside the LMS: never more than the assignment reveals, and never a key."""

import html

from grader.course.results.records import AnswerResult, StudentResult
from grader.english import points_text
from grader.files.safe_text import printable
from grader.reports.disclosure import Disclosure
from grader.reports.templating import VERDICT_WORDS

COMMENT_START = "Beam Grader: "
"""Tells our comments, which exporting again may replace, from the instructor's own."""


def student_comment(student: StudentResult, disclosure: Disclosure) -> str:
    """A student's score and a line for each answer, as HTML on one line."""
    lines = [
        f"{COMMENT_START}{points_text(student.score)} of {points_text(student.possible)}. {lateness(student)}"
    ]
    lines += [
        f"{answer.problem}.{answer.part}: {points_text(answer.score)} of {points_text(answer.possible)}. "
        + answer_comment(answer, disclosure)
        for answer in student.answers
    ]
    # Moodle's reader takes a backslash for an escape.
    return "<br>".join(html.escape(" ".join(line.split()), quote=False) for line in lines).replace(
        "\\", "&#92;"
    )


def answer_comment(answer: AnswerResult, disclosure: Disclosure) -> str:
    verdict = "Awaits review" if answer.awaits_review else VERDICT_WORDS[answer.verdict]
    message = "" if answer.verdict == "blank" else disclosure.message(answer.verdict, answer.message)
    return printable(" ".join(filter(None, (f"{verdict}.", message, answer.comment))))


def lateness(student: StudentResult) -> str:
    return f"Late: {points_text(student.late_penalty)} taken off." if student.late_penalty else ""
