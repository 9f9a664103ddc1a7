"""The routes by which an LMS registers and launches the site."""

from flask import Flask


def add_lti_routes(app: Flask) -> None:
    """Registers this package's blueprints."""
