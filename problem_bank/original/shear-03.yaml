format: 1
id: shear-03
title: Glue lines of a three-board bracket
source: Beam Grader, an original problem
tags: [shear-stress, section, easy, cantilever, point-load]
statement: >
  A bracket is three boards, each of width b = {b} and thickness t = {t}, glued one on top of another. It is
  fixed at A, and carries P = {P} at its free end B, a distance L = {L} away. Find Q for the top board, the
  shear stress in a glue line, and the largest shear stress in the wood.
given: {b: 90 mm, t: 40 mm, P: 3 kN, L: 0.6 m}
vary:
  b: {from: 70 mm, to: 120 mm, step: 10 mm}
  t: {from: 35 mm, to: 50 mm, step: 5 mm}
  P: {from: 1.5 kN, to: 3.6 kN, step: 0.1 kN}
beam:
  length: L
  section:
    pieces:
      - {shape: rectangle, width: b, depth: t, bottom: 0}
      - {shape: rectangle, width: b, depth: t, bottom: t}
      - {shape: rectangle, width: b, depth: t, bottom: 2*t}
  points: {A: 0, B: L}
  supports:
    - {type: fixed, at: A}
  loads:
    - {type: force, at: B, down: P}
parts:
  - id: first_moment
    ask: first_moment(2*t)
    prompt: First moment of area Q of the top board
    unit: mm^3
    reference: 144000 mm^3
  - id: glue_stress
    ask: max_shear_stress(2*t)
    prompt: Shear stress in a glue line
    unit: MPa
    reference: 0.3704 MPa
  - id: max_shear_stress
    ask: max_shear_stress()
    unit: MPa
    reference: 0.4167 MPa
