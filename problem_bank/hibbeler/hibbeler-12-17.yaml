format: 1
id: hibbeler-12-17
title: Overhanging shaft with an end couple
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-17
tags: [overhang, couple, elastic-curve, integration]
statement: >
  A shaft is pinned at its left end A, rests on a roller at B, a distance L from A, and overhangs B by L/2 to
  its free end C. A counterclockwise couple M0 acts at C, and EI is constant. Use double integration to find
  the elastic curve in two parts: AB in terms of x1, measured from A, and BC in terms of x2, measured from C.
  Then find the slope at A and the deflection at C.
assumed: >
  The scan drops L from the signed form of the slope at A, but keeps it in the final one.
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
