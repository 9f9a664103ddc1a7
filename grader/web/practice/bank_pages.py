"""The pages of the whole bank: its catalogue, and each problem."""

import secrets
from collections import Counter
from dataclasses import replace
from functools import cache
from itertools import pairwise

from flask import Blueprint, Response, request, url_for

from grader.figures.structure.beam import beam_svg
from grader.library.listings import matches
from grader.marking.kinds.kind import shown_tags
from grader.marking.policy import CONVENTIONS
from grader.web.practice.served import ServedProblems
from grader.web.practice.worksheet import page, problem_form

_THUMBNAIL_SECONDS = 3600


def bank_pages(served: ServedProblems) -> Blueprint:
    routes = Blueprint("pages", __name__)
    following = dict(pairwise(served.ids))

    @routes.get("/")
    def front() -> str:
        search, topic = request.args.get("q", ""), request.args.get("topic", "")
        tags = [topic] if topic else []
        listed = served.exercises()
        topics = sorted(Counter(tag for one in listed for tag in shown_tags(one.problem)).items())
        # A search by a hidden tag would give its answer away as well as showing it would.
        found = [
            one
            for one in listed
            if matches(replace(one.problem, tags=tuple(shown_tags(one.problem))), search.split(), tags)
        ]
        return page(
            "web/catalogue.html",
            found=found,
            total=len(listed),
            search=search,
            topic=topic,
            topics=topics,
            tags_of=shown_tags,
        )

    @routes.route("/problems/<problem_id>", methods=["GET", "POST"])
    def problem(problem_id: str) -> str:
        varies = served.offers_new_numbers(problem_id)
        numbers = request.args.get("numbers", "") if varies else ""
        fresh = url_for(".problem", problem_id=problem_id, numbers=secrets.randbelow(10**6))
        return page(
            "web/problem.html",
            served=served,
            problem_form=problem_form(
                served, served.with_own_numbers(problem_id, numbers=numbers), request.form
            ),
            numbers=numbers,
            new_numbers=fresh if varies else None,
            following=following.get(problem_id),
            sign_rule=CONVENTIONS["up"],
        )

    @cache
    def drawn(problem_id: str) -> str:
        return beam_svg(served.find(problem_id).problem, thumbnail=True)

    @routes.get("/problems/<problem_id>/thumbnail.svg")
    def thumbnail(problem_id: str) -> Response:
        headers = {"Cache-Control": f"max-age={_THUMBNAIL_SECONDS}"}
        return Response(drawn(problem_id), mimetype="image/svg+xml", headers=headers)

    return routes
