format: 1
id: design-07
title: Lightest W shape for a stiff canopy
source: Beam Grader, an original problem
tags: [design, section, hard, cantilever, uniform-load, point-load, steel-shape]
statement: >
  A canopy beam is fixed at A and reaches L = {L} to its free end B. It carries w = {w}, which allows for
  its own weight, and a fascia of weight P = {P} at B. The steel has E = {E} and may take σ_a = {sigma_a} in
  bending. To keep the glazing whole, B may sink by no more than L/300. Find the bending moment at A, and
  choose the lightest of the listed shapes.
given: {L: 4 m, w: 6 kN/m, P: 8 kN, E: 200 GPa, sigma_a: 160 MPa}
vary:
  L: {from: 3 m, to: 4.5 m, step: 0.25 m}
  w: {from: 4 kN/m, to: 8 kN/m, step: 0.25 kN/m}
  P: {from: 5 kN, to: 11 kN, step: 0.5 kN}
beam:
  length: L
  E: E
  section: {shape: W, among: [W250x32.7, W310x38.7, W360x44, W410x46.1, W460x52, W530x66]}
  points: {A: 0, B: L}
  supports:
    - {type: fixed, at: A}
  loads:
    - {type: distributed, from: A, to: B, down: w}
    - {type: force, at: B, down: P}
parts:
  - id: moment_A
    ask: moment(A)
    unit: kN*m
    reference: -80 kN*m
  - id: shape
    lightest: [max_stress() <= sigma_a, abs(deflection(B)) <= L/300]
    reference: W410x46.1
