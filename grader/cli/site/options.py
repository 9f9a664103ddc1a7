"""What the site's commands share."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

import click

from grader.cli.arguments import FOLDER
from grader.errors import InputError

if TYPE_CHECKING:
    from grader.hosting.site import Site

DEFAULT_FOLDER = Path("grader-site")

data_option = click.option(
    "--data",
    metavar="DIR",
    type=FOLDER,
    help=f"The site's folder, unless GRADER_DATABASE_URL names PostgreSQL.  [default: {DEFAULT_FOLDER}]",
)


@contextmanager
def opened(data: Path | None, url: str = "", *, must_exist: bool = False) -> Iterator["Site"]:
    """The site in that folder or database, which is made if there is none."""
    from sqlalchemy.exc import DBAPIError

    from grader.hosting.opening import DATABASE_NAME, database_url, open_site

    folder = data or DEFAULT_FOLDER
    if must_exist and not os.environ.get("GRADER_DATABASE_URL") and not (folder / DATABASE_NAME).exists():
        raise InputError(f"{folder}: there is no site here. Name the folder of 'grader host' with '--data'.")
    site = open_site(database_url(folder), url)
    try:
        yield site
    except DBAPIError as error:
        reason = str(error.orig).partition("\n")[0]
        raise InputError(f"{site.name}: the database failed ({reason}), so nothing was changed.") from None
    finally:
        site.close()
