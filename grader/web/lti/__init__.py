"""The routes by which an LMS registers and launches the site, and the pages that look after that."""

from flask import Flask

from grader.web.lti import choosing, connection_pages, launching, platform_pages
from grader.web.lti.framing import frame_ancestors, routes

__all__ = ["add_lti_routes", "choosing", "connection_pages", "launching", "platform_pages"]


def add_lti_routes(app: Flask) -> None:
    """Registers the blueprint, to which each of this package's modules adds its routes."""
    app.register_blueprint(routes)
    app.config["FRAME_ANCESTORS"] = frame_ancestors
