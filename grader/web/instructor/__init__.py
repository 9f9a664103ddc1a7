"""The pages of the site for staff."""

from flask import Flask


def add_instructor_pages(app: Flask) -> None:
    """Registers this package's blueprints."""
