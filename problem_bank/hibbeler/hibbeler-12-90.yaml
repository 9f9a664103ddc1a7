format: 1
id: hibbeler-12-90
title: Uniformly loaded overhang (the span)
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-90
tags: [overhang, uniform-load, superposition]
statement: >
  A beam is pinned at its left end A, rests on a roller at B, 2a from A, and overhangs B by a length a to its
  free end C. It carries a uniform downward load w along its whole length, and EI is constant. Use
  superposition to find the slope at A and the deflection at D, midway between the supports.
assumed: >
  Where the source prints only a size, the sign is added here.
symbols: {w: force/length, a: length, EI: force*length^2}
beam:
  length: 3*a
  EI: EI
  points: {A: 0, D: a, B: 2*a, C: 3*a}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: distributed, from: A, to: C, down: w}
parts:
  - id: slope_A
    ask: slope(A)
    reference: -w*a^3/(6*EI)
  - id: deflection_D
    ask: deflection(D)
    reference: -w*a^4/(12*EI)
