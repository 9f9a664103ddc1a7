format: 1
id: hibbeler-12-69
title: Three equal forces
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-69
tags: [simply-supported, point-load, moment-area]
statement: >
  A beam of span 4a is pinned at its left end A and rests on a roller at its right end B. Downward forces P
  act at D, C and E, which divide the span into quarters, and EI is constant. Use the moment-area theorems to
  find the slope at A and the deflection at midspan C.
assumed: >
  Where the source prints only a size, the sign is added here.
symbols: {P: force, a: length, EI: force*length^2}
beam:
  length: 4*a
  EI: EI
  points: {A: 0, D: a, C: 2*a, E: 3*a, B: 4*a}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: force, at: D, down: P}
    - {type: force, at: C, down: P}
    - {type: force, at: E, down: P}
parts:
  - id: slope_A
    ask: slope(A)
    reference: -5*P*a^2/(2*EI)
  - id: deflection_C
    ask: deflection(C)
    reference: -19*P*a^3/(6*EI)
