"""What the practice app and the site send alike: their own styles and scripts, and their content policy."""

from collections.abc import Collection, Mapping, Sequence

from flask import Response, request
from werkzeug.exceptions import NotFound
from werkzeug.wrappers import Response as AnyResponse

from grader.reports.templating import asset

_TYPES = {"css": "text/css", "js": "text/javascript", "svg": "image/svg+xml"}


def asset_response(assets: Mapping[str, Sequence[str]], name: str) -> AnyResponse:
    """The asset of this name, made by joining the templates' files and folders that are listed for it."""
    if name not in assets:
        raise NotFound
    text, mimetype = "\n".join(map(asset, assets[name])), _TYPES[name.rpartition(".")[2]]
    response = Response(text, mimetype=mimetype, headers={"Cache-Control": "no-cache"})
    response.add_etag()
    return response.make_conditional(request)


def safety_headers(form_targets: Collection[str] = (), ancestors: Collection[str] = ()) -> dict[str, str]:
    """Headers that keep a page to its own origin, but for those that it may post to or be framed by."""
    actions, framers = " ".join(["'self'", *form_targets]), " ".join(ancestors) or "'none'"
    return {
        "Content-Security-Policy": (
            "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; "
            f"connect-src 'self'; base-uri 'none'; form-action {actions}; frame-ancestors {framers}"
        ),
        "X-Content-Type-Options": "nosniff",
        "Referrer-Policy": "no-referrer",
    }
