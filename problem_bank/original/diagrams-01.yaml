format: 1
id: diagrams-01
title: Workshop hoist beam with one load
source: Beam Grader, an original problem
tags: [diagrams, easy, simply-supported, point-load]
statement: >
  A hoist hangs from a workshop beam that spans L = {L} between a pin at A and a roller at B. It lifts an
  engine, and pulls down with P = {P} at C, which is a = {a} from A. Draw the shear and moment diagrams, and
  find the values asked for.
diagrams: [shear_diagram, moment_diagram]
given: {L: 6 m, a: 2 m, P: 9 kN}
vary:
  L: {from: 5 m, to: 7 m, step: 0.5 m}
  a: {from: 1.2 m, to: 2.2 m, step: 0.1 m}
  P: {from: 5 kN, to: 14 kN, step: 0.5 kN}
beam:
  length: L
  points: {A: 0, C: a, B: L}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: force, at: C, down: P}
parts:
  - id: reaction_A
    ask: reaction(A)
    unit: kN
    reference: 6 kN
  - id: reaction_B
    ask: reaction(B)
    unit: kN
    reference: 3 kN
  - id: max_moment
    ask: max_moment()
    unit: kN*m
    reference: 12 kN*m
