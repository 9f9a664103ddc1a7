"""The README and the docs: their commands run, their problem files verify, and their links lead somewhere."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from grader.library.finding import parse_problem
from grader.problems.verification.checks import verify_problem

ROOT = Path(__file__).parent.parent
PAGES = {
    file.relative_to(ROOT).as_posix(): file.read_text("utf-8")
    for file in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
}


def blocks(page, language):
    return re.findall(rf"(?ms)^```{language}\n(.*?)^```", PAGES[page])


@pytest.mark.skipif(not shutil.which("bash"), reason="the examples are written for a POSIX shell")
@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "sh")])
def test_the_commands_run_in_order(page, tmp_path):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    script = "".join(blocks(page, "sh"))
    done = subprocess.run(
        ["bash", "-exo", "pipefail", "-c", script],
        cwd=tmp_path,
        env={**os.environ, "PATH": path},
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stdout[-2000:] + done.stderr[-2000:]


def test_the_problem_files_verify():
    texts = [text for page in PAGES for text in blocks(page, "yaml") if re.search(r"(?m)^parts:", text)]
    statuses = {check.status for text in texts for check in verify_problem(parse_problem(text))}
    assert statuses == {"confirmed", "derived"}


def anchors(text):
    headings = re.findall(r"(?m)^#+ (.*)", text)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES)
def test_the_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!https?:)([\w./-]*)(?:#([\w-]+))?\)", PAGES[page]):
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
