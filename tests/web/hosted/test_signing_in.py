"""Links, passwords, invitations, email and their limits."""

import re
import socketserver
import threading
from email import message_from_bytes, policy
from queue import Queue

import pytest
from sqlalchemy import select

from grader.course.submission import Identity
from grader.errors import InputError
from grader.hosting.people import accounts
from grader.hosting.people.courses import invite
from grader.hosting.people.mail import Mailer, configured_mailer
from grader.hosting.people.tokens import revoke_tokens
from grader.hosting.storage.tables import EnrolmentRow
from grader.web.hosted.factory import site_app
from grader.web.hosted.guard import RateLimit
from tests.hosting.helpers import csrf_token

RIVERA = {"name": "R. Rivera", "email": "Rivera@example.edu", "password": "a long password"}


@pytest.fixture(autouse=True)
def quick_hashes(monkeypatch):
    slow = accounts.generate_password_hash
    monkeypatch.setattr(accounts, "generate_password_hash", lambda text: slow(text, "pbkdf2:sha256:1"))


def post(browser, address, address_from="127.0.0.1", **form):
    data = {"csrf_token": csrf_token(browser.get("/sign-in")), **form}
    return browser.post(address, data=data, environ_base={"REMOTE_ADDR": address_from})


def with_first_account(site):
    browser = site_app(site).test_client()
    assert post(browser, f"/invitation/{accounts.first_account_token(site)}", **RIVERA).status_code == 303
    return browser


def test_the_first_link_makes_one_administrator(site):
    earlier, link = (f"/invitation/{accounts.first_account_token(site)}" for _ in range(2))
    browser = site_app(site).test_client()
    assert "at least 10" in post(browser, link, **RIVERA | {"password": "short"}).text
    assert post(browser, link, **RIVERA).status_code == 303
    assert "rivera@example.edu" in browser.get("/admin/accounts").text
    assert [browser.get(one).status_code for one in (link, earlier)] == [404, 404]
    assert accounts.first_account_token(site) is None


def test_neither_tokens_nor_passwords_are_stored(example, tmp_path):
    with_first_account(example.site)
    token = example.token("ana")
    stored = b"".join(file.read_bytes() for file in tmp_path.iterdir())
    assert b"Okafor" in stored and token.encode() not in stored and b"a long password" not in stored


def test_a_password_signs_in_and_returns_only_to_this_site(site):
    browser = with_first_account(site)
    cookie = browser.get_cookie("grader").value
    post(browser, "/sign-out")
    browser.set_cookie("grader", cookie)
    assert browser.get("/admin/accounts").status_code == 401
    assert post(browser, "/sign-in", **RIVERA | {"password": "wrong"}).status_code == 400
    for after, location in (("/admin/accounts", "/admin/accounts"), ("//example.org", "/"), ("/\\a", "/")):
        assert post(browser, "/sign-in", after=after, **RIVERA).location == location


def test_guessing_is_stopped_without_locking_out_the_owner_or_the_class(example):
    browser = with_first_account(example.site)
    guesses = [post(browser, "/sign-in", "192.0.2.1", **RIVERA | {"password": str(n)}) for n in range(11)]
    assert [one.status_code for one in guesses] == [400] * 10 + [429]
    assert post(browser, "/sign-in", "192.0.2.1", **RIVERA).status_code == 429
    assert post(browser, "/sign-in", "192.0.2.2", **RIVERA).status_code == 303
    link, shared = f"/in/{example.token('ana')}", {"REMOTE_ADDR": "192.0.2.1"}
    assert {browser.get(f"/in/{n}", environ_base=shared).status_code for n in range(50)} == {404}
    assert browser.get(link, environ_base=shared).status_code == 302


def test_one_student_s_flood_does_not_limit_another(example):
    example.app.config["ACCOUNT_RATE"] = RateLimit(burst=3, per_second=0.001)
    ana, address = example.client("ana"), f"/api/assignments/{example.assignment_id}"
    assert [ana.get(address).status_code for _ in range(4)] == [200, 200, 200, 429]
    assert example.client("ben").get(address).status_code == 200


