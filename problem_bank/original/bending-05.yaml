format: 1
id: bending-05
title: Hollow crossmember of a trailer
source: Beam Grader, an original problem
tags: [bending-stress, section, medium, simply-supported, point-load]
statement: >
  A crossmember of a trailer is a rectangular steel tube of width b = {b}, depth h = {h} and wall thickness
  t = {t}. It spans L = {L} between a pin at A and a roller at B, and a machine bears on it with P = {P} at
  C, which is a = {a} from A. Find the moment of inertia, and the stresses at C at the bottom of the tube
  and on the inside of its top wall. Take tension as positive.
given: {b: 60 mm, h: 120 mm, t: 5 mm, L: 2.2 m, a: 0.8 m, P: 11 kN}
vary:
  b: {from: 50 mm, to: 70 mm, step: 10 mm}
  h: {from: 100 mm, to: 140 mm, step: 10 mm}
  t: {from: 4 mm, to: 6 mm, step: 1 mm}
  L: {from: 2 m, to: 2.4 m, step: 0.1 m}
  a: {from: 0.6 m, to: 0.9 m, step: 0.05 m}
  P: {from: 6 kN, to: 12 kN, step: 0.5 kN}
beam:
  length: L
  section: {shape: rectangle, width: b, depth: h, inner_width: b - 2*t, inner_depth: h - 2*t}
  points: {A: 0, C: a, B: L}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: force, at: C, down: P}
parts:
  - id: inertia
    ask: inertia()
    unit: mm^4
    reference: 3.094e6 mm^4
  - id: stress_bottom
    ask: normal_stress(C, bottom)
    unit: MPa
    reference: 108.6 MPa
  - id: stress_inside
    ask: normal_stress(C, h - t)
    prompt: Normal stress at C, on the inside of the top wall
    unit: MPa
    reference: -99.54 MPa
