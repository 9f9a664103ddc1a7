"""Sorting submissions into students: records that share an id are one person, and a name proves nothing."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from grader.course.scoring.notices import some_of
from grader.course.students.identities import (
    accounts,
    emails_differ,
    ids_differ,
    merged,
    name_key,
    names_differ,
    tidied,
)
from grader.course.students.roster_index import RosterIndex, RosterMatch
from grader.course.submission import Identity, Submission
from grader.english import listed


@dataclass
class Student:
    identity: Identity
    """Its label is the student's id in the results, and is theirs alone."""
    submissions: list[Submission]
    enrolled: Identity | None = None
    """The student's entry on the roster."""


@dataclass
class ClassList:
    students: list[Student]
    missing: list[Identity] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)


def sort_into_students(submissions: Sequence[Submission], roster: Sequence[Identity] | None) -> ClassList:
    """Groups submissions by student, matches them to any roster, and gives each a distinct id."""
    submissions = [replace(one, student=tidied(one.student)) for one in submissions]
    found = ClassList(_joined(submissions))
    if roster is not None:
        _match_roster(found, roster)
    order = {id(one): index for index, one in enumerate(submissions)}
    for student in found.students:
        student.submissions.sort(key=lambda one: order[id(one)])
    _make_labels_distinct(found)
    found.notices += _clashing_names(found.students)
    return found


def _joined(submissions: list[Submission]) -> list[Student]:
    """Groups submissions that share an id, by union-find. Two different student ids are kept apart."""
    leader = list(range(len(submissions)))
    identity = [one.student for one in submissions]

    def find(index: int) -> int:
        while leader[index] != index:
            leader[index] = leader[leader[index]]
            index = leader[index]
        return index

    for kind, indices in _sharing_an_id(identity):
        for index in indices[1:]:
            first, second = sorted((find(indices[0]), find(index)))
            if first != second and _may_join(kind, identity[first], identity[second]):
                leader[second] = first
                identity[first] = merged([identity[first], identity[second]])
    groups: dict[int, list[Submission]] = defaultdict(list)
    for index, submission in enumerate(submissions):
        groups[find(index)].append(submission)
    return [Student(identity[index], group) for index, group in groups.items()]


def _sharing_an_id(identities: list[Identity]) -> Iterator[tuple[str, list[int]]]:
    """The records that share each id, the surest kind of id first."""
    known_accounts = {account for one in identities for account in accounts(one)}
    holders: dict[str, dict[str, list[int]]] = {kind: defaultdict(list) for kind in ("id", "account", "lms")}
    for index, one in enumerate(identities):
        holders["id"][one.id].append(index)
        holders["lms"][one.lms_id].append(index)
        for account in dict.fromkeys([*accounts(one), one.id.casefold()]):
            if account in known_accounts:
                holders["account"][account].append(index)
    for kind, by_text in holders.items():
        yield from ((kind, indices) for text, indices in by_text.items() if text)


def _may_join(kind: str, first: Identity, second: Identity) -> bool:
    if kind == "id":
        # One id with two accounts and two names is a student who typed another's id.
        return not (emails_differ(first, second) and names_differ(first, second))
    if kind == "lms" and emails_differ(first, second):
        return False
    # One account with two ids and one name is a student who mistyped their id.
    same_name = bool(first.name and second.name) and not names_differ(first, second)
    return not ids_differ(first, second) or (kind == "account" and same_name)


def _match_roster(found: ClassList, roster: Sequence[Identity]) -> None:
    enrolled: dict[Identity, Student] = {}
    doubtful: dict[str, list[str]] = defaultdict(list)
    students = []
    for student, match in zip(found.students, _matches(found.students, RosterIndex(roster)), strict=True):
        if match is None:
            students.append(student)
            continue
        if match.doubt:
            doubtful[match.doubt].append(f"{student.identity} as {match.entry}")
        if match.entry not in enrolled:
            known = merged([match.entry, student.identity])
            enrolled[match.entry] = Student(replace(known, id=match.entry.id or known.id), [], match.entry)
            students.append(enrolled[match.entry])
        enrolled[match.entry].submissions += student.submissions
    found.students = students
    found.missing = [entry for entry in roster if entry not in enrolled]
    found.notices += [f"Matched to the roster by {why}: {some_of(who)}." for why, who in doubtful.items()]


def _matches(students: list[Student], index: RosterIndex) -> list[RosterMatch | None]:
    """Each student's roster entry. Where two LMS accounts only resemble one entry, neither gets it."""
    matches = [index.find(student.identity) for student in students]
    claims: dict[Identity, set[str]] = defaultdict(set)
    for student, match in zip(students, matches, strict=True):
        if match and student.identity.lms_id:
            claims[match.entry].add(student.identity.lms_id)
    return [None if match and match.doubt and len(claims[match.entry]) > 1 else match for match in matches]


def _make_labels_distinct(found: ClassList) -> None:
    taken = {entry.label for entry in found.missing}
    copies: Counter[str] = Counter()
    for student in sorted(found.students, key=lambda one: (not one.enrolled, not one.identity.id)):
        wanted = label = student.identity.label or "unnamed"
        while label in taken:
            copies[wanted] += 1
            label = f"{wanted} ({copies[wanted] + 1})"
        taken.add(label)
        if label != student.identity.label:
            found.notices.append(
                f"{student.submissions[0].where}: no id of its own tells whose work this is, so it is marked "
                f"by itself as '{label}'. Give it the student's id or email, and mark again."
            )
            student.identity = replace(student.identity, id=label)


def _clashing_names(students: list[Student]) -> Iterator[str]:
    for student in students:
        records = [one for one in student.submissions if one.student.name]
        by_name = {name_key(one.student.name): one for one in records} if len(records) > 1 else {}
        if len(by_name) > 1:
            names = listed(f"{one.student.name} ({one.where})" for one in by_name.values())
            yield (
                f"{student.identity.label} appears under different names, and is marked as one student: "
                f"{names}. If they are two, correct the id and mark again."
            )
