format: 1
id: unknown-position
title: Where the support should go
statement: Where the support should go.
symbols: {a: length}
given: {L: 6 m, P: 10 kN, EI: 5000 kN*m^2}
beam:
  length: L
  EI: EI
  points: {A: 0, B: a, C: L}
  supports: [{type: pin, at: A}, {type: roller, at: B}]
  loads: [{type: force, at: a/2, down: P}, {type: force, at: C, down: P}]
find: {unknown: a, such_that: "deflection(C) = 0", between: [L/2, L]}
parts:
  - {id: deflection, ask: a}
