"""Reading every file that `grader grade` is given, whatever its kind and layout."""

import re
from collections.abc import Sequence
from pathlib import Path

from grader.course.assignment import Assignment
from grader.course.submission import Collected
from grader.course.tables import parse_tables
from grader.course.tables_rows import Table
from grader.course.tables_zip import MOST_UNPACKED, is_workbook, is_zip, open_zip
from grader.errors import InputError
from grader.files.text import MEGABYTE, decode, read_bytes
from grader.lms.bundles import Member, folder_members, zip_members
from grader.lms.json_table import parse_json
from grader.lms.table_submissions import Findings, read_table_submissions
from grader.lms.untagged import explain_untagged, mapping_error
from grader.lms.uploads import read_uploads, uploader

LARGEST_TABLE = 50 * MEGABYTE

_TABLE_SUFFIXES = (".csv", ".tsv", ".xlsx", ".xlsm", ".xls", ".ods", ".json", ".jsonl")
_JSON_START = re.compile(r'\s*(?:\{|\[\s*[{\]\["])')
_SHEET_LINE = re.compile(r"^\W*(?:student[ _]?id\s*:|\[[\w-]+\.[\w-]+\])", re.IGNORECASE | re.MULTILINE)


def collect(paths: Sequence[Path], assignment: Assignment) -> Collected:
    found = Findings()
    for path in {path.resolve(): path for path in paths}.values():
        own = _read_folder(path, assignment) if path.is_dir() else _read_file(path, assignment)
        if own.untagged and not any(submission.answers for submission in own.submissions):
            raise mapping_error(own.untagged, list(assignment.points), assignment)
        found.add(own)
    asked = {key for submission in found.submissions for key in submission.answers}
    return Collected(found.submissions, found.notices + explain_untagged(found.untagged, asked, assignment))


def _read_file(path: Path, assignment: Assignment) -> Findings:
    name = str(path)
    data = read_bytes(path, MOST_UNPACKED if path.suffix.lower() == ".zip" else LARGEST_TABLE)
    if path.suffix.lower() not in _TABLE_SUFFIXES:
        if is_zip(data) and not is_workbook(archive := open_zip(data, name)):
            return _read_members(zip_members(archive, name), assignment)
        if (not is_zip(data) and _SHEET_LINE.search(decode(data, name))) or path.suffix.lower() == ".html":
            return _read_members([Member(path.name, name, lambda limit: read_bytes(path, limit))], assignment)
    return _read_data(data, name, assignment)


def _read_folder(folder: Path, assignment: Assignment) -> Findings:
    """Unlike a zip, a folder may hold the LMS's zips, and the assignment itself."""
    members = [
        one
        for one in folder_members(folder)
        if not one.path.endswith((".yaml", ".yml")) or uploader(one.path)
    ]
    zips = [one for one in members if one.path.lower().endswith(".zip") and not uploader(one.path)]
    found = _read_members([one for one in members if one not in zips], assignment)
    for member in zips:
        found.add(_read_file(folder / member.path, assignment))
    return found


def _read_members(members: Sequence[Member], assignment: Assignment) -> Findings:
    """A table that a student uploaded is not read as one: it could speak for the whole class."""
    found, sheets = Findings(), []
    for member in members:
        if uploader(member.path) or not member.path.lower().endswith(_TABLE_SUFFIXES):
            sheets.append(member)
            continue
        try:
            found.add(_read_data(member.read(LARGEST_TABLE), member.where, assignment))
        except InputError as error:
            found.notices.append(f"Not marked: {error}")
    found.add(read_uploads(sheets, assignment))
    return found


def _read_data(data: bytes, name: str, assignment: Assignment) -> Findings:
    if not name.lower().endswith((".json", ".jsonl")) and not _JSON_START.match(data[:100].decode("latin-1")):
        return _read_tables(parse_tables(data, name) or [Table(name, [])], assignment)
    table, notices = parse_json(decode(data, name), name)
    found = read_table_submissions(table, assignment)
    found.notices += notices
    return found


def _read_tables(tables: list[Table], assignment: Assignment) -> Findings:
    """Sheets that hold no answers, such as a roster or notes, are passed over if another does."""
    found, answerless, errors = Findings(), Findings(), []
    for table in tables:
        try:
            if table.hidden:
                raise InputError(f"{table.name}: this sheet is hidden. Unhide it to have it marked.")
            own = read_table_submissions(table, assignment)
        except InputError as error:
            errors.append(error)
        else:
            (found if any(one.answers for one in own.submissions) else answerless).add(own)
    if len(errors) == len(tables):
        raise errors[0]
    if not found.submissions:
        found = answerless
    else:
        files = dict.fromkeys(one.file for one in answerless.submissions)
        found.notices += [
            f"{file}: not marked, because no column has a [problem.part] tag." for file in files
        ]
    found.notices += [f"Not marked: {error}" for error in errors]
    return found
