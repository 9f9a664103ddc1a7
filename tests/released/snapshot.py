"""What a release promises, observed through its public interface alone.

tests/data/released/ holds what these functions gave in a checkout of b974a30. Never record it again from
later code: a difference is a broken promise.
"""

import json

import click

from grader.cli.main import cli
from grader.web.app import create_app
from tests.helpers import run_grader, write_files

STUDENTS = ("007", "041217", "Ana.Diaz@example.edu", "s1234567")


def _assignment(folder, problems, settings=""):
    write_files(
        folder, {"hw.yaml": f"format: 1\ntitle: Pinned\nproblems: {json.dumps(problems)}\n{settings}"}
    )
    return folder / "hw.yaml"


def _json(*arguments):
    return json.loads(run_grader(*arguments, "--json").stdout)


def _results(folder, problems):
    first = _json("solve", problems[0])["parts"][0]["id"]
    write_files(folder, {"answers.csv": f"student_id,{problems[0]}.{first}\n007,1\n"})
    run_grader("grade", _assignment(folder, problems), folder / "answers.csv", "--out", folder / "out")
    return json.loads((folder / "out" / "results.json").read_text("utf-8"))


def numbers(folder, problems):
    """Each student's givens and options, by problem. A problem that does not vary has its own for all."""
    client = create_app(_assignment(folder, problems, "secret: pinned\nvary: true\n")).test_client()

    def shown(problem, student):
        reply = client.get(f"/api/problems/{problem}", query_string={"student": student}).json
        options = {part["id"]: part["choices"] for part in reply["parts"] if part["choices"]}
        return {"given": reply["given"], "options": options}

    return {problem: {student: shown(problem, student) for student in STUDENTS} for problem in problems}


def points(folder, problems):
    """The parts, in order and with their points, of each problem that is listed without any."""
    found = {problem: [] for problem in problems}
    for answer in _results(folder, problems)["students"][0]["answers"]:
        found[answer["problem"]].append([answer["part"], answer["possible"]])
    return found


def commands():
    """Each command's arguments in order, and its flags with their defaults and choices."""
    context, found = click.Context(cli), {}
    for name in cli.list_commands(context):
        parameters = [each.to_info_dict() for each in cli.get_command(context, name).params]
        found[name] = {
            "arguments": [each["nargs"] for each in parameters if each["param_type_name"] == "argument"],
            "flags": {
                flag: {"default": each["default"], "choices": list(each["type"].get("choices", ()))}
                for each in parameters
                if each["param_type_name"] == "option"
                for flag in each["opts"]
            },
        }
    return found


def json_keys(folder):
    """The path of every key in each JSON reply."""
    client = create_app().test_client()
    answer = {"problem": "quiz-01", "part": "deflection_B", "answer": "wL"}
    replies = {
        "list": _json("list"),
        "solve": _json("solve", "quiz-01"),
        "verify": _json("verify", "quiz-01"),
        "check": _json("check", *answer.values()),
        "results.json": _results(folder, ["quiz-01"]),
        "/api/problems": client.get("/api/problems").json,
        "/api/problems/quiz-01": client.get("/api/problems/quiz-01").json,
        "/api/preview": client.post("/api/preview", json=answer).json,
        "/api/check": client.post("/api/check", json=answer).json,
    }
    return {name: sorted(set(_paths(reply))) for name, reply in replies.items()}


def _paths(data, path=""):
    if isinstance(data, list):
        for entry in data:
            yield from _paths(entry, f"{path}[]")
    elif isinstance(data, dict):
        for key, value in data.items():
            yield f"{path}.{key}"
            yield from _paths(value, f"{path}.{key}")
