"""The rush before a deadline: a class hands in to `grader host` while it is being marked again.

Each student has their own numbers, is part of the way through, and sends what the problem page sends: a
preview, sometimes a draft, the answer, and the next problem's page. Over half of the answers are wrong.
Requests keep to a timetable, and are timed from when they were due, so a slow server gets no rest.
Meanwhile the instructor changes the tolerance, sees whose marks would change, confirms, and watches.

It runs on loopback for a bounded time, and the load is made on the same cores.

    python -m benchmarks.rush [--students 500] [--seconds 30] [--pause 4]
    FSYNC=on .ci/with-postgresql python -m benchmarks.rush --postgresql    # two servers
"""

import argparse
import asyncio
import json
import os
import random
import re
import secrets
import statistics
import subprocess
import sys
import tempfile
import time
from collections import Counter, defaultdict
from contextlib import ExitStack, closing, contextmanager
from datetime import UTC, datetime, timedelta
from pathlib import Path
from urllib.parse import urlencode

import psutil
from sqlalchemy import select

from grader.course.assignment.assignment import parse_assignment
from grader.course.submission import Identity
from grader.hosting.importing import import_assignment
from grader.hosting.opening import database_url, open_site
from grader.hosting.storage.tables import AnswerRow, WorkRow
from grader.hosting.teaching.revising import stamp
from grader.hosting.work.handing_in import hand_in
from grader.hosting.work.marking_again import stale_count
from grader.hosting.work.stored_work import open_work
from grader.marking.answer import shown_key
from grader.processes import collect_garbage_seldom

HOMEWORK = f"""format: 2
title: Rush
secret: {secrets.token_hex(8)}
vary: true
due: {datetime.now(UTC) + timedelta(hours=1):%Y-%m-%d %H:%M} UTC
problems:
  - {{id: quiz-02, parts: [deflection_A]}}
  - {{id: hibbeler-12-55, parts: [slope_C, deflection_C]}}
  - {{id: quiz-14, parts: [deflection_C]}}
  - {{id: exam-2, parts: [reaction_B, reaction_D, slope_D, deflection_H]}}
  - {{id: quiz-08, parts: [curve, slope_A]}}
"""
TRIES = {"{}": 45, "-({})": 15, "2*({})": 10, "{other}*({})": 25, "({}": 5}
"""Per cent: right, two slips that are diagnosed, wrong for no known reason, and unreadable."""
MOST_EARLIER_TRIES = 6
DRAFT_SHARE = 0.25
MARKING_AGAIN = "hand-in, while the class is marked again"
TARGET_SECONDS = 0.3
PATIENCE_SECONDS = 20


def tries_of(work, chance):
    """A student's tries in order: the problem's number, the part and the text. The last part stays wrong."""
    numbers = {one.problem.id: number for number, one in enumerate(work.assignment.problems, 1)}
    parts = list(work.assignment.points)
    start = chance.randrange(len(parts))
    for left, (problem, part) in reversed(list(enumerate(reversed(parts[start:] + parts[:start])))):
        key, pattern = shown_key(work.problem(problem), part).text, None
        while pattern != "{}" or not left:
            (pattern,) = chance.choices(list(TRIES), TRIES.values())
            if pattern != "{}" or left:
                text = pattern.format(key, other=f"{chance.uniform(1.1, 1.9):.3f}")
                yield numbers[problem], (problem, part), text


