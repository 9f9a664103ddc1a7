"""The tables of LTI."""

import sqlalchemy as sa

from grader.hosting.storage.migrations.versions.v1_site import _column, _owner, _table

revision = "2"
down_revision = "1"


def upgrade() -> None:
    _table(
        "platforms",
        *(_column(name, sa.Text) for name in ("issuer", "client_id")),
        _column("deployments", sa.JSON),
        *(_column(name, sa.Text) for name in ("auth_url", "token_url", "jwks_url", "audience")),
        _column("addresses", sa.JSON),
        _unique("platforms", "issuer", "client_id"),
    )
    _table(
        "lti_codes",
        _column("hash", sa.Text),
        _column("addresses", sa.JSON),
        _owner("lti_codes", "course_id", "courses", nullable=True),
        _column("expires", sa.DateTime),
        _unique("lti_codes", "hash"),
    )
    _table(
        "lti_nonces",
        _column("nonce", sa.Text),
        _column("expires", sa.DateTime, index=True),
        _unique("lti_nonces", "nonce"),
    )
    _table(
        "lms_courses",
        _owner("lms_courses", "platform_id", "platforms"),
        _owner("lms_courses", "course_id", "courses"),
        *(_column(name, sa.Text) for name in ("deployment", "context", "members_url", "columns_url")),
        _column("scopes", sa.JSON),
        _column("roster_due", sa.DateTime, nullable=True, index=True),
        _column("roster_tried", sa.DateTime, nullable=True),
        _column("roster_failure", sa.Text),
        _unique("lms_courses", "platform_id", "deployment", "context"),
        _unique("lms_courses", "course_id"),
    )
    _table(
        "lms_members",
        _owner("lms_members", "lms_course_id", "lms_courses"),
        _column("subject", sa.Text),
        _column("is_staff", sa.Boolean),
        _owner("lms_members", "enrolment_id", "enrolments"),
        _column("identity", sa.JSON),
        _column("seen", sa.DateTime),
        _column("choosing", sa.JSON),
        _unique("lms_members", "lms_course_id", "subject", "is_staff"),
        _unique("lms_members", "enrolment_id"),
    )
    opens = sa.ForeignKey("assignments.id", name="fk_lms_links_assignment_id", ondelete="SET NULL")
    _table(
        "lms_links",
        _owner("lms_links", "course_id", "courses"),
        _column("key", sa.Text, index=True),
        *(_column(name, sa.Text) for name in ("resource_link", "title", "column_url")),
        sa.Column("assignment_id", sa.Integer, opens, index=True),
    )
    _table(
        "lms_outbox",
        _owner("lms_outbox", "link_id", "lms_links"),
        _owner("lms_outbox", "member_id", "lms_members"),
        _column("version", sa.Integer),
        _column("due", sa.DateTime, nullable=True, index=True),
        _column("taken_until", sa.DateTime),
        _column("failures", sa.Integer),
        _column("reason", sa.Text),
        _column("stamped", sa.DateTime, nullable=True),
        _column("confirmed", sa.Boolean),
        _column("sent_score", sa.Double, nullable=True),
        _column("sent_possible", sa.Double, nullable=True),
        _unique("lms_outbox", "link_id", "member_id"),
    )


def _unique(table: str, *columns: str) -> sa.UniqueConstraint:
    return sa.UniqueConstraint(*columns, name="_".join(("uq", table, *columns)))
