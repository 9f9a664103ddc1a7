"""Filling one column of an instructor's own gradebook download."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from grader.course.students.identities import identity_in
from grader.course.submission import Identity
from grader.english import counted, listed, points_text
from grader.errors import InputError
from grader.files.tables.delimited import parse_delimited, quoted
from grader.files.tables.rows import Row
from grader.files.text import byte_order_mark, decode, encoding_of
from grader.files.zips import is_zip
from grader.lms.gradebooks.comments import COMMENT_START
from grader.lms.gradebooks.gradebook import Column, Grade, Gradebook, Marks, Upload, points_in
from grader.lms.gradebooks.matching import Matching, match
from grader.lms.intake.tables.tags import words_in

_DECIMAL = re.compile(r"\d+([.,])\d\d?")
_LINE_END = re.compile(r"\r\n?|\n|\Z")
_MOST_LISTED = 20
_STALE = "It also holds the other columns as downloaded: download afresh if their grades have changed since."


class Download:
    """A gradebook as downloaded, in which some cells are changed and every other byte is kept."""

    def __init__(self, name: str, data: bytes) -> None:
        if is_zip(data):
            raise InputError(
                f"{name}: a workbook cannot be filled in. Download the gradebook as CSV or text."
            )
        self._text = decode(data, name)
        self._encoding, self._mark = encoding_of(data), byte_order_mark(data)
        self.table = parse_delimited(self._text, name)
        self._edits: dict[int, tuple[Row, list[str]]] = {}

    def decimal_mark(self) -> str:
        marks = {
            found[1] for row in self.table.rows for cell in row.cells if (found := _DECIMAL.fullmatch(cell))
        }
        return "," if marks == {","} else "."

    def set(self, row: Row, column: int, text: str) -> None:
        _, cells = self._edits.setdefault(row.start, (row, list(row.raw)))
        cells += [""] * (column + 1 - len(cells))
        needs_quotes = row.is_quoted(column) or any(sign in text for sign in f'"\n ;{self.table.delimiter}')
        cells[column] = quoted(text) if needs_quotes else text

    def leave_out(self, rows: Iterable[Row]) -> None:
        self._edits |= {row.start: (row, []) for row in rows}

    def edited(self, encoding: str | None = None) -> bytes:
        """The file with its changes. An `encoding` replaces the download's own, with no byte-order mark."""
        pieces, position = [], 0
        for start, (row, cells) in sorted(self._edits.items()):
            pieces += [self._text[position:start], self.table.delimiter.join(cells)]
            position = self._end(row) + (0 if cells else len(self._line_end(row)))
        return self._encoded("".join([*pieces, self._text[position:]]), encoding)

    def narrowed(self, header: Row, columns: Sequence[int], encoding: str | None) -> bytes:
        """As `edited`, but only these columns, from the header down, between commas or semicolons."""
        delimiter = self.table.delimiter if self.table.delimiter in ",;" else ","
        lines = []
        for row in self.table.rows:
            cells = self._edits[row.start][1] if row.start in self._edits else row.raw
            if cells and row.start >= header.start:
                kept = (cells[at] if at < len(cells) else "" for at in columns)
                safe = (quoted(one) if delimiter in one and one.lstrip()[0] != '"' else one for one in kept)
                lines.append(delimiter.join(safe) + self._line_end(row))
        return self._encoded("".join(lines), encoding)

    def _end(self, row: Row) -> int:
        return row.start + len(self.table.delimiter.join(row.raw))

    def _line_end(self, row: Row) -> str:
        found = _LINE_END.match(self._text, self._end(row))
        return found[0] if found else ""

    def _encoded(self, text: str, encoding: str | None) -> bytes:
        # Only a comment can hold a character that a code page lacks, and comments are HTML.
        return (b"" if encoding else self._mark) + text.encode(
            encoding or self._encoding, "xmlcharrefreplace"
        )


def fill(download: Download, gradebook: Gradebook, marks: Marks, points: float | None) -> Upload:
    """Writes the marks in their column. `points` is its maximum, for a download that does not state it."""
    name = download.table.name
    column = _column(gradebook, marks.title, name)
    if points and column.points and points != column.points:
        raise InputError(
            f"{name}: '{column.title}' is out of {points_text(column.points)}. Leave out '--points'."
        )
    points = points or column.points
    marks = marks.out_of(points)
    entries = [identity_in(row.cells, gradebook.identity) for row in gradebook.students]
    matching = match([grade.student for grade in marks.grades], entries)
    if not matching.rows:
        raise InputError(
            f"{name}: no student here has the id, login or email of one who was marked. The results have "
            f"{listed((one.student for one in marks.grades), 3)}, "
            f"and this file has {listed(entries, 3) or 'nobody'}. "
            "Give the assignment a 'roster' that has both kinds of id, and mark again."
        )
    filler = _Filler(download, gradebook, column)
    for number, row in matching.rows.items():
        filler.write(marks.grades[number], gradebook.students[row])
    warnings = [] if points else [_unscaled(column, marks.possible)]
    warnings += _match_warnings(matching, marks.grades, entries, gradebook.only_filled_rows)
    warnings += [
        f"{why}: {listed(who, None if why.startswith('Left') else _MOST_LISTED)}."
        for why, who in filler.remarks.items()
    ]
    scale = f", out of {points_text(points)}" if points else ""
    summary = f"{counted(len(filler.written), 'grade')} in '{column.title}'{scale}"
    advice = [gradebook.advice, gradebook.without_feedback if column.feedback is None else ""]
    if gradebook.imports_every_column and sum(not one.refusal for one in gradebook.columns) > 1:
        advice.append(_STALE)
    return Upload(filler.data(), summary, warnings, " ".join(filter(None, advice)))


