"""Making a course, its people and their links, and copying, exporting and deleting it."""

import csv
import io
import json
import re
import zipfile

import pytest
import yaml
from sqlalchemy import func, select

from grader.course.assignment.assignment import load_assignment
from grader.hosting.storage.tables import AnswerRow, EnrolmentRow
from tests.hosting.helpers import HOMEWORK, RIGHT, SIGN_SLIP, TIP
from tests.lms.helpers import SAMPLES
from tests.web.instructor.helpers import Tab, class_tab, course_tab, saved_yaml


def table_in(data):
    return list(csv.DictReader(io.StringIO(data.decode("utf-8-sig"))))


def count(example, table):
    with example.site.reading() as db:
        return db.scalar(select(func.count()).select_from(table))


def test_a_refused_course_keeps_its_name(example):
    tab = Tab(example.client("instructor")).open("/").follow("New course")
    tab.press("Make the course", title="Statics <2>", zone="Mars/Olympus")
    assert (tab.status, tab.fields("Make the course")["title"]) == (400, "Statics <2>")
    assert "Three steps" in tab.press("Make the course", zone="Asia/Tokyo").words
    assert tab.follow("Settings").fields("Save")["zone"] == "Asia/Tokyo"


@pytest.mark.parametrize("name", ["canvas-gradebook.csv", "blackboard-gradebook.xls", "moodle-gradebook.csv"])
def test_a_roster_is_shown_before_it_is_stored(example, name):
    before = count(example, EnrolmentRow)
    tab = (
        course_tab(example)
        .follow("People")
        .press("Read the roster", roster=(name, (SAMPLES / name).read_bytes()))
    )
    added = int(re.search(r"of whom (\d+) are new", tab.words)[1])
    assert added > 2 and count(example, EnrolmentRow) == before
    assert f"{added} students added" in tab.press("Use this roster").words
    assert count(example, EnrolmentRow) == before + added


def test_a_student_who_is_off_the_new_roster_keeps_their_work(example):
    example.hand_in("ben", TIP, RIGHT)
    ben = example.client("ben")
    tab = (
        course_tab(example)
        .follow("People")
        .press("Read the roster", pasted="1001\tAna Díaz\tana@example.edu")
    )
    assert "not on this list (1): Ben Okafor" in tab.words
    assert "1 marked as having left" in tab.press("Use this roster", unlisted="left").words
    assert ben.get(f"/api/assignments/{example.assignment_id}").status_code == 404
    tab.follow("Ben Okafor").press("Bring them back")
    assert ben.get(f"/api/assignments/{example.assignment_id}").json["score"] == 2


def test_a_mail_merge_has_the_addresses_that_canvas_gives_as_logins(example):
    pasted = "Student,ID,SIS User ID,SIS Login ID\nCy Lee,5,77,cy@example.edu\nDi Roy,6,78,droy"
    tab = course_tab(example).follow("People").press("Read the roster", pasted=pasted)
    rows = table_in(tab.press("Use this roster").press("CSV for mail merge").reply.data)
    assert [row["email"] for row in rows[-2:]] == ["cy@example.edu", ""]


@pytest.mark.parametrize(
    ("url", "is_warned"), [("http://127.0.0.1:8000", True), ("http://beams.example.edu", False)]
)
def test_links_that_no_student_could_open_come_with_a_warning(example, monkeypatch, url, is_warned):
    tab = course_tab(example)
    monkeypatch.setattr(example.site, "url", url)
    assert ("only on the computer" in tab.follow("People").words) == is_warned
    assert ("only on the computer" in tab.press("Slips to print").words) == is_warned


