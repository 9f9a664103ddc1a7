"""What the tests of several layers share."""

from click.testing import CliRunner

from grader.cli.main import cli


def run_grader(*arguments, **options):
    """A traceback fails the test, where click's runner would pass it off as exit status 1."""
    return CliRunner().invoke(cli, list(map(str, arguments)), catch_exceptions=False, **options)


def write_files(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")
