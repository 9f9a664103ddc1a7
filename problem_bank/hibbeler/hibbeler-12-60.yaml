format: 1
id: hibbeler-12-60
title: Shaft with sagging couples on two overhangs
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-60
tags: [overhang, couple, maximum, moment-area]
statement: >
  A shaft of length 8 ft is pinned at A (2 ft from the left end) and rests on a roller at B (6 ft from the
  left end). It carries a clockwise couple M0 = {M0} at the free left end C and a counterclockwise couple M0
  at the free right end D. EI is constant. Use the moment-area theorems to find the slope at A and the largest
  deflection.
assumed: >
  The 2 ft overhangs and the sense of the couples are inferred from the printed upward deflection, which is
  then that of the ends.
symbols: {EI: force*length^2}
given: {M0: 50 lb*ft}
beam:
  length: 8 ft
  EI: EI
  points: {C: 0, A: 2 ft, B: 6 ft, D: 8 ft}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: couple, at: C, cw: M0}
    - {type: couple, at: D, ccw: M0}
parts:
  - id: slope_A
    ask: slope(A)
    reference: -100 lb*ft^2/EI
  - id: max_deflection
    ask: max_deflection()
    reference: 300 lb*ft^3/EI
