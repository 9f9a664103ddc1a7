"""The site's first tables."""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "1"
down_revision = None


def upgrade() -> None:
    _table(
        "accounts",
        _column("name", sa.Text),
        _column("email", sa.Text, nullable=True),
        _column("password_hash", sa.Text, nullable=True),
        _column("is_admin", sa.Boolean),
        _column("makes_courses", sa.Boolean),
        _column("created", sa.DateTime),
        sa.UniqueConstraint("email", name="uq_accounts_email"),
    )
    _table("courses", _column("title", sa.Text), _column("zone", sa.Text), _column("created", sa.DateTime))
    _table(
        "settings",
        _column("name", sa.Text),
        _column("value", sa.Text),
        sa.UniqueConstraint("name", name="uq_settings_name"),
    )
    _table("throttles", _column("key", sa.Text, index=True), _column("expires", sa.DateTime, index=True))
    _table(
        "assignments",
        _owner("assignments", "course_id", "courses"),
        _column("title", sa.Text),
        _column("published", sa.Boolean),
        _column("version", sa.Integer),
        _column("created", sa.DateTime),
    )
    _table(
        "enrolments",
        _owner("enrolments", "course_id", "courses"),
        _owner("enrolments", "account_id", "accounts"),
        _column("role", sa.Text),
        _column("active", sa.Boolean),
        _column("label", sa.Text),
        _column("student_id", sa.Text),
        _column("name", sa.Text),
        _column("email", sa.Text),
        _column("login", sa.Text),
        _column("lms_id", sa.Text),
        sa.UniqueConstraint("course_id", "account_id", name="uq_enrolments_course_id_account_id"),
        sa.UniqueConstraint("course_id", "label", name="uq_enrolments_course_id_label"),
    )
    _table(
        "own_problems",
        _owner("own_problems", "course_id", "courses"),
        _column("problem", sa.Text),
        _column("text", sa.Text),
        _column("changed", sa.DateTime),
        sa.UniqueConstraint("course_id", "problem", name="uq_own_problems_course_id_problem"),
    )
    _table(
        "tokens",
        _column("hash", sa.Text),
        _column("purpose", sa.Text),
        _owner("tokens", "account_id", "accounts"),
        _owner("tokens", "course_id", "courses", nullable=True),
        _column("expires", sa.DateTime, nullable=True),
        sa.UniqueConstraint("hash", name="uq_tokens_hash"),
    )
    _table(
        "revisions",
        _owner("revisions", "assignment_id", "assignments"),
        _column("text", sa.Text),
        _column("problems", sa.JSON),
        _column("made_by", sa.Text),
        _column("made", sa.DateTime),
    )
    _table(
        "uploads",
        _owner("uploads", "assignment_id", "assignments"),
        _column("name", sa.Text),
        _column("notices", sa.JSON),
        _column("made_by", sa.Text),
        _column("made", sa.DateTime),
    )
    _table(
        "works",
        _owner("works", "assignment_id", "assignments"),
        _owner("works", "enrolment_id", "enrolments"),
        _column("numbers", sa.JSON),
        _column("version", sa.Integer),
        _column("marked_for", sa.Integer),
        _column("score", sa.Double),
        _column("possible", sa.Double),
        _column("started", sa.Boolean),
        _column("answered", sa.Integer),
        _column("correct", sa.Integer),
        _column("to_review", sa.Integer),
        _column("last_answer", sa.DateTime, nullable=True),
        _column("result", sa.JSON),
        _column("notes", sa.JSON),
        _column("try_marks", sa.JSON),
        sa.UniqueConstraint("assignment_id", "enrolment_id", name="uq_works_assignment_id_enrolment_id"),
    )
    _table(
        "answers",
        _column("text", sa.Text),
        _column("used_try", sa.Boolean),
        _column("request_id", sa.Text, nullable=True),
        _column("reply", sa.JSON),
        _owner("answers", "work_id", "works"),
        _column("problem", sa.Text),
        _column("part", sa.Text),
        _column("made", sa.DateTime),
        sa.UniqueConstraint("work_id", "request_id", name="uq_answers_work_id_request_id"),
    )
    _table(
        "decisions",
        _owner("decisions", "assignment_id", "assignments"),
        _owner("decisions", "work_id", "works", nullable=True),
        _column("kind", sa.Text),
        _column("problem", sa.Text, nullable=True),
        _column("part", sa.Text, nullable=True),
        _column("answers", sa.JSON),
        _column("retype", sa.Text, nullable=True),
        _column("score", sa.Double, nullable=True),
        _column("out_of", sa.Double, nullable=True),
        _column("due", sa.DateTime, nullable=True),
        _column("tries", sa.Integer, nullable=True),
        _column("comment", sa.Text),
        _column("made_by", sa.Text),
        _column("made", sa.DateTime),
        _column("withdrawn_by", sa.Text, nullable=True),
        _column("withdrawn", sa.DateTime, nullable=True),
    )
    _table(
        "drafts",
        _column("text", sa.Text),
        _owner("drafts", "work_id", "works"),
        _column("problem", sa.Text),
        _column("part", sa.Text),
        _column("made", sa.DateTime),
        sa.UniqueConstraint("work_id", "problem", "part", name="uq_drafts_work_id_problem_part"),
    )
    _table(
        "hints",
        _column("level", sa.Integer),
        _owner("hints", "work_id", "works"),
        _column("problem", sa.Text),
        _column("part", sa.Text),
        _column("made", sa.DateTime),
        sa.UniqueConstraint(
            "work_id", "problem", "part", "level", name="uq_hints_work_id_problem_part_level"
        ),
    )
    _table(
        "queries",
        _column("text", sa.Text),
        _column("reply", sa.Text, nullable=True),
        _column("replied_by", sa.Text, nullable=True),
        _column("replied", sa.DateTime, nullable=True),
        _owner("queries", "work_id", "works"),
        _column("problem", sa.Text),
        _column("part", sa.Text),
        _column("made", sa.DateTime),
    )
    _table(
        "submissions",
        _owner("submissions", "upload_id", "uploads"),
        _owner("submissions", "work_id", "works"),
        _column("data", sa.JSON),
    )
    op.create_index("ix_works_stale", "works", ["assignment_id", "marked_for"])
    _forbid_altering_answers()


def _table(name: str, *columns: Any) -> None:
    key = sa.PrimaryKeyConstraint("id", name=f"pk_{name}")
    op.create_table(name, sa.Column("id", sa.Integer), key, *columns, sqlite_autoincrement=True)


def _column(name: str, kind: Any, nullable: bool = False, index: bool = False) -> sa.Column[Any]:
    return sa.Column(name, kind, nullable=nullable, index=index)


def _owner(table: str, name: str, owner: str, nullable: bool = False) -> sa.Column[Any]:
    key = sa.ForeignKey(f"{owner}.id", name=f"fk_{table}_{name}", ondelete="CASCADE")
    return sa.Column(name, sa.Integer, key, nullable=nullable, index=True)


def _forbid_altering_answers() -> None:
    trigger = "CREATE TRIGGER answers_stay BEFORE UPDATE ON answers"
    if op.get_bind().dialect.name == "sqlite":
        op.execute(f"{trigger} BEGIN SELECT RAISE(ABORT, 'an answer is never altered'); END")
    else:
        op.execute(
            "CREATE FUNCTION answers_stay() RETURNS trigger LANGUAGE plpgsql "
            "AS $$ BEGIN RAISE 'an answer is never altered'; END $$"
        )
        op.execute(f"{trigger} FOR EACH ROW EXECUTE FUNCTION answers_stay()")
