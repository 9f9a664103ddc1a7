"""Counts and lists, worded for notices."""

from collections.abc import Iterable


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def listed(things: Iterable[object], most: int = 8) -> str:
    names = list(dict.fromkeys(map(str, things)))
    rest = f" and {len(names) - most:,} more" if len(names) > most else ""
    return ", ".join(names[:most]) + rest


def points_text(points: float, decimals: int = 2) -> str:
    return f"{points:.{decimals}f}".rstrip("0").rstrip(".")
