"""Opening the site: finding its database, migrating it, and connecting its parts."""

import os
from pathlib import Path

from sqlalchemy import URL

from grader.hosting.lti.class_lists import read_a_class_list
from grader.hosting.lti.outbox import queue_score
from grader.hosting.lti.sending import send_a_score
from grader.hosting.site import Site
from grader.hosting.storage.database import postgresql_url, sqlite_url
from grader.hosting.work.marking_again import mark_some_stale

DATABASE_NAME = "site.sqlite3"


def database_url(folder: Path) -> URL:
    """The PostgreSQL database that GRADER_DATABASE_URL names, or else a file in the folder."""
    if address := os.environ.get("GRADER_DATABASE_URL"):
        return postgresql_url(address)
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    if not (folder / DATABASE_NAME).exists():
        (folder / DATABASE_NAME).touch(mode=0o600)
    return sqlite_url(folder / DATABASE_NAME)


def open_site(database: URL, url: str = "") -> Site:
    """The site in that database, which is made or upgraded first. `url` is its public address."""
    site = Site(database, url)
    site.migrate()
    site.jobs += [mark_some_stale, send_a_score, read_a_class_list]
    site.with_new_score.append(queue_score)
    return site
