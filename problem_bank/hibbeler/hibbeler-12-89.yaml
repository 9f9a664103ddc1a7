format: 1
id: hibbeler-12-89
title: Uniformly loaded overhang (the tip)
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-89
tags: [overhang, uniform-load, superposition]
statement: >
  A beam is pinned at its left end A, rests on a roller at B, 2a from A, and overhangs B by a length a to its
  free end C. It carries a uniform downward load w along its whole length, and EI is constant. Use
  superposition to find the slope and the deflection at C.
assumed: >
  Where the source prints only a size, the sign is added here.
symbols: {w: force/length, a: length, EI: force*length^2}
beam:
  length: 3*a
  EI: EI
  points: {A: 0, B: 2*a, C: 3*a}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: distributed, from: A, to: C, down: w}
parts:
  - id: slope_C
    ask: slope(C)
    reference: -w*a^3/(6*EI)
  - id: deflection_C
    ask: deflection(C)
    reference: -w*a^4/(8*EI)
