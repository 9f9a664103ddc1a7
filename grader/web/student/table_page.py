"""The table of beam cases, which anybody may open and print."""

from flask import Blueprint

from grader.hosting.people.rights import Who
from grader.reports.case_table import table_values
from grader.web.hosted.pages import site_page
from grader.web.hosted.visits import allow

routes = Blueprint("table", __name__)


@routes.get("/table")
@allow(Who.ANYONE)
def page() -> str:
    return site_page("case_table.html", **table_values("site/layout.html"))
