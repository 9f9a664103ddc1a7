format: 1
id: shear-07
title: Hollow axle of a mine cart
source: Beam Grader, an original problem
tags: [shear-stress, section, medium, simply-supported, point-load]
statement: >
  The axle of a mine cart is a tube of outside diameter D = {D} and inside diameter d = {d}. Its wheels, a
  pin at A and a roller at B, are L = {L} apart. The body puts P = {P} on each of C and E, which are a = {a}
  inside the wheels. Find Q for the upper half of the tube, and the largest shear and bending stresses.
given: {D: 70 mm, d: 46 mm, L: 0.9 m, P: 14 kN, a: 0.12 m}
vary:
  D: {from: 64 mm, to: 80 mm, step: 2 mm}
  d: {from: 40 mm, to: 50 mm, step: 2 mm}
  P: {from: 10 kN, to: 18 kN, step: 0.5 kN}
  a: {from: 0.1 m, to: 0.15 m, step: 0.01 m}
beam:
  length: L
  section: {shape: round, diameter: D, inner_diameter: d}
  points: {A: 0, C: a, E: L - a, B: L}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: force, at: C, down: P}
    - {type: force, at: E, down: P}
parts:
  - id: first_moment
    ask: first_moment(centroid)
    unit: mm^3
    reference: 20470 mm^3
  - id: max_shear_stress
    ask: max_shear_stress()
    unit: MPa
    reference: 12.46 MPa
  - id: max_stress
    ask: max_stress()
    unit: MPa
    reference: 61.33 MPa
