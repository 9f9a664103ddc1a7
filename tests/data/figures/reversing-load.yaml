format: 1
id: reversing-load
title: A load that changes direction
statement: A load that changes direction.
symbols: {w: force/length, L: length, EI: force*length^2}
beam:
  length: L
  EI: EI
  points: {A: 0, B: L}
  supports: [{type: fixed, at: B}]
  loads: [{type: distributed, down: w*cos(pi*x/L)}, {type: couple, at: A, cw: w*L^2}]
parts:
  - {id: deflection, ask: deflection(A)}
