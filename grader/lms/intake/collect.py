"""Reading every file that `grader grade` is given, whatever its kind and layout."""

import re
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from grader.course.assignment.assignment import Assignment
from grader.course.submission import Collected
from grader.english import listed
from grader.errors import InputError
from grader.files.tables.reader import parse_tables
from grader.files.tables.rows import Table
from grader.files.text import MEGABYTE, decode, read_bytes
from grader.files.zips import MOST_UNPACKED, open_zip
from grader.lms.intake.bundles import BundledFile, files_in_folder, files_in_zip
from grader.lms.intake.intake import Intake
from grader.lms.intake.tables.headers import EmptyFileError
from grader.lms.intake.tables.json_table import parse_json
from grader.lms.intake.tables.table_submissions import read_table_submissions
from grader.lms.intake.tables.untagged import explain_untagged, mapping_error
from grader.lms.intake.uploads import is_upload, read_uploads, uploader

LARGEST_TABLE = 50 * MEGABYTE

_JSON_SUFFIXES = (".json", ".jsonl")
_TABLE_SUFFIXES = (".csv", ".tsv", ".xlsx", ".xlsm", ".xls", ".ods", *_JSON_SUFFIXES)
_JSON_START = re.compile(rb'\s*(?:\{|\[\s*[{\]\["])')


def collect(paths: Sequence[Path], assignment: Assignment) -> Collected:
    found, uploads = Intake(), []
    for path in {path.resolve(): path for path in paths}.values():
        member = BundledFile(path.as_posix(), str(path), partial(read_bytes, path))
        if _is_one_students(path, member):
            uploads.append(member)
            continue
        own = _read_path(path, member, assignment)
        if own.untagged and not own.parts:
            raise mapping_error(own.untagged, list(assignment.points), assignment)
        found.add(own)
    found.add(read_uploads(uploads, assignment))
    notices = found.notices + explain_untagged(found.untagged, found.parts, assignment)
    if found.submissions and found.parts.isdisjoint(assignment.points):
        raise _other_assignment(paths, found, assignment)
    return Collected(found.submissions, notices + assignment.notices)


def _is_one_students(path: Path, member: BundledFile) -> bool:
    if path.is_dir() or path.suffix.lower() == ".zip" or _is_table(member):
        return False
    return is_upload(member, member.read(LARGEST_TABLE))


def _read_path(path: Path, member: BundledFile, assignment: Assignment) -> Intake:
    if path.is_dir():
        found = _read_folder(path, assignment)
    elif path.suffix.lower() == ".zip":
        found = _read_zip(member, assignment)
    else:
        try:
            found = _read_table_file(member, assignment)
        except EmptyFileError as error:
            return Intake(notices=[str(error)])
    if not found.submissions and not found.notices:
        found.notices.append(f"{path}: it holds no student's work.")
    return found


def _is_table(member: BundledFile) -> bool:
    """A table that a student uploaded is not read as one: it could speak for the whole class."""
    return member.path.lower().endswith(_TABLE_SUFFIXES) and not uploader(member.path)


def _read_folder(folder: Path, assignment: Assignment) -> Intake:
    """Unlike a zip, a folder may hold the LMS's zips, and the assignment itself."""
    found, members = Intake(), []
    for member in files_in_folder(folder):
        if uploader(member.path) or not member.path.lower().endswith((".zip", ".yaml", ".yml")):
            members.append(member)
        elif member.path.lower().endswith(".zip"):
            found.add(_read_zip(member, assignment))
    found.add(_read_members(members, assignment))
    return found


def _read_zip(member: BundledFile, assignment: Assignment) -> Intake:
    archive = open_zip(member.read(MOST_UNPACKED), member.where)
    return _read_members(files_in_zip(archive, member.where), assignment)


def _read_members(members: Sequence[BundledFile], assignment: Assignment) -> Intake:
    each = [Intake()]
    for member in filter(_is_table, members):
        try:
            each.append(_read_table_file(member, assignment))
        except InputError as error:
            each[0].notices.append(f"Not marked: {error}")
    each[0].add(read_uploads([member for member in members if not _is_table(member)], assignment))
    return Intake.of_those_with_answers(each)


def _read_table_file(member: BundledFile, assignment: Assignment) -> Intake:
    data, name = member.read(LARGEST_TABLE), member.where
    if not name.lower().endswith(_JSON_SUFFIXES) and not _JSON_START.match(data):
        return _read_tables(parse_tables(data, name) or [Table(name, [])], assignment)
    table, notices = parse_json(decode(data, name), name)
    found = read_table_submissions(table, assignment)
    found.notices += notices
    return found


def _read_tables(tables: Sequence[Table], assignment: Assignment) -> Intake:
    """A workbook may have sheets of notes. It is an error only if no sheet can be read."""
    each, errors = [], []
    for table in tables:
        try:
            if table.hidden:
                raise InputError(f"{table.name}: this sheet is hidden. Unhide it to have it marked.")
            each.append(read_table_submissions(table, assignment))
        except InputError as error:
            errors.append(error)
    if not each:
        raise errors[0]
    found = Intake.of_those_with_answers(each)
    found.notices += [f"Not marked: {error}" for error in errors]
    return found


def _other_assignment(paths: Sequence[Path], found: Intake, assignment: Assignment) -> InputError:
    """Marking would only give the whole class zero."""
    present = f", but to {listed(sorted(map('.'.join, found.parts)))}" if found.parts else ""
    summary = (
        f"{listed(paths)}: no answers to {listed(map('.'.join, assignment.points))}{present}. "
        f"Check that this is the work for {assignment.path}."
    )
    return InputError("\n".join([summary, *found.notices[:10]]))
