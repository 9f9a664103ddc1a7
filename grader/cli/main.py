"""The `grader` command. Each subcommand is imported only when it runs, which keeps `--help` instant."""

import io
import os
import sys
from importlib import import_module
from typing import Any

import click

from grader.errors import InputError

COMMANDS = {
    "Problems": {
        "list": "List the problems in the bank.",
        "show": "State a problem, without its answers.",
        "solve": "Give a problem's keys, or its worked solution.",
        "verify": "Check keys against a second solver and the printed answers.",
        "new": "Start a problem or assignment file from a commented example.",
        "schema": "Print the JSON Schema of problem or assignment files.",
    },
    "A class": {
        "handout": "Write an assignment as pages, answer sheets or LMS questions.",
        "grade": "Mark a class and write its reports.",
        "review": "Decide on the answers that could not be read.",
        "export": "Write the marks as a file that an LMS imports.",
        "autograder": "Build a Gradescope autograder for an assignment.",
    },
    "Self-check": {
        "check": "Mark one answer.",
        "practice": "Work through problems in the terminal.",
        "serve": "Start the self-check web app.",
    },
}
_PACKAGES = {"Problems": "problems", "A class": "classes", "Self-check": "self_check"}


class _BadInput(click.ClickException):
    exit_code = 2


class _LazyGroup(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return [name for section in COMMANDS.values() for name in section]

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in self.list_commands(ctx):
            return None
        package = next(_PACKAGES[heading] for heading, section in COMMANDS.items() if cmd_name in section)
        module = import_module(f"grader.cli.{package}.{cmd_name.replace('-', '_')}")
        command: click.Command = module.command
        return command

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        for heading, section in COMMANDS.items():
            with formatter.section(heading):
                formatter.write_dl([(name.ljust(10), summary) for name, summary in section.items()])

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except InputError as error:
            raise _BadInput(str(error)) from None
        except BrokenPipeError:
            raise
        except OSError as error:
            place = f"{error.filename}: " if error.filename else ""
            raise _BadInput(f"{place}{error.strerror or error}.") from None


@click.group(
    "grader",
    cls=_LazyGroup,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    epilog='Example: grader check quiz-01 deflection_B "-wL^4/12EI"',
)
@click.version_option(package_name="beam-grader", prog_name="grader")
def cli() -> None:
    """Check beam-deflection homework: verified keys, fair marks and feedback that names the mistake."""


def main() -> None:
    # Our matrices are tiny: threads take longer to start, and to share out the work, than it takes to do.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    for stream in (sys.stdout, sys.stderr):
        # A Windows pipe uses a code page that lacks most of the characters in students' answers.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    cli(prog_name="grader")