class Browser:
    """One person's connection and cookie. It speaks just enough HTTP, to leave the cores to the site."""

    def __init__(self, port, token, seconds):
        self.port, self.token, self.seconds = port, token, seconds
        self.cookie = self.csrf = self.version = ""

    async def sign_in(self):
        self.reader, self.writer = await asyncio.open_connection("127.0.0.1", self.port)
        await self.send(f"/in/{self.token}", status=302)

    async def send(self, path, body="", headers="", status=200):
        self.writer.write(
            f"{'POST' if body else 'GET'} {path} HTTP/1.1\r\nHost: 127.0.0.1\r\nCookie: {self.cookie}\r\n"
            f"{headers}Content-Length: {len(body)}\r\n\r\n{body}".encode()
        )
        head = (await self.reader.readuntil(b"\r\n\r\n")).decode()
        reply = await self.reader.readexactly(int(re.search(r"Content-Length: (\d+)", head)[1]))
        if int(head[9:12]) != status:
            raise ValueError(f"{path}: {head[9:12]} {reply[:200]!r}")
        if cookie := re.search("Set-Cookie: ([^;]+)", head):
            self.cookie = cookie[1]
        if not self.csrf and (token := re.search(rb'name="csrf-token" content="([^"]+)', reply)):
            self.csrf = token[1].decode()
        if version := re.search(rb'id="version"[^>]*>(\d+)', reply):
            self.version = version[1].decode()
        return reply

    async def post_form(self, path, fields, status=200):
        headers = "X-In-Place: 1\r\nContent-Type: application/x-www-form-urlencoded\r\n"
        await self.send(
            path, urlencode(fields | {"csrf_token": self.csrf, "version": self.version}), headers, status
        )

    async def post_json(self, path, data):
        await self.send(
            path, json.dumps(data), f"X-CSRFToken: {self.csrf}\r\nContent-Type: application/json\r\n"
        )

    async def at(self, due, kind, request):
        await asyncio.sleep(due - time.monotonic())
        await request
        self.seconds[kind].append(time.monotonic() - due)


async def student(browser, tries, start, options, acknowledged):
    chance, showing = random.Random(tries[0][2]), tries[0][0]
    due = start + chance.uniform(0, options.pause)
    for number, (problem, part), text in tries:
        if due > start + options.seconds:
            return
        typed, place = {"problem": problem, "part": part, "answer": text}, {"problem": problem, "part": part}
        if number != showing:
            showing = number
            await browser.at(due - 1.5, "next problem", browser.send(f"/assignments/1/problems/{number}"))
        await browser.at(due - 1, "preview", browser.post_json("/api/assignments/1/preview", typed))
        if chance.random() < DRAFT_SHARE:
            await browser.at(due - 0.5, "draft", browser.post_json("/api/assignments/1/drafts", typed))
        form = place | {f"{problem}.{part}": text}
        await browser.at(due, "hand-in", browser.post_form("/assignments/1/answers", form))
        acknowledged.append((problem, part, text))
        due += chance.uniform(0.5, 1.5) * options.pause


async def instructor(browser, start, options):
    change = {"yaml": f"{HOMEWORK}tolerance: 2%\n", "seen": stamp(HOMEWORK)}
    edit = "/staff/assignments/1/edit"
    await browser.at(start + 2, "whose marks would change", browser.post_form(edit, change))
    await browser.post_form(edit, change | {"action": "confirm"}, status=303)
    # Within the longest pause, everybody's work has been marked again, by their own hand-in if not before.
    earlier, ends = len(browser.seconds["hand-in"]), time.monotonic() + 1.5 * options.pause
    while (due := time.monotonic() + 3) < start + options.seconds:
        await browser.at(due, "class page", browser.send("/staff/assignments/1"))
        if due >= ends and MARKING_AGAIN not in browser.seconds:
            browser.seconds[MARKING_AGAIN] = browser.seconds["hand-in"][earlier:]


async def rush(ports, instructor_token, students, options):
    """Gives the seconds that each kind of request took, the answers acknowledged, and any errors."""
    seconds, acknowledged, few = defaultdict(list), defaultdict(list), asyncio.Semaphore(4)

    async def arrive(index, token, page):
        browser = Browser(ports[index % len(ports)], token, seconds)
        async with few:
            await browser.sign_in()
            await browser.send(page)
        return browser

    staff, *browsers = await asyncio.gather(
        arrive(0, instructor_token, "/staff/assignments/1"),
        *(arrive(one, token, f"/assignments/1/problems/{tries[0][0]}") for one, token, tries in students),
    )
    start = time.monotonic() + 1.5
    people = [instructor(staff, start, options)] + [
        student(browser, tries, start, options, acknowledged[one])
        for browser, (one, _, tries) in zip(browsers, students, strict=True)
    ]
    limited = (asyncio.wait_for(one, options.seconds + PATIENCE_SECONDS) for one in people)
    errors = [repr(one) for one in await asyncio.gather(*limited, return_exceptions=True) if one]
    for browser in (staff, *browsers):
        browser.writer.close()
    return seconds, acknowledged, errors


