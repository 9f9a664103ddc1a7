format: 1
id: hibbeler-12-76
title: Bar with a guided end (moment-area)
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-76
tags: [point-load, guided-support, moment-area]
statement: >
  A bar of length L rests on a roller at its left end A. At its right end B, a guide lets it slide up and down
  but not turn. A downward force P acts at the midpoint C, and EI is constant. Use the moment-area theorems to
  find the slope at A and the deflection at C.
assumed: >
  The source's statement puts the guide at A, but its working has zero slope at B and finds the slope at A.
  The guide is taken to be at B, as in 12-13. Where the source prints only a size, the sign is added here.
symbols: {P: force, L: length, EI: force*length^2}
beam:
  length: L
  EI: EI
  points: {A: 0, C: L/2, B: L}
  supports:
    - {type: roller, at: A}
    - {type: guided, at: B}
  loads:
    - {type: force, at: C, down: P}
parts:
  - id: slope_A
    ask: slope(A)
    reference: -3*P*L^2/(8*EI)
  - id: deflection_C
    ask: deflection(C)
    reference: -P*L^3/(6*EI)
