"""The few statements that nearly every request makes, sent straight to the database's driver.

SQLAlchemy still writes the SQL and converts the values. What is saved is the work that it would do anew
for each statement, session and row, which was half of what a rush cost.
"""

from collections.abc import Callable, Mapping
from functools import cache, lru_cache
from itertools import islice
from typing import Any

from sqlalchemy import Dialect, Select, bindparam, inspect, select
from sqlalchemy.dialects import postgresql, sqlite
from sqlalchemy.orm import make_transient_to_detached
from sqlalchemy.orm.attributes import set_committed_value

_MOST_REMEMBERED = 4096


class PreparedStatement:
    """A statement whose values are fixed, or named with `bindparam`.

    A select may give whole rows, columns or both. The rows belong to no session: they are linked to one
    another, and to follow any other link is an error.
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


class _Compiled:
    def __init__(self, statement: Any, dialect: Dialect, remembered: bool) -> None:
        self._dialect, self._columns = dialect, list(statement.exported_columns)
        self._tables: list[Any] = [None] * len(self._columns)
        if isinstance(statement, Select):
            kinds = (one["type"] for one in statement.column_descriptions)
            self._tables = [one if isinstance(one, type) else None for one in kinds]
            statement = statement.with_only_columns(*self._columns, maintain_column_froms=True)
        compiled = statement.compile(dialect=dialect)
        self._sql = compiled.string
        self._defaults = {column.key: column.default.arg for column in compiled.insert_prefetch}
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
            value = values[name] if parameter.required else self._defaults.get(name, parameter.value)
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
        rows = {table: row for table, row in zip(self._tables, result, strict=True) if table}
        for table, row in rows.items():
            for link in inspect(table).relationships:
                other = rows.get(link.mapper.class_)
                if other and other.id == getattr(row, f"{link.key}_id"):
                    set_committed_value(row, link.key, other)
        return tuple(result)


def _row(table: Any, values: Any) -> Any:
    names = _column_names(table)
    return stored_row(table, dict(zip(names, islice(values, len(names)), strict=True)))


def stored_row(table: Any, values: Mapping[str, object]) -> Any:
    """A row as it would be read back after these values were stored. Other names are ignored."""
    row = inspect(table).class_manager.new_instance()
    vars(row).update({name: values[name] for name in _column_names(table)})
    make_transient_to_detached(row)
    return row


@cache
def _column_names(table: Any) -> list[str]:
    """In the order in which they are selected."""
    return list(select(table).selected_columns.keys())
