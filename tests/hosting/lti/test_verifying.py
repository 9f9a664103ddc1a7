"""Launches that must be refused, each with a page that says why."""

import time

import jwt
import pytest

from grader.hosting.lti import verifying
from grader.hosting.storage.tables import CourseRow, TokenRow
from tests.hosting.lti.mock_lms import SPEC, TESS, key_pair


def resigned(posted, changes, owner="lms", algorithm="RS256"):
    claims = jwt.decode(posted["id_token"], options={"verify_signature": False}) | changes
    claims = {name: value for name, value in claims.items() if value is not None}
    key = {"RS256": key_pair(owner).private, "HS256": "a guessed secret of thirty-two letters"}.get(algorithm)
    kid = jwt.get_unverified_header(posted["id_token"])["kid"]
    return posted | {"id_token": jwt.encode(claims, key, algorithm, {"kid": kid})}


def test_each_fault_is_refused_in_its_own_words_and_changes_nothing(campus):
    claim = SPEC + "lti/claim/"
    faults = [
        ("signature", {}, "tool"),
        ("signature", {}, "lms", "none"),
        ("signature", {}, "lms", "HS256"),
        ("audience", {"aud": "another", "azp": None}),
        ("audience", {"aud": ["tool", "another"], "azp": "another"}),
        ("audience", {"aud": ["tool", "another"], "azp": None}),
        ("issuer", {"iss": "https://elsewhere.example"}),
        ("deployment &#39;9&#39;", {claim + "deployment_id": "9"}),
        ("nonce", {"nonce": "mine"}),
        ("nonce", {"nonce": None}),
        ("expired", {"exp": time.time() - 10}),
        ("expired", {"iat": time.time() + 600}),
        ("could not be read", {"exp": None}),
        ("could not be read", {"sub": None}),
        ("cannot be used", {claim + "version": "1.1"}),
        ("cannot be used", {claim + "message_type": "LtiSubmissionReviewRequest"}),
        ("cannot be used", {claim + "resource_link": "text"}),
        ("in no course", {claim + "context": ["2"]}),
        ("neither study nor teach", {claim + "roles": "Instructor"}),
    ]
    for words, *fault in faults:
        browser = campus.app.test_client()
        page = browser.post("/lti/launch", data=resigned(campus.signed(browser, TESS, "1"), *fault))
        assert page.status_code in (400, 403), fault
        assert words in page.text, fault
    assert campus.rows(CourseRow) == campus.rows(TokenRow) == []
    assert campus.lms.requests.count("/jwks") <= 2


def test_several_audiences_are_fine_if_the_launch_is_for_this_one(campus):
    browser = campus.app.test_client()
    posted = resigned(campus.signed(browser, TESS), {"aud": ["another", "tool"]})
    assert browser.post("/lti/launch", data=posted).status_code == 303


def test_a_launch_works_once_even_with_its_cookie(either_campus):
    browser = either_campus.app.test_client(use_cookies=False)
    sent = browser.post("/lti/login", data=either_campus.lms.login(TESS))
    cookie = {"Cookie": sent.headers["Set-Cookie"].partition(";")[0]}
    with either_campus.lms.app.test_request_context(sent.location) as context:
        posted = either_campus.lms.authorise(context.request.args)[1]
    assert browser.post("/lti/launch", data=posted, headers=cookie).status_code == 303
    assert "used already" in browser.post("/lti/launch", data=posted, headers=cookie).text


def test_a_launch_cannot_be_passed_to_another_browser(campus):
    posted = campus.signed(campus.app.test_client(), TESS)
    assert "another browser" in campus.app.test_client().post("/lti/launch", data=posted).text
    assert campus.rows(TokenRow) == []


def test_two_tabs_can_sign_in_at_once_and_share_the_session(campus):
    browser = campus.app.test_client()
    for posted in [campus.signed(browser, TESS), campus.signed(browser, TESS)]:
        assert browser.post("/lti/launch", data=posted).status_code == 303
    assert len(campus.rows(TokenRow)) == 1


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"state": "made up"}, "did not ask"),
        ({"id_token": "a.b"}, "could not be read"),
        ({"error": "login_required"}, "login_required"),
    ],
)
def test_a_broken_post_is_refused(campus, changes, words):
    browser = campus.app.test_client()
    page = browser.post("/lti/launch", data=campus.signed(browser, TESS) | changes)
    assert (page.status_code, words in page.text) == (400, True)


def test_registrations_are_told_apart_by_issuer_and_client_id(campus):
    browser, login = campus.app.test_client(), campus.lms.login(TESS)
    without_client = {name: value for name, value in login.items() if name != "client_id"}
    assert "client_id=tool" in browser.get("/lti/login", query_string=without_client).location
    campus.register("second")
    assert "twice" in browser.post("/lti/login", data=without_client).text
    for unknown in ({"client_id": "third"}, {"iss": "https://elsewhere.example"}):
        assert "not registered" in browser.post("/lti/login", data=login | unknown).text
    assert campus.launch(TESS).landed.location != campus.launch(TESS, client="second").landed.location
    assert len(campus.rows(CourseRow)) == 2


def test_the_platform_s_keys_are_kept_until_it_changes_them(campus):
    assert [campus.launch(TESS).landed.status_code for _ in range(2)] == [303, 303]
    campus.lms.key_name = "tool"
    assert campus.launch(TESS).landed.status_code == 303
    assert campus.lms.requests.count("/jwks") == 2
    verifying._key_sets.clear()
    campus.lms.close()
    assert "keys could not be fetched" in campus.launch(TESS).landed.text


def test_only_registered_platforms_may_frame_the_site(campus):
    policy = campus.app.test_client().get("/").headers["Content-Security-Policy"]
    assert policy.endswith(f"frame-ancestors {campus.lms.url}")
