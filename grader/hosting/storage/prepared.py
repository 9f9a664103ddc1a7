"""The few queries that nearly every request makes, sent straight to the database's driver.

SQLAlchemy still writes the SQL and converts the values. What is saved is the work that it would do anew
for each query, which was over a third of what a rush cost.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import islice
from typing import Any

from sqlalchemy import Engine, Select, inspect, select
from sqlalchemy.exc import OperationalError
from sqlalchemy.orm import Session, make_transient_to_detached

READS_ONLY = "reads only"
"""In the `info` of a session that has no transaction, so that any connection will do for it."""


class PreparedQuery:
    """A select of whole rows, columns or both, with no outer join. Its parameters are integers or text."""

    def __init__(self, query: "Select[*tuple[Any, ...]]", *, follows_links: bool = False) -> None:
        """With `follows_links`, rows join the session, so that those they belong to can be loaded."""
        self._query, self._follows_links = query, follows_links
        self._columns = query.with_only_columns(*query.selected_columns, maintain_column_froms=True)
        self._converters: dict[str, list[Callable[[Any], Any] | None]] = {}
        self._compiled: dict[str, Any] = {}
        self._tables = [
            one["type"] if isinstance(one["type"], type) else None for one in query.column_descriptions
        ]

    def all(self, db: Session, **parameters: int | str) -> Sequence[Any]:
        if READS_ONLY not in db.info:
            return db.execute(self._query, parameters).all()
        return [
            tuple(self._row(db, table, values) if table else next(values) for table in self._tables)
            for values in self._fetched(db.get_bind().engine, parameters)
        ]

    def first(self, db: Session, **parameters: int | str) -> Any:
        return next(iter(self.all(db, **parameters)), None)

    def _fetched(self, engine: Engine, parameters: Any) -> list[Iterator[Any]]:
        dialect = engine.dialect
        if (compiled := self._compiled.get(dialect.name)) is None:
            compiled = self._compiled[dialect.name] = self._columns.compile(dialect=dialect)
        if dialect.positional:
            parameters = [parameters[name] for name in compiled.positiontup or ()]
        connection = None
        try:
            connection = engine.raw_connection()
            cursor = connection.cursor()
            cursor.execute(compiled.string, parameters)
            records = cursor.fetchall()
        except dialect.loaded_dbapi.Error as error:
            if connection:
                connection.invalidate()
            raise OperationalError(compiled.string, None, error) from error
        finally:
            if connection:
                connection.close()
        if (converters := self._converters.get(dialect.name)) is None:
            converters = self._converters[dialect.name] = [
                column.type.dialect_impl(dialect).result_processor(dialect, described[1])
                for column, described in zip(self._query.selected_columns, cursor.description, strict=True)
            ]
        return [
            iter([convert(one) if convert else one for convert, one in zip(converters, record, strict=True)])
            for record in records
        ]

    def _row(self, db: Session, table: Any, values: Iterator[Any]) -> Any:
        mapper, names = _layout(table)
        row = mapper.class_manager.new_instance()
        vars(row).update(zip(names, islice(values, len(names)), strict=True))
        make_transient_to_detached(row)
        if not self._follows_links:
            return row
        if known := db.identity_map.get(inspect(row).key):
            return known
        db.add(row)
        return row


@cache
def _layout(table: Any) -> tuple[Any, list[str]]:
    """A table's mapper, and its columns in the order in which they are selected."""
    return inspect(table), list(select(table).selected_columns.keys())
