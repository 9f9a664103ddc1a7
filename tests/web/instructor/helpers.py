"""Filling in the staff's pages as a browser without scripts would: every field of the form is sent."""

import html
import io
import re
from html.parser import HTMLParser

from werkzeug.datastructures import MultiDict


class _Forms(HTMLParser):
    def __init__(self):
        super().__init__()
        self.forms, self._named, self._button = [], None, None

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        if tag == "form":
            self.forms.append({"action": given.get("action"), "fields": [], "names": set(), "buttons": []})
        elif tag == "button" and self.forms:
            self._button = given | {"words": given.get("aria-label", "")}
            self.forms[-1]["buttons"].append(self._button)
        elif tag in ("input", "select", "textarea") and "name" in given:
            self.forms[-1]["names"].add(given["name"])
            if given.get("type") not in ("checkbox", "file") or "checked" in given:
                ticked = "on" if "checked" in given else "" if tag != "select" else None
                self.forms[-1]["fields"].append([given["name"], given.get("value", ticked)])
                self._named = tag
        elif tag == "option" and ("selected" in given or self.forms[-1]["fields"][-1][1] is None):
            self.forms[-1]["fields"][-1][1] = given.get("value", "")

    def handle_data(self, data):
        if self._named == "textarea":
            self.forms[-1]["fields"][-1][1] += data.removeprefix("\n").replace("\n", "\r\n")
        elif self._button:
            self._button["words"] += data

    def handle_endtag(self, tag):
        self._named = self._button = None


class Tab:
    """One tab of somebody's browser."""

    def __init__(self, client):
        self.client, self.reply = client, None

    def open(self, address):
        self.reply = self.client.get(address, follow_redirects=True)
        return self

    def follow(self, words):
        links = re.findall(r'<a [^>]*href="([^"]+)"[^>]*>(.*?)</a>', self.reply.text, re.DOTALL)
        return self.open(
            html.unescape(next(to for to, inside in links if words in _plain(inside))).split("#")[0]
        )

    def form(self, button, nth=0):
        parser = _Forms()
        parser.feed(self.reply.text)
        return [(form, one) for form in parser.forms for one in form["buttons"] if button in one["words"]][
            nth
        ]

    def fields(self, button, nth=0):
        return MultiDict(self.form(button, nth)[0]["fields"])

    def press(self, button, changes=None, nth=0, **more):
        """A value of None unticks a box, a list fills a column, and (name, bytes) is a file."""
        form, pressed = self.form(button, nth)
        data = MultiDict(form["fields"])
        for name, value in {**(changes or {}), **more}.items():
            assert name in form["names"], f"the form has no field {name}"
            values = value if isinstance(value, list) else [] if value is None else [value]
            data.setlist(
                name, [(io.BytesIO(one[1]), one[0]) if isinstance(one, tuple) else one for one in values]
            )
        if "name" in pressed:
            data.add(pressed["name"], pressed.get("value", ""))
        address = pressed.get("formaction") or form["action"] or self.reply.request.full_path
        self.reply = self.client.post(address, data=data, follow_redirects=True)
        return self

    @property
    def status(self):
        return self.reply.status_code

    @property
    def words(self):
        return _plain(re.sub(r"<svg.*?</svg>", "", self.reply.text, flags=re.DOTALL))


def _plain(markup):
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", markup)).split())


def course_tab(example, who="instructor"):
    return Tab(example.client(who)).open(f"/staff/courses/{example.course.id}")


def class_tab(example, who="instructor"):
    return Tab(example.client(who)).open(f"/staff/assignments/{example.assignment_id}")


def saved_yaml(tab):
    """Downloads the assignment whose class page the tab shows."""
    return Tab(tab.client).open(tab.reply.request.path).follow("Files").follow("Download as YAML").reply.text
