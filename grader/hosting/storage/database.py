"""Connecting to SQLite or PostgreSQL, bringing the tables up to date, and transactions."""

import json
import os
import secrets
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext, suppress
from pathlib import Path
from typing import Any

from alembic import command
from alembic.config import Config
from alembic.util import CommandError
from pydantic_core import PydanticSerializationError, from_json, to_json
from sqlalchemy import URL, Engine, create_engine, event, make_url, select, text
from sqlalchemy.exc import ArgumentError, DBAPIError, DisconnectionError, IntegrityError, OperationalError
from sqlalchemy.orm import Session

from grader.errors import InputError
from grader.hosting.storage.prepared import DirectConnection, PreparedChange, PreparedStatement
from grader.hosting.storage.tables import SettingRow
from grader.hosting.storage.turns import Turns

_WAIT_SECONDS = 20
_KEPT_CONNECTIONS = 20  # Two for each thread of a worker, and some for its jobs.
_TRUSTED_SECONDS = 1.0
_MIGRATION_LOCK = 0x6265616D
# NORMAL leaves it to `wait_for_disk` to flush the log. secure_delete: what is deleted is overwritten.
_PRAGMAS = ("journal_mode = WAL", "synchronous = NORMAL", "foreign_keys = ON", "secure_delete = ON")
_flush = getattr(os, "fdatasync", os.fsync)


def sqlite_url(path: Path) -> URL:
    return URL.create("sqlite", database=str(path.resolve()))


def postgresql_url(address: str) -> URL:
    try:
        url = make_url(address)
        if url.get_backend_name() in ("postgres", "postgresql"):
            return url.set(drivername="postgresql+psycopg")
    except (ArgumentError, ValueError):
        pass
    raise InputError(
        "GRADER_DATABASE_URL does not name a PostgreSQL database. "
        "Write it like postgresql://user:password@host/name, or unset it to use SQLite."
    )


