"""An LMS on loopback: lti1p3platform, an independent platform, with Moodle's and Canvas's refusals added."""

import html
import threading
import time
from collections import defaultdict
from datetime import datetime
from functools import cache
from pathlib import Path
from types import SimpleNamespace

import flask
from cryptography.hazmat.primitives.serialization import load_pem_private_key
from jwcrypto.jwk import JWK
from lti1p3platform.exceptions import LtiServiceException
from lti1p3platform.ltiplatform import LTI1P3PlatformConfAbstract
from lti1p3platform.message_launch import LTIAdvantageMessageLaunchAbstract
from lti1p3platform.registration import Registration
from werkzeug.serving import WSGIRequestHandler, make_server

RECORDED = Path(__file__).parents[2] / "data" / "moodle" / "lti"
"""Messages from a real Moodle."""
SPEC = "https://purl.imsglobal.org/spec/"
ROLE = "http://purl.imsglobal.org/vocab/lis/v2/membership"
LEARNER, INSTRUCTOR = [f"{ROLE}#Learner"], [f"{ROLE}#Instructor"]
ASSISTANT = [*INSTRUCTOR, f"{ROLE}/Instructor#TeachingAssistant"]
USERS = {
    "3": {"roles": INSTRUCTOR, "name": "Tess Marlowe", "email": "teach@example.edu"},
    "4": {"roles": ASSISTANT, "name": "Tom Aide"},
    "5": {"roles": LEARNER, "name": "Ana Díaz", "email": "ana@example.edu", "id": "1001"},
    "6": {"roles": LEARNER, "name": "Ben Okafor", "email": "ben@example.edu", "id": "1002"},
    "7": {"roles": LEARNER},
}
TESS, TOM, ANA, BEN, NAMELESS = USERS


@cache
def key_pair(owner):
    """Making and loading keys is slow, so each owner has one for the whole run."""
    key = JWK.generate(kty="RSA", size=2048)
    private = key.export_to_pem(private_key=True, password=None)
    loaded = load_pem_private_key(private, None, unsafe_skip_rsa_key_validation=True)
    return SimpleNamespace(pem=private.decode(), private=loaded, public=key.export_to_pem().decode())


class _Quiet(WSGIRequestHandler):
    def log(self, *_):
        pass


class Served:
    """A WSGI application on a loopback port."""

    def __init__(self, app=None, host="127.0.0.1", ssl_context=None):
        self.server = make_server("127.0.0.1", 0, app, True, request_handler=_Quiet, ssl_context=ssl_context)
        self.url = f"{'https' if ssl_context else 'http'}://{host}:{self.server.port}"
        threading.Thread(target=self.server.serve_forever, args=(0.005,), daemon=True).start()

    def close(self):
        self.server.shutdown()
        self.server.server_close()


class _Registration(Registration):
    def get_kid(self):
        return self.get_jwks()[0]["kid"]


class _Platform(LTI1P3PlatformConfAbstract):
    def init_platform_config(self, lms, client_id):
        own = key_pair(lms.key_name)
        self._registration = _Registration().set_iss(lms.url).set_client_id(client_id).set_deployment_id("1")
        self._registration.set_platform_private_key(own.private).set_platform_public_key(own.public)
        self._registration.set_launch_url(launch := f"{lms.tool}/lti/launch").set_deeplink_launch_url(launch)
        self._tool_keys = lms.tool_keys

    def get_registration_by_params(self, **_):
        return self._registration

    def get_tool_key_set(self):
        return self._tool_keys()


class _Launch(LTIAdvantageMessageLaunchAbstract):
    def render_launch_form(self, launch_data, **_):
        return launch_data


def posting_page(url, fields, target="_self"):
    boxes = "".join(f'<input type="hidden" name="{k}" value="{html.escape(v)}">' for k, v in fields.items())
    form = f'<form method="post" action="{url}" target="{target}">{boxes}</form>'
    return f'<link rel="icon" href="data:,">{form}<script>document.forms[0].submit()</script>'


