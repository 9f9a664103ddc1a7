"""An answer read from an earlier one of its form must be read just as it would be on its own."""

import random
import re

import pytest

from grader.notation import answer
from grader.notation.errors import Unreadable
from tests.notation.helpers import CANTILEVER, QUESTIONS, question

TRIES = 150
NUMBERS = ("1.0", "0.0", "1.280", "2.50", "5.10", "7.2", "0.0833", "14.784", "103", "100", "3110", "770017")
OTHERS = (
    "2",
    "10",
    "12",
    "103",
    "0.5",
    "<x - 2>^3",
    "<x - 0.5*L>^2",
    "(x - 0.5*L)",
    "e",
    "E",
    "x",
    "x",
    "EI",
)
JOINTS = ("*", "*", "*", "/", "", "", "+", "-", " + ", " - ", " - ", " ", "^", "^-", ".")
UNITS = (
    "",
    "",
    "",
    " mm",
    " m",
    " in",
    " ft",
    " k",
    " kN*m",
    " kip*ft^3/EI",
    " up",
    " T",
    "*mm",
    "/EI",
    "/(E*I)",
)


def form(chance, names, depth=1):
    """A text with # for each number that will differ."""
    text = chance.choice(("", "-"))
    for index in range(chance.choice((1, 1, 2, 2, 3, 4))):
        text += chance.choice(JOINTS) if index else ""
        if (kind := chance.random()) < 0.3 or (not index and kind < 0.8):
            text += chance.choice(("#", "#", "#*" + chance.choice(names)))
        elif kind < 0.9 or not depth:
            text += chance.choice(names) + chance.choice(("", "", "^3"))
        else:
            text += f"({form(chance, names, depth - 1)})"
    return text


def outcome(text, context):
    try:
        return answer.read_answer(text, context)
    except Unreadable as error:
        return str(error)


@pytest.mark.parametrize("name", ["mm", "kN", "kN m", "over EI", "curve", "curve in ft", "given EI", "plain"])
def test_the_short_cut_reads_as_the_long_way_does(name, monkeypatch):
    chance, context, texts = random.Random(name), QUESTIONS[name], []
    for _ in range(TRIES):
        blank = form(chance, [*context.domain.free, *context.domain.given, *OTHERS]) + chance.choice(UNITS)
        texts += [re.sub("#", lambda _: chance.choice(NUMBERS), blank) for _ in range(6)]
    found = [outcome(text, context) for text in texts]
    monkeypatch.setattr(answer, "read_like_earlier", lambda *_: None)
    for text, reading in zip(texts, found, strict=True):
        assert reading == outcome(text, context), text


def test_students_with_their_own_numbers_share_a_form(monkeypatch):
    def students_question(load):
        return question(unit="mm", given={**CANTILEVER, "P": f"{load} kN"}, curve=("x", "6", "m"))

    for load in (20, 30):
        answer.read_answer(f"(-6.{load}1*x + 0.3*<x - 2>^3)*mm", students_question(load))
    monkeypatch.delattr(answer, "as_meant")
    reading = answer.read_answer("(-12.35*x + 0.6398*<x - 2>^3)*mm", students_question(40))
    assert reading.text == "(-12.35*x + 0.6398*<x - 2>^3)*mm"
