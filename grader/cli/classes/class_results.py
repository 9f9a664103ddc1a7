"""What `grade` and `review` share: marking with a progress bar, saving, and telling the instructor."""

import gc
from pathlib import Path

import click

from grader.cli.progress import progress
from grader.course.assignment.assignment import Assignment
from grader.course.results.folder import CLASS_PAGE, Previous, score_changes, write_marks
from grader.course.results.records import Results
from grader.course.results.results_file import Inputs
from grader.course.results.review_file import read_decisions
from grader.course.submission import Identity
from grader.english import counted, listed, points_text
from grader.files.replacement import replacing
from grader.files.safe_text import for_terminal
from grader.processes import collect_garbage_seldom, usable_cores
from grader.reports.class_reports import grade_with_reports

_PROCESSES = min(usable_cores(), 3)  # Each holds the variants that it has met: some 250 MB.
_MOST_NOTICES = 40
_LONGEST_LINE = 700


def say(text: str = "", *, err: bool = False) -> None:
    """Prints one line, cut short if it is long, and without control codes."""
    if len(text) > _LONGEST_LINE:
        text = f"{text[:_LONGEST_LINE]}... (the rest is in the reports)"
    click.echo(for_terminal(text), err=err)


def mark_and_save(folder: Path, assignment: Assignment, inputs: Inputs, previous: Previous) -> None:
    """Marks the class, replaces the folder's results as one change, and sums them up."""
    collect_garbage_seldom(may_pause=True)
    decisions = read_decisions(folder)
    with progress("Marking") as step, replacing(folder, previous.reports) as draft:
        results = grade_with_reports(
            assignment, inputs.collected, draft, decisions, processes=_PROCESSES, progress=step
        )
        write_marks(draft, folder, results, assignment, inputs)
    gc.freeze()  # Looking through every student's numbers on the way out would add a tenth to the time.
    _sum_up(results, previous, folder)


def _sum_up(results: Results, previous: Previous, folder: Path) -> None:
    _say_notices(results.notices, folder)
    mean = sum(student.score for student in results.students) / max(1, len(results.students))
    say(
        f"{results.title}: marked {counted(len(results.students), 'student')}. "
        f"The mean is {points_text(mean)} of {points_text(results.possible)}."
    )
    if results.missing:
        say(f"Nothing handed in by: {listed((Identity(**one) for one in results.missing), 20)}.")
    if results.unknown:
        say(f"Marked, but not on the roster: {listed(results.unknown, 20)}.")
    if previous.scores:
        changes = [f"  {change}" for change in score_changes(previous, results)]
        say(f"{counted(len(changes), 'score')} changed:" if changes else "No score changed.")
        for change in changes:
            say(change)
    if waiting := results.awaiting_review:
        shown = f'"{folder}"' if " " in str(folder) else folder
        say(f"{counted(waiting, 'answer')} to review, scoring 0 until then. Run: grader review {shown}")
    say(f"Open {folder / CLASS_PAGE}")


def _say_notices(notices: list[str], folder: Path) -> None:
    for notice in notices[:_MOST_NOTICES]:
        say(f"Note: {notice}", err=True)
    if len(notices) > _MOST_NOTICES:
        say(f"{len(notices) - _MOST_NOTICES:,} more notes are in {folder / CLASS_PAGE}.", err=True)
