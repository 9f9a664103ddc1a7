format: 1
id: symbolic-rigidity
title: Numbers over a symbolic EI
statement: Numbers over a symbolic EI.
symbols: {EI: force*length^2}
beam:
  length: 24 ft
  EI: EI
  points: {A: 0, B: 8 ft, C: 24 ft}
  supports: [{type: pin, at: B}, {type: roller, at: C}]
  loads: [{type: force, at: A, down: 2 kip}, {type: distributed, from: B, to: C, down: 1.5 kip/ft}]
parts:
  - {id: curve, ask: deflection(x)}
