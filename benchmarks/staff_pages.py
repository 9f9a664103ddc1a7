"""How long the staff's pages take for classes of 1,000 and 10,000, in a server that has just started.

Each student has their own numbers, and has handed in one or two tries at every part. The larger class is
the smaller one ten times over.
It fails if a page takes over a second for 1,000, or grows faster than the class.
"""

import multiprocessing
import random
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from sqlalchemy import func, insert, select

from grader.course.submission import Identity
from grader.hosting.opening import open_site
from grader.hosting.people.courses import enrol_roster, new_course
from grader.hosting.people.tokens import new_token
from grader.hosting.storage.database import sqlite_url
from grader.hosting.storage.tables import AccountRow, AnswerRow, EnrolmentRow, QueryRow, WorkRow
from grader.hosting.teaching.revising import stamp
from grader.hosting.work.assignments import AssignmentSource, add_assignment
from grader.hosting.work.stored_work import make_stale, open_work
from grader.marking.answer import shown_key
from grader.processes import collect_garbage_seldom
from grader.web.hosted.factory import site_app

STUDENTS = 1000
TIMES = 10
NOISE = 1.2
"""Two timings of the same thing differ by up to this factor."""
HOMEWORK = """format: 2
title: Homework
secret: benchmark
vary: true
problems:
  - {id: quiz-02, parts: [deflection_A]}
  - {id: hibbeler-12-55, parts: [slope_C, deflection_C]}
  - {id: exam-2, parts: [reaction_B, reaction_D, reaction_moment_B, slope_D, deflection_H]}
  - {id: quiz-08, parts: [curve, slope_A]}
"""
TRIES = [["{}"]] * 12 + [["-({})", "{}"]] * 4 + [["2*({})", "{}"], ["-({})"], ["({})/3"], ["no idea"]]
PAGES = (
    *(f"courses/1{page}" for page in ("", "/people", "/marks", "/assignments/new")),
    *(f"assignments/1{page}" for page in ("", "/problems", "/problems?page=3", "/queries", "/review")),
    *(f"assignments/1{page}" for page in ("/students/5", "/files", "/edit")),
)
ACTIONS = {
    "slips": ("courses/1/links", {}),
    "handouts": ("assignments/1/handouts", {"for": "each"}),
    "gradebook": ("assignments/1/gradebook", {"lms": "Moodle"}),
}


def make_class(database):
    site = open_site(database)
    with site.writing() as db:
        db.add(owner := AccountRow(name="Instructor"))
        db.flush()
        course = new_course(db, "Course", owner)
        roster = [Identity(f"s{n}", f"Student {n}", f"s{n}@example.edu") for n in range(STUDENTS)]
        students = enrol_roster(db, course.id, roster).enrolments
        row = add_assignment(db, course.id, AssignmentSource(HOMEWORK), owner.name)
    chance = random.Random(1)
    for student in students:
        work = open_work(site, row, student)
        rows = []
        for problem, part in work.assignment.points:
            key, place = shown_key(work.problem(problem), part).text, {"problem": problem, "part": part}
            rows += [
                AnswerRow(work_id=work.row.id, text=one.format(key), used_try=True, reply={}, **place)
                for one in chance.choice(TRIES)
            ]
            rows += [QueryRow(work_id=work.row.id, text="Why?", **place)] * (chance.random() < 0.01)
        with site.writing() as db:
            db.add_all(rows)
            make_stale(db, work.row.id)
        open_work(site, row, student)


def multiply_class(database):
    """Copies each student with their work and marks, which is far quicker than marking them all."""
    with open_site(database).writing() as db:
        step = db.scalar(select(func.max(AnswerRow.id)))  # More than any id.
        for table in (one.__table__ for one in (AccountRow, EnrolmentRow, WorkRow, AnswerRow, QueryRow)):
            for copy in range(1, TIMES):
                values = dict(table.c.items())
                for name in values.keys() & {"id", "account_id", "enrolment_id", "work_id"}:
                    values[name] += copy * step
                for name in values.keys() & {"label", "student_id"}:
                    values[name] += f"-{copy}"
                originals = select(*values.values()).where(table.c.id <= step)
                db.execute(insert(table).from_select(list(values), originals))


def timed(request, *arguments, **options):
    """The processor seconds that a request takes."""
    start = time.process_time()
    assert request(*arguments, **options).status_code == 200
    return time.process_time() - start


def time_pages(database, with_actions):
    """Seconds by page, for the first request and the best of two more; and by action."""
    collect_garbage_seldom()
    site = open_site(database)
    with site.writing() as db:
        token = new_token(db, "link", 1)
    client = site_app(site).test_client()
    client.environ_base["HTTP_AUTHORIZATION"] = f"Bearer {token}"
    pages, actions = {}, {}
    for page in PAGES:
        first, *again = (timed(client.get, f"/staff/{page}") for _ in range(3))
        pages[page] = first, min(again)
    if with_actions:
        change = {"yaml": f"{HOMEWORK}tolerance: 2%", "seen": stamp(HOMEWORK)}
        for name, (address, form) in (
            ACTIONS | {"preview of a change": ("assignments/1/edit", change)}
        ).items():
            actions[name] = timed(client.post, f"/staff/{address}", data=form)
        actions["export"] = timed(client.get, "/staff/courses/1/everything.zip")
    return pages, actions


def in_new_process(function, *arguments):
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as process:
        return process.submit(function, *arguments).result()


def main():
    with tempfile.TemporaryDirectory() as folder:
        database = sqlite_url(Path(folder) / "site.sqlite3")
        collect_garbage_seldom()
        make_class(database)
        small, actions = in_new_process(time_pages, database, True)
        multiply_class(database)
        large, _ = in_new_process(time_pages, database, False)
    print(f"| page | {STUDENTS:,}: first, s | again | {TIMES * STUDENTS:,}: first, s | again |")
    for page in PAGES:
        print(f"| {page} | {' | '.join(f'{one:.3f}' for one in (*small[page], *large[page]))} |")
    for name, seconds in actions.items():
        print(f"| {name} | {seconds:.1f} | | | |")
    if slow := [one for one in PAGES if small[one][0] > 1 or large[one][0] > NOISE * TIMES * small[one][0]]:
        sys.exit(f"Too slow: {', '.join(slow)}")


if __name__ == "__main__":
    main()