class Database:
    def __init__(self, url: URL) -> None:
        self.is_sqlite = url.get_backend_name() == "sqlite"
        self.name = str(url.database) if self.is_sqlite else url.set(query={}).render_as_string()
        self._log = Path(f"{url.database}-wal")
        self.engine = _engine(url)
        self._reader = self.engine if self.is_sqlite else _engine(url, isolation_level="AUTOCOMMIT")
        # SQLite makes waiting writers sleep and retry. Threads queue here instead, which is quicker.
        self._one_writer = threading.RLock() if self.is_sqlite else nullcontext()
        self._spare: list[tuple[DirectConnection, float]] = []
        self.turns = Turns()

    def reading(self) -> Session:
        """A session for reading, to use in a `with`. It holds no lock, and sees each commit at once."""
        return Session(self._reader, autoflush=False)

    @contextmanager
    def writing(self) -> Iterator[Session]:
        """One transaction, on the disk at the end. Others wait for it: never mark, solve or send inside."""
        with self._one_writer, Session(self.engine, expire_on_commit=False) as db, db.begin():
            if self.is_sqlite:
                db.connection().exec_driver_sql("BEGIN IMMEDIATE")
            yield db
        self.wait_for_disk()

    def read(self, statement: PreparedStatement, /, **values: object) -> list[Any]:
        with self._direct() as connection:
            return connection.all(statement, **values)

    def write(self, change: PreparedChange, /, **values: object) -> list[Any]:
        """Makes and commits a change. To outlast a power cut, `wait_for_disk` next."""
        if not self.is_sqlite:
            self.turns.end()  # Its commit waits for the disk, and its writers do not wait for one another.
        with self._one_writer, self._direct() as connection:
            return connection.change(change, **values)

    @contextmanager
    def _direct(self) -> Iterator[DirectConnection]:
        """A connection that is kept out of the pool while the site is busy. After any error it is closed."""
        connection, dialect = None, self.engine.dialect
        with suppress(IndexError):
            connection, last_used = self._spare.pop()
            if time.monotonic() - last_used > _TRUSTED_SECONDS:
                connection.pooled.close()  # The pool will check it.
                connection = None
        try:
            connection = connection or DirectConnection(self._reader.raw_connection(), self._reader.dialect)
            yield connection
        except BaseException as error:
            if connection:
                with suppress(dialect.loaded_dbapi.Error):
                    connection.cursor.close()
                connection.pooled.invalidate()
            if isinstance(error, dialect.loaded_dbapi.Error):
                raise DBAPIError.instance(None, None, error, dialect.loaded_dbapi.Error) from error
            raise
        self._spare.append((connection, time.monotonic()))

    def wait_for_disk(self) -> None:
        """Returns once all that has been committed would outlast a power cut.

        This is the flush that SQLite's `synchronous = FULL` makes at each commit. SQLite would hold up every
        other writer meanwhile, and a flush can take 10 ms. Here they go on, and their flushes overlap.
        """
        if self.is_sqlite:
            self.turns.end()
            try:
                # Closing a file drops this process's locks on it, but SQLite keeps none on its log.
                with self._log.open("r+b", buffering=0) as log:
                    _flush(log.fileno())
            except OSError as error:
                raise OperationalError(None, None, error) from error

    def migrate(self) -> None:
        """Makes or upgrades the tables, all or nothing. Servers that start together take turns."""
        config = Config()
        config.set_main_option(
            "script_location", str(Path(__file__).parent / "migrations").replace("%", "%%")
        )
        try:
            with self.writing() as db:
                if not self.is_sqlite:
                    db.execute(text(f"SELECT pg_advisory_xact_lock({_MIGRATION_LOCK})"))
                config.attributes["connection"] = db.connection()
                command.upgrade(config, "head")
        except CommandError:
            raise InputError(
                f"{self.name}: a newer Beam Grader made this database. Upgrade Beam Grader to open it."
            ) from None
        except DBAPIError as error:
            reason = str(error.orig).partition("\n")[0]
            raise InputError(f"{self.name}: the database cannot be opened ({reason}).") from None

    def setting(self, name: str) -> str | None:
        with self.reading() as db:
            return db.scalar(select(SettingRow.value).filter_by(name=name))

    def secret(self, name: str, make: Callable[[], str] = secrets.token_urlsafe) -> str:
        """A setting that is made on first use. Every server on the database gets the same one."""
        if (value := self.setting(name)) is not None:
            return value
        value = make()
        try:
            with self.writing() as db:
                db.add(SettingRow(name=name, value=value))
        except IntegrityError:
            return self.secret(name, make)
        return value

    def close(self) -> None:
        """Closes the connections, as must be done before a fork. Further use opens new ones."""
        while self._spare:
            self._spare.pop()[0].pooled.close()
        self.engine.dispose()
        self._reader.dispose()


def _engine(url: URL, **options: str) -> Engine:
    is_sqlite = url.get_backend_name() == "sqlite"
    engine = create_engine(
        url,
        pool_size=_KEPT_CONNECTIONS,
        max_overflow=-1,  # The server's threads are the limit. Each may read and write at once.
        pool_use_lifo=True,
        hide_parameters=True,
        json_serializer=_json_text,
        json_deserializer=_json_value,
        connect_args={"timeout" if is_sqlite else "connect_timeout": _WAIT_SECONDS},
        **options,
    )

    def check_if_idle(connection: Any, record: Any, _: object) -> None:
        """Replaces a connection that the server has closed. To ask at every use would slow a busy site."""
        last_used, record.info["used"] = record.info.get("used"), time.monotonic()
        if last_used and record.info["used"] - last_used > _TRUSTED_SECONDS:
            try:
                engine.dialect.do_ping(connection)
            except engine.dialect.loaded_dbapi.Error as error:
                raise DisconnectionError from error

    if is_sqlite:
        event.listen(engine, "connect", _set_up_sqlite)
    else:
        event.listen(engine, "checkout", check_if_idle)
    return engine


def _json_text(value: object) -> str:
    try:
        return to_json(value).decode()  # Several times quicker than `json.dumps`.
    except PydanticSerializationError:  # Half of a surrogate pair, from a damaged file.
        return json.dumps(value)


def _json_value(text: str | bytes) -> Any:
    try:
        return from_json(text)
    except ValueError:
        return json.loads(text)


def _set_up_sqlite(connection: Any, _: object) -> None:
    connection.isolation_level = None  # Only writing begins a transaction.
    for pragma in _PRAGMAS:
        connection.execute(f"PRAGMA {pragma}")
