format: 1
id: diagrams-05
title: Conveyor beam with a motor bracket
source: Beam Grader, an original problem
tags: [diagrams, medium, simply-supported, point-load, couple]
statement: >
  A conveyor beam spans L = {L} from a pin at A to a roller at B. A motor bracket applies a clockwise couple
  M0 = {M0} at C, which is a = {a} from A. A hopper bears down with P = {P} at D, which is b = {b} from B.
  Draw the shear and moment diagrams, and find the values asked for.
diagrams: [shear_diagram, moment_diagram]
given: {L: 5 m, a: 1.5 m, b: 1.75 m, M0: 8 kN*m, P: 20 kN}
vary:
  L: {from: 4.5 m, to: 5.5 m, step: 0.5 m}
  a: {from: 1 m, to: 2 m, step: 0.25 m}
  b: {from: 1.5 m, to: 2 m, step: 0.25 m}
  M0: {from: 5 kN*m, to: 10 kN*m, step: 0.5 kN*m}
  P: {from: 16 kN, to: 26 kN, step: 1 kN}
beam:
  length: L
  points: {A: 0, C: a, D: L - b, B: L}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: couple, at: C, cw: M0}
    - {type: force, at: D, down: P}
parts:
  - id: reaction_A
    ask: reaction(A)
    unit: kN
    reference: 5.4 kN
  - id: moment_left_C
    ask: moment_left(C)
    unit: kN*m
    reference: 8.1 kN*m
  - id: moment_right_C
    ask: moment_right(C)
    unit: kN*m
    reference: 16.1 kN*m
  - id: moment_D
    ask: moment(D)
    unit: kN*m
    reference: 25.55 kN*m
