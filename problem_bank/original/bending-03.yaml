format: 1
id: bending-03
title: Tubular arm of a traffic signal
source: Beam Grader, an original problem
tags: [bending-stress, section, easy, cantilever, point-load]
statement: >
  A traffic signal of weight P = {P} hangs from the free end B of a steel tube, which is fixed to its pole
  at A and has length L = {L}. The outside diameter is D = {D} and the wall thickness is t = {t}. Leave out
  the weight of the tube. Find its moment of inertia and the largest bending stress.
given: {P: 600 N, L: 4.5 m, D: 114 mm, t: 4 mm}
vary:
  P: {from: 400 N, to: 800 N, step: 20 N}
  L: {from: 3 m, to: 5.5 m, step: 0.25 m}
  D: {from: 100 mm, to: 130 mm, step: 2 mm}
  t: {from: 3 mm, to: 6 mm, step: 0.5 mm}
beam:
  length: L
  section: {shape: round, diameter: D, inner_diameter: D - 2*t}
  points: {A: 0, B: L}
  supports:
    - {type: fixed, at: A}
  loads:
    - {type: force, at: B, down: P}
parts:
  - id: inertia
    ask: inertia()
    unit: mm^4
    reference: 2.093e6 mm^4
  - id: max_stress
    ask: max_stress()
    unit: MPa
    reference: 73.51 MPa
