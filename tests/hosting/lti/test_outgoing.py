"""Where requests may go, how long they may take and how large a reply may be. Every server is our own."""

import gzip
import time
from contextlib import closing

import flask
import pytest

from grader.hosting.lti import outgoing
from grader.hosting.lti.outgoing import GuardedSession, LmsError, origin_of
from tests.hosting.lti.mock_lms import ANA, SPEC, Served


@pytest.fixture
def server():
    app = flask.Flask(__name__)
    with closing(Served(app)) as served:
        served.reply, served.heard = lambda: "{}", []
        app.before_request(lambda: served.heard.append(dict(flask.request.headers)) or served.reply())
        yield served


def test_only_a_plain_web_address_has_an_origin():
    assert origin_of("HTTPS://LMS.Example.edu:443/a?b=c") == "https://lms.example.edu"
    assert origin_of("http://[::1]:8000") == "http://[::1]:8000"
    for odd in (
        "https://lms.example@other.example/",
        "https://lms.example\\@other.example/",
        "https://lms.example#@other.example/",
        "https://lms.example; script-src *",
        "https://*.example",
        "https://lms.example\n",
        "https://lms.example:99999",
        "file:///name",
        "//lms.example",
    ):
        assert origin_of(odd) == "", odd


def test_a_launch_cannot_send_marks_or_a_token_to_another_server(campus, server):
    elsewhere = {SPEC + "lti-ags/claim/endpoint": {"lineitem": f"{server.url}/column"}}
    campus.answer(campus.launch(ANA, campus.add_homework(), claims=elsewhere))
    campus.send()
    assert f"{server.url}, which is not registered" in campus.reasons()["Ana Díaz"]
    assert server.heard == []


def test_a_redirect_is_not_followed(server):
    server.reply = lambda: flask.redirect("/next")
    with pytest.raises(LmsError, match="never follows"):
        GuardedSession([server.url]).get(server.url)
    assert len(server.heard) == 1


def test_a_reply_that_drips_is_given_up(server, monkeypatch):
    monkeypatch.setattr(outgoing, "LONGEST_WAIT", 0.2)
    server.reply = lambda: flask.Response(time.sleep(0.05) or " " for _ in range(40))
    with pytest.raises(LmsError, match="in time"):
        GuardedSession([server.url]).get(server.url)


@pytest.mark.parametrize("packed", [False, True])
def test_a_reply_that_is_too_large_is_given_up(server, packed):
    body = b" " * (outgoing.LARGEST_REPLY + 1)
    server.reply = lambda: (gzip.compress(body), {"Content-Encoding": "gzip"}) if packed else body
    with pytest.raises(LmsError, match="too large"):
        GuardedSession([server.url]).get(server.url)


def test_the_server_s_own_passwords_are_not_sent(server, tmp_path, monkeypatch):
    (tmp_path / "netrc").write_text("default login me password invented")
    monkeypatch.setenv("NETRC", str(tmp_path / "netrc"))
    GuardedSession([server.url]).get(server.url)
    assert "Authorization" not in server.heard[0]
