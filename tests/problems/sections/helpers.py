import json

from grader.library.finding import parse_problem

TEE = """{pieces: [{name: web, shape: rectangle, width: 20 mm, depth: 200 mm, bottom: 0},
    {name: flange, shape: rectangle, width: 200 mm, depth: 20 mm, bottom: 200 mm}]}"""
"""Its centroid is 155 mm up. I = 20*200^3/12 + 200*20^3/12 + 2*4000*55^2 = 37.667e6 mm^4."""

FLITCH = """{pieces: [{name: plate, shape: rectangle, width: 150 mm, depth: 20 mm, E: 200 GPa},
    {name: timber, shape: rectangle, width: 150 mm, depth: 150 mm, bottom: 20 mm, E: 12 GPa}]}"""

SYMBOLS = """symbols: {P: force, w: force/length, L: length, a: length, b: length, h: length, t: length,
  M: force*length, V: force, N: force, E: stress, EI: force*length^2, EA: force, k: force/length}
"""
SIMPLE = "{type: pin, at: A}, {type: roller, at: B}"


def problem(body, *parts):
    """Each part is an ask, a list of limits for `lightest`, or a whole entry. Their ids are p1, p2, ..."""
    entries = [
        each if isinstance(each, dict) else {"lightest" if isinstance(each, list) else "ask": each}
        for each in parts
    ]
    listed = json.dumps([{"id": f"p{number}", **entry} for number, entry in enumerate(entries, 1)])
    return parse_problem(f"format: 1\nid: mine\n{body}\nparts: {listed}\n")


def cut(section, forces="moment: 10 kN*m, shear: 20 kN"):
    return f"cut: {{section: {section}, {forces}}}"


def beam(supports, loads, more="", length="L"):
    points = f"{{A: 0, C: {length}/2, B: {length}}}"
    return f"beam: {{length: {length}, points: {points}, supports: [{supports}], loads: [{loads}], {more}}}"


def pieces(*entries):
    return "{pieces: [" + ", ".join(f"{{{entry}}}" for entry in entries) + "]}"
