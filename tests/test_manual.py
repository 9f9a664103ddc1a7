"""The README and the docs: their commands run, their problem files verify, and their links lead somewhere."""

import re
import shlex
import shutil
from pathlib import Path

import pytest
from click.testing import CliRunner

from grader.cli.main import cli
from grader.library.finding import parse_problem
from grader.problems.verification.checks import verify_problem

ROOT = Path(__file__).parent.parent
PAGES = {
    file.relative_to(ROOT).as_posix(): file.read_text("utf-8")
    for file in [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
}


def blocks(page, language):
    return re.findall(rf"(?ms)^```{language}\n(.*?)^```", PAGES[page])


def run(line):
    """Runs `[printf FORMAT WORDS |] grader ARGUMENTS [> FILE]` here, to save starting Python for each."""
    typed, _, line = line.rpartition(" | ")
    line, _, target = line.partition(" > ")
    replies = shlex.split(typed)
    assert replies[:2] in ([], ["printf", r"%s\n"]), typed
    assert not re.search(r"[$`]", line), f"a shell would expand: {line}"
    assert not re.search(r"[^\w ./-]", re.sub(r'"[^"]*"', "", line)), f"needs quotes: {line}"
    program, *arguments = shlex.split(line)
    assert program == "grader", line
    result = CliRunner().invoke(
        cli, arguments, input="".join(f"{reply}\n" for reply in replies[2:]), catch_exceptions=False
    )
    assert result.exit_code == 0, f"{line}\n{result.output[-2000:]}"
    if target:
        Path(target).write_text(result.stdout, "utf-8")


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "sh")])
def test_the_commands_run_in_order(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    for line in "".join(blocks(page, "sh")).splitlines():
        run(line)


def test_the_problem_files_verify():
    texts = [text for page in PAGES for text in blocks(page, "yaml") if re.search(r"(?m)^id:", text)]
    statuses = {check.status for text in texts for check in verify_problem(parse_problem(text))}
    assert statuses == {"confirmed", "derived"}


def anchors(text):
    headings = re.findall(r"(?m)^#+ (.*)", text)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES)
def test_the_links_lead_somewhere(page):
    links = re.findall(r'(?:\]\(|src=")(?!https?:)([\w./-]*)(?:#([\w-]+))?[)"]', PAGES[page])
    for target, anchor in links:
        file = (ROOT / page).parent / target if target else ROOT / page
        assert file.exists(), target
        assert not anchor or anchor in anchors(file.read_text("utf-8")), f"{target}#{anchor}"


def test_the_readme_lists_every_page_and_names_only_real_make_targets():
    readme = PAGES["README.md"]
    assert {page for page in PAGES if f"]({page})" not in readme} == {"README.md"}
    targets = set(re.findall(r"(?m)^([\w-]+):", (ROOT / "Makefile").read_text("utf-8")))
    assert {"demo", "test"} <= set(re.findall(r"(?m)(?:^|`)make ([\w-]+)", readme)) <= targets


def test_the_files_that_the_architecture_names_exist():
    named = re.findall(r"`([\w/]+\.py|[\w/]+/)`", PAGES["docs/architecture.md"])
    assert named
    assert [
        name for name in named if not any((base / name).exists() for base in (ROOT, ROOT / "grader"))
    ] == []
