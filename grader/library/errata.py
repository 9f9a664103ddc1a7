"""The page of the bank's errata. `python -m grader.library.errata docs/errata.md` writes it."""

import re
import sys
from collections.abc import Iterable
from pathlib import Path

from grader.files.atomic import write_atomically
from grader.library.finding import Library
from grader.problems.keys import keys_for
from grader.problems.problem import Problem

_INTRODUCTION = """\
# Errata in the sources

These answers, as they stand in our copies of the sources, differ from the key on which both solvers agree, so
`grader verify` reports them as `erratum`. That does not show that the book is wrong. Our copies are scans
turned into text, without their figures, and we have not seen the printed pages. Each note says whether the
difference may be a slip of the scan, rests on a unit that we assumed (hibbeler-12-88), or looks like the
source's own error.

Students are marked against the key. Both columns use the bank's [signs](problem-format.md#signs).

This page is generated from the problem files by `python -m grader.library.errata docs/errata.md`.

| problem | part | printed | key | how they differ |
| --- | --- | --- | --- | --- |
"""


def errata_page(problems: Iterable[Problem]) -> str:
    rows = [
        _row(
            problem.id,
            part.id,
            f"`{part.reference}`",
            f"`{keys_for(problem)[part.id].text}`",
            _prose(part.erratum),
        )
        for problem in problems
        for part in problem.parts
        if part.erratum
    ]
    return _INTRODUCTION + "".join(rows)


def _prose(text: str) -> str:
    return re.sub(r"([*<])", r"\\\1", text)


def _row(*cells: str) -> str:
    return "| " + " | ".join(" ".join(cell.split()).replace("|", r"\|") for cell in cells) + " |\n"


if __name__ == "__main__":
    write_atomically(Path(sys.argv[1]), errata_page(Library().problems()))
