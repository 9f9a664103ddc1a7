"""Backups. One is a SQLite file whichever database it came from, so it also moves a site between the two."""

import shutil
import sqlite3
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory

from sqlalchemy import Connection, delete, func, select, text

from grader.errors import InputError
from grader.hosting.storage.columns import TableRow
from grader.hosting.storage.database import Database, sqlite_url
from grader.hosting.storage.tables import AccountRow, CourseRow

_ROWS_AT_ONCE = 1000


def back_up(source: Database, path: Path) -> None:
    """Copies the site as it was at one moment, while it runs. The file appears whole or not at all."""
    if not path.parent.is_dir():
        raise InputError(f"{path}: there is no folder '{path.parent}'. Make it first.")
    if source.is_sqlite and path.exists() and path.samefile(source.name):
        raise InputError(f"{path}: this is the site's own database. Give the backup another name.")
    with TemporaryDirectory(prefix=".backup-", dir=path.parent) as folder:
        copy = Path(folder) / "site.sqlite3"
        copy.touch(mode=0o600)
        with closing(Database(sqlite_url(copy))) as target, source.engine.connect() as reader:
            target.migrate()
            if source.is_sqlite:
                reader.exec_driver_sql("BEGIN")
            else:
                reader.execution_options(isolation_level="REPEATABLE READ")
            with target.writing() as db:
                _copy_tables(reader, db.connection())
        with closing(sqlite3.connect(copy)) as finished:
            finished.execute("PRAGMA journal_mode = DELETE")  # So that it is one file, even when read.
        copy.replace(path)


def restore(target: Database, path: Path) -> None:
    """Fills an empty site from a backup, which may be an older release's. It is all done, or none of it."""
    with TemporaryDirectory() as folder:
        copy = Path(shutil.copyfile(path, Path(folder) / "site.sqlite3"))
        if not _is_whole_backup(copy):
            raise InputError(
                f"{path}: this is not a whole backup. Give a file that 'grader admin backup' wrote."
            )
        with closing(Database(sqlite_url(copy))) as source:
            source.name = str(path)
            source.migrate()
            with source.engine.connect() as reader, target.writing() as db:
                has_password = AccountRow.password_hash.is_not(None)
                if db.scalar(select(CourseRow.id)) or db.scalar(select(AccountRow.id).where(has_password)):
                    raise InputError(
                        f"{target.name}: this site is in use, and restoring would overwrite it. "
                        "Restore into a new folder with '--data', or into an empty database."
                    )
                for table in reversed(TableRow.metadata.sorted_tables):
                    db.execute(delete(table))
                _copy_tables(reader, db.connection())


def _is_whole_backup(path: Path) -> bool:
    try:
        with closing(sqlite3.connect(path)) as file:
            file.execute("SELECT version_num FROM alembic_version, answers LIMIT 1")
            return file.execute("PRAGMA integrity_check").fetchall() == [("ok",)]
    except sqlite3.DatabaseError:
        return False


def _copy_tables(reader: Connection, writer: Connection) -> None:
    for table in TableRow.metadata.sorted_tables:
        rows = reader.execute(
            select(table).order_by(table.c.id), execution_options={"yield_per": _ROWS_AT_ONCE}
        )
        for batch in rows.mappings().partitions(_ROWS_AT_ONCE):
            writer.execute(table.insert(), [dict(row) for row in batch])
        _set_last_id(writer, table.name, _last_id(reader, table.name))


def _last_id(reader: Connection, table: str) -> int:
    """The last id given out. That of a deleted row must not come back: an LMS may still link to it."""
    if reader.dialect.name == "sqlite":
        return (
            reader.scalar(text("SELECT seq FROM sqlite_sequence WHERE name = :table"), {"table": table}) or 0
        )
    return reader.scalar(text(f"SELECT last_value FROM {table}_id_seq")) or 0


def _set_last_id(writer: Connection, table: str, last: int) -> None:
    if writer.dialect.name == "sqlite":
        writer.execute(text("DELETE FROM sqlite_sequence WHERE name = :table"), {"table": table})
        writer.execute(
            text("INSERT INTO sqlite_sequence VALUES (:table, :last)"), {"table": table, "last": last}
        )
    elif last:
        writer.execute(select(func.setval(f"{table}_id_seq", last)))
