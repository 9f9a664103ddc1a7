"""Counts, lists and points, worded for messages and pages."""

from collections.abc import Iterable, Sequence


def counted(count: int, noun: str) -> str:
    """As in "1 student", "1,200 students" or "2 tries"."""
    plural = f"{noun[:-1]}ies" if noun.endswith("ry") else f"{noun}s"
    return f"{count:,} {noun if count == 1 else plural}"


def listed(things: Iterable[object], most: int | None = 8) -> str:
    """The distinct things with commas between, cut short after `most` as in "a, b and 3 more"."""
    names = list(dict.fromkeys(map(str, things)))
    rest = f" and {len(names) - most:,} more" if most is not None and len(names) > most else ""
    return ", ".join(names[:most]) + rest


def points_text(points: float, decimals: int = 2) -> str:
    """Points without trailing zeros, as in "2.5" or "10"."""
    return f"{points:.{decimals}f}".rstrip("0").rstrip(".")


def series(items: Sequence[str], last_link: str = "and") -> str:
    """The items joined as in "w, L and EI"."""
    return items[0] if len(items) == 1 else f"{', '.join(items[:-1])} {last_link} {items[-1]}"


def capitalised(text: str) -> str:
    """The text with a capital first letter. Unlike `str.capitalize`, it leaves the rest as it is."""
    return text[:1].upper() + text[1:]
