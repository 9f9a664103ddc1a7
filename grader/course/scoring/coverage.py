"""Holding the parts that the files answer against the parts that the assignment asks."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from grader.course.scoring.attempts import is_answered
from grader.course.scoring.notices import Concern, Note
from grader.course.students.class_list import Student
from grader.course.submission import PartKey, Response, Submission
from grader.english import counted, listed


def assigned_only(
    submissions: Sequence[Submission], parts: Collection[PartKey]
) -> tuple[list[Submission], list[Note]]:
    """The submissions with their tags spelt as the assignment spells them, and a note of the rest."""
    spellings: dict[PartKey, list[PartKey]] = defaultdict(list)
    for key in parts:
        spellings[_loosely(key)].append(key)
    strays: dict[PartKey, list[str]] = defaultdict(list)
    kept = []
    for submission in submissions:
        answers: dict[PartKey, Response] = {}
        for key, response in submission.answers.items():
            meant = [key] if key in parts else spellings.get(_loosely(key), [])
            if len(meant) == 1 and (meant[0] == key or not is_answered(submission, meant[0])):
                if meant[0] not in answers or is_answered(submission, key):
                    answers[meant[0]] = response
            elif is_answered(submission, key):
                strays[key].append(submission.where)
        kept.append(replace(submission, answers=answers))
    return kept, [
        Note(Concern.NOT_ASSIGNED, f"{'.'.join(key)} ({listed(at, 3)})") for key, at in strays.items()
    ]


def never_asked(students: Sequence[Student], parts: Collection[PartKey]) -> Iterator[Note]:
    """Parts that are in none of a student's files, not even for someone else."""
    in_file: dict[str, set[PartKey]] = defaultdict(set)
    for student in students:
        for submission in student.submissions:
            in_file[submission.file].update(submission.answers)
    lacking: dict[PartKey, list[str]] = defaultdict(list)
    for student in students:
        files = [submission.file for submission in student.submissions]
        for key in parts:
            if not any(key in in_file[file] for file in files):
                lacking[key].append(files[0])
    for key, files in lacking.items():
        yield Note(
            Concern.NOT_ASKED, f"{'.'.join(key)} ({counted(len(files), 'student')}, in {listed(files, 3)})"
        )


def _loosely(key: PartKey) -> PartKey:
    return key[0].casefold().replace("_", "-"), key[1].casefold().replace("-", "_")
