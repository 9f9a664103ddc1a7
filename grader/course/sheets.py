"""The plain-text answer sheet: writing one, and reading it back however the student edited it."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from grader.course.assignment.assignment import Assignment
from grader.course.scoring.own_numbers import check_code
from grader.course.submission import WORKING, Collected, Identity, PartKey, Response, Submission
from grader.marking.kinds.kind import answer_kind
from grader.marking.policy import CONVENTIONS
from grader.notation.printing.inline_math import without_latex

_FIELD = re.compile(
    r"(?:(?:student|full|your)[ _]*)?(?:(?P<id>id|id number|(?<=student )(?:number|no\.?))|(?P<name>name)"
    r"|(?P<email>e-?mail(?: address)?)|(?P<login>login|user ?name)|(?P<numbers>numbers code))\s*[:=\t]",
    re.IGNORECASE,
)
_BULLET = r"(?:[-*•>]|\d{1,2}[.)])?\s*"
_LEADING_TAG = re.compile(_BULLET + r"\[\s*([\w-]+)\s*\.\s*([A-Za-z][\w-]*)\s*\]")
# Without its brackets, or inside a line, a tag must not be mistaken for kN.m or [ft.kips].
_BARE_TAG = re.compile(r"\[?([A-Za-z][\w-]+)\.([A-Za-z][\w-]{4,})(?:\]|(?=[:=\s]|$))")
_INNER_TAG = re.compile(r"(?=\[\s*[\w-]+\s*\.\s*[A-Za-z][\w-]{4,}\s*\])")
_TYPED_AFTER_QUESTION = re.compile(r"# \d+\.\d+ .*\)\.(?!.*\)\.)\s*(\S.*)")
# Some downloads delete a pasted sheet's line breaks. The sheet's own lines show where they were.
_OWN_COMMENT = r"# (?:Problem \d+:|\d+\.\d+ |Type each answer|Lines that start)"
_RUN_TOGETHER = re.compile(rf".{_OWN_COMMENT}|^# \d+\.\d+ .*\)\.\s*\[[\w-]+\.[\w-]+\]")
_LINE_START = re.compile(
    rf"(?={_OWN_COMMENT}|Student id:|Name:|Email:|Numbers code:|\[[\w-]+\.[A-Za-z][\w-]{{4,}}\])"
    r"|(?<=\)\.)\s*(?=\[[\w-]+\.[\w-]+\])"
)
_RULE = re.compile(r"[-_=*\s]{3,}")


def answer_sheet(
    assignment: Assignment, student: Identity | None = None, answers: Mapping[PartKey, str] = {}
) -> str:
    """The text of a sheet, blank or with the student and answers filled in."""
    label = student.label if student else ""
    lines = [
        f"# {assignment.title}: answer sheet",
        "# Type each answer after its [tag]. Keep the tags, and save the file as plain text.",
        "# Lines that start with # are not read.",
        f"# {CONVENTIONS[assignment.policy.signs]}",
        "",
        f"Student id: {label}",
        f"Name: {student.name if student else ''}",
    ]
    if student and student.email and student.email != label:
        lines.append(f"Email: {student.email}")
    if label and assignment.varied:
        lines.append(f"Numbers code: {check_code(assignment, label)}")
    for number, assigned in enumerate(assignment.problems, 1):
        problem = assignment.problem_for(assigned, label) if label else assigned.problem
        lines += ["", f"# Problem {number}: {problem.title}"]
        for index, part in enumerate(map(problem.part, assigned.points), 1):
            lines.append(
                f"# {number}.{index} {without_latex(part.prompt).rstrip('.')} ({answer_kind(part).form})."
            )
            if convention := answer_kind(part).convention(assigned.policy):
                lines.append(f"# {convention}")
            tagged = f"[{problem.id}.{part.id}] {answers.get((problem.id, part.id), '')}"
            lines += tagged.splitlines() if part.id == WORKING else [tagged]
    return "".join(" ".join(line.splitlines()) + "\n" for line in lines)


def parse_sheet(text: str, where: str) -> Collected:
    """The submission on a sheet, with empty ids if it gives none. Text with no tag and no id gives none."""
    sheet = _Sheet()
    for line in _lines(text):
        sheet.read(line)
    student = Identity(**{key: value for key, value in sheet.fields.items() if key != "numbers"})
    if not sheet.entries and not student.label:
        return Collected([], [f"{where}: no answers found. Each needs its tag, like [quiz-03.deflection_B]."])
    notices = []
    if sheet.stray:
        notices.append(
            f"{where}: this text follows no [tag], and was not marked: {' '.join(sheet.stray)[:200]}"
        )
    by_part: dict[PartKey, list[_Entry]] = {}
    for entry in sheet.entries:
        by_part.setdefault(entry.key, []).append(entry)
    answers = {key: _response(entries) for key, entries in by_part.items()}
    return Collected([Submission(student, answers, where, numbers=sheet.fields.get("numbers", ""))], notices)


@dataclass
class _Entry:
    key: PartKey
    lines: list[str]
    in_comment: str = ""
    """What the student typed at the end of the question's line, in place of after the tag."""

    @property
    def is_working(self) -> bool:
        return self.key[1].casefold() == WORKING

    @property
    def text(self) -> str:
        if self.is_working:  # Its lines are numbered, the empty ones too.
            return "\n".join(self.lines).lstrip(":= ").strip() or self.in_comment
        return "\n".join(filter(None, self.lines)).lstrip(":=\n \t") or self.in_comment


