"""The problems that a course can set: the bank's, and its own."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

from sqlalchemy import select
from sqlalchemy.orm import Session

from grader.errors import InputError
from grader.files.documents import Document
from grader.files.text import read_text
from grader.hosting.storage.tables import OwnProblemRow
from grader.library.finding import bank_files, open_problem, parse_problem
from grader.library.listings import Listing, bank_listings, matches
from grader.problems.problem import Problem

TILES_ON_A_PAGE = 12
OWN_TOPIC = "*"
"""Stands for the course's own problems among the topics."""


@dataclass(frozen=True)
class Gallery:
    found: Sequence[Listing]
    total: int
    topics: Sequence[tuple[str, int]]


class CourseLibrary:
    """A course's problems by id. Its own, each solved in time when it was saved, replace the bank's."""

    def __init__(self, db: Session, course_id: int) -> None:
        rows = db.scalars(select(OwnProblemRow).filter_by(course_id=course_id).order_by(OwnProblemRow.id))
        self.own = {row.problem: row for row in rows}

    def text(self, problem_id: str) -> str:
        return self.own[problem_id].text if problem_id in self.own else read_text(_bank_file(problem_id))

    def get(self, problem_id: str) -> Problem:
        if problem_id in self.own:
            return _parsed(self.own[problem_id].text)
        return open_problem(_bank_file(problem_id).stem)

    def own_listings(self) -> list[Listing]:
        return [_listing(row.text) for row in self.own.values()]

    def gallery(self, search: str, topic: str) -> Gallery:
        own = self.own_listings()
        every = [*own, *(one for one in bank_listings() if one.id not in self.own)]
        among, tags = (own, []) if topic == OWN_TOPIC else (every, [topic] if topic else [])
        topics = sorted(Counter(tag for one in every for tag in one.tags).items())
        return Gallery([one for one in among if matches(one, search.split(), tags)], len(every), topics)

    def unused_id(self, title: str) -> str:
        """An id for a new problem, made from its title."""
        stem = "-".join(re.findall(r"[a-z0-9]+", title.lower())[:4])[:40].rstrip("-") or "problem"
        candidates = (stem, *(f"{stem}-{number}" for number in range(2, len(self.own) + 1000)))
        return next(one for one in candidates if one not in self.own and one not in bank_files())


_parsed = lru_cache(maxsize=256)(parse_problem)


@lru_cache(maxsize=1024)
def _listing(text: str) -> Listing:
    return Listing.of(Document.parse(text, "The problem"))


def _bank_file(problem_id: str) -> Path:
    if problem_id not in bank_files():
        raise InputError(f"There is no problem '{problem_id}' in the bank or among this course's own.")
    return bank_files()[problem_id]
