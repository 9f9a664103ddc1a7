format: 1
id: hibbeler-12-62
title: Couple at the end of a long overhang
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-62
tags: [overhang, couple, moment-area]
statement: >
  A beam is pinned at its left end A, rests on a roller at B, a distance L from A, and overhangs B by a
  further L to its free end C. A clockwise couple M0 acts at C, and EI is constant. Use the moment-area
  theorems to find the deflection and the slope at C.
assumed: >
  Where the source prints only a size, the sign is added here.
symbols: {M0: force*length, L: length, EI: force*length^2}
beam:
  length: 2*L
  EI: EI
  points: {A: 0, B: L, C: 2*L}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: couple, at: C, cw: M0}
parts:
  - id: deflection_C
    ask: deflection(C)
    reference: -5*M0*L^2/(6*EI)
  - id: slope_C
    ask: slope(C)
    reference: -4*M0*L/(3*EI)
