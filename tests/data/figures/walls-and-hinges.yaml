format: 1
id: walls-and-hinges
title: Walls at the end and inside, guides and a hinge
statement: Walls at the end and inside, guides and a hinge.
symbols: {P: force, M0: moment, L: length, EI: force*length^2, theta: angle}
beam:
  length: 4*L
  EI: EI
  points: {A: 0, B: L, C: 2*L, D: 3*L, E: 4*L}
  hinges: [C]
  supports: [{type: guided, at: A}, {type: fixed, at: B}, {type: guided, at: D}, {type: fixed, at: E, rotation_cw: theta}]
  loads: [{type: force, at: A, down: P}, {type: force, at: C, down: P}, {type: couple, at: 5*L/2, ccw: M0}]
parts:
  - {id: deflection, ask: deflection(C)}
