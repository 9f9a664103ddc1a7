format: 1
id: design-02
title: Diameter of a pulley shaft
source: Beam Grader, an original problem
tags: [design, section, easy, simply-supported, point-load, inverse]
statement: >
  A solid round shaft rests in bearings, a pin at A and a roller at B, that are L = {L} apart. An idler
  pulley pulls on it with P = {P} at C, which is a = {a} from A. The bending stress may not exceed
  σ_a = {sigma_a}, and bar is sold in steps of 5 mm. Find the largest bending moment, and the smallest
  diameter d that can be bought and will do.
given: {L: 0.8 m, a: 0.3 m, P: 6 kN, sigma_a: 90 MPa}
vary:
  L: {from: 0.7 m, to: 1 m, step: 0.05 m}
  a: {from: 0.2 m, to: 0.3 m, step: 0.05 m}
  P: {from: 3 kN, to: 10 kN, step: 0.25 kN}
symbols: {d: length}
find:
  unknown: d
  such_that: max_stress() <= sigma_a
beam:
  length: L
  section: {shape: round, diameter: d}
  points: {A: 0, C: a, B: L}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: force, at: C, down: P}
parts:
  - id: max_moment
    ask: max_moment()
    unit: kN*m
    reference: 1.125 kN*m
  - id: diameter
    ask: d
    prompt: Smallest diameter d
    round_up: 5 mm
    unit: mm
    reference: 55 mm