def test_replacing_a_link_signs_out_whoever_used_it(example):
    browser, link = example.app.test_client(), f"/in/{example.token('ana')}"
    assert "Homework 1" in browser.get(link, follow_redirects=True).text
    with example.site.writing() as db:
        revoke_tokens(db, example.people["ana"])
    assert browser.get(f"/courses/{example.course.id}").status_code == 401
    assert browser.get(link).status_code == 404


def test_an_invitation_makes_an_account_or_joins_the_one_signed_in(example):
    with example.site.writing() as db:
        first, second = (
            f"/invitation/{invite(db, example.course.id, Identity(email=RIVERA['email']), 'assistant')}"
            for _ in range(2)
        )
        own = f"/invitation/{accounts.invite_account(db)}"
    rivera, stranger = example.app.test_client(), example.app.test_client()
    post(rivera, own, **RIVERA)
    assert "already has that email" in post(stranger, first, **RIVERA).text
    assert post(stranger, first, **RIVERA | {"email": "tam@example.edu"}).status_code == 303
    assert post(rivera, second).status_code == 303
    results = f"/api/assignments/{example.assignment_id}/results"
    assert [one.get(results).status_code for one in (rivera, stranger)] == [200, 200]
    assert stranger.get("/admin/accounts").status_code == 403
    with example.site.reading() as db:
        emails = db.scalars(select(EnrolmentRow.email).filter_by(role="assistant")).all()
    assert sorted(emails) == ["", "rivera@example.edu", "tam@example.edu"]


def test_a_new_password_signs_the_account_out_everywhere(site):
    old = with_first_account(site)
    link = re.search(r"/invitation/\w+", post(old, "/admin/accounts", email=RIVERA["email"]).text)[0]
    assert (
        post(site_app(site).test_client(), link, **RIVERA | {"password": "another one!"}).status_code == 303
    )
    assert old.get("/admin/accounts").status_code == 401


def test_behind_https_the_cookie_is_secure(example):
    example.site.url = "https://beams.example.edu"
    reply = site_app(example.site).test_client().get(f"/in/{example.token('ana')}")
    assert {"Secure", "HttpOnly"} <= set(reply.headers["Set-Cookie"].split("; "))
    assert reply.headers["Strict-Transport-Security"] and reply.headers["Cache-Control"] == "no-store"


@pytest.fixture
def mail_server():
    """Just enough of SMTP, on loopback. It gives its port and the messages that it receives."""
    received = Queue()

    class Handler(socketserver.StreamRequestHandler):
        def handle(self):
            self.wfile.write(b"220 here\r\n")
            for line in self.rfile:
                if line.lower().startswith(b"data"):
                    self.wfile.write(b"354 go on\r\n")
                    text = b"".join(iter(self.rfile.readline, b".\r\n"))
                    received.put(message_from_bytes(text, policy=policy.default))
                self.wfile.write(b"221 bye\r\n" if line.lower().startswith(b"quit") else b"250 ok\r\n")

    with socketserver.TCPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield server.server_address[1], received
        server.shutdown()


def test_a_student_can_ask_for_a_link_by_email(example, mail_server):
    port, received = mail_server
    example.site.url = "http://localhost"
    browser = site_app(example.site, Mailer(f"smtp://127.0.0.1:{port}", "beams@example.edu")).test_client()
    replies = [post(browser, "/email-link", email=one) for one in ("no@example.edu", " ANA@example.edu")]
    assert replies[0].data == replies[1].data
    message = received.get(timeout=10)
    assert message["To"] == "ana@example.edu"
    link = re.search(r"http://localhost/in/\w+", message.get_content())[0]
    assert "Ana Díaz" in browser.get(link, follow_redirects=True).text


def test_a_mail_password_is_never_sent_in_the_clear(mail_server):
    with pytest.raises(OSError, match="STARTTLS"):
        Mailer(f"smtp://me:secret@127.0.0.1:{mail_server[0]}", "a@example.edu").send("b@example.edu", "", "")


def test_mail_that_is_half_set_up_is_explained(monkeypatch):
    monkeypatch.setenv("GRADER_SMTP_URL", "smtp://127.0.0.1:25")
    with pytest.raises(InputError, match="GRADER_MAIL_FROM"):
        configured_mailer("https://beams.example.edu")
