"""Mathematics and an image in a statement."""

import io
import re
import zipfile
from base64 import b64decode, b64encode

import pytest

from grader.course.assignment.assignment import load_assignment
from grader.errors import InputError
from grader.library.finding import open_problem, parse_problem
from grader.lms.autograder import autograder_zip
from grader.lms.quizzes.questions import quiz_questions
from grader.notation.printing.inline_math import without_latex
from grader.notation.printing.pretty import pretty
from grader.problems.variants.picking import variant_for
from grader.reports.part_views import statement_html
from grader.reports.problem_text import problem_text
from grader.reports.typesetting import prose

PNG = b64decode(
    "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg=="
)
PNG_URL = f"data:image/png;base64,{b64encode(PNG).decode()}"


def text_with(lines):
    return f"""format: 1
id: lamp
{lines}
given: {{P: 4 kN}}
beam: {{length: 2 m, supports: [{{type: fixed, at: 0}}], loads: [{{type: force, at: 2 m, down: P}}]}}
parts: [{{id: M, ask: moment(0)}}]
"""


@pytest.mark.parametrize(
    "text",
    [
        "It costs $5.",
        "From $5 to $10 a metre.",
        "$5-$10",
        "5$ or 6$",
        "($5) or ($6)",
        r"$\nonsense{x}$",
        "$x^$",
    ],
)
def test_prices_and_broken_latex_stay_text(text):
    assert str(prose(text)) == text == without_latex(text)


def test_latex_is_typeset_beside_a_price():
    text = r"At $5 a metre, $\sigma_{max} = \frac{wL^2}{8S}$ and \$x\$."
    assert re.fullmatch(r"At \$5 a metre, <math>.*<mi>σ</mi>.*<mfrac>.*</math> and \$x\$\.", prose(text))
    assert without_latex(text) == "At $5 a metre, σ_max = wL^2/(8S) and $x$."


@pytest.mark.parametrize(
    "latex",
    [r"\text{<img src=x onerror=y>}", r"\href{https://example.org}{x}", r"\style{color:red}{x}", "a<b>c"],
)
def test_latex_brings_no_markup_of_its_own(latex):
    tags = re.findall("<[^>]*>", prose(f"${latex}$"))
    assert [tag for tag in tags if not re.fullmatch("</?m[a-z]+>", tag)] == []


def test_values_in_latex_follow_the_student_but_arguments_stay():
    problem = parse_problem(text_with(r"statement: 'With $P = {P}$, find $\frac{P}{A}$.'"))
    assert "With P = 4 kN, find P/A." in problem_text(problem)
    variant = variant_for(problem, "a student")
    assert f"With P = {pretty(variant.own_numbers['P'])}, find P/A." in problem_text(variant)


def test_a_value_typed_into_latex_is_not_varied():
    problem = parse_problem(text_with(r"statement: 'With $P = 4\,\mathrm{kN}$.'"))
    assert "P" not in variant_for(problem, "a student").own_numbers


def test_an_image_travels_with_its_problem(tmp_path):
    (tmp_path / "a lamp.png").write_bytes(PNG)
    (tmp_path / "lamp.yaml").write_text(
        text_with('statement: A $x$.\nimage: {file: a lamp.png, alt: A "lamp"}')
    )
    (tmp_path / "work.yaml").write_text("title: Work\nbank: [lamp.yaml]\nproblems: [lamp]\n")
    assert f'<img src="{PNG_URL}" alt="A &#34;lamp&#34;">' in statement_html(
        open_problem(tmp_path / "lamp.yaml")
    )
    assignment = load_assignment(tmp_path / "work.yaml")
    (question,) = quiz_questions(assignment, "moodle")
    assert question.figures["lamp-image.png"] == PNG
    assert "lamp-image.png" in question.html
    assert "<math>" in question.html
    archive = zipfile.ZipFile(io.BytesIO(autograder_zip(assignment)))
    carried = next(name for name in archive.namelist() if name.endswith("problems/lamp.yaml"))
    assert parse_problem(archive.read(carried).decode()).image.content == PNG


def test_text_alone_cannot_name_a_file(tmp_path, monkeypatch):
    (tmp_path / "lamp.png").write_bytes(PNG)
    monkeypatch.chdir(tmp_path)
    for name in ("lamp.png", tmp_path / "lamp.png"):
        with pytest.raises(InputError, match="line 3: an image cannot be fetched"):
            parse_problem(text_with(f"image: '{name}'"), str(tmp_path / "lamp.yaml"))


@pytest.mark.parametrize(
    ("content", "message"),
    [(None, "no image"), (b"words", "not a PNG"), (b"<html/>", "not a PNG"), (PNG * 20_000, "1 MB")],
    ids=["missing", "words", "page", "large"],
)
def test_a_file_that_is_no_usable_image_is_refused(tmp_path, content, message):
    if content:
        (tmp_path / "lamp.png").write_bytes(content)
    (tmp_path / "lamp.yaml").write_text(text_with("image: lamp.png"))
    with pytest.raises(InputError, match=f"line 3: .*{message}"):
        open_problem(tmp_path / "lamp.yaml")


def test_an_svg_keeps_its_drawing_and_nothing_that_acts():
    svg = (
        '<svg xmlns="http://www.w3.org/2000/svg" onload="run()"><script>run()</script><use href="#dot"/>'
        '<a href="javascript:run()"><circle id="dot" r="3"/></a><foreignObject>run()</foreignObject>'
        '<set attributeName="href" to="javascript:run()"/></svg>'
    )
    content = parse_problem(text_with(f"image: '{svg}'")).image.content.decode()
    assert "run()" not in content
    assert '<circle id="dot" r="3"' in content
    assert 'href="#dot"' in content
