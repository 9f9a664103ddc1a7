"""Migrations, and what a commit can be trusted for."""

import os

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from sqlalchemy import bindparam, func, select
from sqlalchemy.exc import DBAPIError

from grader.errors import InputError
from grader.hosting.storage import database
from grader.hosting.storage.columns import TableRow
from grader.hosting.storage.prepared import PreparedStatement
from grader.hosting.storage.tables import AnswerRow, EnrolmentRow, UploadRow, WorkRow
from tests.hosting.helpers import SIGN_SLIP, TIP, ExampleCourse


def test_the_migrations_make_the_tables_that_the_code_expects(either_site):
    either_site.migrate()
    with either_site.engine.connect() as connection:
        assert compare_metadata(MigrationContext.configure(connection), TableRow.metadata) == []


def test_a_newer_release_s_database_is_refused(site):
    with site.writing() as db:
        db.connection().exec_driver_sql("UPDATE alembic_version SET version_num = 'later'")
    with pytest.raises(InputError, match="Upgrade Beam Grader"):
        site.migrate()


def test_an_answer_is_acknowledged_only_once_its_commit_is_flushed(example, monkeypatch):
    ana, flushed = example.client("ana"), []
    body = {"problem": TIP[0], "part": TIP[1], "answer": SIGN_SLIP, "request_id": "one"}
    example.work("ana")

    def broken_disk(file):
        is_log = os.path.samestat(os.fstat(file), os.stat(f"{example.site.name}-wal"))  # noqa: PTH116
        flushed.append((is_log, len(example.work("ana").answers)))
        raise OSError("the disk failed")

    with monkeypatch.context() as patch:
        patch.setattr(database, "_flush", broken_disk)
        for _ in ("sent", "sent again"):
            assert ana.post("/api/assignments/1/answers", json=body).status_code == 503
    assert flushed == [(True, 1)] * 2
    assert ana.post("/api/assignments/1/answers", json=body).json["tries_left"] == 2


@pytest.mark.parametrize("either_site", ["postgresql"], indirect=True)
def test_an_idle_connection_that_the_server_closed_is_replaced(either_site, monkeypatch):
    monkeypatch.setattr(database, "_TRUSTED_SECONDS", 0)
    process = PreparedStatement(select(func.pg_backend_pid()))
    ((closed,),) = either_site.read(process)
    with either_site.writing() as db:
        assert db.scalar(select(func.pg_terminate_backend(closed, 5000)))
    assert either_site.read(process) != [(closed,)]


def test_a_prepared_query_gives_what_sqlalchemy_gives(either_site):
    def values(row):
        return {name: (type(one), one) for name, one in vars(row).items() if not name.startswith("_")}

    ExampleCourse(either_site).hand_in("ana", TIP, SIGN_SLIP)
    query = select(AnswerRow, WorkRow.started, WorkRow, EnrolmentRow).select_from(AnswerRow)
    query = query.join(WorkRow, WorkRow.id == AnswerRow.work_id)
    query = query.join(EnrolmentRow, EnrolmentRow.id == WorkRow.enrolment_id).where(
        EnrolmentRow.name == bindparam("name")
    )
    prepared = PreparedStatement(query)
    ((answer, started, work, enrolment),) = either_site.read(prepared, name="Ana Díaz")
    assert started is True and answer.key == TIP and vars(work).pop("enrolment") is enrolment
    assert either_site.read(prepared, name="nobody") == []
    with either_site.reading() as other:
        usual = other.execute(query, {"name": "Ana Díaz"}).one()
        assert list(map(values, (answer, work, enrolment))) == list(map(values, (usual[0], *usual[2:])))
    with either_site.writing() as db:
        db.connection().exec_driver_sql("ALTER TABLE answers RENAME TO gone")
    with pytest.raises(DBAPIError):
        either_site.read(prepared, name="Ana Díaz")


def test_json_holds_any_text(either_site):
    course, notices = ExampleCourse(either_site), ["Díaz \U0001f600", "half a pair \ud800", "\0"]
    for notice in notices:
        with either_site.writing() as db:
            db.add(
                UploadRow(assignment_id=course.assignment_id, name="a.csv", notices=[notice], made_by="Prof")
            )
    with either_site.reading() as db:
        assert db.scalars(select(UploadRow.notices).order_by(UploadRow.id)).all() == [
            [one] for one in notices
        ]
