"""Reading submissions out of a table, once its layout is known."""

import re
from collections import defaultdict
from dataclasses import replace

from grader.course.assignment.assignment import Assignment
from grader.course.students.identities import identity_in
from grader.course.submission import NOT_A_SHEET, Identity, PartKey, Submission
from grader.english import listed
from grader.errors import InputError
from grader.files.tables.rows import Row, Table
from grader.lms.intake.cells import add_answers, cell_text, combined, response_in
from grader.lms.intake.handed_in import HandedInText, Uploader, drop_borrowed_ids, read_documents
from grader.lms.intake.intake import Intake
from grader.lms.intake.losses import add_doubts
from grader.lms.intake.tables.headers import TableBlock, table_blocks
from grader.lms.intake.tables.layout import QuestionColumn
from grader.lms.intake.tables.ragged_rows import RowFixer
from grader.lms.intake.tables.tags import Tags
from grader.lms.intake.tables.untagged import Untagged
from grader.lms.intake.times import Times, read_times
from grader.lms.intake.zones import in_named_zone

_SUMMARY = re.compile(
    r"(?:class |overall |grand )?(?:totals?|average|mean|median|sum):?|# .*|```.*", re.IGNORECASE
)
_ROUNDED_ID = re.compile(r"\d(?:[.,]\d+)?E\+\d\d", re.IGNORECASE)


def read_table_submissions(table: Table, assignment: Assignment) -> Intake:
    tags, found = Tags(assignment), Intake(notices=list(table.notices))
    for block in table_blocks(table, tags):
        found.add(_BlockReader(table, block, assignment, tags).read())
    return found


