format: 1
id: hibbeler-12-18
title: Like couples at both ends (curve and extremes)
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-18
tags: [simply-supported, couple, elastic-curve, maximum, integration]
statement: >
  A beam of length L is pinned at its left end A and rests on a roller at its right end B. It carries a
  clockwise couple M0 at A and a clockwise couple M0 at B. EI is constant. Integrate the bending moment to
  find the elastic curve, the slope at A, the largest deflection and the largest upward deflection.
symbols: {M0: force*length, L: length, EI: force*length^2}
beam:
  length: L
  EI: EI
  points: {A: 0, B: L}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: couple, at: A, cw: M0}
    - {type: couple, at: B, cw: M0}
parts:
  - id: curve
    ask: deflection(x)
    reference: M0/(6*EI*L)*(3*L*x^2 - 2*x^3 - L^2*x)
  - id: slope_A
    ask: slope(A)
    reference: -M0*L/(6*EI)
  - id: max_deflection
    ask: max_deflection()
    reference: -0.0160*M0*L^2/EI
  - id: highest_deflection
    ask: highest_deflection()
    reference: 0.0160*M0*L^2/EI