def make_class(site, options):
    """Gives the instructor's token; and each student's enrolment id, token and tries still to come."""
    roster = [Identity(f"s{number}", f"Student {number}") for number in range(options.students)]
    assignment = parse_assignment(HOMEWORK, "rush.yaml", roster=roster)
    with site.writing() as db:
        imported = import_assignment(db, assignment)
    students = []
    for enrolment, token in imported.students:
        chance = random.Random(enrolment.id)
        tries = tries_of(open_work(site, imported.assignment, enrolment), chance)
        for _ in range(chance.randint(0, MOST_EARLIER_TRIES)):
            hand_in(site, imported.assignment, enrolment, *next(tries)[1:])
        to_come = [next(tries) for _ in range(2 * options.seconds // options.pause + 1)]
        students.append((enrolment.id, token, to_come))
    return imported.instructor_token, students


@contextmanager
def server(folder, workers):
    command = [sys.executable, "-m", "grader", "host", "--port=0", f"--data={folder}", f"--workers={workers}"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            yield int(re.search(r":(\d+)/", process.stdout.readline())[1])
        finally:
            process.terminate()


def stored_answers(site):
    columns = select(WorkRow.enrolment_id, AnswerRow.problem, AnswerRow.part, AnswerRow.text)
    with site.reading() as db:
        return Counter(map(tuple, db.execute(columns.join_from(AnswerRow, WorkRow))))


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    for name, default in (("students", 500), ("seconds", 30), ("pause", 4)):
        parser.add_argument(f"--{name}", type=int, default=default)
    parser.add_argument("--postgresql", action="store_true", help="two servers on GRADER_TEST_POSTGRESQL")
    options = parser.parse_args()
    # Never a database that the environment names for a real site.
    os.environ["GRADER_DATABASE_URL"] = os.environ["GRADER_TEST_POSTGRESQL"] if options.postgresql else ""
    collect_garbage_seldom()
    with tempfile.TemporaryDirectory() as folder, ExitStack() as stack:
        site = stack.enter_context(closing(open_site(database_url(Path(folder)))))
        people = make_class(site, options)
        earlier = stored_answers(site)
        ports = [stack.enter_context(server(folder, one)) for one in ((1, 1) if options.postgresql else (2,))]
        client_seconds = time.process_time()
        psutil.cpu_times_percent()
        seconds, acknowledged, errors = asyncio.run(rush(ports, *people, options))
        client_seconds = time.process_time() - client_seconds
        stolen = getattr(psutil.cpu_times_percent(), "steal", 0)
        stored = stored_answers(site) - earlier
        with site.reading() as db:
            stale = stale_count(db, 1)
    told = Counter((one, *answer) for one, answers in acknowledged.items() for answer in answers)
    lost = (told - stored).total()
    print(f"{told.total()} hand-ins acknowledged, {stored.total()} stored, {lost} lost, {len(errors)} errors")
    print(f"{stale} students left to mark again; the load took {client_seconds:.1f} processor seconds")
    print(f"A virtual machine's host kept {stolen:.0f}% of the cores' time")
    print("| request | count | median, ms | 95% within | slowest |")
    slow = {kind: sorted(times)[int(0.95 * len(times))] for kind, times in seconds.items()}
    for kind, times in seconds.items():
        figures = (f"{1000 * one:.0f}" for one in (statistics.median(times), slow[kind], max(times)))
        print(f"| {kind} | {len(times)} | {' | '.join(figures)} |")
    if errors or lost:
        sys.exit(f"The first error: {errors[0]}" if errors else "Answers were lost.")
    if MARKING_AGAIN not in seconds:
        sys.exit("The rush was over before the class had been marked again.")
    if slow["hand-in"] > TARGET_SECONDS:
        sys.exit(f"Fewer than 95% of hand-ins were within {1000 * TARGET_SECONDS:.0f} ms.")


if __name__ == "__main__":
    main()
