"""Time zones that a file names by an abbreviation, as Google Forms does."""

import re
from datetime import datetime, timedelta, timezone, tzinfo

# Hours ahead of UTC. An abbreviation that stands for several zones has them all.
_ABBREVIATIONS = {
    -10: "HST",
    -9: "AKST HDT",
    -8: "PST AKDT",
    -7: "MST PDT",
    -6: "CST MDT",
    -5: "EST CDT COT PET",
    -4: "AST EDT CLT",
    -3.5: "NST",
    -3: "ADT BRT ART CLST",
    -2.5: "NDT",
    0: "WET WEZ",
    1: "CET MEZ BST IST WEST WESZ WAT",
    2: "CEST MESZ EET OEZ IST SAST CAT",
    3: "EEST OESZ MSK IDT EAT AST TRT",
    4: "GST",
    5: "PKT",
    5.5: "IST",
    5.75: "NPT",
    6: "BST",
    7: "ICT WIB",
    8: "CST PST PHT HKT SGT MYT AWST",
    9: "JST KST",
    9.5: "ACST",
    10: "AEST",
    10.5: "ACDT",
    11: "AEDT",
    12: "NZST",
    13: "NZDT",
}
_AFTER_CLOCK = re.compile(
    r":\d\d(?:\s*(?i:[ap]\.?\s?m\b\.?))?\s*\(?(?![AP]M\b)([A-Z]{2,5})\)?(?: \d{4})?\s*$"
)


def in_named_zone(time: datetime, text: str, due_zone: tzinfo | None) -> tuple[datetime, str]:
    """The time in the zone that its text abbreviates, and what had to be assumed, if anything."""
    found = _AFTER_CLOCK.search(text[:100])
    if time.tzinfo or not found:
        return time, ""
    name, local = found[1], time.replace(tzinfo=due_zone)
    if local.tzname() == name:
        return local, ""
    offsets = [timedelta(hours=hours) for hours, names in _ABBREVIATIONS.items() if name in names.split()]
    due_offset = local.utcoffset()
    if due_offset is None:
        return (
            time,
            f"times in {name} were taken as on the clock of 'due'. If they are not, give it its zone.",
        )
    if not offsets:
        return time, f"{name} is not a known time zone, so its times were taken as on the clock of 'due'."
    zone = timezone(min(offsets, key=lambda offset: abs(offset - due_offset)))
    doubt = f"{name} stands for several time zones. It was taken as {zone}, the nearest to that of 'due'."
    return time.replace(tzinfo=zone), doubt if len(offsets) > 1 else ""
