"""A share of a score, as an instructor writes it."""

import re

from grader.errors import InputError

_SHARE = re.compile(r"(\d+[.,]?\d*|[.,]\d+)\s*(%?)")


def parse_share(text: str) -> float:
    if match := _SHARE.fullmatch(text.strip()):
        share = float(match[1].replace(",", ".")) / (100 if match[2] else 1)
        if share <= 1:
            return share
    raise InputError(f"'{text}' is not a share from 0% to 100%. Write it like 50% or 0.5.")
