"""Questions that carry no tag, and the lines that would map them in the assignment."""

import json
from collections.abc import Collection, Sequence
from dataclasses import dataclass

from grader.course.assignment.assignment import Assignment
from grader.course.submission import PartKey
from grader.english import listed
from grader.errors import InputError
from grader.lms.intake.tables.tags import words_in

_MOST_SHOWN = 60


@dataclass(frozen=True)
class Untagged:
    file: str
    name: str
    """What `columns` knows it by."""
    where: str
    """Its first answer."""


def explain_untagged(
    untagged: Sequence[Untagged], found: Collection[PartKey], assignment: Assignment
) -> list[str]:
    """Notices of untagged questions; or an error, where a part that students answered would score zero."""
    if not untagged:
        return []
    lacking = [key for key in assignment.points if key not in found]
    guesses = _by_wording(untagged, lacking)
    if lacking and (guesses or len(lacking) == len(assignment.points)):
        raise mapping_error(untagged, lacking, assignment)
    notices = []
    for file in dict.fromkeys(one.file for one in untagged):
        own = [one for one in untagged if one.file == file]
        names = listed(f"'{one.name[:60]}' ({one.where.removeprefix(f'{file}, ')})" for one in own)
        example = ".".join(lacking[0]) if lacking else "problem.part"
        notices.append(
            f"{file}: not marked, for want of a [problem.part] tag: {names}. To mark one, add to the "
            f"assignment: columns: {{{_yaml(own[0].name)}: {example}}}"
        )
    return notices


def mapping_error(
    untagged: Sequence[Untagged], parts: Sequence[PartKey], assignment: Assignment
) -> InputError:
    """An error that offers the `columns` lines to add to the assignment."""
    names = list(dict.fromkeys(one.name for one in untagged))
    guesses = _by_wording(untagged, parts)
    spare = [name for name in names if name not in guesses]
    left = [key for key in parts if key not in guesses.values()]
    if len(spare) == len(left):
        guesses.update(zip(spare, left, strict=True))
    lines = [
        f"{listed(one.file for one in untagged)}: some questions have no [problem.part] tag.",
        f"Add these lines to {assignment.document.name}, and check each pairing:",
        "",
        "columns:",
    ]
    lines += [f"  {_yaml(name)}: {'.'.join(key)}" for name, key in {**assignment.columns, **guesses}.items()]
    if left and len(spare) != len(left):
        lines += [f"  # {_yaml(name)}: problem.part" for name in spare[:_MOST_SHOWN]]
        lines += [
            "",
            f"Remove the # from each question, and give it one of: {listed(map('.'.join, left), 60)}.",
        ]
    return InputError("\n".join(lines))


def _by_wording(untagged: Sequence[Untagged], parts: Sequence[PartKey]) -> dict[str, PartKey]:
    """Pairs a question with a part where it has all the words of the part's id, and neither has a rival."""
    words = {one.name: set(words_in(one.name)) for one in untagged}
    pairs = [(name, key) for name in words for key in parts if set(words_in(key[1])) <= words[name]]
    names, keys = [name for name, _ in pairs], [key for _, key in pairs]
    return {name: key for name, key in pairs if names.count(name) == keys.count(key) == 1}


def _yaml(text: str) -> str:
    return json.dumps(text, ensure_ascii=not text.isprintable())
