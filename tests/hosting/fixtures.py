"""Databases for tests. GRADER_TEST_POSTGRESQL names a server on which tests may make and drop databases."""

import os
import secrets
import sqlite3
from contextlib import closing, contextmanager
from pathlib import Path

import pytest


@contextmanager
def empty_database(kind, folder):
    """The URL of a new database. The imports are here so that other tests do not pay for them."""
    from sqlalchemy import NullPool, create_engine

    from grader.hosting.storage.database import postgresql_url, sqlite_url

    name = f"grader_test_{secrets.token_hex(6)}"
    if kind == "sqlite":
        yield sqlite_url(folder / f"{name}.sqlite3")
        return
    if not os.environ.get("GRADER_TEST_POSTGRESQL"):
        pytest.skip("GRADER_TEST_POSTGRESQL names no server. .ci/with-postgresql starts one.")
    url = postgresql_url(os.environ["GRADER_TEST_POSTGRESQL"])
    with create_engine(url, isolation_level="AUTOCOMMIT", poolclass=NullPool).connect() as server:
        server.exec_driver_sql(f"CREATE DATABASE {name}")
        yield url.set(database=name)
        server.exec_driver_sql(f"DROP DATABASE {name} WITH (FORCE)")


_migrated = []


@contextmanager
def _opened(kind, folder):
    from grader.hosting.opening import open_site

    with empty_database(kind, folder) as url:
        if kind == "sqlite" and _migrated:  # Copying the empty tables is quicker than making them.
            Path(url.database).write_bytes(_migrated[0])
        site = open_site(url)
        if kind == "sqlite" and not _migrated:
            with closing(sqlite3.connect(url.database)) as made:
                _migrated.append(made.serialize())
        yield site
        site.close()


@pytest.fixture
def site(tmp_path):
    with _opened("sqlite", tmp_path) as opened:
        yield opened


@pytest.fixture(params=["sqlite", "postgresql"])
def either_site(request, tmp_path):
    """For tests of storage, which run on both databases."""
    with _opened(request.param, tmp_path) as opened:
        yield opened


@pytest.fixture
def example(site):
    from tests.hosting.helpers import ExampleCourse

    return ExampleCourse(site)
