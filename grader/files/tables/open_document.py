"""OpenDocument spreadsheets (.ods), with each cell as it is shown."""

import re
from collections.abc import Iterator
from functools import partial
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from grader.files.tables.rows import MOST_COLUMNS, MOST_ROWS, Row, Table, filled_rows
from grader.files.word_processors.open_text import OpenText, repeats
from grader.files.zips import attribute, xml_in

# Moodle breaks off the cell of an answer that starts with "=", and writes nothing of it.
_BROKEN_CELL = re.compile(rb"<table:table-cell[^<>]*(?=<)")
_LOST_CELL = b'<table:table-cell value-type="lost"/>'
_DAMAGE = {
    "date": "A spreadsheet turned this answer into a date.",
    "time": "A spreadsheet turned this answer into a time.",
    "lost": "This download left the answer out. Download the responses as an HTML table, and mark that.",
}


def parse_open_spreadsheet(archive: ZipFile, name: str) -> list[Table]:
    """A table for each sheet that has anything in it."""
    root = xml_in(archive, "content.xml", name, partial(_BROKEN_CELL.sub, _LOST_CELL))
    text = OpenText(root)
    hidden = {
        attribute(style, "name")
        for style in root.iterfind(".//{*}style")
        if any(attribute(one, "display") == "false" for one in style)
    }
    tables = [
        Table(
            f"{name} [{attribute(sheet, 'name')}]",
            rows,
            row_word="row",
            hidden=attribute(sheet, "style-name") in hidden,
        )
        for sheet in root.iterfind(".//{*}table")
        if (rows := filled_rows(_rows(sheet, text), name))
    ]
    if len(tables) == 1:
        tables[0].name = name
    return tables


def _rows(sheet: Element, text: OpenText) -> Iterator[Row]:
    number = 1
    for row in sheet.iterfind(".//{*}table-row"):
        cells: list[str] = []
        damage: dict[int, str] = {}
        for cell in row:
            width = repeats(cell, "number-columns-repeated", MOST_COLUMNS - len(cells))
            if why := _DAMAGE.get(attribute(cell, "value-type")):
                damage |= dict.fromkeys(range(len(cells), len(cells) + width), why)
            cells += [_cell_text(cell, text)] * width
        while cells and not cells[-1]:
            cells.pop()
        copies = repeats(row, "number-rows-repeated", MOST_ROWS + 1)
        yield from (Row(number + copy, cells, damage) for copy in range(copies if cells else 0))
        number += copies


def _cell_text(cell: Element, text: OpenText) -> str:
    """What a cell shows; but a number in full, which its format may have rounded."""
    shown = text.of(cell.iterfind("{*}p")).removesuffix("\n")
    is_padded_id = len(shown) > 1 and shown.isdecimal() and shown.startswith("0")
    if attribute(cell, "value-type") == "float" and not is_padded_id:
        return attribute(cell, "value") or shown
    return attribute(cell, "date-value") or shown
