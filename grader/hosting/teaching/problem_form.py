"""A problem with one beam as the fields of a form, and back as YAML.

What the form has no field for is kept: at the top level in the YAML that it began from, and for a support,
load or part in that row's hidden `rest`.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, TypeAlias

from grader.errors import InputError
from grader.files.documents import Document
from grader.files.yaml_lines import KeyPath
from grader.hosting.teaching.yaml_text import as_yaml, by_field, data_in
from grader.problems.parse.loads import DIRECTIONS
from grader.problems.parse.problem_file import ProblemFile

Row: TypeAlias = dict[str, str]

NAME = "The problem"
STARTER = """format: 1
id: new
given: {w: 12 kN/m, P: 10 kN, E: 200 GPa, I: 45e6 mm^4}
beam:
  length: 8 m
  EI: E*I
  points: {A: 0, B: 6 m, C: 8 m}
  supports: [{type: pin, at: A}, {type: roller, at: B}]
  loads: [{type: distributed, from: A, to: B, down: w}, {type: force, at: C, down: P}]
parts: [{id: reaction_B, ask: reaction(B)}, {id: deflection_C, ask: deflection(C), unit: mm}]
"""
"""It has no title or statement, which could be left describing a beam that had been changed."""
COLUMNS = {
    "values": ("name", "value", "dimension"),
    "points": ("name", "at"),
    "supports": ("type", "at", "k", "rest"),
    "loads": ("kind", "size", "end_size", "at", "to", "rest"),
    "parts": ("quantity", "where", "unit", "reference", "prompt", "id", "rest"),
}
FIELDS = ("title", "statement", "method", "length", "EI", "hinges", "assume", "image", "image_alt")
ASKED = {
    "reaction": "Reaction",
    "reaction_moment": "Reaction moment",
    "shear": "Shear force",
    "moment": "Bending moment",
    "slope": "Slope",
    "deflection": "Deflection",
    "max_shear": "Largest shear force",
    "max_moment": "Largest bending moment",
    "max_slope": "Largest slope",
    "max_deflection": "Largest deflection",
    "max_deflection_position": "Place of the largest deflection",
    "determinacy": "Determinate or not",
}
DIAGRAMS = {
    "shear_diagram": "Shear diagram",
    "moment_diagram": "Moment diagram",
    "deflected_shape": "Deflected shape",
}
_ROW_NAMES = {"supports": "Support", "loads": "Load", "parts": "Question"}
_LABELS = {
    "image": "Picture",
    "length": "Length",
    "EI": "Stiffness",
    "hinges": "Hinges",
    "assume": "Order of the symbols",
}


@dataclass
class ProblemForm:
    base: str
    values: dict[str, str]
    rows: dict[str, list[Row]]
    diagrams: list[str]

    @classmethod
    def of(cls, text: str) -> "ProblemForm":
        Document.parse(text, NAME).validate(ProblemFile)
        data = data_in(text)
        beam = data.get("beam")
        if beam is None or isinstance(data.get("symbols"), list):
            raise InputError("The form is for one beam, with a dimension for each symbol. This needs YAML.")
        values = {key: _line(data.get(key)) for key in ("title", "method", "assume")}
        values |= {key: _line(beam.get(key)) for key in ("length", "EI", "hinges")}
        image = data.get("image", "")
        image = image if isinstance(image, dict) else {"file": image}
        values |= {"image": image["file"].strip(), "image_alt": image.get("alt") or ""}
        given, symbols = data.get("given", {}), data.get("symbols", {})
        rows = {
            "values": [
                {"name": name, "value": given.get(name, ""), "dimension": symbols.get(name, "")}
                for name in given | symbols
            ],
            "points": [{"name": name, "at": at} for name, at in (beam.get("points") or {}).items()],
            "supports": [_row(one, "type", "at", "k") for one in beam.get("supports") or ()],
            "loads": [_load_row(one) for one in beam.get("loads") or ()],
            "parts": [_part_row(one) for one in data["parts"]],
        }
        statement = data.get("statement", "").strip()
        return cls(text, values | {"statement": statement}, rows, data.get("diagrams", []))

    def add_row(self, table: str) -> None:
        first = {"type": "roller", "kind": "force down", "quantity": "deflection"}
        self.rows[table].append({column: first.get(column, "") for column in COLUMNS[table]})

    def data(self) -> dict[str, Any]:
        data, rows, values = data_in(self.base), self.rows, self.values
        named = [row for row in rows["values"] if row["name"] or row["value"]]
        points = [row for row in rows["points"] if any(row.values())]
        for row in named:
            if not (row["name"] and (row["value"] or row["dimension"])):
                raise InputError(f"Give '{row['name'] or row['value']}' a name, and a value or a dimension.")
        for names in ([row["name"] for row in named], [row["name"] for row in points]):
            if twice := next((name for name in names if names.count(name) > 1), None):
                raise InputError(f"The name '{twice}' is used twice. Change one.")
        old_beam = data.get("beam") or {}
        beam = old_beam | {
            "length": values["length"],
            "EI": values["EI"] or (old_beam["EI"] if isinstance(old_beam.get("EI"), list) else ""),
            "points": {row["name"]: row["at"] for row in points},
            "supports": [_support(row) for row in rows["supports"]],
            "hinges": _listed(values["hinges"]),
            "loads": [_load(row) for row in rows["loads"]],
        }
        data |= {
            **{key: values[key] for key in ("title", "statement", "method")},
            "image": values["image"] and _filled({"file": values["image"], "alt": values["image_alt"]}),
            "diagrams": self.diagrams,
            "symbols": {row["name"]: row["dimension"] for row in named if row["dimension"]},
            "given": {row["name"]: row["value"] for row in named if row["value"]},
            "assume": _listed(values["assume"]),
            "beam": _filled(beam),
            "parts": list(_parts(rows["parts"])),
        }
        if not data["parts"]:
            raise InputError("The problem asks nothing. Add a question.")
        order = list(ProblemFile.model_fields)
        return _filled({key: data[key] for key in order if key in data})

    def check(self) -> None:
        """Refuses an empty field in the form's own words, where the file's message would name a key."""
        if not self.values["length"]:
            raise InputError("Length: give the beam's length, such as 8 m.")
        for table, name in _ROW_NAMES.items():
            for number, row in enumerate(self.rows[table], 1):
                if lacking := _lacking(row):
                    raise InputError(f"{name} {number}: {lacking}.")

    def explained(self, error: str, text: str) -> str:
        """An error in this form's YAML, with the names of its fields in place of lines and keys."""
        message = str(by_field(InputError(error), text, _label))
        return re.sub(r"under 'symbols'(?: or 'given')?", "under Values and symbols", message)

    def text(self) -> str:
        """The YAML, which is still to be checked. A form that was not changed gives the text it came from."""
        data = self.data()
        return self.base if data == self.of(self.base).data() else as_yaml(data)


