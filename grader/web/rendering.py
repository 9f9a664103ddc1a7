"""Rendering a page of the app, in the same environment as the reports."""

from flask import url_for

from grader.reports.templating import render


def page(template: str, **values: object) -> str:
    return render(template, url_for=url_for, **values)
