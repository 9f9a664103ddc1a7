"""D2L Brightspace: uploads in, the gradebook out."""

import re

from grader.course.submission import Identity
from grader.lms.handed_in import Account
from grader.lms.times import parse_time

_UPLOAD = re.compile(
    r"(?:^|/)(?P<id>\d+)-\d+ - (?P<name>[^/]+?) ?- (?P<day>[^/]+? \d{4}) (?P<hour>\d\d?)(?P<minute>\d\d)"
    r"(?P<half> ?[AP]M)?"
)


def uploader(path: str) -> Account | None:
    """From a name such as `101-9002 - Student One - Sep 14, 2026 915 AM - hw.txt`."""
    found = _UPLOAD.search(path)
    if not found:
        return None
    submitted = parse_time(f"{found['day']} {found['hour']}:{found['minute']}{found['half'] or ''}")
    return Account(Identity(name=found["name"], lms_id=found["id"]), submitted)
