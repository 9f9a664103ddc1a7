"""Excel workbooks, with each cell turned back into what was typed wherever the file still shows that."""

import re
import warnings
from collections.abc import Iterator
from datetime import date, datetime, time, timedelta
from io import BytesIO
from itertools import repeat
from typing import Any

from openpyxl import load_workbook
from openpyxl.cell.rich_text import CellRichText

from grader.errors import InputError
from grader.files.tables.rows import Row, Table, filled_rows
from grader.files.word_processors.runs import SCRIPTS, TextRun, plain_text

_DAY_AND_MONTH = re.compile(r"([dm])\1?\W?/\W?(?!\1)([dm])\2?", re.IGNORECASE)
_FUNCTION_PREFIX = re.compile(r"_xl[a-z]+\.")
_TYPED_FORMULA = re.compile(r"=[-+].*|=[^A-Za-z]*", re.DOTALL)


def parse_workbook(data: bytes, name: str) -> list[Table]:
    """A table for each sheet that has anything in it."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # They are about styles and extensions, never about values.
            tables = [table for table in _sheets(data, name) if table.rows]
    except InputError:
        raise
    except Exception:  # openpyxl has no error of its own for a broken file.
        raise InputError(f"{name}: this workbook is damaged. Download it again, or save it as CSV.") from None
    if len(tables) == 1:
        tables[0].name = name
    return tables


def _sheets(data: bytes, name: str) -> Iterator[Table]:
    for index, sheet in enumerate(_open(data, computed=False)):
        rows, formulas = _rows(sheet, repeat(()), name)
        if formulas:
            rows, _ = _rows(sheet, _open(data, computed=True)[index].iter_rows(), name)
        yield Table(f"{name} [{sheet.title}]", rows, row_word="row", hidden=sheet.sheet_state != "visible")


def _open(data: bytes, *, computed: bool) -> list[Any]:
    book = load_workbook(BytesIO(data), read_only=True, data_only=computed, rich_text=True)
    sheets: list[Any] = book.worksheets
    for sheet in sheets:
        sheet.reset_dimensions()  # Microsoft Forms declares every sheet to be one cell.
    return sheets


def _rows(sheet: Any, computed: Iterator[Any], name: str) -> tuple[list[Row], bool]:
    """The sheet's rows, and whether any cell is a formula."""
    formulas = False

    def read(number: int, cells: Any, results: Any) -> Row:
        nonlocal formulas
        texts, damage = [], {}
        for column, cell in enumerate(cells):
            if cell.data_type == "f":
                formulas = True
                texts.append(_formula_text(cell, results[column] if results else None))
            else:
                texts.append(_text(cell))
                if isinstance(cell.value, date | time | timedelta) and not _as_typed(cell):
                    damage[column] = _date_damage(cell.value)
        return Row(number, texts, damage)

    pairs = enumerate(zip(sheet.iter_rows(), computed, strict=False), 1)
    return filled_rows((read(number, *pair) for number, pair in pairs), name), formulas


def _formula_text(cell: Any, result: Any) -> str:
    """What was typed, since Excel takes `-w*L^4` for a formula; or the value that a real one fetches."""
    formula = str(getattr(cell.value, "text", cell.value))
    fetched = result is not None and result.data_type != "e"
    if fetched and result.data_type in ("s", "str"):
        return _text(result)
    if fetched and result.value is not None and not _TYPED_FORMULA.fullmatch(formula):
        return _text(result)
    return _FUNCTION_PREFIX.sub("", formula.removeprefix("="))


def _text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, CellRichText):
        value = plain_text(map(_run, value))
    if isinstance(value, str):
        return value.replace("_x000D_", "")
    if isinstance(value, datetime):
        return _as_typed(cell) or (value + timedelta(seconds=0.5)).isoformat(" ", "seconds")
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value)
    if cell.number_format.endswith("%"):
        return f"{value * 100:.15g}%"
    if re.fullmatch("00+", cell.number_format) and value == int(value):
        return f"{int(value):0{len(cell.number_format)}}"
    return f"{value:.15g}" if isinstance(value, float) else str(value)


def _run(piece: Any) -> TextRun:
    """A piece of a cell's text, which may be raised or lowered."""
    if isinstance(piece, str):
        return TextRun(piece)
    return TextRun("" if piece.font.strike else piece.text or "", SCRIPTS.get(piece.font.vertAlign, ""))


def _as_typed(cell: Any) -> str:
    """The 3/4 that Google Sheets made a date, from the order kept in the cell's format; or nothing."""
    shape = _DAY_AND_MONTH.fullmatch(cell.number_format)
    if not shape or not isinstance(cell.value, date):
        return ""
    numbers = {"d": cell.value.day, "m": cell.value.month}
    return f"{numbers[shape[1].lower()]}/{numbers[shape[2].lower()]}"


def _date_damage(value: date | time | timedelta) -> str:
    if not isinstance(value, date):
        return "A spreadsheet turned this answer into a time."
    day, month = value.day, value.month
    guesses = f"{month}/{day}, {day}/{month} or {day}.{month}"
    return f"A spreadsheet turned this answer into a date. It may have been {guesses}."
