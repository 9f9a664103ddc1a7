format: 1
id: diagrams-08
title: Gangway hinged to a fixed landing
source: Beam Grader, an original problem
tags: [diagrams, hard, hinge, point-load, uniform-load]
statement: >
  A landing of length a = {a} is built into a quay at A. A gangway of length b = {b} is hinged to it at B
  and rests on a roller at C. A crowd puts w = {w} on the landing alone, and a cart puts P = {P} on D, the
  middle of the gangway. Draw the shear and moment diagrams, and find the values asked for.
diagrams: [shear_diagram, moment_diagram]
given: {a: 2.5 m, b: 6 m, w: 5 kN/m, P: 8 kN}
vary:
  a: {from: 2 m, to: 3 m, step: 0.25 m}
  b: {from: 4 m, to: 7 m, step: 0.5 m}
  w: {from: 3 kN/m, to: 7 kN/m, step: 0.5 kN/m}
  P: {from: 5 kN, to: 12 kN, step: 0.5 kN}
beam:
  length: a + b
  hinges: [B]
  points: {A: 0, B: a, D: a + b/2, C: a + b}
  supports:
    - {type: fixed, at: A}
    - {type: roller, at: C}
  loads:
    - {type: distributed, from: A, to: B, down: w}
    - {type: force, at: D, down: P}
parts:
  - id: reaction_A
    ask: reaction(A)
    unit: kN
    reference: 16.5 kN
  - id: moment_A
    ask: moment(A)
    unit: kN*m
    reference: -25.62 kN*m
  - id: moment_D
    ask: moment(D)
    unit: kN*m
    reference: 12 kN*m
