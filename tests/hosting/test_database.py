"""Migrations."""

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext

from grader.errors import InputError
from grader.hosting.storage.columns import TableRow


def test_the_migrations_make_the_tables_that_the_code_expects(either_site):
    either_site.migrate()
    with either_site.engine.connect() as connection:
        assert compare_metadata(MigrationContext.configure(connection), TableRow.metadata) == []


def test_a_newer_release_s_database_is_refused(site):
    with site.writing() as db:
        db.connection().exec_driver_sql("UPDATE alembic_version SET version_num = 'later'")
    with pytest.raises(InputError, match="Upgrade Beam Grader"):
        site.migrate()
