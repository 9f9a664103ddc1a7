format: 1
id: hibbeler-12-18
title: Clockwise couples at both ends (curve and extremes)
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-18
tags: [simply-supported, couple, elastic-curve, maximum, integration]
statement: >
  A beam of span L is pinned at its left end A and rests on a roller at its right end B. A clockwise couple M0
  acts at each end, and EI is constant. Use double integration to find the elastic curve and the slope at A.
  Then find the largest deflection in either direction, and the largest upward deflection.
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
    prompt: Largest upward deflection
    reference: 0.0160*M0*L^2/EI
