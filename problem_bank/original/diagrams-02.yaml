format: 1
id: diagrams-02
title: Balcony joist with a railing at its tip
source: Beam Grader, an original problem
tags: [diagrams, easy, cantilever, point-load, uniform-load]
statement: >
  A balcony joist is built into a wall at A and reaches out L = {L} to its free end B. The deck loads it
  with w = {w} along its whole length, and a railing post adds P = {P} at B. Draw the shear and moment
  diagrams, and find the values asked for.
diagrams: [shear_diagram, moment_diagram]
given: {L: 6 ft, w: 120 lb/ft, P: 250 lb}
vary:
  L: {from: 4 ft, to: 8 ft, step: 0.5 ft}
  w: {from: 80 lb/ft, to: 160 lb/ft, step: 5 lb/ft}
  P: {from: 150 lb, to: 350 lb, step: 10 lb}
beam:
  length: L
  points: {A: 0, B: L}
  supports:
    - {type: fixed, at: A}
  loads:
    - {type: distributed, from: A, to: B, down: w}
    - {type: force, at: B, down: P}
parts:
  - id: reaction_A
    ask: reaction(A)
    unit: lb
    reference: 970 lb
  - id: moment_A
    ask: moment(A)
    unit: lb*ft
    reference: -3660 lb*ft
