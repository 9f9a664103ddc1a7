"""The options of a multiple-choice part."""

import re
from dataclasses import replace

from grader.errors import InputError
from grader.files.yaml_lines import KeyPath
from grader.notation.answer import read_answer
from grader.problems.parse.problem_file import PartEntry, ShapeEntry
from grader.problems.parse.scope import Scope
from grader.problems.problem import Choice, Part


def read_choices(part: Part, entry: PartEntry, scope: Scope, path: KeyPath) -> Part:
    choices: list[Choice] = []
    for letter, option in entry.choices.items():
        with scope.document.at(*path, letter):
            if not re.fullmatch("[A-Za-z]", letter) or letter.upper() in (each.letter for each in choices):
                raise InputError(f"'{letter}' cannot name an option. Give each its own letter: A, B, C, ...")
            choices.append(_choice(letter.upper(), option, part, scope))
    if len(choices) < 2:
        raise scope.document.error(path, "there is only one option. Add at least one more.")
    prompt = "Which sketch shows the deflected shape?" if part.kind == "curve" else part.prompt
    return replace(part, kind="choice", prompt=prompt, choices=tuple(choices))


def _choice(letter: str, option: str | list[bool] | ShapeEntry, part: Part, scope: Scope) -> Choice:
    if part.kind == "curve":
        if not isinstance(option, ShapeEntry):
            raise InputError("the options for a curve are drawn. Write each as {shape: a formula in x}.")
        return Choice(letter, f"Sketch {letter}", shape=scope.parse(option.shape, ["x"]))
    if part.kind != "value":
        raise InputError("this part is answered in words, not by a letter. Remove 'choices'.")
    if part.claims:
        if not isinstance(option, list) or len(option) != len(part.claims):
            raise InputError(
                f"an option says which of the {len(part.claims)} statements hold: [true, false]."
            )
        return Choice(letter, _truths_in_words(option), truths=tuple(option))
    if not isinstance(option, str):
        raise InputError("an option here is a value. Write it as a formula, or a number with its unit.")
    return Choice(letter, option, value=read_answer(option, part.context).value)


def _truths_in_words(truths: list[bool]) -> str:
    words = ["true" if truth else "false" for truth in truths]
    if len(truths) > 1 and len(set(truths)) == 1:
        return f"{'Both' if len(truths) == 2 else 'All the'} statements are {words[0]}"
    return ", ".join(f"statement {count} is {word}" for count, word in enumerate(words, 1)).capitalize()
