"""Registering an LMS in each way, and the site's key."""

import json
from contextlib import closing

import pytest
from click.testing import CliRunner

from grader.cli.site.platform import platform
from grader.hosting.lti.platforms import new_code
from grader.hosting.lti.rows import PlatformRow
from grader.hosting.opening import database_url, open_site
from tests.hosting.helpers import ExampleCourse
from tests.hosting.lti.campus import Campus
from tests.hosting.lti.mock_lms import RECORDED, SPEC, TESS


@pytest.fixture
def new(site):
    """A campus whose LMS is not registered, and a link with which it can be."""
    campus = Campus(site)
    with closing(campus.lms):
        with site.writing() as db:
            code = new_code(db, [campus.lms.url])
        asked = {
            "code": code,
            "openid_configuration": f"{campus.lms.url}/.well-known/openid-configuration",
            "registration_token": "good",
        }
        campus.open_link = lambda **more: campus.app.test_client().get(
            "/lti/register", query_string=asked | more
        )
        yield campus


def test_a_link_registers_once(new):
    assert "invalid_token" in new.open_link(registration_token="bad").text
    page = new.open_link()
    assert "is registered" in page.text
    assert new.lms.registered["redirect_uris"] == ["http://localhost/lti/launch"]
    assert (
        "$Context.id.history"
        in new.lms.registered[SPEC + "lti-tool-configuration"]["custom_parameters"].values()
    )
    assert new.launch(TESS).landed.status_code == 303
    assert new.open_link().status_code == 403


def test_without_the_link_nothing_is_fetched(new):
    assert [new.open_link(code=one).status_code for one in ("", "guess")] == [403, 403]
    other_name = f"http://localhost:{new.lms.server.port}"
    page = new.open_link(openid_configuration=f"{other_name}/.well-known/openid-configuration")
    assert f"uses {other_name}" in page.text
    assert page.headers["Content-Security-Policy"].endswith(f"frame-ancestors {new.lms.url}")
    assert new.lms.requests == []


def test_a_configuration_cannot_name_another_issuer_or_server(new):
    other_name = f"http://localhost:{new.lms.server.port}"
    for field in ("issuer", "registration_endpoint", "token_endpoint", "jwks_uri", "authorization_endpoint"):
        for value in (f"{other_name}/register", None):
            new.lms.configuration = {field: value}
            assert new.open_link().status_code == 400, field
    assert ("/register" in new.lms.requests, new.rows(PlatformRow)) == (False, [])


def test_a_link_cannot_replace_a_registration(new):
    new.register()
    assert "registered already" in new.open_link().text


def test_a_real_moodle_s_registration(new):
    def recorded(name):
        return json.loads((RECORDED / name).read_text().replace("http://127.0.0.1:47180", new.lms.url))

    new.lms.configuration = recorded("openid-configuration.json")
    new.lms.app.post("/mod/lti/openid-registration.php")(lambda: recorded("registration-response-http.json"))
    new.open_link()
    (row,) = new.rows(PlatformRow)
    assert (row.issuer, row.client_id, row.deployments) == (new.lms.url, "elLkAKJcx5rv6jJ", ["1"])


def test_by_hand_in_the_browser(new):
    admin = ExampleCourse(new.site).client("instructor")
    form = {
        "form": "new",
        "issuer": new.lms.url,
        "client_id": " tool ",
        "deployments": "7, 1",
        **new.lms.urls,
    }
    page = admin.post("/admin/lms/save", data=form | {"token_url": "lms/token"})
    assert (page.status_code, 'value="lms/token"' in page.text) == (400, True)
    assert [admin.post("/admin/lms/save", data=form).status_code for _ in range(2)] == [303, 400]
    assert new.launch(TESS).landed.status_code == 303
    assert "1 course" in admin.get("/admin/lms").text
    assert [admin.post("/admin/lms/remove", data=form | one).status_code for one in ({}, {"sure": ""})] == [
        400,
        303,
    ]
    assert new.rows(PlatformRow) == []


def test_by_hand_in_the_terminal(tmp_path):
    urls = [f"--{name}-url=https://sso.example/{name}" for name in ("auth", "token", "jwks")]
    command = ["add", f"--data={tmp_path}", "--issuer=https://lms.example", "--client-id=7", *urls]
    for more in (["--deployment-id=a", "--lms-url=school.example/courses"], ["--deployment-id=b"]):
        assert "/lti/login" in CliRunner().invoke(platform, command + more).output
    assert "/lti/register?code=" in CliRunner().invoke(platform, ["link", "a.example", command[1]]).output
    with closing(open_site(database_url(tmp_path))) as site, site.reading() as db:
        row = db.get(PlatformRow, 1)
        assert row.deployments == ["a", "b"]
        assert row.origins == ["https://school.example", "https://lms.example", "https://sso.example"]


def test_canvas_s_configuration_offers_deep_linking_for_assignments(new):
    found = new.app.test_client().get("/lti/canvas.json").json
    assert found["oidc_initiation_url"] == "http://localhost/lti/login"
    place = found["extensions"][0]["settings"]["placements"][0]
    assert (place["placement"], place["message_type"]) == ("assignment_selection", "LtiDeepLinkingRequest")


def test_after_rotation_the_new_key_signs_and_the_last_is_still_published(campus):
    admin = ExampleCourse(campus.site).client("instructor")
    (first,) = admin.get("/lti/jwks").json["keys"]
    admin.post("/admin/lms/key")
    second, earlier = admin.get("/lti/jwks").json["keys"]
    assert (earlier, second["kid"] != first["kid"], "d" in second) == (first, True, False)
    campus.lms.tool_keys = lambda: {"keys": [second]}
    assert campus.add_homework()
