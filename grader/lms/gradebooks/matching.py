"""Finding each marked student's row in a gradebook.

This is stricter than finding them on a roster, since a mistake here changes another student's grade: a name
alone is never enough, and ids that disagree match nobody.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace

from grader.course.students.identities import names_differ
from grader.course.submission import Identity


@dataclass
class Matching:
    rows: dict[int, int] = field(default_factory=dict)
    """The gradebook's student, by the marked one; both are indices."""
    inferred: dict[int, str] = field(default_factory=dict)
    """For those who share no id with their row, the evidence."""
    unmatched: dict[int, str] = field(default_factory=dict)
    """Why."""


def match(students: Sequence[Identity], entries: Sequence[Identity]) -> Matching:
    """Pairs marked students with the gradebook's entries, one to one."""
    index = _Index(entries)
    shared = [index.sharing_an_id(student) for student in students]
    found = Matching()
    claims: dict[int, list[int]] = defaultdict(list)
    any_shared = any(shared)
    for number, (student, rows) in enumerate(zip(students, shared, strict=True)):
        if not rows:
            rows, found.inferred[number] = index.resembling(student, trust_bare_numbers=not any_shared)
        if len(rows) == 1:
            claims[rows.pop()].append(number)
        else:
            found.unmatched[number] = "their ids belong to different rows" if rows else "not in the gradebook"
    for row, numbers in claims.items():
        if len(numbers) == 1:
            found.rows[numbers[0]] = row
        else:
            found.unmatched.update(dict.fromkeys(numbers, "more than one marked student fits the same row"))
    found.inferred = {number: why for number, why in found.inferred.items() if number in found.rows}
    return found


class _Index:
    def __init__(self, entries: Sequence[Identity]) -> None:
        self._entries = entries
        self._rows: dict[tuple[str, str], set[int]] = defaultdict(set)
        for row, entry in enumerate(entries):
            for kind, texts in (
                ("id", _ids(entry)),
                ("exact", [entry.id]),
                ("user", _users(entry)),
                ("lms", [entry.lms_id]),
                ("unpadded", [entry.id.lstrip("0")]),
            ):
                for text in filter(None, texts):
                    self._rows[kind, text].add(row)

    def sharing_an_id(self, student: Identity) -> set[int]:
        # Case is ignored, unless it is all that tells two ids apart.
        rows = self._find("exact", [student.id]) or self._find("id", [student.id.casefold()])
        rows |= self._find("id", _ids(replace(student, id="")))
        # One LMS's number for a student is another's for someone else, so it needs a name that agrees.
        if student.name or not rows:
            rows |= self._alike(student, self._find("lms", [student.lms_id]))
        return rows

    def resembling(self, student: Identity, trust_bare_numbers: bool) -> tuple[set[int], str]:
        """Rows that fit without a shared id, and the evidence. A campus id may be another's LMS number."""
        users = self._find("id", _users(student)) | self._find("user", _ids(student))
        users = {row for row in users if not (student.email and self._entries[row].email)}
        numbers = self._find("lms", [student.id]) if student.name or trust_bare_numbers else set()
        unpadded = self._find("unpadded", [student.id.lstrip("0")]) if student.name else set()
        for rows, evidence in (
            (users, "a login that is the start of the email address"),
            (numbers, "the LMS's own number"),
            (unpadded, "the same name, and the same id but for leading zeros"),
        ):
            if alike := self._alike(student, rows):
                return alike, evidence
        return set(), ""

    def _find(self, kind: str, texts: Iterable[str]) -> set[int]:
        return {row for text in texts for row in self._rows.get((kind, text), ())}

    def _alike(self, student: Identity, rows: set[int]) -> set[int]:
        return {row for row in rows if not names_differ(student, self._entries[row])}


def _ids(student: Identity) -> list[str]:
    """The student's id, login and email in lower case. One file's login is another's id or email."""
    return [text.casefold() for text in (student.id, student.login, student.email) if text]


def _users(student: Identity) -> Iterator[str]:
    return (text.partition("@")[0] for text in _ids(student) if "@" in text)
