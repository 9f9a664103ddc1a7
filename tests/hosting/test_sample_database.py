"""tests/data/site-1 is a database of the site's first release, with invented people. Never change it."""

import gzip
import json
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
from sqlalchemy import func, select

from grader.hosting.opening import open_site
from grader.hosting.people.accounts import check_password
from grader.hosting.storage.backups import restore
from grader.hosting.storage.columns import TableRow
from grader.hosting.storage.database import sqlite_url
from grader.hosting.work.assignments import make_class_stale
from grader.web.hosted.factory import site_app

SAMPLE = Path(__file__).parents[1] / "data" / "site-1"
STUDENTS = json.loads((SAMPLE / "students.json").read_text("utf-8"))
# Ana has all 5 points, less 20% of 2 for a day late. Ben has a retype, an override and an upload.
SCORES = {"ana": 5 - 0.4, "ben": 2 + 0.5 + 1}


@pytest.fixture
def sample(tmp_path):
    path = tmp_path / "sample.sqlite3"
    path.write_bytes(gzip.decompress((SAMPLE / "site.sqlite3.gz").read_bytes()))
    return path


def row_counts(path):
    with closing(sqlite3.connect(path)) as file:
        names = {name for (name,) in file.execute("SELECT name FROM sqlite_master")}
        tables = names & TableRow.metadata.tables.keys()
        return {name: file.execute(f"SELECT count(*) FROM {name}").fetchone()[0] for name in tables}


def assert_whole(site, counts):
    with site.reading() as db:
        for name, count in counts.items():
            assert db.scalar(select(func.count()).select_from(TableRow.metadata.tables[name])) >= count
    assert check_password(site, "rivera@example.edu", "a sample password", "")
    client = site_app(site).test_client()
    for _ in ("as stored", "marked again"):
        for who, student in STUDENTS.items():
            client.get(f"/in/{student['token']}")
            view = client.get("/api/assignments/1").json
            assert view["score"] == SCORES[who]
            for now, then in zip(view["problems"], student["problems"], strict=True):
                assert now["given"] == then["given"]
                assert all(a.items() >= b.items() for a, b in zip(now["parts"], then["parts"], strict=True))
        with site.writing() as db:
            make_class_stale(db, 1)
    assert "(0, 12 kN)" in client.get("/assignments/1/problems/2").text


def test_it_opens_whole(sample):
    counts = row_counts(sample)
    with closing(open_site(sqlite_url(sample))) as site:
        assert_whole(site, counts)


def test_it_restores_whole(sample, either_site):
    restore(either_site, sample)
    assert_whole(either_site, row_counts(sample))
