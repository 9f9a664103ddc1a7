format: 1
id: hibbeler-12-55
title: Long overhang with an end force
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-55
tags: [overhang, point-load, moment-area]
statement: >
  A beam of length 45 ft is pinned at its left end A and rests on a roller at B (30 ft from the left end). It
  carries a downward force P = {P} at the free right end C. EI is constant. Use the moment-area theorems to
  find the slope and deflection at C.
assumed: >
  The source prints bare numbers; kip and ft are assumed.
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
