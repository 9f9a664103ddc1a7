"""What a platform's messages say. Any field may be missing or of the wrong type, and then reads as empty."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Any
from urllib.parse import parse_qs
from zoneinfo import ZoneInfo

from grader.course.students.identities import tidied
from grader.course.submission import Identity
from grader.hosting.lti.rows import PlatformRow
from grader.hosting.lti.services import SPEC
from grader.hosting.people.courses import Role

_DUE_DATES = {  # The student's own comes first.
    "resourcelink_submission_user_enddatetime": "$ResourceLink.submission.user.endDateTime",
    "canvas_assignment_dueat_iso8601": "$Canvas.assignment.dueAt.iso8601",
    "resourcelink_submission_enddatetime": "$ResourceLink.submission.endDateTime",
}
VARIABLES = {
    "context_id_history": "$Context.id.history",
    "person_address_timezone": "$Person.address.timezone",
    **_DUE_DATES,
}
"""The custom parameters that the LMS is asked to fill in at each launch."""

_COURSE_ROLE = re.compile(r"(?:http://purl\.imsglobal\.org/vocab/lis/v2/membership(?:/(\w+))?#)?(\w+)")


def text_in(record: object, key: str) -> str:
    value = record.get(key) if isinstance(record, Mapping) else None
    return str(value) if type(value) in (str, int) else ""


def texts_in(record: object, key: str) -> list[str]:
    values = record.get(key) if isinstance(record, Mapping) else None
    return [one for one in values if isinstance(one, str)] if isinstance(values, list) else []


def course_role(roles: list[str]) -> Role | None:
    """The role in the course. One in the institution or the system, even Administrator, is ignored."""
    matches = [match for role in roles if (match := _COURSE_ROLE.fullmatch(role))]
    # Canvas calls an assistant an Instructor too.
    if any(one[2].startswith("TeachingAssistant") or one[2] == "Grader" for one in matches):
        return "assistant"
    principal = {one[1] or one[2] for one in matches}
    return "instructor" if "Instructor" in principal else "student" if "Learner" in principal else None


def person_in(record: Mapping[str, Any], student_id: str, login: str) -> Identity:
    name = text_in(record, "name") or f"{text_in(record, 'given_name')} {text_in(record, 'family_name')}"
    texts = (student_id, name, text_in(record, "email"), login)
    return tidied(Identity(*(_filled_in(one)[:200] for one in texts)))


@dataclass(frozen=True)
class Launch:
    """A launch whose signature has been checked."""

    platform: PlatformRow
    claims: Mapping[str, Any]

    def claim(self, name: str) -> Any:
        """The claim of that name, such as `context` or `lti-ags/claim/endpoint`."""
        return self.claims.get(SPEC + (name if "/" in name else f"lti/claim/{name}"))

    def custom(self, name: str) -> str:
        return _filled_in(text_in(self.claim("custom"), name).strip())

    @property
    def subject(self) -> str:
        return text_in(self.claims, "sub")

    @property
    def deployment(self) -> str:
        return text_in(self.claims, SPEC + "lti/claim/deployment_id")

    @property
    def context(self) -> str:
        return text_in(self.claim("context"), "id")

    @property
    def role(self) -> Role | None:
        return course_role(texts_in(self.claims, SPEC + "lti/claim/roles"))

    @property
    def person(self) -> Identity:
        student_id = text_in(self.claim("lis"), "person_sourcedid")
        return person_in(self.claims, student_id, text_in(self.claim("ext"), "user_username"))

    @property
    def is_deep_linking(self) -> bool:
        return bool(self.claim("message_type") == "LtiDeepLinkingRequest")

    @property
    def link_key(self) -> str:
        """The name by which the link asks for an assignment, if it does."""
        query = text_in(self.claims, SPEC + "lti/claim/target_link_uri").partition("?")[2]
        return self.custom("assignment") or parse_qs(query).get("assignment", [""])[0]

    @property
    def earlier_contexts(self) -> list[str]:
        """The courses that this one was copied from, the latest first."""
        return self.custom("context_id_history").replace(",", " ").split()

    @property
    def due(self) -> datetime | None:
        for name in _DUE_DATES:
            with suppress(ValueError):
                due = datetime.fromisoformat(self.custom(name))
                if 2000 < due.year < 3000:  # The ends of the calendar stand for "none".
                    return due if due.tzinfo else due.replace(tzinfo=UTC)
        return None

    @property
    def zone(self) -> str:
        with suppress(ValueError, KeyError, OSError):
            return ZoneInfo(self.custom("person_address_timezone")).key
        return ""


def _filled_in(text: str) -> str:
    """An LMS that does not know a variable sends back its name."""
    return "" if text.startswith("$") else text
