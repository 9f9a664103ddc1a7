"""Finding a student on the roster, by whatever a file knows of them."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from grader.course.students.identities import accounts, emails_differ, ids_differ, name_key, names_differ
from grader.course.submission import Identity


class RosterMatch(NamedTuple):
    entry: Identity
    doubt: str = ""
    """What the match rests on, where the instructor should be told."""


class RosterIndex:
    """Looks students up on a roster. A look-up succeeds only where exactly one student fits."""

    def __init__(self, roster: Sequence[Identity]) -> None:
        self._by: dict[tuple[str, str], set[Identity]] = defaultdict(set)
        for student in roster:
            for key in _keys(student):
                self._by[key].add(student)

    def named(self, text: str) -> Identity | None:
        """The student whose id, login or email this is."""
        text = text.strip()
        return self._only("label", text) or self._only("account", text.casefold())

    def find(self, student: Identity) -> RosterMatch | None:
        """The roster's entry for a record, by the surest evidence that there is."""
        return self._by_id_or_account(student) or self._by_lms_number(student) or self._by_likeness(student)

    def _by_id_or_account(self, student: Identity) -> RosterMatch | None:
        """Matches by id, login or email. Where they disagree the name decides, as ids are typed by hand."""
        by_id = self.named(student.id)
        by_account = next(filter(None, (self._only("account", one) for one in accounts(student))), None)
        if by_id and by_account in (by_id, None):
            if by_account or not names_differ(student, by_id):
                return RosterMatch(by_id)
            return (
                None if emails_differ(student, by_id) else RosterMatch(by_id, "id, although the name differs")
            )
        if by_account and not by_id and not ids_differ(student, by_account):
            return RosterMatch(by_account)
        if by_account and not names_differ(student, by_account):
            return RosterMatch(by_account, "email or login, although the id differs")
        return RosterMatch(by_id, "id, although the email or login is another student's") if by_id else None

    def _by_lms_number(self, student: Identity) -> RosterMatch | None:
        """Matches by the LMS's number if nothing contradicts it: Moodle's change with every assignment."""
        found = self._only("lms", student.lms_id or student.id)
        if found and not any(differ(student, found) for differ in (ids_differ, emails_differ, names_differ)):
            return RosterMatch(found)
        return None

    def _by_likeness(self, student: Identity) -> RosterMatch | None:
        found = self._only("unpadded", _unpadded(student.id))
        if found and student.name and found.name and not names_differ(student, found):
            return RosterMatch(found, "the same name, and the same id but for leading zeros")
        for account in [*accounts(student), student.id.casefold()]:
            user, at, _ = account.partition("@")
            found = self._only("account", user) if at else self._only("user", user)
            if found and not (emails_differ(student, found) or names_differ(student, found)):
                return RosterMatch(found, "a login that is the start of the email address")
        found = self._only("name", name_key(student.name))
        if found and not (ids_differ(student, found) or emails_differ(student, found)):
            return RosterMatch(found, "name alone")
        return None

    def _only(self, kind: str, text: str) -> Identity | None:
        found = self._by.get((kind, text), ()) if text else ()
        return next(iter(found)) if len(found) == 1 else None


def _unpadded(student_id: str) -> str:
    """The id without the zeros that a spreadsheet drops or adds: 007 and 7.0 are both 7."""
    return student_id.lstrip("0").removesuffix(".0")


def _keys(student: Identity) -> Iterator[tuple[str, str]]:
    yield "label", student.label
    yield "account", student.id.casefold()
    yield "unpadded", _unpadded(student.id)
    yield "lms", student.lms_id
    yield "name", name_key(student.name)
    for account in accounts(student):
        yield "account", account
        if "@" in account:
            yield "user", account.partition("@")[0]