class _BlockReader:
    def __init__(self, table: Table, block: TableBlock, assignment: Assignment, tags: Tags) -> None:
        self._table, self._block, self._layout = table, block, block.layout
        self._assignment, self._tags = assignment, tags
        self._found = Intake()
        self._untagged: dict[str, Untagged] = {}
        self._remarks: dict[str, list[int]] = defaultdict(list)
        self._open: dict[tuple[Identity, str, str], Submission] = {}
        self._timed: list[tuple[Submission, str]] = []
        self._header_parts = self._parts_in_header()

    def read(self) -> Intake:
        fixer = RowFixer(self._table, self._block.header, self._block.body, self._layout)
        for written in self._block.body:
            if why := self._layout.left_out(written) or self._not_a_student(written):
                self._remarks[f"not marked: {why}"].append(written.line)
                continue
            row, remark = fixer.fixed(written)
            if remark:
                self._remarks[remark].append(row.line)
            self._read_row(row, explained=bool(remark))
        self._set_times()
        if self._layout.holds_sheets:
            drop_borrowed_ids(self._found)
            self._found.worksheet_rows = list(self._found.submissions)
        if self._layout.losses and not self._table.from_web_page:
            self._found.lossy = list(self._found.submissions)
            add_doubts(self._found.submissions, self._layout.losses, self._assignment)
        for remark, lines in self._remarks.items():
            places = listed((f"{self._table.row_word} {line}" for line in lines), 30)
            self._found.notices.append(f"{self._table.name}, {places}: {remark}")
        self._found.untagged = list(self._untagged.values())
        return self._found

    def _parts_in_header(self) -> dict[int, PartKey | None]:
        """Each column's part. A tag among other words may head scores, so a plain one outranks it."""
        questions = self._layout.questions
        parts = {question.column: self._tags.part_named(question.names) for question in questions}
        taken = set(parts.values())
        for question in questions:
            mentioned = self._tags.mentioned(" ".join(question.names))
            if not parts[question.column] and mentioned not in taken:
                parts[question.column] = mentioned
        return parts

    def _not_a_student(self, row: Row) -> str:
        """Why a row is totals or a footnote, if it is. Sum is a surname too, so it must name nobody else."""
        first = row.cell(0)
        is_summary = _SUMMARY.fullmatch(first) and not any(
            row.cell(at) for at in self._layout.identity.values() if at
        )
        is_note = len(first.split()) > 2 and not any(map(str.strip, row.cells[1:]))
        if is_summary or (is_note and self._layout.identity.get("name") != 0):
            return f"'{first[:60]}' is not a student."
        return ""

    def _read_row(self, row: Row, *, explained: bool) -> None:
        student = identity_in(row.cells, self._layout.identity)
        if _ROUNDED_ID.fullmatch(student.id):
            self._remarks["a spreadsheet rounded the student's id. Use the file as downloaded."].append(
                row.line
            )
            student = replace(student, id="")
        for column, why in row.damage.items():
            if column in self._layout.identity.values():
                self._remarks[f"check who this is. {why}"].append(row.line)
        submission = Submission(
            student, {}, self._table.where(row), decimal_comma=self._table.delimiter == ";"
        )
        for question in self._layout.questions:
            self._read_cell(row, question, submission)
        if not submission.student.label and not any(one.text for one in submission.answers.values()):
            self._remarks["not marked: it has no student and no answer."].append(row.line)
            return
        if "id" in self._layout.identity and submission.student.label == submission.student.name != "":
            self._remarks["no student id, so the work is marked under the name."].append(row.line)
        for damage in dict.fromkeys(
            one.damage
            for one in submission.answers.values()
            if one.damage not in (None, NOT_A_SHEET) and not explained
        ):
            self._remarks[f"an answer awaits review. {damage}"].append(row.line)
        attempt, time = row.cell(self._layout.attempt), row.cell(self._layout.time)
        if self._layout.row_per_answer and self._joins_earlier_rows(submission, attempt, time):
            return
        if number := re.fullmatch(r"(\d{1,6})(?:[.,]0+)?", attempt):
            submission.attempt = int(number[1])
        self._found.submissions.append(submission)
        self._timed.append((submission, time))

    def _read_cell(self, row: Row, question: QuestionColumn, submission: Submission) -> None:
        response = response_in(row.cell(question.column), row.damage.get(question.column))
        label = ".".join(filter(None, map(row.cell, question.named_in)))
        key = (self._tags.part_named((label,)) if label else None) or self._header_parts[question.column]
        if key and (key in self._tags.parts or not self._layout.row_per_answer):
            earlier = submission.answers.get(key)
            submission.answers[key] = combined([earlier, response]) if earlier else response
        elif key:
            self._remarks[f"not marked: {'.'.join(key)} is not a part of this assignment."].append(row.line)
        elif len(question.named_in) > 1 and all(map(row.cell, question.named_in)):
            self._remarks[f"not marked: {label[:80]} is not a part of this assignment."].append(row.line)
        elif self._layout.holds_sheets and not response.text:
            files = HandedInText(submission.where, None, "the work is in files. Give the zip of them too.")
            self._read_sheet(files, submission)
        elif self._layout.holds_sheets or self._tags.is_sheet(response.text):
            self._read_sheet(HandedInText(submission.where, response.text), submission)
        elif response.text:
            name = " ".join(cell_text(label).split()) or next(iter(question.names), "")
            if name:
                self._untagged.setdefault(name, Untagged(self._table.name, name, submission.where))
            if self._layout.row_per_answer:
                self._remarks["not marked: the row does not name a problem and its part."].append(row.line)

    def _read_sheet(self, document: HandedInText, submission: Submission) -> None:
        account = Uploader(submission.student)
        sheet = read_documents(account, [document], self._assignment)
        self._found.notices += sheet.notices
        for read in sheet.submissions:
            submission.student, submission.numbers = read.student, read.numbers
            add_answers(submission, read)

    def _joins_earlier_rows(self, submission: Submission, attempt: str, time: str) -> bool:
        """Adds the row to its student's open attempt, unless it repeats a part or names nobody."""
        student = submission.student
        group = (student, attempt, "" if student.label == student.name else time)
        earlier = self._open.get(group)
        if earlier and student.label and not earlier.answers.keys() & submission.answers.keys():
            earlier.answers.update(submission.answers)
            return True
        self._open[group] = submission
        return False

    def _set_times(self) -> None:
        times = read_times({text for _, text in self._timed if text}, self._layout.zone)
        times = self._nearest_to_due(times)
        ambiguous = set(times.ambiguous)
        ranks = times.ranks() if ambiguous else {}
        unread = []
        for submission, text in self._timed:
            if text in ambiguous and self._assignment.late_penalty:
                raise InputError(
                    f"{submission.where}: '{text}' may have the day or the month first, and the late penalty "
                    "depends on it. Format the column like 2026-09-14 09:15, and download the file again."
                )
            submission.submitted = None if ambiguous else times.month_first.get(text)
            self._apply_named_zone(submission, text)
            if submission.attempt is None:
                submission.attempt = ranks.get(text)
            if text not in ("", "-") and not submission.submitted and text not in ranks:
                unread.append(f"{submission.where}: the time '{text[:40]}'")
        if unread:
            others = f" (like {len(unread) - 1:,} more)" if len(unread) > 1 else ""
            self._found.notices.append(
                f"{unread[0]}{others} is unclear, and is not used. Write it like 2026-09-14 09:15."
            )

    def _nearest_to_due(self, times: Times) -> Times:
        due, unclear = self._assignment.due, sorted(times.ambiguous)
        near = times.near(due) if due and unclear and self._assignment.late_penalty else None
        if not near or unclear[0] not in near:
            return times
        self._found.notices.append(
            f"{self._table.name}: '{unclear[0]}' was read as {near[unclear[0]]:%d %B %Y}, and the other "
            "times likewise, since that is near the due date."
        )
        return Times(near, near)

    def _apply_named_zone(self, submission: Submission, text: str) -> None:
        if submission.submitted and (due := self._assignment.due):
            submission.submitted, assumed = in_named_zone(submission.submitted, text, due.tzinfo)
            notice = f"{self._table.name}: {assumed}"
            if assumed and self._assignment.late_penalty and notice not in self._found.notices:
                self._found.notices.append(notice)
