"""An assignment as the fields of a form, and back as YAML.

The form carries the YAML that it began from. Only the fields that were changed are written over it, so
whatever the form has no field for is kept, and a form that was not changed gives back the same text.
"""

import secrets
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from grader.course.assignment.assigned_problem import default_parts
from grader.course.assignment.assignment_file import NEWEST_FORMAT, AssignmentFile, ProblemEntry
from grader.course.assignment.deadline import parse_penalty, parse_share
from grader.course.submission import WORKING
from grader.english import capitalised, points_text
from grader.errors import InputError
from grader.files.yaml_lines import KeyPath
from grader.hosting.teaching.course_library import CourseLibrary
from grader.hosting.teaching.local_dates import DATE_KEYS, date_text, dates_in, moment_in
from grader.hosting.teaching.yaml_text import as_yaml, data_in
from grader.hosting.work.assignments import assignment_file
from grader.marking.policy import DEFAULT_CREDIT, DIAGNOSIS_NAMES
from grader.problems.problem import Part, Problem

_TEXTS = (
    *("title", "tries", "reveal", "reveal_after", "tolerance", "signs"),
    *("shear_positive", "moment_side", "attempts"),
)
_TICKS = ("vary", "shuffle", "check_working", "require_units", "decimal_comma")
_OF_A_PROBLEM = ("method", "working", "tolerance", "vary")
_LABELS = {
    **{"title": "Title", "opens": "Opens", "due": "Due", "closes": "Closes", "late_penalty": "Late penalty"},
    **{"tries": "Tries", "tolerance": "Tolerance", "credit": "Partial credit", "points": "Points"},
    **{"working": "Points for working", "vary": "Numbers", "method": "Method"},
}


def new_assignment_text(title: str, text: str = "problems: []") -> str:
    """An assignment with a secret of its own, and the site's defaults for what `text` leaves out."""
    defaults = {"format": str(NEWEST_FORMAT), "title": title, "reveal_after": "solution", "vary": "true"}
    data = defaults | data_in(text) | {"secret": secrets.token_hex(16)}
    return as_yaml({key: data[key] for key in sorted(data, key=lambda key: key == "problems")})


def offered_parts(problem: Problem) -> list[Part]:
    """The parts that may be ticked, in the order in which they would be asked."""
    every = (*problem.diagrams, *(part.id for part in (*problem.parts, *problem.implied_parts)))
    return [problem.part(part) for part in dict.fromkeys(every) if part != WORKING]


def takes_working(problem: Problem) -> bool:
    return any(part.id == WORKING for part in problem.implied_parts)


