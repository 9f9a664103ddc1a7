"""Homework for the beam chapters of mechanics of materials."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from grader.public import check, check_working, compare, solve

__all__ = ["check", "check_working", "compare", "solve"]


def __getattr__(name: str) -> object:
    # Imported on first use, so that `grader --help` does not wait for NumPy.
    if name in __all__:
        from grader import public

        return globals().setdefault(name, getattr(public, name))
    raise AttributeError(f"module 'grader' has no attribute {name!r}")
