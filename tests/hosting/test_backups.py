"""Backing up, restoring, and deleting for good."""

from contextlib import closing
from pathlib import Path

import pytest
from sqlalchemy import select

from grader.course.submission import Collected
from grader.errors import InputError
from grader.hosting.opening import open_site
from grader.hosting.people.courses import delete_course, delete_enrolment
from grader.hosting.storage.backups import back_up, restore
from grader.hosting.storage.columns import TableRow
from grader.hosting.storage.database import sqlite_url
from grader.hosting.work.deciding import decide_mark
from grader.hosting.work.uploading import add_upload
from tests.hosting.fixtures import empty_database
from tests.hosting.helpers import RIGHT, SIGN_SLIP, TIP, ExampleCourse


def rows_in(site):
    with site.reading() as db:
        return {
            table.name: db.execute(select(table).order_by(table.c.id)).all()
            for table in TableRow.metadata.sorted_tables
        }


@pytest.mark.parametrize("kind", ["sqlite", "postgresql"])
def test_a_backup_restores_whole_into_either_database(either_site, kind, tmp_path):
    course, deleted = ExampleCourse(either_site), ExampleCourse(either_site)
    course.hand_in("ana", TIP, SIGN_SLIP)
    decide_mark(either_site, course.assignment, course.people["ben"], TIP, "Prof", score=0.1, comment="é")
    with either_site.writing() as db:
        delete_course(db, deleted.course.id)
    back_up(either_site, tmp_path / "backup")
    with empty_database(kind, tmp_path) as url, closing(open_site(url)) as restored:
        restored.secret("made before restoring")
        restore(restored, tmp_path / "backup")
        assert rows_in(restored) == rows_in(either_site)
        course.site = restored
        assert course.hand_in("ana", TIP, RIGHT).tries_left == 1
        assert ExampleCourse(restored).assignment_id > deleted.assignment_id
        with pytest.raises(InputError, match="in use"):
            restore(restored, tmp_path / "backup")


def test_what_is_not_a_whole_backup_is_refused(example, tmp_path):
    back_up(example.site, tmp_path / "backup")
    whole = (tmp_path / "backup").read_bytes()
    with closing(open_site(sqlite_url(tmp_path / "new"))) as empty:
        for damaged in (b"", b"student_id,name\n" * 100, whole[: len(whole) // 2]):
            (tmp_path / "damaged").write_bytes(damaged)
            with pytest.raises(InputError, match="not a whole backup"):
                restore(empty, tmp_path / "damaged")
    with pytest.raises(InputError, match="own database"):
        back_up(example.site, Path(example.site.name))


def test_deleting_leaves_no_trace(either_site):
    course = ExampleCourse(either_site)
    course.hand_in("ben", TIP, "31415")
    course.hand_in("ana", TIP, "27182")
    course.token("ben")
    add_upload(either_site, course.assignment, "a.csv", Collected([], ["Ben Okafor sent a PDF."]), "Prof")
    with either_site.writing() as db:
        delete_enrolment(db, course.people["ben"])
    left = str(rows_in(either_site))
    assert "27182" in left and not any(trace in left for trace in ("'31415", "Okafor", "ben@"))
    with either_site.writing() as db:
        delete_course(db, course.course.id)
    assert {name: len(rows) for name, rows in rows_in(either_site).items() if rows} == {"accounts": 1}
