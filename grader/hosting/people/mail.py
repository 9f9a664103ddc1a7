"""Emailing students a link when they ask for one."""

import logging
import os
import smtplib
import ssl
import threading
from dataclasses import dataclass, field
from datetime import timedelta
from email.message import EmailMessage
from email.utils import formatdate, make_msgid
from urllib.parse import unquote, urlsplit

from sqlalchemy import func, select

from grader.errors import InputError
from grader.hosting.people.accounts import is_email, throttle
from grader.hosting.people.tokens import personal_token
from grader.hosting.site import Site
from grader.hosting.storage.tables import EnrolmentRow

_LINK_LIFE = timedelta(hours=1)
_MOST_EMAILS = 3
_TIMEOUT_SECONDS = 30
_PORTS = {"smtp": 587, "smtps": 465}


@dataclass(frozen=True)
class Mailer:
    url: str = field(repr=False)
    """Such as smtp://user:password@host:587."""
    sender: str

    def send(self, to: str, subject: str, body: str) -> None:
        """Sends one email, by TLS wherever the server offers it. No password is sent without TLS."""
        server, context = urlsplit(self.url), ssl.create_default_context()
        message = EmailMessage()
        message["From"], message["To"], message["Subject"] = self.sender, to, subject
        message["Date"], message["Message-ID"] = formatdate(), make_msgid(domain=server.hostname)
        message.set_content(body)
        host, port = server.hostname or "", server.port or _PORTS[server.scheme]
        with (
            smtplib.SMTP_SSL(host, port, timeout=_TIMEOUT_SECONDS, context=context)
            if server.scheme == "smtps"
            else smtplib.SMTP(host, port, timeout=_TIMEOUT_SECONDS)
        ) as smtp:
            smtp.ehlo()
            if server.scheme == "smtp" and (server.username or smtp.has_extn("starttls")):
                smtp.starttls(context=context)
            if server.username:
                smtp.login(unquote(server.username), unquote(server.password or ""))
            smtp.send_message(message)


def configured_mailer(public_url: str) -> Mailer | None:
    """The mail server that GRADER_SMTP_URL names, if it names one."""
    if not (url := os.environ.get("GRADER_SMTP_URL")):
        return None
    try:
        server = urlsplit(url)
        is_sound = server.scheme in _PORTS and server.hostname and server.port != 0
    except ValueError:
        is_sound = False
    if not is_sound:
        raise InputError("GRADER_SMTP_URL names no mail server. Write it like smtp://user:password@host:587.")
    if "@" not in (sender := os.environ.get("GRADER_MAIL_FROM", "")):
        raise InputError("Set GRADER_MAIL_FROM to the address that the site's email should come from.")
    if not public_url:
        raise InputError("Links in email need the site's public address. Give it with '--url'.")
    return Mailer(url, sender)


def email_links(site: Site, mailer: Mailer, email: str) -> None:
    """Sends a link for each course that has a student with this email.

    It is done in the background, so that the time taken does not show whether there is one.
    """
    threading.Thread(target=_send_links, args=(site, mailer, email.strip().lower()), daemon=True).start()


def _send_links(site: Site, mailer: Mailer, email: str) -> None:
    if not is_email(email) or not throttle(site, {f"email {email}": _MOST_EMAILS}):
        return
    with site.writing() as db:
        students = select(EnrolmentRow).filter_by(role="student", active=True)
        # Some gradebooks give a student's address only as their login.
        address = func.coalesce(func.nullif(EnrolmentRow.email, ""), EnrolmentRow.login)
        links = [
            f"{one.course.title}\n{site.url}/in/{personal_token(db, one, _LINK_LIFE)}"
            for one in db.scalars(students.where(func.lower(address) == email)).all()
        ]
    if links:
        advice = (
            "A link signs you in, and works for an hour. Do not share it. If you did not ask, ignore this."
        )
        try:
            mailer.send(email, "Your link to Beam Grader", "\n\n".join([*links, advice]))
        except (OSError, ValueError):
            logging.getLogger(__name__).exception("A student's link could not be emailed.")