def test_links_sign_students_in_and_can_be_stopped(example):
    people = course_tab(example).follow("People")
    people.press("Add", name="=cmd|x", student_id="007").follow("People")
    rows = table_in(people.press("CSV for mail merge").reply.data)
    assert [(row["student_id"], row["name"]) for row in rows] == [
        ("007", "'=cmd|x"),
        ("1001", "Ana Díaz"),
        ("1002", "Ben Okafor"),
    ]
    assert "Ana Díaz" in Tab(example.app.test_client()).open(rows[1]["link"]).words
    slip = course_tab(example).follow("People").follow("Ana Díaz").press("Make a new link", replace="on")
    assert Tab(example.app.test_client()).open(rows[1]["link"]).status == 404
    assert Tab(example.app.test_client()).open(re.search(r"http\S+/in/\w+", slip.words)[0]).status == 200


def test_no_link_is_made_for_staff(example):
    reply = example.client("instructor").post(f"/staff/people/{example.people['assistant'].id}/link")
    assert reply.status_code == 400 and "/in/" not in reply.text


def test_an_invited_assistant_marks_but_does_not_configure(example):
    link = re.search(
        r"http\S+/invitation/\w+", course_tab(example).follow("People").press("Invite", name="Lee").words
    )
    tab = Tab(example.app.test_client()).open(link[0])
    tab.press("Make the account", email="lee@example.edu", password="a long password").follow("Homework 1")
    assert "Edit" not in tab.words and "Ana Díaz" in tab.words
    assert tab.open(f"/staff/assignments/{example.assignment_id}/assignment.yaml").status == 403


def test_a_copy_has_later_dates_at_the_same_hour_and_no_students(example):
    example.revise(HOMEWORK + "secret: old\ndue: 2026-09-14 23:59 America/Chicago  # a Monday\n")
    example.hand_in("ana", TIP, RIGHT, at=example.work("ana").assignment.due)
    tab = course_tab(example).follow("Settings").press("Save", zone="America/Chicago")
    tab.press("Make the copy", title="Spring", first="2027-01-25")
    assert "Draft" in tab.words and "0 of 0 started" in tab.words
    text = saved_yaml(tab.follow("Homework 1"))
    assert "due: 2027-01-25 23:59 America/Chicago  # a Monday" in text
    assert yaml.safe_load(text)["secret"] != "old"


def test_the_export_holds_every_answer_and_opens_at_the_command_line(example, tmp_path):
    for text in (SIGN_SLIP, RIGHT):
        example.hand_in("ana", TIP, text)
    class_tab(example).follow("Ben Okafor").press("Save the mark", score="1.5", comment="On paper")
    zipfile.ZipFile(
        io.BytesIO(course_tab(example).follow("Settings").follow("Download everything").reply.data)
    ).extractall(tmp_path)
    folder = tmp_path / "01-homework-1"
    assert [row["text"].lstrip("'") for row in table_in((folder / "answers.csv").read_bytes())] == [
        SIGN_SLIP,
        RIGHT,
    ]
    [decision] = table_in((folder / "decisions.csv").read_bytes())
    assert (decision["student_id"], decision["score"], decision["made_by"]) == ("1002", "1.5", "Prof. Rivera")
    assert [row["total"] for row in table_in((tmp_path / "marks.csv").read_bytes())] == ["2", "1.5"]
    assert [one["score"] for one in json.loads((folder / "results.json").read_text())["students"]] == [2, 1.5]
    assert [one.name for one in load_assignment(folder / "assignment.yaml").roster] == [
        "Ana Díaz",
        "Ben Okafor",
    ]


def test_nothing_is_deleted_until_it_is_confirmed(example):
    for who in ("ana", "ben"):
        example.hand_in(who, TIP, RIGHT)
    tab = course_tab(example).follow("People").follow("Ana Díaz").follow("Delete for good")
    assert count(example, AnswerRow) == 2
    assert "Ana Díaz is no longer" in tab.press("Delete the student").words
    tab.follow("Settings").follow("Delete the course").press("Delete the course", typed="Mechanics")
    assert (tab.status, count(example, AnswerRow)) == (400, 1)
    tab.press("Delete the course", typed="mechanics of materials")
    assert (count(example, AnswerRow), count(example, EnrolmentRow)) == (0, 0)
