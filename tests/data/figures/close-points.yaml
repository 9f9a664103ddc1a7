format: 1
id: close-points
title: Points a few millimetres apart, with long labels
statement: Points a few millimetres apart, with long labels.
given: {P: 1234.5 kN, E: 200 GPa, I: 65e6 mm^4}
beam:
  length: 10 m
  EI: E*I
  points: {A: 0, B: 20 mm, C: 5 m, D: 5.01 m, F: 5.03 m, G: 10 m}
  supports: [{type: pin, at: B}, {type: roller, at: D}, {type: roller, at: G, settlement: 12 mm}]
  loads:
    - {type: force, at: A, down: P}
    - {type: force, at: C, down: 2*P}
    - {type: force, at: D, up: 345.67 kN}
    - {type: force, at: F, down: 765.43 kN}
    - {type: force, at: F, down: 12 kN}
    - {type: couple, at: C, cw: 120.5 kN*m}
    - {type: distributed, down: 12.5 kN/m}
parts:
  - {id: deflection, ask: deflection(A)}