@dataclass
class _Sheet:
    fields: dict[str, str] = field(default_factory=dict)
    entries: list[_Entry] = field(default_factory=list)
    stray: list[str] = field(default_factory=list)
    _open_field: str = ""
    _in_comment: str = ""

    def read(self, line: str) -> None:
        if self.entries and self.entries[-1].is_working and self._is_more_working(line):
            self.entries[-1].lines.append(line)
        elif line and not _RULE.fullmatch(line):
            self._read_filled(line)

    def _is_more_working(self, line: str) -> bool:
        """Whether the line goes on with the working, whose prose may look like a bare tag or a field."""
        bare, named = _BARE_TAG.match(line), _FIELD.match(line)
        is_tag = _LEADING_TAG.match(line) or (bare and re.search(r"[-_\d]", bare[0]))
        is_field = self._open_field or (named and named.lastgroup not in self.fields and ":" in named[0])
        return not (line.startswith("#") or is_tag or is_field)

    def _read_filled(self, line: str) -> None:
        open_field, self._open_field = self._open_field, ""
        if line.startswith("#"):
            typed = _TYPED_AFTER_QUESTION.fullmatch(line[:1000])
            self._in_comment = typed[1].lstrip(":= ") if typed else ""
        elif tag := _LEADING_TAG.match(line) or _BARE_TAG.match(line):
            self.entries.append(_Entry((tag[1], tag[2]), [_unruled(line[tag.end() :])], self._in_comment))
            self._in_comment = ""
        elif (named := _FIELD.match(line)) and named.lastgroup:
            if value := _unruled(line[named.end() :]):
                self.fields.setdefault(named.lastgroup, value)
            else:
                self._open_field = named.lastgroup
        elif open_field:
            self.fields.setdefault(open_field, line)
        elif self.entries:
            self.entries[-1].lines.append(line)
        else:
            self.stray.append(line)


def _lines(text: str) -> Iterator[str]:
    for written in text.replace("\xa0", " ").splitlines():
        for line in _LINE_START.split(written) if _RUN_TOGETHER.search(written.strip()) else [written]:
            line = line.strip(" \t\ufeff\u200b")
            pieces = [line] if line.startswith("#") else _INNER_TAG.split(line)
            if len(pieces) > 1 and re.fullmatch(_BULLET, pieces[0]):
                del pieces[0]
            yield from map(str.strip, pieces)


def _unruled(text: str) -> str:
    """The text without the underscores that students draw to write on."""
    return re.sub(r"_{3,}", "", text).strip()


def _response(entries: list[_Entry]) -> Response:
    texts = list(dict.fromkeys(entry.text for entry in entries if entry.text))
    if len(texts) > 1:
        return Response(" | ".join(texts), "The sheet has more than one answer to this part.")
    return Response(texts[0] if texts else "")
