"""OpenDocument spreadsheets (.ods), with each cell as it is shown."""

import re
from collections.abc import Iterator
from functools import partial
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from grader.files.tables.rows import MOST_COLUMNS, MOST_ROWS, Row, Table, filled_rows
from grader.files.zips import attribute, local_name, xml_in

_SIGNS = {"line-break": "\n", "tab": "\t"}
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
        if (rows := filled_rows(_rows(sheet), name))
    ]
    if len(tables) == 1:
        tables[0].name = name
    return tables


def _rows(sheet: Element) -> Iterator[Row]:
    number = 1
    for row in sheet.iterfind(".//{*}table-row"):
        cells: list[str] = []
        damage = {}
        for cell in row:
            if why := _DAMAGE.get(attribute(cell, "value-type")):
                damage[len(cells)] = why
            cells += [_cell_text(cell)] * _count(cell, "number-columns-repeated", MOST_COLUMNS - len(cells))
        while cells and not cells[-1]:
            cells.pop()
        copies = _count(row, "number-rows-repeated", MOST_ROWS + 1)
        yield from (Row(number + copy, cells, damage) for copy in range(copies if cells else 0))
        number += copies


def _cell_text(cell: Element) -> str:
    """What a cell shows; but a number in full, which its format may have rounded."""
    shown = "\n".join(map(_paragraph, cell.iterfind("{*}p")))
    is_padded_id = len(shown) > 1 and shown.isdecimal() and shown.startswith("0")
    if attribute(cell, "value-type") == "float" and not is_padded_id:
        return attribute(cell, "value") or shown
    return attribute(cell, "date-value") or shown


def _paragraph(element: Element) -> str:
    if local_name(element) == "s":
        return " " * _count(element, "c", 100)
    inner = (_paragraph(child) + (child.tail or "") for child in element)
    return _SIGNS.get(local_name(element)) or (element.text or "") + "".join(inner)


def _count(element: Element, name: str, most: int) -> int:
    text = attribute(element, name)[:9]
    return min(int(text) if text.isdecimal() else 1, most)