def _lacking(row: Row) -> str:
    if row.get("size") == "":
        return "give its size"
    if row.get("at") == "" and not row.get("kind", "").startswith("distributed"):
        return "say where it is, such as B or 2 m"
    if row.get("type") == "spring" and not (row["k"] or row["rest"]):
        return "give the spring's stiffness"
    needs_place = row.get("quantity") in ASKED and not row["quantity"].startswith(("max_", "determinacy"))
    return "say where, such as B" if needs_place and not row["where"] else ""


def _label(path: KeyPath) -> str:
    """What the form calls a place in its YAML."""
    path = path[1:] if path[:1] == ("beam",) else path
    table, place = (*path, "", "")[:2]
    if table in _ROW_NAMES and isinstance(place, int):
        return f"{_ROW_NAMES[str(table)]} {place + 1}"
    if table in ("given", "symbols", "points") and place:
        return f"Point {place}" if table == "points" else str(place)
    return _LABELS.get(str(table), "")


def _line(value: Any) -> str:
    """A value, or a list of values, for one field. Anything deeper has no field."""
    values = value if isinstance(value, list) else [value]
    return ", ".join(values) if all(isinstance(one, str) for one in values) else ""


def _listed(text: str) -> list[str]:
    """Splits at the commas that are not inside brackets."""
    return [one.strip() for one in re.split(r",(?![^(]*\))", text) if one.strip()]


def _filled(data: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in data.items() if value}


def _row(entry: dict[str, Any], *columns: str) -> Row:
    rest = _filled({key: value for key, value in entry.items() if key not in columns})
    return {**{key: entry.get(key) or "" for key in columns}, "rest": as_yaml(rest)}


def _rest(row: Row) -> dict[str, Any]:
    return data_in(row["rest"]) if row["rest"] else {}


def _support(row: Row) -> dict[str, Any]:
    k = row["k"] if row["type"] in ("spring", "beam") else ""
    return _filled({"type": row["type"], "at": row["at"], "k": k}) | _rest(row)


def _load_row(load: dict[str, Any]) -> Row:
    direction = next((one for one in DIRECTIONS if load.get(one)), "down")
    size = load.get(direction) or ""
    sizes = [*size, "", ""] if isinstance(size, list) else [size, ""]
    row = _row(load, "type", direction, "at", "from", "to")
    return {
        "kind": f"{load['type']} {direction}",
        "size": sizes[0],
        "end_size": sizes[1],
        "at": row["at"] or row["from"],
        "to": row["to"],
        "rest": row["rest"],
    }


def _load(row: Row) -> dict[str, Any]:
    kind, _, direction = row["kind"].partition(" ")
    if kind != "distributed":
        return _filled({"type": kind, "at": row["at"], direction: row["size"]}) | _rest(row)
    size = [row["size"], row["end_size"]] if row["end_size"] else row["size"]
    return _filled({"type": kind, "from": row["at"], "to": row["to"], direction: size}) | _rest(row)


def _part_row(part: dict[str, Any]) -> Row:
    row = _row(part, "id", "ask", "unit", "reference", "prompt")
    ask = row.pop("ask")
    call = re.fullmatch(r"(\w+)\(([^()]*)\)", ask)
    quantity, where = call.groups() if call and call[1] in ASKED else ("", ask)
    return row | {"quantity": quantity, "where": where}


def _parts(rows: list[Row]) -> Iterator[dict[str, Any]]:
    """The file's parts. Each keeps the id that it was saved with, since answers are stored under it."""
    used = {row["id"] for row in rows}
    for row in rows:
        quantity, where = row["quantity"], "" if row["quantity"] == "determinacy" else row["where"]
        stem = "_".join([quantity, *re.findall(r"[A-Za-z0-9]+", where)])[:30] if quantity else "value"
        ids = (stem, *(f"{stem}_{number}" for number in range(2, len(rows) + 2)))
        used.add(part_id := row["id"] or next(one for one in ids if one not in used))
        ask = f"{quantity}({where})" if quantity else where
        fields = {key: row[key] for key in ("prompt", "unit", "reference")}
        yield _filled({"id": part_id, "ask": ask, **fields}) | _rest(row)
