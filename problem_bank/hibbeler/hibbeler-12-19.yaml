format: 1
id: hibbeler-12-19
title: Clockwise couples at both ends (midspan and end slope)
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-19
tags: [simply-supported, couple, integration]
statement: >
  A beam of span L is pinned at its left end A and rests on a roller at its right end B. A clockwise couple M0
  acts at each end, and EI is constant. Use double integration to find the deflection at midspan C and the
  slope at B.
symbols: {M0: force*length, L: length, EI: force*length^2}
beam:
  length: L
  EI: EI
  points: {A: 0, C: L/2, B: L}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: couple, at: A, cw: M0}
    - {type: couple, at: B, cw: M0}
parts:
  - id: deflection_C
    ask: deflection(C)
    reference: 0
  - id: slope_B
    ask: slope(B)
    reference: -M0*L/(6*EI)
