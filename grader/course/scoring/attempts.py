"""Putting a student's submissions in order, and taking each answer from the right one."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from datetime import datetime, tzinfo
from typing import TypeAlias

from grader.course.submission import PartKey, Submission
from grader.notation.answer import is_blank

Selection: TypeAlias = dict[PartKey, Submission]
"""The submission that each part's answer is taken from."""


def oldest_first(submissions: Sequence[Submission], zone: tzinfo | None) -> list[Submission]:
    """Sorts submissions by attempt number or time where the files give them, and else as they were read."""
    by_file: dict[str, list[Submission]] = defaultdict(list)
    for submission in submissions:
        by_file[submission.file].append(submission)
    all_zoned = all(one.submitted and one.submitted.tzinfo for one in submissions)

    def moment(submission: Submission) -> datetime:
        time = submission.submitted
        assert time
        if all_zoned or not time.tzinfo:
            return time
        return (time.astimezone(zone) if zone else time).replace(tzinfo=None)

    for rows in by_file.values():
        if all(one.attempt is not None for one in rows):
            rows.sort(key=lambda one: one.attempt or 0)
        elif all(one.submitted for one in rows):
            rows.sort(key=moment)
    ordered = [one for rows in by_file.values() for one in rows]
    if len(by_file) > 1 and all(one.submitted for one in ordered):
        ordered.sort(key=moment)
    return ordered


def select(preferred_first: Sequence[Submission]) -> Selection:
    """Each part comes from the first submission that asks it.

    Within a file, an attempt stands with its blanks. But a problem left wholly blank in one file is taken
    from another that answers it, since a class may hand its problems in separately. A file that cannot
    be read comes last, so that a scan of the working does not replace the sheet that came before it.
    """
    selection: Selection = {}
    attempted: set[str] = set()
    first_file: dict[str, str] = {}
    for submission in sorted(preferred_first, key=lambda one: one.is_unread):
        answered = {key[0] for key in submission.answers if is_answered(submission, key)}
        fills = {one for one in answered - attempted if first_file.get(one) != submission.file}
        for key in submission.answers:
            first_file.setdefault(key[0], submission.file)
            if key not in selection or key[0] in fills:
                selection[key] = submission
                if is_answered(submission, key):
                    attempted.add(key[0])
    return selection


def is_answered(submission: Submission, key: PartKey) -> bool:
    """Whether the student wrote anything for the part, even if it was damaged."""
    response = submission.answers.get(key)
    return response is not None and bool(response.damage or not is_blank(response.text))


def attempt_count(submissions: Sequence[Submission]) -> int:
    """The most times that any one part was asked: work split over files is still one attempt."""
    read = (one for one in submissions if not one.is_unread)
    return max(Counter(key for one in read for key in one.answers).values(), default=1)
