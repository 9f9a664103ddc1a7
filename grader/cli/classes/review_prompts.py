"""The conversation of `grader review`. It reads one reply a line, typed or piped."""

import re
import sys
from pathlib import Path

import click

from grader.cli.classes.class_results import say
from grader.course.results.review_file import record_decisions
from grader.course.scoring.decisions import Decision
from grader.course.scoring.review import ReviewGroup, UnreadFile
from grader.course.submission import Identity
from grader.english import counted, listed, points_text
from grader.marking.answer import shown_key

_ACTIONS = {"r": "retype", "s": "score", "n": "next", "b": "back", "q": "quit"}
_REPLIES = {**_ACTIONS, **{word: word for word in _ACTIONS.values()}, "": "next", "skip": "next"}


def walk_through(groups: list[UnreadFile | ReviewGroup], folder: Path) -> None:
    """Asks for a decision on each group, and saves it at once. The end of input, or Ctrl-C, quits."""
    if not groups:
        say("No answers await review.")
    index = 0
    try:
        while index < len(groups):
            group = groups[index]
            position = f"{index + 1} of {len(groups)}"
            if isinstance(group, UnreadFile):
                _show_file(group, position)
            else:
                _show(group, position)
            action = _action()
            if action == "quit":
                break
            if action in ("next", "back"):
                index = max(0, index + (1 if action == "next" else -1))
            elif decisions := _retype(group) if action == "retype" else _score(group):
                record_decisions(folder, decisions)
                say(f"  Saved for {counted(len({one.student for one in decisions}), 'student')}.")
                index += 1
    except click.Abort:
        say()
    say()


def _show(group: ReviewGroup, position: str) -> None:
    answers = [answer for _, answer in group.answers]
    say()
    say(f"[{position}] {group.problem.id}.{group.part}: {group.problem.part(group.part).prompt}")
    say(f"  From:   {listed(Identity(student.id, student.name) for student, _ in group.answers)}")
    for text in dict.fromkeys(answer.answer for answer in answers):
        _say_lines("Typed:", text)
    say(f"  Why:    {answers[0].message}")
    say(f"  Key:    {shown_key(group.problem, group.part, group.assigned.policy).text}")


def _show_file(file: UnreadFile, position: str) -> None:
    _, answer = file.groups[0].answers[0]
    say()
    say(f"[{position}] One upload, for {counted(len(file.groups), 'part')}")
    say(f"  From:   {Identity(file.student.id, file.student.name)}")
    _say_lines("Upload:", answer.answer)
    say(f"  Why:    {answer.message}")
    say("  Open it. Then retype its answers, part by part, or give one score for them all.")


def _say_lines(label: str, text: str) -> None:
    for index, line in enumerate(text.splitlines() or [""]):
        say(f"  {'' if index else label:<8}{line}")


def _ask(question: str) -> str:
    reply: str = click.prompt(question, default="", show_default=False)
    if not sys.stdin.isatty():
        say(reply)
    return reply.strip()


def _action() -> str:
    while (reply := _ask("(r)etype, (s)core, (n)ext, (b)ack or (q)uit").lower()) not in _REPLIES:
        say("  Type one of the letters r, s, n, b and q.")
    return _REPLIES[reply]


def _retype(group: UnreadFile | ReviewGroup) -> list[Decision]:
    if isinstance(group, ReviewGroup):
        text = _readable(group, "The answer as the student meant it (Enter to cancel)")
        return group.decisions(retype=text) if text else []
    texts = [
        _readable(one, f"{one.problem.id}.{one.part}: {one.problem.part(one.part).prompt} (Enter if blank)")
        for one in group.groups
    ]
    if not any(texts):
        return []
    return [
        each for one, text in zip(group.groups, texts, strict=True) for each in one.decisions(retype=text)
    ]


def _readable(group: ReviewGroup, question: str) -> str:
    """Asks until the reply is an answer that can be read, or nothing."""
    while text := _ask(question):
        mark = group.try_retyped(text)
        if mark.verdict != "unreadable":
            say(f"  Read as {mark.read_as or 'no answer'}: {mark.verdict}.")
            break
        say(f"  {mark.message}")
    return text


def _score(group: UnreadFile | ReviewGroup) -> list[Decision]:
    most = points_text(group.points)
    while text := _ask(f"Score out of {most} (Enter to cancel)"):
        score = float(text.replace(",", ".")) if re.fullmatch(r"\d+[.,]?\d*|[.,]\d+", text) else -1.0
        if score == float(most):  # Full marks, where the points are a third of ten.
            score = group.points
        if 0 <= score <= group.points:
            if isinstance(group, UnreadFile):
                return group.scored(score, _comment())
            return group.decisions(score=score, comment=_comment())
        say(f"  Type a number from 0 to {most}.")
    return []


def _comment() -> str:
    try:
        return _ask("Comment for the student (Enter for none)")
    except click.Abort:
        if sys.stdin.isatty():
            raise
        return ""
