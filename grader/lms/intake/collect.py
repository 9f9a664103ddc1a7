"""Reading every file that `grader grade` is given, whatever its kind and layout."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from pathlib import Path

from grader.course.assignment.assignment import Assignment
from grader.course.submission import Collected
from grader.english import counted, listed
from grader.errors import InputError
from grader.files.tables.reader import parse_tables
from grader.files.tables.rows import Table
from grader.files.text import MEGABYTE, decode, read_bytes
from grader.files.zips import MOST_UNPACKED, open_zip
from grader.lms.intake.bundles import BundledFile, file_in_memory, files_in_folder, files_in_zip
from grader.lms.intake.intake import Intake
from grader.lms.intake.overlaps import join_overlaps
from grader.lms.intake.tables.headers import EmptyFileError
from grader.lms.intake.tables.json_table import parse_json
from grader.lms.intake.tables.table_submissions import read_table_submissions
from grader.lms.intake.tables.untagged import explain_untagged, mapping_error
from grader.lms.intake.uploads import is_upload, is_web_table, read_uploads, uploader

LARGEST_TABLE = 50 * MEGABYTE

_JSON_SUFFIXES = (".json", ".jsonl")
_TABLE_SUFFIXES = (".csv", ".tsv", ".xlsx", ".xlsm", ".xls", ".ods", *_JSON_SUFFIXES)
_JSON_START = re.compile(rb'\s*(?:\{|\[\s*[{\]\["])')
_PLACED_NOTICE = re.compile(r"(.+?): (.+)", re.DOTALL)
_PARTICULARS = re.compile(r"'[^']*'|(?<=was not marked: ).*|.*(?= did not finish)", re.DOTALL)
_MOST_ALIKE = 5


def collect(paths: Sequence[Path], assignment: Assignment) -> Collected:
    """The submissions in all these files, folders and zips, with notices of what could not be used."""
    sources = [
        path if path.is_dir() else BundledFile(path.as_posix(), str(path), partial(read_bytes, path))
        for path in {path.resolve(): path for path in paths}.values()
    ]
    return _collect(sources, assignment)


def collect_files(files: Iterable[tuple[str, bytes]], assignment: Assignment) -> Collected:
    """As `collect`, for files and zips given by name and content. No name is looked for on the disk."""
    return _collect([file_in_memory(name, data) for name, data in dict.fromkeys(files)], assignment)


def _collect(sources: Sequence[BundledFile | Path], assignment: Assignment) -> Collected:
    found, uploads = Intake(), []
    for source in sources:
        if isinstance(source, BundledFile) and _is_one_students(source):
            uploads.append(source)
            continue
        own = _read_source(source, assignment)
        if own.untagged and not own.parts:
            raise mapping_error(own.untagged, list(assignment.points), assignment)
        found.add(own)
    found.add(read_uploads(uploads, assignment))
    join_overlaps(found)
    doubts = ((one.file, answer.doubt) for one in found.submissions for answer in one.answers.values())
    found.notices += [f"{file}: {doubt}" for file, doubt in dict.fromkeys(doubts) if doubt]
    notices = [*_folded(found.notices), *explain_untagged(found.untagged, found.parts, assignment)]
    if found.submissions and found.parts.isdisjoint(assignment.points):
        raise _other_assignment(list(map(_name, sources)), found, assignment)
    return Collected(found.submissions, notices + assignment.notices)


def _name(source: BundledFile | Path) -> str:
    return source.where if isinstance(source, BundledFile) else str(source)


def _folded(notices: Sequence[str]) -> Iterator[str]:
    """The notices, with many that differ only in whom they are about cut down to one and a count."""
    alike: dict[str, list[str]] = defaultdict(list)
    for notice in notices:
        placed = _PLACED_NOTICE.fullmatch(notice)
        alike[_PARTICULARS.sub("", placed[2][:300]) if placed else notice].append(notice)
    for first, *others in alike.values():
        yield first
        if len(others) < _MOST_ALIKE:
            yield from others
        else:
            places = listed((other.partition(": ")[0] for other in others), _MOST_ALIKE)
            yield f"The note above holds for {counted(len(others), 'more place')}: {places}."


def _is_one_students(file: BundledFile) -> bool:
    if file.path.lower().endswith(".zip") or _is_table(file):
        return False
    return is_upload(file, file.read(LARGEST_TABLE))


def _read_source(source: BundledFile | Path, assignment: Assignment) -> Intake:
    if isinstance(source, Path):
        found = _read_folder(source, assignment)
    elif source.path.lower().endswith(".zip"):
        found = _read_zip(source, assignment)
    else:
        try:
            found = _read_table_file(source, assignment)
        except EmptyFileError as error:
            return Intake(notices=[str(error)])
    if not found.submissions and not found.notices:
        found.notices.append(f"{_name(source)}: it holds no student's work.")
    return found


def _is_table(file: BundledFile) -> bool:
    """Whether the file is a table. A student's upload never is: it could speak for the whole class."""
    if uploader(file.path):
        return False
    return file.path.lower().endswith(_TABLE_SUFFIXES) or is_web_table(file, LARGEST_TABLE)


def _read_folder(folder: Path, assignment: Assignment) -> Intake:
    """Reads a folder. Unlike a zip, it may hold the LMS's zips, and the assignment itself."""
    found, files = Intake(), []
    for file in files_in_folder(folder):
        if uploader(file.path) or not file.path.lower().endswith((".zip", ".yaml", ".yml")):
            files.append(file)
        elif file.path.lower().endswith(".zip"):
            found.add(_read_zip(file, assignment))
    found.add(_read_files(files, assignment))
    return found


def _read_zip(file: BundledFile, assignment: Assignment) -> Intake:
    archive = open_zip(file.read(MOST_UNPACKED), file.where)
    return _read_files(files_in_zip(archive, file.where), assignment)


def _read_files(files: Sequence[BundledFile], assignment: Assignment) -> Intake:
    each = [Intake()]
    tables: list[BundledFile] = []
    others: list[BundledFile] = []
    for file in files:
        (tables if _is_table(file) else others).append(file)
    for file in tables:
        try:
            each.append(_read_table_file(file, assignment))
        except InputError as error:
            each[0].notices.append(f"Not marked: {error}")
    each[0].add(read_uploads(others, assignment))
    return Intake.of_those_with_answers(each)


def _read_table_file(file: BundledFile, assignment: Assignment) -> Intake:
    data, name = file.read(LARGEST_TABLE), file.where
    if not name.lower().endswith(_JSON_SUFFIXES) and not _JSON_START.match(data):
        return _read_tables(parse_tables(data, name) or [Table(name, [])], assignment)
    table, notices = parse_json(decode(data, name), name)
    found = read_table_submissions(table, assignment)
    found.notices += notices
    return found


def _read_tables(tables: Sequence[Table], assignment: Assignment) -> Intake:
    """Reads a workbook's sheets. Some may be notes, so it is an error only if none can be read."""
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


def _other_assignment(names: Sequence[str], found: Intake, assignment: Assignment) -> InputError:
    """The error for files that answer none of the parts, where marking would give everybody zero."""
    present = f", but to {listed(sorted(map('.'.join, found.parts)))}" if found.parts else ""
    summary = (
        f"{listed(names)}: no answers to {listed(map('.'.join, assignment.points))}{present}. "
        f"Check that this is the work for {assignment.document.name}."
    )
    return InputError("\n".join([summary, *found.notices[:10]]))
