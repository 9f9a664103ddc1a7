"""`grader schema`."""

import json

import click


@click.command("schema", epilog="Example: grader schema problem > problem.schema.json")
@click.argument("kind", type=click.Choice(["problem", "assignment"]), default="problem")
def command(kind: str) -> None:
    """Print the JSON Schema of problem or assignment files, with which an editor checks them as you type."""
    from grader.course.assignment.assignment_file import AssignmentFile
    from grader.problems.parse.problem_file import ProblemFile

    schema = (ProblemFile if kind == "problem" else AssignmentFile).model_json_schema()
    click.echo(json.dumps({"$schema": "https://json-schema.org/draft/2020-12/schema", **schema}, indent=2))
