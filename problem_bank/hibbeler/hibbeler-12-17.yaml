format: 1
id: hibbeler-12-17
title: Overhanging shaft with an end couple
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-17
tags: [overhang, couple, elastic-curve, integration]
statement: >
  A shaft of length 3L/2 is pinned at its left end A and rests on a roller at B (L from the left end). It
  carries a counterclockwise couple M0 at the free right end C. EI is constant. Integrate the bending moment
  to find the elastic curve from A to B in terms of x1 (measured from the left end) and from B to C in terms
  of x2 (measured from C), the slope at A and the deflection at C.
symbols: {M0: force*length, L: length, EI: force*length^2}
beam:
  length: 3*L/2
  EI: EI
  points: {A: 0, B: L, C: 3*L/2}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: couple, at: C, ccw: M0}
parts:
  - id: curve_1
    ask: deflection(x1)
    over: [A, B]
    reference: M0/(6*EI*L)*(x1^3 - L^2*x1)
  - id: curve_2
    ask: deflection(x2)
    over: [B, C]
    origin: C
    reference: M0/(24*EI)*(12*x2^2 - 20*L*x2 + 7*L^2)
  - id: slope_A
    ask: slope(A)
    reference: -M0*L/(6*EI)
  - id: deflection_C
    ask: deflection(C)
    reference: 7*M0*L^2/(24*EI)
