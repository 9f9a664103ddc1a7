"""The `grader` command. Each subcommand is imported only when it runs, which keeps `--help` instant."""

import gc
import io
import os
import sys
from importlib import import_module
from typing import Any

import click

from grader.cli import classes, problems, self_check, site
from grader.errors import InputError

# Each package lists its commands, and has a module of the same name for each.
_PACKAGES = (problems, classes, site, self_check)
COMMANDS: dict[str, dict[str, str]] = {package.HEADING: package.COMMANDS for package in _PACKAGES}


class _BadInput(click.ClickException):
    exit_code = 2


class _LazyGroup(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return [name for section in COMMANDS.values() for name in section]

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in self.list_commands(ctx):
            return None
        package = next(package for package in _PACKAGES if cmd_name in package.COMMANDS)
        module = import_module(f"{package.__name__}.{cmd_name.replace('-', '_')}")
        command: click.Command = module.command
        return command

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        for heading, section in COMMANDS.items():
            with formatter.section(heading):
                formatter.write_dl([(name.ljust(13), summary) for name, summary in section.items()])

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
    epilog='Example: grader check quiz-01 deflection_B "-wL^4/12EI"\n\nTo see the site: grader host --demo',
)
@click.version_option(package_name="beam-grader", prog_name="grader")
def cli() -> None:
    """Set and mark homework on beams: shear and moment diagrams, stresses, design and deflection."""


def main() -> None:
    # Our matrices are tiny: threads take longer to start, and to share out the work, than it takes to do.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Pydantic would search every installed package for plugins, and we use none.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")
    gc.freeze()  # What is loaded by now stays to the end, so the collector need never look through it.
    for stream in (sys.stdout, sys.stderr):
        # A Windows pipe or file would use a code page that lacks most of the characters in students' answers.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="backslashreplace")
    cli(prog_name="grader")
