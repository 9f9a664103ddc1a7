format: 1
id: hibbeler-12-40
title: Opposite couples at the third points
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-40
tags: [simply-supported, couple, elastic-curve, macaulay]
statement: >
  A beam of span L is pinned at its left end A and rests on a roller at its right end D. Points B and C divide
  the span into thirds. A clockwise couple M0 acts at B and a counterclockwise couple M0 at C. EI is constant.
  Use Macaulay brackets to find the elastic curve, the slope at A and the deflection at B.
assumed: >
  The scan prints the Macaulay brackets of the curve as round ones; they are restored in the reference.
symbols: {M0: force*length, L: length, EI: force*length^2}
beam:
  length: L
  EI: EI
  points: {A: 0, B: L/3, C: 2*L/3, D: L}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: D}
  loads:
    - {type: couple, at: B, cw: M0}
    - {type: couple, at: C, ccw: M0}
parts:
  - id: curve
    ask: deflection(x)
    reference: M0/(6*EI)*(3*<x - L/3>^2 - 3*<x - 2*L/3>^2 - L*x)
  - id: slope_A
    ask: slope(A)
    reference: -M0*L/(6*EI)
  - id: deflection_B
    ask: deflection(B)
    reference: -M0*L^2/(18*EI)
