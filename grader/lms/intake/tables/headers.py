"""Finding the header among a table's rows, and the layout that it announces."""

from collections.abc import Iterator
from dataclasses import dataclass

from grader.errors import InputError
from grader.files.tables.rows import Row, Table
from grader.lms.intake.tables.layout import Header, TableLayout, long_layout, wide_layout
from grader.lms.intake.tables.tags import Tags
from grader.lms.systems import blackboard, canvas, forms, moodle

_RECOGNISERS = (
    canvas.classic_quiz_layout,
    canvas.new_quiz_layout,
    moodle.responses_layout,
    moodle.worksheet_layout,
    blackboard.results_layout,
    forms.microsoft_layout,
    forms.google_layout,
    long_layout,
)
_ROWS_SEARCHED = 50


class EmptyFileError(InputError):
    """The file holds nobody's work, so other files can be marked without it."""


@dataclass
class TableBlock:
    """A header and the rows under it. A table has several where downloads were pasted together."""

    header: Row
    layout: TableLayout
    body: list[Row]


def table_blocks(table: Table, tags: Tags) -> Iterator[TableBlock]:
    """Splits a table at each header. It is an error if the first lacks students or answers."""
    if not table.rows:
        raise EmptyFileError(f"{table.name}: this file is empty. Download or save it again.")
    top = table.rows[:_ROWS_SEARCHED]
    sure = next((row for row in top if _is_header(row, tags)), None)
    first = sure or max(top, key=lambda row: _likeness(row, tags))
    block = TableBlock(first, _layout(first), [])
    _check(table, block)
    marks = {first.cell(column).casefold() for column in block.layout.identity.values()}
    for row in table.rows:
        cells = {cell.strip().casefold() for cell in row.cells}
        if marks <= cells and (row.cells == first.cells or _is_header(row, tags)):
            if block.body:
                yield block
            block = TableBlock(row, _layout(row), [])
        elif row.line > block.header.line:
            block.body.append(row)
    yield block


def _recognised(header: Header) -> TableLayout | None:
    return next((layout for recognise in _RECOGNISERS if (layout := recognise(header))), None)


def _layout(row: Row) -> TableLayout:
    header = Header(row.cells)
    return _recognised(header) or wide_layout(header)


def _is_header(row: Row, tags: Tags) -> bool:
    """Whether a row is a header beyond doubt: a student who answers "name" must not start a new table."""
    header = Header(row.cells)
    known = _recognised(header)
    layout = known or wide_layout(header)
    tagged = any(tags.part_named(question.names) in tags.parts for question in layout.questions)
    return bool(layout.identity and (known or tagged))


def _likeness(row: Row, tags: Tags) -> int:
    """How like a header a row is, so that a message can name the line of one that lacks something."""
    layout = _layout(row)
    tagged = sum(tags.part_named(question.names) in tags.parts for question in layout.questions)
    return len(layout.identity) + tagged


def _check(table: Table, block: TableBlock) -> None:
    where, header = table.where(block.header), Header(block.header.cells)
    if advice := _holds_only_marks(header):
        raise InputError(f"{where}: this file holds marks, not answers. {advice}")
    if not block.layout.identity:
        raise InputError(
            f"{where}: no column says who each student is. The header needs one called student_id, "
            "email, username or name, as in 'student_id,name,quiz-03.deflection_B'."
        )
    if not block.layout.questions or (header.has("problem part") and not block.layout.row_per_answer):
        raise InputError(
            f"{where}: no column holds answers. The header should be like "
            "'student_id,name,quiz-03.deflection_B' or 'student_id,problem,part,answer'."
        )


def _holds_only_marks(header: Header) -> str:
    if moodle.is_grades_report(header):
        return "In the quiz's Results, download the Responses report in place of Grades."
    lms_marks = (
        "currentscore",
        "endoflineindicator",
        "lastdownloadedfromthiscourse",
        "lastaccess availability",
    )
    if any(map(header.has, lms_marks)):
        return "A gradebook goes with 'grader export --gradebook'. Download the students' responses."
    return "Name the file of students' answers." if header.has("score possible latepenalty status") else ""
