format: 1
id: hibbeler-12-59
title: Hogging couples on two overhangs (the tip)
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-59
tags: [overhang, couple, moment-area]
statement: >
  A beam of length 24 ft is pinned at A (6 ft from the left end) and rests on a roller at B (18 ft from the
  left end). It carries a counterclockwise couple M0 = {M0} at the free left end E and a clockwise couple M0
  at the free right end C. Point D is 12 ft from the left end. EI is constant. Use the moment-area theorems to
  find the slope and deflection at C.
symbols: {EI: force*length^2}
given: {M0: 20 kip*ft}
beam:
  length: 24 ft
  EI: EI
  points: {E: 0, A: 6 ft, D: 12 ft, B: 18 ft, C: 24 ft}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: couple, at: E, ccw: M0}
    - {type: couple, at: C, cw: M0}
parts:
  - id: slope_C
    ask: slope(C)
    reference: -240 kip*ft^2/EI
  - id: deflection_C
    ask: deflection(C)
    reference: -1080 kip*ft^3/EI
