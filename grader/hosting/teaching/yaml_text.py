"""Writing the YAML behind the site's forms, and wording its errors for somebody who never sees it."""

import re
from collections.abc import Callable, Mapping
from typing import Any

import yaml

from grader.english import capitalised
from grader.errors import InputError
from grader.files.documents import Document
from grader.files.yaml_lines import KeyPath

_WIDTH = 110


class _TextDumper(yaml.SafeDumper):
    """Our reader takes every value as text, so only those that it takes for no value need quotes."""

    def resolve(self, kind: Any, value: Any, implicit: Any) -> str:
        if kind is yaml.ScalarNode:
            return f"tag:yaml.org,2002:{'null' if value in ('', '~', 'null') else 'str'}"
        return str(self.DEFAULT_SEQUENCE_TAG if kind is yaml.SequenceNode else self.DEFAULT_MAPPING_TAG)

    def ignore_aliases(self, data: object) -> bool:
        return True


def as_yaml(data: Mapping[str, Any], spread: bool = False) -> str:
    """The data as a file. With `spread` each value has a line of its own, so that a line names one field."""
    return "".join(
        yaml.dump(
            {key: value},
            Dumper=_TextDumper,
            sort_keys=False,
            allow_unicode=True,
            width=_WIDTH,
            default_flow_style=False if spread or not isinstance(value, dict | list) else None,
        )
        for key, value in data.items()
    )


def data_in(text: str, name: str = "The YAML") -> dict[str, Any]:
    """The keys of a file that have values."""
    data = Document.parse(text, name).data
    if not isinstance(data, dict):
        raise InputError(f"{name} should have lines of the form 'key: value', such as 'title: Homework 1'.")
    return {key: value for key, value in data.items() if value is not None}


def with_settings(text: str, settings: Mapping[str, str]) -> str:
    """The file with these top-level values. Its comments and layout are kept wherever they can be."""
    document, lines = Document.parse(text, "The YAML"), text.split("\n")
    wanted = data_in(text) | dict(settings)
    for key, value in settings.items():
        if isinstance(old := document.data.get(key), str):
            index = document.lines[(key,)] - 1
            start, colon, rest = "".join(lines[index : index + 1]).partition(":")
            lines[index : index + 1] = [start + colon + rest.replace(old, value, 1)]
        else:
            lines.append(as_yaml({key: value}))
    edited = "\n".join(lines)
    try:
        return edited if data_in(edited) == wanted else as_yaml(wanted)
    except InputError:
        return as_yaml(wanted)


def by_field(error: InputError, text: str, label_of: Callable[[KeyPath], str]) -> InputError:
    """The error with the name of a form's field in place of a line of the YAML that the form wrote."""
    found = re.match(r"[^\n]{1,120}?, line (\d+): (.*)", str(error), re.DOTALL)
    if not found:
        return error
    lines = Document.parse(text, "The YAML").lines
    path = max((path for path, line in lines.items() if line == int(found[1])), key=len, default=())
    label = label_of(path)
    return InputError(f"{label}: {found[2]}" if label else capitalised(found[2]))
