format: 1
id: diagrams-03
title: Two axles of a truck on a farm bridge
source: Beam Grader, an original problem
tags: [diagrams, easy, simply-supported, point-load]
statement: >
  A girder of a farm bridge spans L = {L} from a pin at A to a roller at B. A parked truck presses on it
  with P1 = {P1} at C, which is a = {a} from A, and with P2 = {P2} at D, a further b = {b} along. Draw the
  shear and moment diagrams, and find the values asked for.
diagrams: [shear_diagram, moment_diagram]
given: {L: 9 m, a: 2 m, b: 3.5 m, P1: 18 kN, P2: 42 kN}
vary:
  L: {from: 8 m, to: 10 m, step: 0.5 m}
  a: {from: 1.5 m, to: 2.5 m, step: 0.25 m}
  b: {from: 3 m, to: 4 m, step: 0.25 m}
  P1: {from: 12 kN, to: 22 kN, step: 1 kN}
  P2: {from: 34 kN, to: 50 kN, step: 1 kN}
beam:
  length: L
  points: {A: 0, C: a, D: a + b, B: L}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: force, at: C, down: P1}
    - {type: force, at: D, down: P2}
parts:
  - id: reaction_A
    ask: reaction(A)
    unit: kN
    reference: 30.33 kN
  - id: moment_C
    ask: moment(C)
    unit: kN*m
    reference: 60.67 kN*m
  - id: moment_D
    ask: moment(D)
    unit: kN*m
    reference: 103.8 kN*m
