"""A new kind of answer is one file, with no change to any other."""

import subprocess
import sys

from tests.helpers import write_files

KIND = """
from dataclasses import dataclass

from grader.marking.kinds.kind import AnswerKind
from grader.marking.mark import Preview
from grader.notation.evaluate import evaluate
from grader.problems.keys import solving
from grader.problems.question import Key


@dataclass(frozen=True, eq=False)
class UpOrDown(AnswerKind):
    form = "up or down"
    possible_answers = ("down", "up")

    @classmethod
    def from_entry(cls, entry, reader):
        if entry.ask.startswith("direction"):
            deflection = entry.model_copy(update={"ask": entry.ask.replace("direction", "deflection")})
            return cls(**vars(reader.formula(deflection)))

    def solve_key(self, problem):
        with solving(problem, self) as solved:
            return Key("up" if evaluate(solved.answers(self.ask)[0], {}) > 0 else "down")

    def right_words(self, found):
        return ["up" if found.answers(self.ask)[0] > 0 else "down"]

    def read(self, text, policy):
        return Preview(text.strip().lower())
"""
PROBLEM = """
format: 1
id: lever
given: {P: 3 kN, EI: 1000 kN*m^2}
beam:
  length: 3 m
  EI: EI
  supports: [{type: pin, at: 0}, {type: roller, at: 2 m}]
  loads: [{type: force, at: 1 m, down: P}]
parts: [{id: tip, ask: direction(3 m)}]
"""
PROGRAM = """
from grader.cli.main import cli
from grader.marking import kinds
from grader.web.app import create_app

kinds.__path__.append("kinds")
for command in ("verify lever.yaml", "grade hw.yaml answers.csv", "handout hw.yaml --to moodle"):
    try:
        cli(command.split())
    except SystemExit as end:
        assert not end.code, command
print(create_app("hw.yaml").test_client().get("/api/problems/lever").json["parts"][0]["form"])
"""


def test_a_kind_in_one_file_is_verified_marked_shown_and_exported(tmp_path):
    write_files(
        tmp_path,
        {
            "kinds/up_or_down.py": KIND,
            "lever.yaml": PROBLEM,
            "hw.yaml": "title: Lever\nbank: [lever.yaml]\nproblems: [lever]\n",
            "answers.csv": "student_id,lever.tip\n1,UP\n2,down\n",
        },
    )
    done = subprocess.run([sys.executable, "-c", PROGRAM], cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert "derived    lever tip" in done.stdout
    assert done.stdout.endswith("up or down\n")
    rows = (tmp_path / "results" / "gradebook.csv").read_text("utf-8").splitlines()
    assert [row.rsplit(",", 1)[1] for row in rows[1:]] == ["1", "0"]  # A load in the span lifts the overhang.
    assert "up or down" in (tmp_path / "results" / "reports" / "2.html").read_text("utf-8")
    assert 'type="multichoice"' in (tmp_path / "handouts" / "moodle-questions.xml").read_text("utf-8")
