"""`grader admin`: looking after the site from the terminal. Each command is safe while the site runs."""

import json
from pathlib import Path

import click

from grader.cli.arguments import FILE
from grader.cli.site.options import data_option, opened
from grader.cli.site.platform import platform


@click.group("admin", epilog="Example: grader admin backup monday.sqlite3")
def command() -> None:
    """Import an assignment, register an LMS, back up or restore the site."""


@command.command("import", epilog="Example: grader admin import homework.yaml")
@click.argument("assignment_file", metavar="ASSIGNMENT", type=FILE)
@data_option
@click.option("--json", "as_json", is_flag=True, help="Print JSON.")
def import_(assignment_file: Path, data: Path | None, as_json: bool) -> None:
    """Publish ASSIGNMENT in a new course with its roster, and print everybody's link."""
    from grader.course.assignment.assignment import load_assignment
    from grader.files.safe_text import printable
    from grader.hosting.importing import import_assignment, source_from
    from grader.hosting.work.assignments import solve_in_advance

    assignment = load_assignment(assignment_file)
    solve_in_advance(source_from(assignment))
    with opened(data) as site:
        with site.writing() as db:
            imported = import_assignment(db, assignment)
        start = f"{site.last_address()}/in/"
    for notice in assignment.notices:
        click.echo(f"Note: {printable(notice)}", err=True)
    instructor = {"token": imported.instructor_token, "link": start + imported.instructor_token}
    students = [{"id": one.label, "token": token, "link": start + token} for one, token in imported.students]
    if as_json:
        click.echo(
            json.dumps({"assignment": imported.assignment.id, "instructor": instructor, "students": students})
        )
        return
    click.echo(
        f"Published as assignment {imported.assignment.id}. Keep these links: they are not shown again."
    )
    for person in ({"id": "instructor", **instructor}, *students):
        click.echo(f"{printable(person['id'])}\t{person['link']}")


@command.command(epilog="Example: grader admin backup monday.sqlite3")
@click.argument("file", type=FILE)
@data_option
def backup(file: Path, data: Path | None) -> None:
    """Copy the whole site to FILE, while it runs."""
    from grader.hosting.storage.backups import back_up

    with opened(data, must_exist=True) as site:
        back_up(site, file)
    click.echo(f"Wrote {file}. It holds students' work and the site's secrets, so keep it private.")


@command.command(epilog="Example: grader admin restore monday.sqlite3 --data new-site")
@click.argument("file", type=FILE)
@data_option
def restore(file: Path, data: Path | None) -> None:
    """Fill an empty site from the backup in FILE. Start the site afterwards."""
    from grader.hosting.storage import backups

    with opened(data) as site:
        backups.restore(site, file)
    click.echo(f"Restored {file} into {site.name}.")


@command.command(epilog="Example: grader admin password rivera@example.edu")
@click.argument("email")
@data_option
def password(email: str, data: Path | None) -> None:
    """Print a one-time link with which the owner of EMAIL sets a new password."""
    from grader.hosting.people.accounts import password_token

    with opened(data, must_exist=True) as site:
        with site.writing() as db:
            token = password_token(db, email)
        click.echo(f"{site.last_address()}/invitation/{token}")


command.add_command(platform)