@dataclass
class AssignmentForm:
    library: CourseLibrary
    zone: str
    base: str
    problems: list[str]
    values: dict[str, str]
    """By the name of the field. A problem's fields start with its id; a box that is not ticked is empty."""

    @classmethod
    def of(cls, text: str, library: CourseLibrary, zone: str) -> "AssignmentForm":
        file = assignment_file(text)
        form = cls(library, zone, text, [], _settings(file))
        for key, moment in dates_in(text, zone):
            form.values |= {key: f"{moment:%Y-%m-%d}", f"{key}_time": f"{moment:%H:%M}"}
        for entry in file.problems:
            form.add(entry)
        return form

    def add(self, listed: str | ProblemEntry) -> None:
        entry = ProblemEntry(id=listed) if isinstance(listed, str) else listed
        if entry.id not in self.problems:
            self.values |= self._entry_values(entry)
            self.problems.append(entry.id)

    def move(self, problem_id: str, by: int) -> None:
        if problem_id in self.problems:
            place = self.problems.index(problem_id)
            self.problems.insert(max(0, place + by), self.problems.pop(place))

    def __getitem__(self, name: str) -> str:
        return self.values.get(name, "").strip()

    def text(self) -> str:
        """The YAML, which is still to be checked."""
        before, data = self.of(self.base, self.library, self.zone), data_in(self.base)
        entries = {(one if isinstance(one, str) else one["id"]).strip(): one for one in data["problems"]}
        for key, names, value in self._settings_written():
            if any(self[name] != before[name] for name in names):
                data[key] = value
        del data["problems"]
        if "secret" not in data and any(
            self[name] == "true" for name in self.values if name.endswith("vary")
        ):
            data["secret"] = secrets.token_hex(16)
        for problem_id in self.problems:
            before.add(problem_id)
        data["problems"] = [self._entry(one, entries.get(one, one), before) for one in self.problems]
        data = {key: value for key, value in data.items() if value or key == "problems"}
        return self.base if data == data_in(self.base) else as_yaml(data)

    def check(self) -> None:
        """Refuses, in the form's own words, what the YAML's messages would explain badly."""
        if not self["title"]:
            raise InputError("Give the assignment a title.")
        if not self.problems:
            raise InputError("Add at least one problem from the gallery.")
        for number, problem_id in enumerate(self.problems, 1):
            if not self._asked(problem_id):
                raise InputError(f"Problem {number} asks nothing. Tick at least one part, or remove it.")
        if self["penalty"] and not self["due"]:
            raise InputError("A late penalty needs a due date. Give one, or leave the penalty empty.")
        for key in DATE_KEYS:
            if self[key]:
                moment_in(self[key], self[f"{key}_time"], self.zone)

    def label(self, path: KeyPath) -> str:
        """What the form calls a place in its YAML."""
        if path[:1] == ("problems",) and len(path) > 1:
            named = _LABELS.get(str(path[2])) if path[2:] else None
            return f"Problem {int(path[1]) + 1}" + (f", {named.lower()}" if named else "")
        if path[:1] == ("credit",) and path[1:]:
            return capitalised(DIAGNOSIS_NAMES.get(str(path[1]), "partial credit"))
        return _LABELS.get(str(path[0]), "") if path else ""

    def _settings_written(self) -> Iterator[tuple[str, list[str], Any]]:
        """Each key of the file, the fields that it is made from, and its value."""
        for key in _TEXTS:
            yield key, [key], _as_share(self[key]) if key == "tolerance" else self[key]
        for key in _TICKS:
            yield key, [key], self[key] or "false"
        # All three are written together, since one without a zone would follow the due date's.
        fields = [name for key in DATE_KEYS for name in (key, f"{key}_time")]
        for key in DATE_KEYS:
            yield key, fields, date_text(self[key], self[f"{key}_time"], self.zone)
        penalty = self["penalty"] and f"{_as_share(self['penalty'])} {self['penalty_period']}".strip()
        yield "late_penalty", ["penalty", "penalty_period"], penalty
        credit = {
            code: _as_share(self[f"credit.{code}"])
            for code, default in DEFAULT_CREDIT.items()
            if self[f"credit.{code}"] not in ("", _percentage(default))
        }
        yield "credit", [f"credit.{code}" for code in DEFAULT_CREDIT], credit

    def _entry_values(self, entry: ProblemEntry) -> dict[str, str]:
        problem = self.library.get(entry.id)
        points = self._points_of(entry)
        varies = (
            "listed" if isinstance(entry.vary, dict) else {None: "", True: "true", False: "false"}[entry.vary]
        )
        working = points.get(WORKING) if entry.working is None else entry.working
        values = {
            "method": entry.method or "",
            "working": "" if working is None else points_text(working, 9),
            "tolerance": entry.tolerance or "",
            "vary": varies,
        }
        for part in offered_parts(problem):
            values[f"ask.{part.id}"] = "true" if part.id in points else ""
            values[f"points.{part.id}"] = points_text(points.get(part.id, 1), 9)
        return {f"{entry.id}.{name}": value for name, value in values.items()}

    def _points_of(self, entry: ProblemEntry) -> dict[str, float]:
        by_part = entry.points if isinstance(entry.points, dict) else {}
        version = assignment_file(self.base).format
        parts = entry.parts or list(by_part) or default_parts(self.library.get(entry.id), version)
        each = entry.points / len(parts) if isinstance(entry.points, float) else 1.0
        return {part: by_part.get(part, each) for part in parts}

    def _asked(self, problem_id: str) -> dict[str, str]:
        """The points of the parts that are ticked."""
        return {
            part.id: self[f"{problem_id}.points.{part.id}"] or "1"
            for part in offered_parts(self.library.get(problem_id))
            if self[f"{problem_id}.ask.{part.id}"]
        }

    def _entry(self, problem_id: str, old: str | dict[str, Any], before: "AssignmentForm") -> Any:
        entry = dict(old) if isinstance(old, dict) else {"id": problem_id}
        order = list(self._points_of(ProblemEntry.model_validate(entry)))
        changed = [
            key for key in _OF_A_PROBLEM if self[f"{problem_id}.{key}"] != before[f"{problem_id}.{key}"]
        ]
        asked = self._asked(problem_id)
        if asked != before._asked(problem_id) or (WORKING in order and "working" in changed):
            kept = [part for part in order if part in asked]
            # An order that the file chose is kept, with any new parts after it.
            parts = list(asked) if kept == [part for part in asked if part in kept] else [*kept, *asked]
            points = {part: asked[part] for part in parts}
            entry |= {"parts": list(points), "points": None}
            if set(points.values()) - {"1"}:
                entry |= {"parts": None, "points": points}
            changed.append("working")
        for key in changed:
            value = self[f"{problem_id}.{key}"]
            entry[key] = _as_share(value) if key == "tolerance" else "" if value == "0" else value
        entry = {key: value for key, value in entry.items() if value not in (None, "")}
        return problem_id if len(entry) == 1 and isinstance(old, str) else entry


def _settings(file: AssignmentFile) -> dict[str, str]:
    values = {key: str(getattr(file, key) or "") for key in _TEXTS}
    values |= {key: "true" if getattr(file, key) else "" for key in _TICKS}
    values |= {
        "opens_time": "00:00",
        "due_time": "23:59",
        "closes_time": "23:59",
        "penalty_period": "per day",
    }
    if file.late_penalty:
        penalty = parse_penalty(file.late_penalty)
        values["penalty"] = _percentage(penalty.share)
        values["penalty_period"] = (
            "" if not penalty.period else "per day" if penalty.period.days else "per hour"
        )
    credit: Mapping[str, float] = {**DEFAULT_CREDIT, **{c: parse_share(s) for c, s in file.credit.items()}}
    return values | {f"credit.{code}": _percentage(share) for code, share in credit.items()}


def _percentage(share: float) -> str:
    return points_text(100 * share, 6)


def _as_share(text: str) -> str:
    """A field's share as a file writes it. In a form, a bare number is a percentage."""
    return f"{text}%" if text.replace(".", "", 1).isdecimal() else text
