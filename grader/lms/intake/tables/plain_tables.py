"""An instructor's own tables: wide, with a column for each part, and long, with a row for each answer."""

from grader.files.tables.columns import identity_columns
from grader.lms.intake.tables.layout import Header, QuestionColumn, TableLayout

_TIMES = (
    "submitted submittedat submissiontime datesubmitted timestamp completiontime completed "
    "zeitstempel horodateur marcatemporal datetime time date"
)
_ATTEMPTS = "attempt attemptnumber attemptno"
_NEVER_ANSWERS = {"section", "group", "class", "course", "score", "possible", "total", "grade", "status"}


def long_layout(header: Header) -> TableLayout | None:
    answer, part = header.find("answer response studentanswer"), header.find("part partid")
    problem = header.find("problem problemid question tag")
    naming = tuple(column for column in (problem, part) if column is not None)
    if answer is None or not naming:
        return None
    return TableLayout(
        identity_columns(header.cells),
        [QuestionColumn(answer, named_in=naming)],
        time=header.find(_TIMES),
        attempt=header.find(_ATTEMPTS),
        row_per_answer=True,
    )


def wide_layout(header: Header) -> TableLayout:
    identity, time, attempt = identity_columns(header.cells), header.find(_TIMES), header.find(_ATTEMPTS)
    others = (column for column, key in enumerate(header.keys) if key in _NEVER_ANSWERS)
    return TableLayout(
        identity, header.questions({*identity.values(), time, attempt, *others}), time, attempt=attempt
    )