class _Filler:
    def __init__(self, download: Download, gradebook: Gradebook, column: Column) -> None:
        self._download, self._gradebook, self._column = download, gradebook, column
        self._decimal_mark = download.decimal_mark()
        self.written: set[int] = set()
        self._shortest = min(len(row.cells) for row in gradebook.students)
        self.remarks: dict[str, list[str]] = defaultdict(list)

    def write(self, grade: Grade, row: Row) -> None:
        if why := self._gradebook.locked(row, self._column) or self._misshapen(row):
            self.remarks[f"Left as it was, because {why}"].append(str(grade.student))
            return
        points, earlier = f"{grade.score:.2f}", row.cell(self._column.index)
        if points_in(earlier) not in (None, float(points)):
            self.remarks["An earlier grade is replaced"].append(f"{grade.student} {earlier} -> {points}")
        self._download.set(row, self._column.index, points.replace(".", self._decimal_mark))
        self._write_comment(grade, row)
        self.written.add(row.start)

    def data(self) -> bytes:
        """The file to upload."""
        download, gradebook = self._download, self._gradebook
        if gradebook.only_filled_rows:
            download.leave_out(row for row in gradebook.students if row.start not in self.written)
        if gradebook.leading_columns is None:
            return download.edited(gradebook.encoding)
        download.leave_out(filter(self._misshapen, gradebook.students))
        columns = [*range(gradebook.leading_columns), self._column.index]
        return download.narrowed(gradebook.header, columns, gradebook.encoding)

    def _misshapen(self, row: Row) -> str:
        header = self._gradebook.header.cells
        width = max(at for at, cell in enumerate(header, 1) if cell.strip())
        # Some programs end every row with a delimiter, so an empty cell too many proves nothing by itself.
        name = self._gradebook.identity.get("name", width)
        is_split = name + 1 < len(row.raw) and re.match(r" [^\W\d]", row.raw[name + 1])
        is_long = len(row.cells) > (width if is_split else max(len(header), self._shortest))
        if is_long or any(map(str.strip, row.cells[len(header) :])) or len(row.cells) < self._column.index:
            return f"the cells of line {row.line} do not line up with the header"
        return ""

    def _write_comment(self, grade: Grade, row: Row) -> None:
        if self._column.feedback is None:
            return
        earlier = row.cell(self._column.feedback)
        if earlier and not earlier.removeprefix("<p>").startswith(COMMENT_START):
            self.remarks["Your own comment is kept"].append(str(grade.student))
            return
        self._download.set(row, self._column.feedback, grade.comment)
        if self._column.feedback_format is not None:
            self._download.set(row, self._column.feedback_format, "HTML")


def _column(gradebook: Gradebook, title: str, name: str) -> Column:
    """The one column with this title. Never the nearest: "Homework 1" is very near to "Homework 10"."""
    headers = {column: " ".join(gradebook.header.cell(column.index).split()) for column in gradebook.columns}
    found = (
        [column for column in headers if gradebook.only_column or title == headers[column]]
        or [column for column in headers if title == column.title]
        or [one for one in headers if words_in(title) in (words_in(one.title), words_in(headers[one]))]
    )
    if len(found) != 1:
        trouble = "more than one column is" if found else "no column is"
        choices = listed((f"'{headers[one] if found else one.title}'" for one in found or headers), 60)
        fix = (
            f"Choose with '--column' from: {choices}."
            if choices
            else "Create it in the LMS, and download again."
        )
        raise InputError(f"{name}: {trouble} called '{title}'. {fix}")
    if found[0].refusal:
        raise InputError(f"{name}: '{headers[found[0]]}' cannot be filled in. {found[0].refusal}")
    return found[0]


def _unscaled(column: Column, possible: float) -> str:
    return (
        f"The download gives no maximum for '{column.title}', so the scores stay out of "
        f"{points_text(possible)}. If the LMS has another maximum, give it with '--points'."
    )


def _match_warnings(
    matching: Matching, grades: Sequence[Grade], entries: Sequence[Identity], left_out: bool
) -> Iterator[str]:
    for heading, reasons in (("NOT EXPORTED, {}", matching.unmatched), ("Matched by {}", matching.inferred)):
        for reason in dict.fromkeys(reasons.values()):
            who = [grades[number].student for number, why in reasons.items() if why == reason]
            most = None if reasons is matching.unmatched else _MOST_LISTED
            yield f"{heading.format(reason)}: {listed(who, most)}."
    matched = set(matching.rows.values())
    if others := [entry for row, entry in enumerate(entries) if row not in matched and entry.label]:
        left = "out" if left_out else "as it was"
        yield f"No marked work, so left {left}: {listed(others, _MOST_LISTED)}."
