format: 1
id: hibbeler-12-55
title: Long overhang with an end force
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-55
tags: [overhang, point-load, moment-area]
statement: >
  A beam is pinned at its left end A, rests on a roller at B, 30 ft from A, and overhangs B by 15 ft to its
  free end C. A downward force P = {P} acts at C, and EI is constant. Use the moment-area theorems to find the
  slope and the deflection at C.
assumed: >
  The source prints bare numbers; kip and ft are assumed. Where the source prints only a size, the sign is
  added here.
symbols: {EI: force*length^2}
given: {P: 15 kip}
beam:
  length: 45 ft
  EI: EI
  points: {A: 0, B: 30 ft, C: 45 ft}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: force, at: C, down: P}
parts:
  - id: slope_C
    ask: slope(C)
    reference: -3937.5 kip*ft^2/EI
  - id: deflection_C
    ask: deflection(C)
    reference: -50625 kip*ft^3/EI
