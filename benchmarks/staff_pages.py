"""How long the staff's pages take for a class of 1,000, in a server that has just started.

Each student has their own numbers, and has handed in one or two tries at every part.
"""

import multiprocessing
import random
import tempfile
import time
from pathlib import Path

from grader.course.submission import Identity
from grader.hosting.opening import open_site
from grader.hosting.people.courses import enrol_roster, new_course
from grader.hosting.people.tokens import new_token
from grader.hosting.storage.database import sqlite_url
from grader.hosting.storage.tables import AccountRow, AnswerRow, QueryRow
from grader.hosting.work.assignments import AssignmentSource, add_assignment
from grader.hosting.work.student_work import make_stale, open_work
from grader.marking.answer import shown_key
from grader.web.hosted.factory import site_app

STUDENTS = 1000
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


def timed(request, *arguments, **options):
    """The processor seconds that a request takes."""
    start = time.process_time()
    assert request(*arguments, **options).status_code == 200
    return time.process_time() - start


def time_pages(site):
    with site.writing() as db:
        token = new_token(db, "link", 1)
    client = site_app(site).test_client()
    client.environ_base["HTTP_AUTHORIZATION"] = f"Bearer {token}"
    print("| page | first, s | again, s |")
    for page in PAGES:
        first, again = (timed(client.get, f"/staff/{page}") for _ in range(2))
        print(f"| {page} | {first:.2f} | {again:.2f} |", flush=True)
    edit = client.get("/staff/assignments/1/edit").text
    change = {"yaml": f"{HOMEWORK}tolerance: 2%", "seen": edit.split('name="seen" value="')[1].split('"')[0]}
    for name, (address, form) in (ACTIONS | {"preview of a change": ("assignments/1/edit", change)}).items():
        print(f"| {name} | {timed(client.post, f'/staff/{address}', data=form):.1f} | |", flush=True)
    print(f"| export | {timed(client.get, '/staff/courses/1/everything.zip'):.1f} | |")


def main():
    with tempfile.TemporaryDirectory() as folder:
        database = sqlite_url(Path(folder) / "site.sqlite3")
        maker = multiprocessing.get_context("spawn").Process(target=make_class, args=(database,))
        maker.start()
        maker.join()
        time_pages(open_site(database))


if __name__ == "__main__":
    main()
