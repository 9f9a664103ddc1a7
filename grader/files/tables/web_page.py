"""A table saved as a web page, which is the only download of Moodle's that keeps `<x-a>`."""

import re
from html.parser import HTMLParser

from grader.files.tables.rows import Row, Table, filled_rows

_START = re.compile(r"\s*<(?:!doctype html|html|table)\b", re.IGNORECASE)
_OPENING = {"br": "\n", "p": "\n", "div": "\n", "sup": "^(", "sub": "_"}
_CLOSING = {"sup": ")", "sub": " "}


def is_web_page(text: str) -> bool:
    return bool(_START.match(text))


def parse_web_page(text: str, name: str) -> Table:
    """The rows of all the page's tables."""
    parser = _RowParser()
    parser.feed(text)
    parser.close()
    rows = (Row(number, ["".join(cell) for cell in row]) for number, row in enumerate(parser.rows, 1))
    return Table(name, filled_rows(rows, name), row_word="row", from_web_page=True)


class _RowParser(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.rows: list[list[list[str]]] = []
        self._cell: list[str] = []

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "tr":
            self.rows.append([])
        elif tag in ("td", "th") and self.rows:
            self._cell = []
            self.rows[-1].append(self._cell)
        else:
            self._cell.append(_OPENING.get(tag, ""))

    def handle_endtag(self, tag: str) -> None:
        if tag in ("td", "th", "tr", "table"):
            self._cell = []
        else:
            self._cell.append(_CLOSING.get(tag, ""))

    def handle_data(self, data: str) -> None:
        self._cell.append(data)
