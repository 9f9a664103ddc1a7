format: 1
id: stepped-curves
title: Stepped EI, with a coordinate from each end
statement: Stepped EI, with a coordinate from each end.
symbols: {P: force, L: length, EI: force*length^2, a: length}
assume: [a < L]
beam:
  length: L
  EI: [{from: A, to: B, EI: 2*EI}, {from: B, to: C, EI: EI}]
  points: {A: 0, B: a, C: L}
  supports: [{type: fixed, at: A}]
  loads: [{type: force, at: C, down: P}]
parts:
  - {id: curve_1, ask: deflection(x1), over: [A, B], origin: A}
  - {id: curve_2, ask: deflection(x2), over: [B, C], origin: C}
  - {id: curve_3, ask: slope(x3), over: [B, C], origin: A}
