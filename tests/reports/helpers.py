"""Marking a few students and reading their pages."""

import html
import re
from html.parser import HTMLParser
from pathlib import Path

from grader.course.submission import Collected
from grader.reports.class_reports import grade_with_reports


class Page(HTMLParser):
    def __init__(self, source):
        super().__init__()
        self.source, self.tags = source, []
        self.feed(source)

    def handle_starttag(self, tag, attrs):
        self.tags.append((tag, dict(attrs)))

    @property
    def text(self):
        """What a reader sees, with formulas run together: `3wL8` for 3wL/8."""
        body = re.sub(r"(?s)<(style|script)>.*?</\1>", "", self.source)
        body = re.sub(r"</(?:td|th|dt|dd|p|li|h\d|div|text)>|<div>", " ", body)
        return " ".join(html.unescape(re.sub("<[^>]*>|[\u2061-\u2064]", "", body)).split())

    def all(self, wanted):
        return [attributes for tag, attributes in self.tags if tag == wanted]


def pages_of(assignment, *submissions, **options):
    """The class page, and the students' pages by id."""
    folder = Path(assignment.document.name).parent / "results"
    results = grade_with_reports(assignment, Collected(list(submissions)), folder, **options)
    reports = {one.id: Page((folder / one.report).read_text("utf-8")) for one in results.students}
    return Page((folder / "index.html").read_text("utf-8")), reports
