"""Finding the header among a table's rows, and the layout that it announces."""

from collections.abc import Iterator
from dataclasses import dataclass

from grader.errors import InputError
from grader.files.tables.rows import Row, Table
from grader.lms.intake.tables.layout import Header, TableLayout
from grader.lms.intake.tables.plain_tables import long_layout, wide_layout
from grader.lms.intake.tables.tags import Tags
from grader.lms.systems import blackboard, canvas, google_forms, microsoft_forms, moodle

_RECOGNISERS = (
    canvas.classic_quiz_layout,
    canvas.new_quiz_layout,
    moodle.responses_layout,
    moodle.worksheet_layout,
    blackboard.results_layout,
    microsoft_forms.responses_layout,
    google_forms.responses_layout,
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
    if not table.rows:
        raise EmptyFileError(f"{table.name}: this file is empty. Download or save it again.")
    top = table.rows[:_ROWS_SEARCHED]
    sure = next((row for row in top if _is_header(row, tags)), None)
    first = sure or max(top, key=lambda row: _likeness(row, tags))
    section = TableBlock(first, _layout(first), [])
    _check(table, section)
    marks = {first.cell(column).casefold() for column in section.layout.identity.values()}
    for row in table.rows:
        cells = {cell.strip().casefold() for cell in row.cells}
        if marks <= cells and (row.cells == first.cells or _is_header(row, tags)):
            if section.body:
                yield section
            section = TableBlock(row, _layout(row), [])
        elif row.line > section.header.line:
            section.body.append(row)
    yield section


def _recognised(header: Header) -> TableLayout | None:
    return next((layout for recognise in _RECOGNISERS if (layout := recognise(header))), None)


def _layout(row: Row) -> TableLayout:
    header = Header(row.cells)
    return _recognised(header) or wide_layout(header)


def _is_header(row: Row, tags: Tags) -> bool:
    """Beyond doubt: a student who answers "name" must not start a new table."""
    header = Header(row.cells)
    known = _recognised(header)
    layout = known or wide_layout(header)
    tagged = any(tags.part_named(question.names) in tags.parts for question in layout.questions)
    return bool(layout.identity and (known or tagged))


def _likeness(row: Row, tags: Tags) -> int:
    """For a header that lacks something, so that the message can name its line."""
    layout = _layout(row)
    tagged = sum(tags.part_named(question.names) in tags.parts for question in layout.questions)
    return len(layout.identity) + tagged


def _check(table: Table, section: TableBlock) -> None:
    where, header = table.where(section.header), Header(section.header.cells)
    if advice := _holds_only_marks(header):
        raise InputError(f"{where}: this file holds marks, not answers. {advice}")
    if not section.layout.identity:
        raise InputError(
            f"{where}: no column says who each student is. The header needs one called student_id, "
            "email, username or name, as in 'student_id,name,quiz-03.deflection_B'."
        )
    if not section.layout.questions or (header.has("problem part") and not section.layout.row_per_answer):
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