class MockLms(Served):
    """`grades` holds each column's share of the points, by user. `refusals` are its next replies."""

    def __init__(self, tool, tool_keys, product="moodle"):
        self.tool, self.tool_keys, self.product, self.key_name = tool, tool_keys, product, "lms"
        self.users = {sub: dict(user) for sub, user in USERS.items()}
        self.links, self.waiting, self.tokens, self.written = {}, {}, {}, {}
        self.grades, self.attempts = defaultdict(dict), defaultdict(int)
        self.requests, self.posts, self.refusals, self.overridden = [], [], [], set()
        self.published, self.configuration, self.before_score = True, {}, lambda: None
        self.app = app = flask.Flask(__name__)
        app.before_request(lambda: self.requests.append(flask.request.path))
        app.register_error_handler(LtiServiceException, lambda error: ("[]", error.status_code))
        app.get("/jwks", endpoint="keys")(lambda: self.platform().get_jwks())
        app.get("/auth", endpoint="auth")(lambda: posting_page(*self.authorise(flask.request.args)))
        app.get("/page/<hint>")(self._page)
        app.get("/frame")(self._frame)
        app.post("/token")(self._token)
        app.post("/return/<context>")(self._return)
        app.get("/<client>/<context>/members")(self._members)
        app.get("/<client>/<context>/columns")(self._columns)
        app.post("/<client>/columns/<link>/scores")(self._score)
        app.get("/<client>/columns/<link>/results")(self._results)
        app.get("/.well-known/openid-configuration")(self._openid_configuration)
        app.post("/register")(self._register)
        super().__init__(app)

    def platform(self, client="tool"):
        return _Platform(lms=self, client_id=client)

    @property
    def urls(self):
        return {f"{name}_url": f"{self.url}/{name}" for name in ("auth", "token", "jwks")}

    def login(self, user, link=None, context="2", client="tool", **more):
        """The fields that start a launch: of a link, or without one of Deep Linking."""
        hint = str(len(self.requests)) + str(time.monotonic_ns())
        self.waiting[hint] = dict(user=user, link=link, context=context, client=client, **more)
        names = ("iss", "client_id", "login_hint", "lti_message_hint", "target_link_uri")
        return dict(zip(names, (self.url, client, user, hint, f"{self.tool}/lti/launch"), strict=True))

    def authorise(self, asked):
        """Like Moodle, it answers each login only once."""
        wanted = SimpleNamespace(
            **{"variables": {}, "claims": {}} | self.waiting.pop(asked["lti_message_hint"])
        )
        user, base = self.users[wanted.user], f"{self.url}/{wanted.client}"
        launch = _Launch(SimpleNamespace(get_data=asked), self.platform(wanted.client))
        launch.set_user_data(wanted.user, user["roles"], user.get("name"), user.get("email"))
        launch.set_launch_context_claim(wanted.context, context_title=f"Mechanics {wanted.context}")
        launch.set_extra_claims({SPEC + "lti/claim/lis": {"person_sourcedid": user.get("id", "")}})
        column = wanted.link and f"{base}/columns/{wanted.link}?type_id=1"
        launch.set_ags(f"{base}/{wanted.context}/columns?type_id=1", column, allow_creating_lineitems=False)
        if wanted.link is None:
            launch.set_dl(f"{getattr(wanted, 'back', self.url)}/return/{wanted.context}", extra_data="opaque")
        else:
            custom = self.links.get(wanted.link, {}).get("custom", {})
            launch.set_custom_parameters_claim({k: wanted.variables.get(v, v) for k, v in custom.items()})
            launch.set_resource_link_claim(wanted.link, title=f"Link {wanted.link}")
            launch.set_nrps(f"{base}/{wanted.context}/members")
        launch.set_extra_claims(wanted.claims)
        signed = launch.lti_launch()
        return signed.pop("launch_url"), signed

    def a_second_passes(self):
        self.written = {key: at - 1 for key, at in self.written.items()}

    def _page(self, hint):
        wanted = self.waiting[hint]
        frame = '<iframe name="tool" title="Tool" width="1000" height="654"></iframe>'
        return frame + posting_page(f"{self.tool}/lti/login", self.login(**wanted), "tool")

    def _frame(self):
        listener = "<script>onmessage = (event) => { document.title = event.data.subject; }</script>"
        return f'{listener}<iframe src="{html.escape(flask.request.args["src"])}" height="400"></iframe>'

    def _token(self):
        form, platform = flask.request.form, self.platform()
        claims = platform.tool_validate_and_decode(form["client_assertion"])
        assert claims["aud"] == f"{self.url}/token"
        granted = self.platform(claims["sub"]).get_access_token(form)
        # lti1p3platform grants no scope for class lists, and Moodle labels its JSON wrongly.
        token = f"{granted['access_token']}-{time.monotonic_ns()}"
        self.tokens[token] = claims["sub"], form["scope"]
        return flask.json.dumps(granted | {"access_token": token})

    def _check(self, client, scope):
        if self.tokens.get(flask.request.authorization.token) != (client, SPEC + scope):
            raise LtiServiceException("Unauthorized", 401)

    def _return(self, context):
        platform = self.platform()
        assert (
            platform.tool_validate_and_decode(flask.request.form["JWT"])[SPEC + "lti-dl/claim/data"]
            == "opaque"
        )
        for item in platform.validate_deeplinking_resp(flask.request.form):
            self.links[str(len(self.links) + 1)] = item | {"context": context}
        return '<link rel="icon" href="data:,">Added to the course'

    def _members(self, client, context):
        self._check(client, "lti-nrps/scope/contextmembership.readonly")
        members = [
            user | {"user_id": sub, "lis_person_sourcedid": user.get("id", "")}
            for sub, user in self.users.items()
        ]
        start = flask.request.args.get("from", 0, int)
        more = (
            {"Link": f"<{flask.request.base_url}?from={start + 2}>; rel=next"} if members[start + 2 :] else {}
        )
        return {"context": {"id": context}, "members": members[start : start + 2]}, more

    def _columns(self, client, context):
        self._check(client, "lti-ags/scope/lineitem.readonly")
        return [
            item["lineItem"] | {"id": f"{self.url}/{client}/columns/{link}?type_id=1", "resourceLinkId": link}
            for link, item in self.links.items()
            if item["context"] == context and "lineItem" in item
        ]

    def _score(self, client, link):
        self._check(client, "lti-ags/scope/score")
        assert flask.request.content_type == "application/vnd.ims.lis.v1.score+json"
        assert flask.request.args["type_id"] == "1"
        self.before_score()
        self.posts.append(score := flask.request.json)
        if self.refusals:
            return self.refusals.pop(0)
        user, stamp = score["userId"], datetime.fromisoformat(score["timestamp"]).timestamp()
        rules = self._moodle_refusal if self.product == "moodle" else self._canvas_refusal
        if refusal := rules(score, (link, user), stamp, self.users.get(user, {}).get("roles") == LEARNER):
            return refusal
        if user not in self.overridden:
            graded = score["gradingProgress"] == "FullyGraded" and "scoreGiven" in score
            self.grades[link][user] = score["scoreGiven"] / score["scoreMaximum"] if graded else None
        return ""

    def _moodle_refusal(self, score, key, stamp, is_student):
        if not is_student:
            return "[]", f"400 Incorrect score received{flask.json.dumps(score)}"
        if int(stamp) <= int(self.written.get(key, 0)):
            return "[]", "409 Refusing score with an earlier timestamp"
        self.written[key] = time.time()
        return None

    def _canvas_refusal(self, score, key, stamp, is_student):
        """The assignment allows one attempt."""
        is_new = score.get("https://canvas.instructure.com/lti/submission", {}).get("new_submission", True)
        for fails, status, words in (
            (not is_student, 422, "User not found in course or is not a student"),
            (stamp < self.written.get(key, 0), 400, "Provided timestamp before last updated timestamp"),
            (not self.published, 422, "This assignment is still unpublished"),
            (is_new and self.attempts[key], 422, "The maximum number of allowed attempts has been reached"),
        ):
            if fails:
                return {"errors": {"type": "refused", "message": words}}, status
        self.written[key] = stamp
        self.attempts[key] += is_new
        return None

    def _results(self, client, link):
        self._check(client, "lti-ags/scope/result.readonly")
        shares = self.grades[link].items()
        return [{"userId": user, "resultScore": 20 * one, "resultMaximum": 20} for user, one in shares if one]

    def _openid_configuration(self):
        names = {"authorization_endpoint": "auth", "token_endpoint": "token", "jwks_uri": "jwks"}
        urls = {
            name: f"{self.url}/{path}"
            for name, path in (names | {"registration_endpoint": "register"}).items()
        }
        return {"issuer": self.url, **urls} | self.configuration

    def _register(self):
        if flask.request.headers.get("Authorization") != "Bearer good":
            return {"error": "invalid_token"}, 401
        self.registered = flask.request.json
        return self.registered | {
            "client_id": "tool",
            SPEC + "lti-tool-configuration": {"deployment_id": "1"},
        }
