"""What a student is told about a marked answer, on the web and in a report, as far as `reveal` allows."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache

from markupsafe import Markup

from grader.marking.kinds.kind import answer_kind
from grader.marking.mark import Mark
from grader.marking.policy import Policy
from grader.notation.answer import is_blank
from grader.notation.errors import Unreadable
from grader.problems.problem import Problem
from grader.reports.disclosure import Disclosure
from grader.reports.part_views import part_views
from grader.reports.templating import fragment, kind_macro


@dataclass(frozen=True)
class GivenAnswer:
    """One answer, with all that it was marked by."""

    problem: Problem
    part_id: str
    text: str
    policy: Policy
    others: Mapping[str, str]
    """The student's other answers to the problem."""

    def findings(self) -> object:
        """What the part's kind finds in the answer; None if it is blank or unreadable."""
        if is_blank(self.text):
            return None
        part = answer_kind(self.problem.part(self.part_id))
        try:
            return part.findings(self.problem, self.text, self.policy, self.others)
        except Unreadable:
            return None


def findings_html(answer: GivenAnswer, findings: object, shown: Disclosure) -> Markup:
    """The kind's own feedback, such as a marked drawing. Most kinds have none."""
    if findings is None:
        return Markup()
    question = part_views(answer.problem, answer.policy)[answer.part_id]
    macro = kind_macro(question.part.template, "feedback")
    return macro(question, findings, shown) if macro else Markup()


def feedback_html(answer: GivenAnswer, mark: Mark, shown: Disclosure) -> Markup:
    """All that a web page says of a marked answer: its verdict, any hint, and the kind's own feedback.

    It never shows a key, since the student may mean to try again.
    """
    findings = findings_html(answer, answer.findings(), replace(shown, key=False, solution=False))
    message = shown.message(mark.verdict, mark.message)
    return _feedback(mark.verdict, mark.credit, shown.diagnosis(mark.diagnosis), message, findings)


@lru_cache(maxsize=256)
def _feedback(verdict: str, credit: float, diagnosis: str | None, message: str, findings: Markup) -> Markup:
    return fragment(
        "web/feedback.html",
        verdict=verdict,
        credit=credit,
        diagnosis=diagnosis,
        message=message,
        findings=findings,
    )
