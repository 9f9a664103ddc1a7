"""The few statements that nearly every request makes, sent straight to the database's driver.

SQLAlchemy still writes the SQL and converts the values. What is saved is the work that it would do anew
for each statement, session and row, which was half of what a rush cost.
"""

from collections.abc import Callable, Iterator, Mapping
from functools import cache, lru_cache, partial
from inspect import getmembers_static
from typing import Any, Protocol

from sqlalchemy import Dialect, Select, bindparam, inspect, select
from sqlalchemy.dialects import postgresql, sqlite

_MOST_REMEMBERED = 4096


class PreparedStatement:
    """A statement whose values are fixed, or named with `bindparam`. No column's default is filled in.

    A select may give whole rows, columns or both. The rows are plain copies, for reading. They are linked
    to one another, and to follow any other link is an error.
    """

    def __init__(self, statement: Any, *, remembered: bool = False) -> None:
        """`statement` may be a function of the dialect's name.

        With `remembered`, a record that is the same as before gives the same objects. It must hold no JSON.
        """
        self._statement, self._remembered = statement, remembered
        self._compiled: dict[str, _Compiled] = {}

    def compiled(self, dialect: Dialect) -> "_Compiled":
        if dialect.name not in self._compiled:
            statement = self._statement(dialect.name) if callable(self._statement) else self._statement
            self._compiled[dialect.name] = _Compiled(statement, dialect, self._remembered)
        return self._compiled[dialect.name]


class DependentInsert(Protocol):
    def __call__(self, dialect: str, row_id: Any) -> Any: ...


class PreparedChange:
    """A statement that changes one row and returns its id, and inserts to make only if there is such a row.

    Each insert is a function of the dialect's name and of an expression for that id, which may be null.
    The change gives what the last of its statements that has a `returning` gives.
    """

    def __init__(self, first: Any, *inserts: DependentInsert) -> None:
        self._first, self._inserts = first, inserts
        self.first = PreparedStatement(first)
        self.rest = [PreparedStatement(partial(one, row_id=bindparam("row_id"))) for one in inserts]
        self.whole = PreparedStatement(self._joined) if inserts else self.first
        """For PostgreSQL, where an exchange with the server costs more than most statements do."""

    def _joined(self, dialect: str) -> Any:
        first = self._first.cte()
        steps = [first, *(one(dialect, select(first).scalar_subquery()).cte() for one in self._inserts)]
        return select([one for one in steps if len(one.c)][-1]).add_cte(*steps)


def parameters(*columns: str) -> dict[str, Any]:
    """The `values` of an insert or update that takes each of these columns by its name."""
    return {name: bindparam(name) for name in columns}


def insert_for(dialect: str, table: Any) -> Any:
    """An insert that has `on_conflict_do_update`, which each database spells in its own way."""
    return (sqlite if dialect == "sqlite" else postgresql).insert(table)


class DirectConnection:
    """A connection of the driver's own, which runs prepared statements."""

    def __init__(self, pooled: Any, dialect: Dialect) -> None:
        self.pooled, self.cursor, self._dialect = pooled, pooled.cursor(), dialect

    def all(self, statement: PreparedStatement, /, **values: object) -> list[Any]:
        """Runs the statement, and gives a tuple for each record that it selects or returns."""
        return statement.compiled(self._dialect).run(self.cursor, values)

    def change(self, change: PreparedChange, /, **values: object) -> list[Any]:
        """Makes the change, all or nothing, and commits it."""
        if self._dialect.name == "postgresql":
            return self.all(change.whole, **values)
        self.cursor.execute("BEGIN IMMEDIATE")
        returned = changed = self.all(change.first, **values)
        for statement in change.rest if changed else ():
            returned = self.all(statement, **values, row_id=changed[0][0]) or returned
        self.cursor.execute("COMMIT")
        return returned


class _Compiled:
    def __init__(self, statement: Any, dialect: Dialect, remembered: bool) -> None:
        self._dialect, self._columns = dialect, list(statement.exported_columns)
        self._tables: list[Any] = [None] * len(self._columns)
        if isinstance(statement, Select):
            kinds = (one["type"] for one in statement.column_descriptions)
            self._tables = [one if isinstance(one, type) else None for one in kinds]
            statement = statement.with_only_columns(*self._columns, maintain_column_froms=True)
        self._links = [
            (index, link.key, self._tables.index(link.mapper.class_))
            for index, table in enumerate(self._tables)
            for link in (inspect(table).relationships if table else ())
            if link.mapper.class_ in self._tables
        ]
        compiled = statement.compile(dialect=dialect)
        self._sql = compiled.string
        self._parameters = [
            (
                name,
                compiled.binds[name],
                compiled.binds[name].type.dialect_impl(dialect).bind_processor(dialect),
            )
            for name in compiled.positiontup or compiled.bind_names.values()
        ]
        self._converters: list[Callable[[Any], Any] | None] | None = None
        self._result = lru_cache(_MOST_REMEMBERED)(self._converted) if remembered else self._converted

    def run(self, cursor: Any, values: Mapping[str, object]) -> list[Any]:
        bound = []
        for name, parameter, convert in self._parameters:
            value = values[name] if parameter.required else parameter.value
            bound.append((name, convert(value) if convert else value))
        cursor.execute(self._sql, [value for _, value in bound] if self._dialect.positional else dict(bound))
        if not self._columns:
            return []
        if self._converters is None:
            self._converters = [
                column.type.dialect_impl(self._dialect).result_processor(self._dialect, described[1])
                for column, described in zip(self._columns, cursor.description, strict=True)
            ]
        return [self._result(record) for record in cursor.fetchall()]

    def _converted(self, record: tuple[Any, ...]) -> tuple[Any, ...]:
        pairs = zip(self._converters or (), record, strict=True)
        values = iter([convert(one) if convert else one for convert, one in pairs])
        result = [_row(table, values) if table else next(values) for table in self._tables]
        for row, link, other in self._links:
            if getattr(result[row], f"{link}_id") == result[other].id:
                setattr(result[row], link, result[other])
        return tuple(result)


def _row(table: Any, values: Iterator[Any]) -> Any:
    return plain_row(table, zip(_column_names(table), values, strict=False))


def plain_row(table: Any, values: Any) -> Any:
    """An object with a table's properties and these values of its columns, unknown to SQLAlchemy."""
    row = _plain_class(table)()
    vars(row).update(values)
    return row


@cache
def _plain_class(table: Any) -> type:
    return type(table.__name__, (), dict(getmembers_static(table, lambda one: isinstance(one, property))))


@cache
def _column_names(table: Any) -> list[str]:
    """In the order in which they are selected."""
    return list(select(table).selected_columns.keys())
