"""The pages of the site for staff. Importing a file adds its routes to the one blueprint."""

from flask import Flask

from grader.web.instructor import builder, class_pages, courses, files, marking, people, problems, reviews  # noqa: F401
from grader.web.instructor.common import routes


def add_instructor_pages(app: Flask) -> None:
    app.register_blueprint(routes)
