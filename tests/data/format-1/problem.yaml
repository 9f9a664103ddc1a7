format: 1
id: sample
title: Propped cantilever with a central force
statement: A beam of length {L} is built in at A, rests on a roller at B, and carries {P} at midspan C.
given: {P: 16 kN, L: 4 m, EI: 2000 kN*m^2}
beam:
  length: L
  EI: EI
  points: {A: 0, C: L/2, B: L}
  supports:
    - {type: fixed, at: A}
    - {type: roller, at: B}
  loads:
    - {type: force, at: C, down: P}
parts:
  - {id: reaction_B, ask: reaction(B), unit: kN, reference: 5*P/16}
  - {id: deflection_C, ask: deflection(C), unit: mm, tolerance: 2%, reference: -7*P*L^3/(768*EI)}
vary: {L: [3 m, 4 m, 5 m]}
tags: [indeterminate]
source: Any table of beam deflections
