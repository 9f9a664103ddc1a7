"""Text for a CSV cell that a spreadsheet will show, and never run."""

import re

_STARTS_FORMULA = re.compile(r"[\t\r]|\s*[-+=@＋－＝＠]")
# Where the list separator is a semicolon, Excel starts a new cell at each one, inside quotes too.
_FORMULA_AFTER_BREAK = re.compile(r"([;\t])(?=[=@]|[-+]\w+[(|])")


def safe_cell(text: str) -> str:
    text = _FORMULA_AFTER_BREAK.sub(r"\1 ", text)
    return f"'{text}" if _STARTS_FORMULA.match(text) else text
