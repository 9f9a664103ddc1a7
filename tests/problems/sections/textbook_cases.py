"""The problems of tests/data/sections.jsonl, in order: each body, and an ask for each published answer."""

TEXTBOOK = [
    (
        """given: {M: 50 kip*in}
cut:
  section: {shape: T, width: 9 in, depth: 6 in, flange_thickness: 1.5 in, web_thickness: 3 in}
  moment: M""",
        ["inertia()", "normal_stress(cut, top)", "normal_stress(cut, bottom)", "normal_stress(cut, 4.5 in)"],
    ),
    (
        """cut:
  section: {shape: rectangle, width: 15 in, depth: 8 in}
  moment: -169.0 kip*in
  lateral_moment: 362.5 kip*in""",
        [
            "normal_stress(cut, top, right)",
            "normal_stress(cut, top, left)",
            "normal_stress(cut, bottom, -7.5 in)",
            "neutral_axis_angle()",
        ],
    ),
    (
        """cut:
  section:
    pieces:
      - {name: web, shape: rectangle, width: 2 in, depth: 9 in, bottom: 0}
      - {name: flange, shape: rectangle, width: 10 in, depth: 3 in, bottom: 9 in}""",
        ["centroid()", "first_moment(centroid)"],
    ),
    (
        """given: {V: 4500 N, F: 1500 N}
cut:
  section: {shape: I, width: 140 mm, depth: 320 mm, flange_thickness: 60 mm, web_thickness: 50 mm}
  shear: V""",
        ["shear_flow(cut, flange)", "fastener_spacing(cut, flange, F, 2)"],
    ),
    (
        """symbols: {V: force}
given: {F: 700 lb}
find: {unknown: V, such_that: "shear_flow(cut, board) = F/(1.5 in)"}
cut:
  section:
    pieces:
      - {name: upright, shape: rectangle, width: 1 in, depth: 9 in}
      - {name: board, shape: rectangle, width: 5 in, depth: 0.75 in, centre: 3 in}
  shear: V""",
        ["inertia()", "V"],
    ),
    (
        """beam:
  length: 10 m
  E: 210 GPa
  section: {shape: W, among: [W310x158, W360x134, W460x113, W530x101, W610x125, W760x147]}
  points: {A: 0, B: 10 m}
  supports: [{type: pin, at: A}, {type: roller, at: B}]
  loads: [{type: distributed, down: 5 kN/m}, {type: force, at: 5 m, down: 100 kN}]""",
        [
            "max_moment()/(150 MPa)",
            ["max_stress() <= 150 MPa", "max_shear_stress() <= 100 MPa", "abs(max_deflection()) <= 40 mm"],
        ],
    ),
    (
        """cut:
  section:
    pieces:
      - {shape: rectangle, width: 7 in, depth: 7 in}
      - {shape: triangle, width: 7 in, depth: 3.5 in, hole: true}
  moment: 66 kip*in""",
        ["abs(normal_stress(cut, bottom))"],
    ),
    (
        """beam:
  length: 9 m
  section: {shape: W, among: [W310x38.7, W410x46.1, W360x51]}
  supports: [{type: pin, at: 0}, {type: roller, at: 6 m}]
  loads: [{type: distributed, to: 6 m, down: 10 kN/m}, {type: force, at: 9 m, down: 30 kN}]""",
        ["abs(max_moment())/(150 MPa)", ["max_tension() <= 150 MPa"]],
    ),
    (
        """beam:
  length: 35 ft
  section: {shape: W10x60}
  supports: [{type: pin, at: 0}, {type: roller, at: 35 ft}]
  loads: [{type: distributed, down: 870 lb/ft}]""",
        ["max_shear_stress(centroid)"],
    ),
    (
        """symbols: {L: length, w: force/length, F: force}
beam:
  length: L
  points: {A: 0, C: L/2, B: L}
  supports: [{type: pin, at: A}, {type: roller, at: B}]
  loads: [{type: distributed, down: w}, {type: force, at: B, right: F}]""",
        ["axial_force(C)", "shear(C)", "moment(C)"],
    ),
    (
        """beam:
  length: 8 ft
  points: {B: 0, D: 2 ft, C: 8 ft}
  supports: [{type: link, at: B, angle: 210 deg}, {type: pin, at: C}]
  loads: [{type: distributed, down: 20 lb/ft}]""",
        ["abs(axial_force(D))", "shear(D)", "moment(D)"],
    ),
]
