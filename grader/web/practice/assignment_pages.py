"""The pages of one assignment: a student's id, their worksheet, and their answer sheet."""

from flask import Blueprint, Response, redirect, request, url_for
from werkzeug.exceptions import BadRequest
from werkzeug.wrappers import Response as AnyResponse

from grader.course.assignment.assignment import Assignment
from grader.course.sheets import answer_sheet
from grader.course.submission import Identity
from grader.files.safe_text import file_stem
from grader.marking.policy import CONVENTIONS
from grader.web.practice.served import LONGEST_ID, ServedProblems
from grader.web.practice.worksheet import page, problem_form


def assignment_pages(served: ServedProblems, assignment: Assignment) -> Blueprint:
    routes = Blueprint("pages", __name__)
    # The assignment itself stays out of the templates: it holds the secret.
    heading = {
        "title": assignment.title,
        "possible": assignment.possible,
        "due": assignment.due,
        "headings": assignment.headings,
    }

    @routes.route("/", methods=["GET", "POST"])
    def front() -> str:
        student = request.args.get("student", "").strip()
        if assignment.varied and not student:
            return page("web/welcome.html", **heading, exercises=served.exercises(), longest=LONGEST_ID)
        return page(
            "web/assignment.html",
            **heading,
            served=served,
            problem_forms=[
                problem_form(served, served.with_own_numbers(one, student=student), request.form)
                for one in served.ids
            ],
            student=student,
            not_listed=bool(student and assignment.roster and not assignment.enrolled(student)),
            posted=request.form,
            longest=LONGEST_ID,
            sign_rule=CONVENTIONS[assignment.policy.signs],
        )

    @routes.get("/problems/<problem_id>")
    def problem(problem_id: str) -> AnyResponse:
        served.find(problem_id)
        return redirect(url_for(".front", student=request.args.get("student"), _anchor=problem_id))

    @routes.post("/answer-sheet")
    def sheet() -> Response:
        student = Identity(request.form.get("student", "").strip(), request.form.get("name", "").strip())
        if not 0 < len(student.id) <= LONGEST_ID:
            raise BadRequest("The answer sheet needs your id. Go back, type it in, and download again.")
        answers = {key: request.form.get(".".join(key), "") for key in assignment.points}
        headers = {"Content-Disposition": f'attachment; filename="answers-{file_stem(student.id)}.txt"'}
        return Response(answer_sheet(assignment, student, answers), mimetype="text/plain", headers=headers)

    return routes
