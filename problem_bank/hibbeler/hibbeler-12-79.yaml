format: 1
id: hibbeler-12-79
title: Stepped span with forces at the steps
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-79
tags: [simply-supported, stepped, point-load, moment-area]
statement: >
  A beam of span L is pinned at its left end A and rests on a roller at its right end D. Downward forces P act
  at B and C, which are L/4 from A and from D. The second moment of area is 2I between B and C and I
  elsewhere, and the modulus is E throughout. Use the moment-area theorems to find the slope at D and the
  deflection at C.
assumed: >
  Where the source prints only a size, the sign is added here.
symbols: {P: force, L: length, E: stress, I: length^4}
beam:
  length: L
  EI:
    - {from: A, to: B, EI: E*I}
    - {from: B, to: C, EI: 2*E*I}
    - {from: C, to: D, EI: E*I}
  points: {A: 0, B: L/4, C: 3*L/4, D: L}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: D}
  loads:
    - {type: force, at: B, down: P}
    - {type: force, at: C, down: P}
parts:
  - id: slope_D
    ask: slope(D)
    reference: P*L^2/(16*E*I)
  - id: deflection_C
    ask: deflection(C)
    reference: -5*P*L^3/(384*E*I)
