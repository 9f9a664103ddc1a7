"""The sample class in tests/data/lms, and short ways to hand files in."""

import csv
import io
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from grader.course.assignment.assignment import load_assignment
from grader.lms.intake.collect import collect

SAMPLES = Path(__file__).parent.parent / "data" / "lms"

A, B = ("quiz-02", "deflection_A"), ("quiz-03", "deflection_B")
TAGS = "quiz-02.deflection_A,quiz-03.deflection_B"
RIGHT_A, RIGHT_B = "-14.8 mm", "-11*w0*L^4/(120*EI)"
SHEET = f"[quiz-02.deflection_A] {RIGHT_A}\n[quiz-03.deflection_B] {RIGHT_B}\n"
PROBLEMS = "[{id: quiz-02, parts: [deflection_A]}, {id: quiz-03, parts: [deflection_B]}]"


def write_quiz(folder, settings="", problems=PROBLEMS):
    path = folder / "quiz.yaml"
    path.write_text(f"format: 1\ntitle: Beam Quiz\nproblems: {problems}\n{settings}\n", encoding="utf-8")
    return path


def quiz(folder, settings="", problems=PROBLEMS):
    return load_assignment(write_quiz(folder, settings, problems))


def collected_from(folder, content, name="answers.csv", settings=""):
    (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return collect([folder / name], quiz(folder, settings))


def answers(collected):
    """Each submission as its student's best id and two answers. One that awaits review ends with (?)."""
    return [
        (one.student.label, *(_shown(one.answers.get(key)) for key in (A, B)))
        for one in collected.submissions
    ]


def _shown(response):
    return response and response.text + (" (?)" if response.damage else "")


def zip_of(files):
    data = io.BytesIO()
    with ZipFile(data, "w", ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return data.getvalue()


def cells_of(data):
    """Read by the standard library, which shares no code with the writer."""
    wide = data.startswith(b"\xff\xfe")
    text = data.decode("utf-16" if wide else "utf-8-sig")
    return list(csv.reader(io.StringIO(text, newline=""), delimiter="\t" if wide else ","))
