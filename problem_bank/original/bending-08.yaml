format: 1
id: bending-08
title: Jib held by a slanting tie
source: Beam Grader, an original problem
tags: [bending-stress, section, hard, point-load, axial-force]
statement: >
  A timber jib of length L = {L} is pinned to a wall at A. Its end B is held by a tie that rises back to the
  wall at 30° to the jib. A load P = {P} hangs from its middle, C. The jib is a rectangle of width b = {b}
  and depth h = {h}, and the pin and the tie act on its axis. Find the force in the tie, the axial force in
  the jib (tension is positive), and the largest tensile and compressive stresses.
given: {L: 2.4 m, P: 8 kN, b: 100 mm, h: 180 mm}
vary:
  L: {from: 2 m, to: 3 m, step: 0.2 m}
  P: {from: 5 kN, to: 10 kN, step: 0.25 kN}
  b: {from: 90 mm, to: 120 mm, step: 10 mm}
  h: {from: 170 mm, to: 220 mm, step: 10 mm}
beam:
  length: L
  section: {shape: rectangle, width: b, depth: h}
  points: {A: 0, C: L/2, B: L}
  supports:
    - {type: pin, at: A}
    - {type: link, at: B, angle: 150 deg}
  loads:
    - {type: force, at: C, down: P}
parts:
  - id: link_force_B
    ask: link_force(B)
    prompt: Force in the tie
    unit: kN
    reference: 8 kN
  - id: axial_force_C
    ask: axial_force(C)
    unit: kN
    reference: -6.928 kN
  - id: max_tension
    ask: max_tension()
    unit: MPa
    reference: 8.504 MPa
  - id: max_compression
    ask: max_compression()
    unit: MPa
    reference: 9.274 MPa
